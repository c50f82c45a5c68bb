// A trace of a shape must give what the shape's own radius or formula gives.

#include <random>

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

struct Traces {
  /// Of a height in meters, between two positions in millimeters.
  std::string write(double from, double to, const std::function<double(double)>& height,
                    const std::string& header = "x [mm],z [um]") {
    std::string text = header + "\n";
    for (int k = 0; k <= 800; ++k) {
      const double place = from + (to - from) * k / 800;
      text += to_text(place, 12) + "," + to_text(1e6 * height(1e-3 * place), 12) + "\n";
    }
    return scratch.write("trace" + std::to_string(++count) + ".csv", text);
  }

  /// With its crown off the middle, as a stylus finds it.
  std::string arc(double radius, double length) {
    return write(0, length, [&](double x) { return 7e-6 - square(x - 0.45e-3 * length) / (2 * radius); });
  }

  Scratch scratch;
  int count = 0;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(traces_test, Traces)

BOOST_AUTO_TEST_CASE(a_noisy_cylinder_is_hertzs_once_it_is_filtered) {
  std::mt19937 random(3);
  std::normal_distribution<double> noise(0, 2e-8);
  const Words measured{
      "Body 1/Radius=", "Body 1/Profile cutoff=2.5 mm",
      "Body 1/Profile file=" + write(0, 8, [&](double x) { return noise(random) - square(x - 4e-3) / 0.3; })};
  const double hertz = std::sqrt(1e6 * 200e9 / (2 * (1 - square(0.28))) / (pi * 0.15));
  BOOST_TEST(is_close(run_example("wheel-on-rail", measured, {}, 2)["peak_pressure"], hertz, 5e-3));
  BOOST_TEST(run_example("gear-flank", {measured[0], measured[2]}).warns("set Body 1/Profile cutoff"));
}

BOOST_AUTO_TEST_CASE(an_oil_film_is_flooded_beyond_a_short_trace) {
  const Outcome exact = run_example("gear-flank", {});
  const Outcome measured = run_example("gear-flank", {"Body 1/Radius=", "Body 1/Profile file=" + arc(11.6e-3, 0.5)});
  for (const char* name : {"central_film", "minimum_film"}) BOOST_TEST(is_close(measured[name], exact[name], 2e-3));
  BOOST_TEST(run_example("gear-flank", {"Body 1/Radius=", "Body 1/Profile file=" + arc(11.6e-3, 0.2)})
                 .fails(2, "beyond the trace"));
}

BOOST_AUTO_TEST_CASE(a_groove_and_a_ball) {
  const Words half_space{"Contact/Method=half-space"};
  const double exact = run_example("ball-in-raceway", half_space)["peak_pressure"];
  const Words groove{"Body 2/Radius y=", "Body 2/Profile file=" + arc(-8e-3, 3)};
  BOOST_TEST(is_close(run_example("ball-in-raceway", half_space, groove)["peak_pressure"], exact, 2e-3));
  const Words ball{"Body 1/Radius x=", "Body 1/Radius y="};
  for (const std::string& trace : {arc(6e-3, 3), write(0, 1.5, [](double r) { return -r * r / 12e-3; })})
    BOOST_TEST(
        is_close(run_example("ball-in-raceway", ball, {half_space[0], "Body 1/Profile file=" + trace})["peak_pressure"],
                 exact, 2e-3));
  const Words coarse{"Mesh/Tolerance=0.02"};
  BOOST_TEST(is_close(
      run_example("pin-on-disk", ball, {coarse[0], "Body 1/Profile file=" + arc(5e-3, 3)})["maximum_wear_depth"],
      run_example("pin-on-disk", coarse)["maximum_wear_depth"], 1e-2));
  BOOST_TEST(
      run_example("ball-in-raceway", half_space, {"Body 1/Profile along=r", "Body 1/Profile file=" + arc(6e-3, 3)})
          .warns("a radius of its own"));
  BOOST_TEST(run_example("rough-ball", {"Surface/Unit=", "Surface/File=" + arc(6e-3, 3)}).fails(2, "Profile file"));
}

BOOST_AUTO_TEST_CASE(pads_and_bores) {
  const std::string taper = write(0, 50, [](double x) { return 40e-6 - 4e-4 * x; });
  BOOST_TEST(is_close(run_example("slider", {"Film/Shape=height map", "Film/File=" + taper}, {}, 2)["load"],
                      run_example("slider", {})["load"], 1e-3));
  BOOST_TEST(run_example("slider", {"Film/Shape=height map", "Film/File=" + arc(1, 20)}).fails(2, "too short"));
  BOOST_TEST(is_close(
      run_example("squeeze-disk", {"Film/Expression=",
                                   "Film/File=" + write(0, 30, [](double r) { return r * r / 400; })})["time_to_film"],
      run_example("squeeze-disk", {})["time_to_film"], 3e-3));

  const Words fixed{"Mesh/Cells=48, 8"};
  const std::string oval = write(
      0, 360, [](double turned) { return 1e-5 * (1 + std::cos(2e3 * turned * pi / 180)); }, "Angle [deg],Depth [um]");
  BOOST_TEST(is_close(
      run_example("journal-two-groove", fixed, {"Bore/File=" + oval})["minimum_film"],
      run_example("journal-two-groove", fixed, {"Bore/Expression=1e-5 * (1 + cos(2 * theta))"})["minimum_film"], 1e-3));
}

// The stylus counts from the inner edge, at 60 mm.
BOOST_AUTO_TEST_CASE(a_coned_clutch_face) {
  const Words measured{"Face/Initial gap=", "Face/Height map=" + write(0, 40, [](double x) { return -3e-4 * x; })};
  const Words formula{"Face/Initial gap=3e-4 * (r - 0.06)"};
  const Words early{"Operation/Rotation=100 rev", "Face/Groove count=0"};
  const Outcome worn = run_example("clutch-wear", early, measured);
  BOOST_TEST(worn.warns("centered there"));
  BOOST_TEST(is_close(worn["peak_pressure"], run_example("clutch-wear", early, formula)["peak_pressure"], 1e-4));
  const Words ring{"Face/Inner radius=60 mm", "Face/Outer radius=100 mm", "Mesh/Tolerance=1e-2"};
  BOOST_TEST(is_close(run_example("clutch-hot-ring", ring, measured)["peak_pressure"],
                      run_example("clutch-hot-ring", ring, formula)["peak_pressure"], 1e-3));
}

// A round, flat punch of radius a sinks by load / (2 a E*).
BOOST_AUTO_TEST_CASE(missing_points_and_spikes) {
  const auto press = [&](const std::function<std::string(int, int)>& cell, const Words& settings,
                         const std::string& header = "", int ranks = 1) {
    std::string text = header;
    for (int j = 0; j < 64; ++j)
      for (int i = 0; i < 64; ++i) text += cell(i, j) + (i == 63 ? "\n" : " ");
    Words all{"Contact/Method=half-space", "Surface/Punch=true", "Surface/Window=6.4 mm, 6.4 mm", "Surface/Unit=um",
              "Surface/File=" + scratch.write("scan.txt", text).string()};
    for (const char* radius : {"1/Radius x", "1/Radius y", "2/Radius x", "2/Radius y"})
      all.push_back("Body " + std::string(radius) + "=flat");
    return run_example("ball-in-raceway", all, settings, ranks);
  };
  const auto disk = [](int i, int j) { return std::hypot(i - 31.5, j - 31.5) < 30 ? "0" : "NaN"; };
  BOOST_TEST(press(disk, {}).warns("of the load rests on points that were never measured"));
  BOOST_TEST(is_close(press(disk, {"Surface/Missing points=no material"}, "", 2)["approach"],
                      200 / (2 * 3e-3 * 210e9 / (2 * 0.91)), 1e-2));

  const auto wavy = [](int i, int j) { return to_text(0.1 * std::sin(0.4 * i) * std::cos(0.3 * j), 6); };
  const auto spiked = [&](int i, int j) { return (i == 20 && j == 31) || (i == 0 && j == 9) ? "9" : wavy(i, j); };
  const Outcome clean = press(wavy, {}, "# Heights in um\n# Pixel size: 100 um\n");
  BOOST_TEST(!clean.warns("spike"));
  BOOST_TEST(!clean.warns("header"));
  const Outcome kept = press(spiked, {}, "", 2);
  BOOST_TEST(kept.warns("2 lone spikes"));
  BOOST_TEST(kept.warns("of the load rests on the scan's lone spikes"));
  BOOST_TEST(is_close(press(spiked, {"Surface/Spikes=remove"})["approach"], clean["approach"], 1e-2));

  for (const std::string line : {"Pixel size: 50 um", "Heights in nm", "Z factor = 0.25", "Breite: 3,2 mm"})
    BOOST_TEST(press(wavy, {}, "# " + line + "\n").warns(line), line);
  BOOST_TEST(press(wavy, {"Surface/Unit="}, "Z units = nanometers\n").fails(2, "'Z units = nanometers'"));
  BOOST_TEST(press(wavy, {"Surface/Punch=false"}).fails(2, "where the scan ends"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
