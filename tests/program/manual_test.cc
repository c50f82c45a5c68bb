#include "support/program.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(manual_test)

BOOST_AUTO_TEST_CASE(the_reference_is_what_the_code_generates) {
  BOOST_TEST((run_program({"reference"}).out == read_file(source_path("docs/reference.md"))),
             "run: build/tribofem reference > docs/reference.md");
}

BOOST_AUTO_TEST_CASE(validation_passes_under_mpirun) {
  const Scratch scratch;
  const Outcome outcome = run_program({"validate", "--output", scratch / "report"}, 2);
  BOOST_TEST(outcome.status == 0, outcome.err);
  const auto rows = read_csv(scratch / "report/validation.csv");
  BOOST_TEST(rows.size() > 350);
  for (const Row& row : rows) BOOST_TEST(is_near(row.at("computed"), row.at("published"), row.at("allowed")));
}

BOOST_AUTO_TEST_CASE(validation_notices_a_solver_that_is_wrong) {
  const Scratch scratch;
  BOOST_TEST(run_program({"validate", "--output", scratch / "report", "-pc_type", "none", "-ksp_max_it", "1"})
                 .fails(1, "Slider table"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
