// Users' scans and meshes, through the program.
#include <cmath>

#include "core/plane.h"
#include "support/examples.h"
#include "support/scans.h"

namespace tribofem::test {
namespace {

Outcome press(const std::string& bytes, const Words& settings = {}, int ranks = 1) {
  const Scratch scratch;
  return run_case("params/roller-straight.prm",
                  Words{"Body 1/Radius x=flat", "Surface/Window=", "Operation/Load=0.2 N", "Output/Fields=false",
                        "Surface/File=" + scratch.write("scan", bytes).string()} +
                      settings,
                  ranks);
}

/// Gwyddion's text of a function at the centers of n x n cells, on a square around the origin.
std::string square_scan(double side, int n, const PlaneFunction& height) {
  std::string text =
      "# Channel: Height\n# Width: " + to_text(side) + " m\n# Height: " + to_text(side) + " m\n# Value units: m\n";
  for (int j = 0; j < n; ++j)
    for (int i = 0; i < n; ++i)
      text += to_exact_text(height(side * Vec2{(i + 0.5) / n - 0.5, (j + 0.5) / n - 0.5})) + (i + 1 < n ? "\t" : "\n");
  return text;
}

const Words bare{"Surface/Unit=nm", "Surface/Window=48 um, 40 um"};

}  // namespace

BOOST_AUTO_TEST_SUITE(own_files_test)

BOOST_AUTO_TEST_CASE(a_file_that_states_its_size_gives_the_result_of_a_bare_matrix) {
  const Outcome clean = press(scan::matrix(1, " "), bare);
  double sum = 0;
  double squares = 0;
  for (int k = 0; k < 120; ++k)
    if (const double height = scan::nanometers(k % 12, k / 12); !std::isnan(height))
      sum += height, squares += square(height);
  BOOST_TEST(is_close(clean["scan_rms"], 1e-9 * std::sqrt(squares / 119 - square(sum / 119)), 1e-12));
  BOOST_TEST(!clean.warns("tilt"));

  int ranks = 1;
  for (const std::string& bytes :
       {scan::zipped(scan::x3p_files("L")), scan::wyko_ascii(), scan::keyence_csv(), scan::gwy({{"Z", "m"}})}) {
    const Outcome outcome = press(bytes, {}, ranks = ranks % 3 + 1);
    for (const char* result : {"peak_pressure", "scan_size_x", "scan_size_y", "scan_rms", "filled_points"})
      BOOST_TEST(is_close(outcome[result], clean[result], 1e-5));
  }
  BOOST_TEST(is_close(press(scan::matrix(600, " "), {"Surface/Unit=600 nm", bare[1]})["peak_pressure"],
                      clean["peak_pressure"], 1e-5));
  BOOST_TEST(is_close(press(scan::text_sdf(), bare)["peak_pressure"], clean["peak_pressure"], 1e-9));
}

BOOST_AUTO_TEST_CASE(a_key_that_contradicts_the_file_is_refused) {
  BOOST_TEST(press(scan::text_sdf(), {"Surface/Unit=um"}, 2).fails(2, "Surface/Unit"));
  BOOST_TEST(press(scan::text_sdf(), {"Surface/Window=48 mm, 40 mm"}).fails(2, "Surface/Window"));
  BOOST_TEST(press(scan::jittered_columns(), {"Surface/Position unit=mm"}).fails(2, "Surface/Position unit"));
  BOOST_TEST(press(scan::matrix(1, " ")).fails(2, "Surface/Unit is missing"));
  BOOST_TEST(press(scan::text_sdf(), {"Surface/Crop=0, 1 mm, 0, 1 mm"}).fails(2, "the scan is only 48 um by 40 um"));
}

BOOST_AUTO_TEST_CASE(a_tilt_earns_a_warning_and_leveling_and_cropping_undo_what_was_added) {
  const auto waves = [](Vec2 at) { return 2e-8 * std::cos(4e5 * at.x) * std::cos(3e5 * at.y); };
  const double level = press(square_scan(64e-6, 16, waves))["peak_pressure"];
  const auto askew = [&](Vec2 at) { return waves(at) + 2e-3 * at.x; };
  const Outcome tilted = press(square_scan(64e-6, 16, askew));
  BOOST_TEST(tilted.warns("a tilt of 2 mrad"));
  BOOST_TEST(tilted["peak_pressure"] > 1.3 * level);

  const Outcome mended =
      press(square_scan(96e-6, 24, askew), {"Surface/Leveling=plane", "Surface/Crop=16 um, 80 um, 16 um, 80 um"}, 3);
  BOOST_TEST(is_close(mended["peak_pressure"], level, 1e-5));
  BOOST_TEST(is_close(mended["scan_size_y"], 64e-6, 1e-9));
  BOOST_TEST(is_close(mended["scan_rms"], tilted["scan_rms"], 1e-9));
}

// A plane is bilinear, so a scan that reaches beyond the pad has it exactly.
BOOST_AUTO_TEST_CASE(films_and_faces_take_the_same_files) {
  const Scratch scratch;
  const auto taper = [](Vec2 at) { return 4e-4 * at.x; };
  const Words film{"Film/Shape=height map",
                   "Film/File=" + scratch.write("pad.txt", square_scan(0.06, 12, taper)).string()};
  const Outcome pad =
      run_case("params/slider.prm", film + Words{"Film/Map values=height", "Film/Minimum thickness=20 um"}, 2);
  BOOST_TEST(is_close(pad["load"], 8659.56, 1e-4));
  BOOST_TEST(is_close(pad["scan_size_x"], 0.06, 1e-12));
  BOOST_TEST(
      run_case("params/slider.prm", film + Words{"Pad/Length=80 mm"}).fails(2, "It is 60 mm by 60 mm, for 80 mm"));

  // Only the ring was measured, and it lay askew. Leveled, it is a flat face.
  const auto ring = [](Vec2 at) { return std::abs(norm(at) - 0.08) < 0.03 ? 1e-4 * at.y : not_a_number; };
  const Words face{"Face/Height map=" + scratch.write("face.txt", square_scan(0.3, 90, ring)).string(),
                   "Output/Fields=false"};
  BOOST_TEST(run_case("tests/cases/wear-force.prm", face).warns("a tilt of 0.1 mrad"));
  BOOST_TEST(is_close(run_case("tests/cases/wear-force.prm", face + Words{"Face/Leveling=plane"}, 2)["peak_pressure"],
                      run_case("tests/cases/wear-force.prm", {"Output/Fields=false"})["peak_pressure"], 1e-4));
}

BOOST_AUTO_TEST_CASE(without_gwyddion_a_vendor_s_file_says_what_to_install) {
  const Scratch scratch;
  const std::string file = scratch.write("scan.asc", scan::wyko_ascii());
  BOOST_TEST(run_command({"env", "PATH=" + (scratch / "").string(), program_path(), "inspect", file})
                 .fails(2, "the package gwyddion"));
}

BOOST_AUTO_TEST_CASE(inspect_tells_what_was_understood) {
  const Scratch scratch;
  const std::string surface =
      run_program({"inspect", scratch.write("scan", scan::gwy({{"Up", "m"}, {"Down", "m"}}))}, 2).out;
  for (const char* fact :
       {"48 um by 40 um", "12 x 10", "1 'Up' in 'm', read", "2 'Down'", "missing points    1", "key Channel"})
    BOOST_TEST(contains(surface, fact), fact << " is not in " << surface);
  BOOST_TEST(contains(run_program({"inspect", source_path("meshes/riveted-face.msh")}).out, "parts            6"));
  BOOST_TEST(contains(run_program({"inspect", source_path("meshes/fed-pad.msh")}).out, "named edge       'feed'"));
  BOOST_TEST(run_program({"inspect", "absent.x3p"}, 2).fails(2, "absent.x3p"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
