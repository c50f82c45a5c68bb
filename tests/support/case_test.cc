// Runs the case file that is named after "--".
#define BOOST_TEST_MODULE case
#include <boost/tokenizer.hpp>
#include <map>

#include "support/program.h"

namespace tribofem::test {
namespace {

std::string case_file() { return boost::unit_test::framework::master_test_suite().argv[1]; }

}  // namespace

// tests/cases/README.md lists the lines that a case may expect by.
BOOST_AUTO_TEST_CASE(cases) {
  std::map<std::string, std::string> expected;
  for (const auto& line : split(read_file(case_file()), '\n'))
    if (const auto end = line.find(' ', 3); starts_with(line, "#! "))
      expected[line.substr(3, end - 3)] = line.substr(end + 1);
  std::vector<std::string> arguments{case_file(), "--set", "Output/Fields=false"};
  if (const auto options = expected.extract("options"))
    for (const auto& word : boost::tokenizer<boost::escaped_list_separator<char>>(
             options.mapped(), boost::escaped_list_separator<char>('\\', ' ', '\'')))
      arguments.push_back(word);
  const auto may_refuse = expected.extract("may-refuse");
  BOOST_TEST(!expected.empty());

  for (const int ranks : {1, 2}) {
    const Outcome outcome = run_program(arguments, ranks);
    if (may_refuse && outcome.fails(2, may_refuse.mapped())) continue;
    for (const auto& [name, rest] : expected) {
      BOOST_TEST_INFO_SCOPE(name << " " << rest << " on " << ranks << " ranks");
      if (name == "refuses") {
        BOOST_TEST(outcome.fails(2, rest));
      } else if (name == "warns") {
        BOOST_TEST(outcome.warns(rest));
      } else if (name == "estimated") {
        for (const auto& result : split(rest, ' ')) BOOST_TEST(outcome.number("/error_estimates/" + result) > 0);
      } else {
        BOOST_TEST(is_close(outcome[name], std::stod(rest), std::stod(rest.substr(rest.find(' ')))));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(params) {
  const Outcome outcome = run_program({case_file()});
  BOOST_TEST(outcome.status == 0, outcome.err);
  BOOST_TEST(!outcome.results().empty());
  BOOST_TEST(!outcome.warns("is ignored"));
  BOOST_TEST(!outcome.warns("Is the unit right"));
}

}  // namespace tribofem::test
