// Input and solver options that would give a wrong number without a word.
#include "support/program.h"

namespace tribofem::test {
namespace {

using Words = std::vector<std::string>;

Outcome run_with(const std::string& file, const Words& options, int ranks = 1) {
  Words arguments{source_path(file), "--set", "Output/Fields=false"};
  arguments.insert(arguments.end(), options.begin(), options.end());
  return run_program(arguments, ranks);
}

Outcome pad_with_film(const std::string& formula) {
  return run_case("params/slider.prm", {"Film/Shape=expression", "Film/Expression=" + formula, "Output/Fields=false"});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mistakes_test)

BOOST_AUTO_TEST_CASE(a_solver_option_leaves_the_answer_of_every_solver_alone) {
  struct Trial {
    std::string file;
    std::string result;
    Words settings;
    Words options;
  };
  const std::vector<Trial> trials = {
      {"params/slider.prm", "load", {}, {"-ksp_type", "preonly", "-pc_type", "jacobi"}},
      {"params/slider.prm", "load", {"--set", "Mesh/Cells=160, 160"}, {"-ksp_rtol", "0.3"}},
      {"params/slider.prm", "load", {}, {"-pc_type", "sor", "-ksp_convergence_test", "skip", "-ksp_max_it", "2"}},
      {"tests/cases/journal-mass-conserving.prm",
       "damping_xx",
       {"--set", "Mesh/Cells=32, 8"},
       {"-cavity_pc_type", "jacobi"}},
      {"tests/cases/wear-shear-layer.prm",
       "torque",
       {"--set", "Mesh/Cells=4, 8"},
       {"-ksp_type", "cg", "-pc_type", "jacobi", "-ksp_rtol", "0.1"}},
      {"tests/cases/hertz-sphere.prm",
       "peak_pressure",
       {"--set", "Mesh/Cells across patch=4", "--set", "Mesh/Degree=2"},
       {"-ksp_type", "richardson", "-ksp_richardson_scale", "0.5", "-ksp_rtol", "0.1"}}};
  for (const Trial& trial : trials) {
    Words options = trial.settings;
    const double plain = run_with(trial.file, options)[trial.result];
    options.insert(options.end(), trial.options.begin(), trial.options.end());
    for (const int ranks : {1, 2}) {
      BOOST_TEST_INFO_SCOPE(trial.file << " " << join(trial.options, " ") << " on " << ranks << " ranks");
      BOOST_TEST(is_close(run_with(trial.file, options, ranks)[trial.result], plain, 1e-7));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_options_of_a_stray_petscrc_are_checked_and_recorded) {
  const Scratch scratch;
  scratch.write(".petscrc", "-pc_type ilu\n");
  const Outcome outcome = run_command({"env", "-C", scratch / "", program_path(),
                                       source_path("tests/cases/trust-petsc-option.prm"), "--output", "out"});
  const Outcome written{outcome.status, outcome.out, outcome.err, scratch / "out", {}};
  BOOST_TEST(is_close(written["peak_temperature_rise"],
                      run_with("tests/cases/trust-petsc-option.prm", {})["peak_temperature_rise"], 1e-7));
  BOOST_TEST(contains(read_file(scratch / "out/summary.json"), "\"-pc_type ilu\""));
}

BOOST_AUTO_TEST_CASE(options_that_petsc_cannot_follow_are_bad_input) {
  for (const int ranks : {1, 2}) {
    BOOST_TEST(run_with("params/slider.prm", {"-pc_type", "nonsense"}, ranks).fails(2, "-pc_type nonsense"));
    BOOST_TEST(run_with("params/slider.prm", {"-options_file", "absent.txt"}, ranks).fails(2, "PETSc cannot start"));
  }
}

BOOST_AUTO_TEST_CASE(a_formula_that_means_something_else_is_refused) {
  for (const std::string test : {"0.03 > x >= 0.01", "x < 0.01 == y < 0", "y > 0 && 0.01 < 2 * (x - 0.01) < 0.03"})
    BOOST_TEST(pad_with_film("if(" + test + ", 40e-6, 20e-6)").fails(2, "chained"));
  BOOST_TEST(
      run_case("tests/cases/hertz-sphere.prm", {"Body 1/Profile=R - sqrt(R^2 - r^2)"}).fails(2, "both the variable r"));

  const double plain = pad_with_film("if(x <= 0.03, 40e-6, 20e-6)")["load"];
  for (const std::string film :
       {"x >= 0 && x <= 0.03 ? 40e-6 : y < 1 ? 20e-6 : 1", "20e-6 + 20e-6 * ((x < 0.03) != (y > 1))"})
    BOOST_TEST(is_close(pad_with_film(film)["load"], plain, 1e-6));
}

BOOST_AUTO_TEST_CASE(a_size_that_no_machine_has_is_doubted) {
  BOOST_TEST(run_case("params/journal-two-groove.prm", {"Bearing/Grooves=90 Grad, 270 Grad"}).fails(2, "ambiguous"));
  const std::vector<std::pair<std::string, std::string>> slips = {
      {"slider", "Film/Inlet height=40 mm"},
      {"slider", "Pad/Length=50"},
      {"wheel-on-rail", "Body 1/Elastic modulus=210 TPa"},
      {"clutch-engagement", "Plate/Initial temperature=20"},
      {"clutch-engagement", "Plate/Density=7.2"},
      {"clutch-wear", "Face/Initial gap=30 * (1 - cos(6 * theta))"},
      {"clutch-wear-riveted", "Mesh/Unit=m"},
      {"pin", "Pin/Friction coefficient=15"}};
  for (const auto& [name, slip] : slips) {
    const Outcome checked = run_with("params/" + name + ".prm", {"--set", slip, "--check"});
    BOOST_TEST(contains(checked.out, "Is the unit right?"), slip << ": " << checked.out << checked.err);
  }
  BOOST_TEST(run_case("params/wheel-on-rail.prm", {"Body 1/Elastic modulus=210"}).fails(2, "moduli, and their units"));
  BOOST_TEST(pad_with_film("40 - 400 * x").warns("not thin"));
}

BOOST_AUTO_TEST_CASE(a_journal_that_keeps_its_oil_blames_the_key_for_that) {
  BOOST_TEST(run_case("tests/cases/trust-sealed-heat.prm", {"Bearing/Side leakage=true", "Film/Cavitation=none"})
                 .fails(2, "Film/Cavitation"));
  BOOST_TEST(run_case("tests/cases/trust-sealed-heat.prm", {"Lubricant/Heat share=0"})["temperature_rise"] == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
