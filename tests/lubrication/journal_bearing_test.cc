#include "lubrication/journal_bearing.h"

#include <random>

#include "lubrication/reynolds/film_solver.h"
#include "mesh/coarse_mesh.h"
#include "support/checks.h"
#include "support/journals.h"
#include "theory/journal_limits.h"

namespace tribofem::test {
namespace {

double load_scale(const JournalBearing& b) {
  return b.lubricant.viscosity * b.speed * b.radius * b.length * square(b.radius / b.clearance);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(journal_bearing_test)

BOOST_AUTO_TEST_CASE(raimondi_and_boyd_are_reproduced) {
  const auto table = read_csv(source_path("tests/data/raimondi-boyd.csv"));
  BOOST_TEST(table.size() == 27);
  for (const Row& row : table) {
    const JournalBearing b = full_bearing(row.at("L_over_D"), row.at("eps"));
    const JournalResult result = solve(b);
    const bool extreme = row.at("eps") > 0.9;
    BOOST_TEST_CONTEXT("L/D " << row.at("L_over_D") << ", eccentricity " << row.at("eps")) {
      // The table's stated errors, to their last digit.
      BOOST_TEST(is_close(result.sommerfeld_number, row.at("S"), extreme ? 0.035 : 0.0145));
      BOOST_TEST(is_near(result.attitude_angle / degree, row.at("phi_deg"), 0.535));
      BOOST_TEST(
          is_close(result.friction_torque / (result.load * b.clearance), row.at("friction"), extreme ? 0.035 : 0.0145));
      BOOST_TEST(is_near(result.side_flow / result.inlet_flow, row.at("side"), 0.005));
      if (b.side_leakage)
        BOOST_TEST(is_close(result.inlet_flow * 2 * pi / (b.radius * b.clearance * b.speed * b.length), row.at("flow"),
                            0.005));
    }
  }
}

BOOST_AUTO_TEST_CASE(lund_and_thomsen_are_reproduced) {
  const auto table = read_csv(source_path("tests/data/lund-thomsen.csv"));
  BOOST_TEST(table.size() == 10);
  for (const Row& row : table) {
    JournalBearing b = grooved_bearing(row.at("L_over_D"), 0);
    b.eccentricity_ratio.reset();
    b.load = load_scale(b) / (pi * row.at("S"));
    b.accuracy.tolerance = 2e-5;
    const JournalResult result = solve(b);
    BOOST_TEST_CONTEXT("S " << row.at("S")) {
      BOOST_TEST(is_close(result.eccentricity_ratio, row.at("eps"), 0.035));
      BOOST_TEST(is_close(result.attitude_angle / degree, row.at("phi_deg"), 0.035));
      for (const std::string entry : {"xx", "xy", "yx", "yy"}) {
        const int i = entry[0] - 'x';
        const int j = entry[1] - 'x';
        // Kyx passes through zero, where the table's error does not: 3.5 % of the -0.8 in a row that was checked.
        const double tabulated = row.at("K" + entry);
        BOOST_TEST(is_near(result.stiffness[i][j] * b.clearance / result.load, tabulated,
                           0.035 * std::max(std::abs(tabulated), 0.8)));
        BOOST_TEST(is_close(result.damping[i][j] * b.clearance * b.speed / result.load,
                            row.at(i == j ? "B" + entry : "Bxy"), 0.035));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_limits_are_petroff_ocvirk_and_sommerfeld) {
  const JournalBearing centered = full_bearing(1, 1e-3);
  BOOST_TEST(
      is_close(solve(centered).friction_torque, theory::petroff_torque(0.04, centered.speed, 0.05, 0.1, 75e-6), 1e-5));

  for (const double eccentricity : {0.01, 0.5, 0.99}) {
    const JournalBearing narrow = full_bearing(1e-3, eccentricity);
    const JournalResult as_short = solve(narrow);
    BOOST_TEST(is_close(as_short.load / load_scale(narrow), theory::short_bearing(eccentricity, 1e-3).load, 2e-3));
    BOOST_TEST(is_close(as_short.attitude_angle, theory::short_bearing(eccentricity, 1e-3).attitude, 2e-3));
    BOOST_TEST(is_close(as_short.side_flow,
                        eccentricity * narrow.speed * narrow.radius * narrow.clearance * narrow.length, 2e-3));

    JournalBearing endless = full_bearing(infinity, eccentricity);
    endless.lubricant.cavitation = Cavitation::none;
    const JournalResult as_long = solve(endless);
    BOOST_TEST(is_close(as_long.load / load_scale(endless), theory::long_bearing(eccentricity).load, 1e-4));
    BOOST_TEST(is_close(as_long.attitude_angle, pi / 2, 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(the_coefficients_are_differences_of_the_force) {
  for (const Cavitation model : {Cavitation::reynolds, Cavitation::mass_conserving}) {
    JournalBearing b = grooved_bearing(0.7, 0.65);
    b.groove_length = 0.8 * b.length;
    b.supply_pressure = 2e5;
    b.misalignment = {2e-4, -1e-4};
    b.lubricant.cavitation = model;
    b.accuracy.cells = {128, 40};
    const JournalResult result = solve(b);
    FilmSolver solver({result.film, &result.film->space()});
    solver.cavitation.indicator = result.film->cavitation.indicator;
    const auto outward = [&](Vec2 at) { return direction(at.y / b.radius); };
    const auto force = [&](Vec2 shift, Vec2 velocity) {
      Film film = result.film->film();
      film.thickness = [&, base = film.thickness](Vec2 at) { return base(at) - dot(shift, outward(at)); };
      film.squeeze = [&](Vec2 at) { return -dot(velocity, outward(at)); };
      solver.solve(film);
      return solver.integrate([&](const FilmPoint& at) {
        return std::array{-at.pressure * outward(at.position).x, -at.pressure * outward(at.position).y};
      });
    };
    const double step = 1e-3 * b.clearance;
    for (const int j : {0, 1}) {
      const Vec2 shift = step * direction(j * pi / 2);
      const auto ahead = force(shift, {});
      const auto behind = force(-1 * shift, {});
      for (const int i : {0, 1})
        BOOST_TEST(is_near(result.stiffness[i][j], (behind[i] - ahead[i]) / (2 * step), 2e-3 * result.stiffness[0][0]));
      if (model == Cavitation::mass_conserving) continue;  // its cavities store oil, which a steady solve cannot show
      const auto toward = force({}, b.speed * shift);
      const auto away = force({}, -b.speed * shift);
      for (const int i : {0, 1})
        BOOST_TEST(
            is_near(result.damping[i][j], (away[i] - toward[i]) / (2 * step * b.speed), 2e-3 * result.damping[0][0]));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_mass_conserving_film_leaks_what_its_groove_supplies) {
  JournalBearing b = grooved_bearing(0.5, 0.7);
  b.grooves = {180 * degree};
  b.groove_length = 0.5 * b.length;
  b.supply_pressure = 1e5;
  b.lubricant.cavitation = Cavitation::mass_conserving;
  b.accuracy.tolerance = 1e-2;
  const JournalResult result = solve(b);
  double net = 0;
  for (const double flow : result.film->edge_flows()) net += flow;
  BOOST_TEST(result.cavitated_fraction > 0.2);
  BOOST_TEST(is_near(net, 0, 1e-9 * result.side_flow));
}

BOOST_AUTO_TEST_CASE(fifty_random_designs_find_their_equilibrium) {
  std::mt19937 random(11);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / 4294967296.0;
  };
  for (int design = 0; design < 50; ++design) {
    JournalBearing b =
        full_bearing(std::exp(between(-1.8, 0.7)), design < 2 ? 0.01 + 0.98 * design : between(0.02, 0.98));
    if (design % 3 > 0) {
      const double first = between(70, 140) * degree;
      b.grooves = design % 3 == 1 ? std::vector{first} : std::vector{first, first + pi};
      b.groove_width = between(5, 30) * degree;
    }
    // A supply or a misalignment that outweighs the wedge would leave no equilibrium at this eccentricity.
    if (design % 3 > 0 && design % 2 == 0)
      b.groove_length = between(0.4, 0.9) * b.length,
      b.supply_pressure = between(0, 2e5) * std::min(1.0, 5 * square(b.length / 0.1) * *b.eccentricity_ratio);
    if (design % 5 == 4)
      b.misalignment =
          *b.eccentricity_ratio * (1 - *b.eccentricity_ratio) * b.clearance / b.length * direction(between(0, 2 * pi));
    if (design % 7 == 6) b.lubricant.cavitation = Cavitation::mass_conserving;
    b.accuracy.tolerance = 1e-2;
    BOOST_TEST_CONTEXT("design " << design) {
      const JournalResult placed = solve(b);
      b.load = placed.load;
      b.eccentricity_ratio.reset();
      const JournalResult loaded = solve(b);
      BOOST_TEST(is_close(loaded.load, placed.load, 1e-6));
      BOOST_TEST(is_close(loaded.minimum_film, placed.minimum_film, 2e-2));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
