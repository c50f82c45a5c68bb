// Runs the case file that is named after "--".
#define BOOST_TEST_MODULE case
#include <sstream>

#include "support/program.h"

namespace tribofem::test {
namespace {

std::string case_file() { return boost::unit_test::framework::master_test_suite().argv[1]; }

}  // namespace

// "#! NAME VALUE TOLERANCE" expects a result; "#! refuses TEXT" expects bad input.
BOOST_AUTO_TEST_CASE(cases) {
  for (const int ranks : {1, 2}) {
    const Outcome outcome = run_program({case_file(), "--set", "Output/Fields=false"}, ranks);
    int expectations = 0;
    for (const auto& line : split(read_file(case_file()), '\n')) {
      if (!starts_with(line, "#!")) continue;
      ++expectations;
      std::istringstream words(line.substr(2));
      std::string name;
      double value = 0;
      double tolerance = 0;
      words >> name >> value >> tolerance;
      BOOST_TEST_INFO(line << " on " << ranks << " ranks");
      BOOST_TEST((name == "refuses" ? outcome.fails(2, line.substr(line.find(name) + name.size() + 1))
                                    : is_close(outcome[name], value, tolerance)));
    }
    BOOST_TEST(expectations > 0);
  }
}

BOOST_AUTO_TEST_CASE(params) {
  const Outcome outcome = run_program({case_file()});
  BOOST_TEST(outcome.status == 0, outcome.err);
  BOOST_TEST(!outcome.results().empty());
  BOOST_TEST(!outcome.warns("is ignored"));
}

}  // namespace tribofem::test
