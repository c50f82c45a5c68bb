// Runs the case files that are named after "--".
#include <boost/tokenizer.hpp>
#include <map>

#include "support/program.h"

namespace tribofem::test {
namespace {

std::vector<std::string> case_files() {
  const auto& suite = boost::unit_test::framework::master_test_suite();
  return {suite.argv + 1, suite.argv + suite.argc};
}

// tests/cases/README.md lists the lines that a case may expect by.
void check_case(const std::string& file, int ranks) {
  std::map<std::string, std::string> expected;
  for (const auto& line : split(read_file(file), '\n'))
    if (const auto end = line.find(' ', 3); starts_with(line, "#! "))
      expected[line.substr(3, end - 3)] = line.substr(end + 1);
  std::vector<std::string> arguments{file, "--set", "Output/Fields=false"};
  if (const auto options = expected.extract("options"))
    for (const auto& word : boost::tokenizer<boost::escaped_list_separator<char>>(
             options.mapped(), boost::escaped_list_separator<char>('\\', ' ', '\'')))
      arguments.push_back(word);
  const auto may_refuse = expected.extract("may-refuse");
  BOOST_TEST(!expected.empty());

  const Outcome outcome = run_program(arguments, ranks);
  if (may_refuse && outcome.fails(2, may_refuse.mapped())) return;
  for (const auto& [name, rest] : expected) {
    BOOST_TEST_INFO_SCOPE(file << ": " << name << " " << rest << " on " << ranks << " ranks");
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

}  // namespace

BOOST_AUTO_TEST_CASE(cases) {
  for (const std::string& file : case_files()) check_case(file, 1);
}

BOOST_AUTO_TEST_CASE(cases_on_two_ranks) {
  for (const std::string& file : case_files()) check_case(file, 2);
}

BOOST_AUTO_TEST_CASE(params) {
  for (const std::string& file : case_files()) {
    BOOST_TEST_INFO_SCOPE(file);
    const Outcome outcome = run_program({file});
    BOOST_TEST(outcome.status == 0, outcome.err);
    BOOST_TEST(!outcome.results().empty());
    BOOST_TEST(!outcome.warns("is ignored"));
    BOOST_TEST(!outcome.warns("Is the unit right"));
  }
}

}  // namespace tribofem::test
