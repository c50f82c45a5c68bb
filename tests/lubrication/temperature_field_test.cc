#include <Eigen/SparseLU>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

#include "fem/probing.h"
#include "lubrication/reynolds/film_solver.h"
#include "lubrication/thrust_bearing.h"
#include "numerics/roots.h"
#include "support/checks.h"
#include "support/journals.h"
#include "support/pads.h"

namespace tribofem::test {
namespace {

constexpr double supply = 313.15;
constexpr double capacity = 860 * 2000;
constexpr double conductivity = 0.13;

/// The viscosity falls from the lubricant's own as exp(-coefficient * rise).
void add_heat(Lubricant& oil, double coefficient, const HeatField& field) {
  oil.heating = {
      theory::OilCurve::exponential(supply, oil.viscosity / 860, coefficient), 860, 2000, supply, 1, 473.15, field};
}

FilmHeat heat_of(const FilmState& state) { return state.heat.value_or(FilmHeat{}); }

double pad_rise_at(const FilmState& state, Vec2 point) {
  return values_at(state.film->space(), state.temperatures.back().values, {point})[0] - supply;
}

/// What the oil of a film-averaged field takes out through the edges, with only a share of that at the outlets.
double enthalpy_out(const FilmState& state, double share_of_outlets = 1) {
  const ElementSpace& space = state.film->space();
  const LineBasis& line = space.basis();
  double sum = 0;
  for (const auto& face : space.boundary)
    for (int q = 0; q < line.size; ++q) {
      const Vec2 at = on_side(face.side, line.points[q]);
      const double outflow =
          line.weights[q] * dot(state.film->at(face.cell, at).flow(), space.map(face.cell, at).normal(face.side));
      sum += (space.coarse->part_has_name(face.part, "outlet") ? share_of_outlets : 1) * std::max(outflow, 0.0) *
             (space.evaluate(face.cell, state.temperatures[0].values, at).value - supply);
    }
  return capacity * sum;
}

/// Pressure, rise and load per width at the outlet of an infinitely wide pad that passes this flow.
std::array<double, 3> march(const Slider& pad, double coefficient, double flow) {
  using State = std::array<double, 3>;
  const auto slopes = [&](const State& state, State& slope, double x) {
    const double h = pad.profile.height({x, 0});
    const double mu = pad.lubricant.viscosity * std::exp(-coefficient * state[1]);
    const double reynolds = pad.lubricant.flow == Flow::turbulent ? 860 * pad.speed * h / mu : 0;
    const double pressed = pad.speed * h / 2 - flow;
    const double gradient = pressed * mu * (12 + 0.0136 * std::pow(reynolds, 0.9)) / cube(h);
    const double heat = mu * square(pad.speed) / h * (1 + 0.0012 * std::pow(reynolds, 0.94)) + pressed * gradient;
    slope = {gradient, heat / (capacity * flow), state[0]};
  };
  State state{};
  boost::numeric::odeint::runge_kutta4<State> stepper;
  for (int i = 0; i < 200; ++i) stepper.do_step(slopes, state, i * pad.length / 200, pad.length / 200);
  return state;
}

/// The rise along the face of an infinitely wide plane pad, at one viscosity, by upwind finite volumes between the
/// exact streamlines. The runner and the oil that enters are at the supply temperature.
Eigen::VectorXd face_rises_by_volumes(const Slider& pad, int columns, int rows) {
  const double mu = pad.lubricant.viscosity;
  const double dx = pad.length / columns;
  const auto film = [&](double i) { return pad.profile.height({i * dx, 0}); };
  const double flow = pad.speed * film(0) * film(columns) / (film(0) + film(columns));
  const auto below = [&](int i, int j) {
    const double z = 1.0 * j / rows;
    return pad.speed * film(i) * (z - z * z / 2) + (flow - pad.speed * film(i) / 2) * (3 - 2 * z) * z * z;
  };
  std::vector<Eigen::Triplet<double>> entries;
  Eigen::VectorXd heat(columns * rows);
  for (int i = 0; i < columns; ++i)
    for (int j = 0; j < rows; ++j) {
      const int here = i * rows + j;
      const double h = film(i + 0.5);
      const auto link = [&](bool inside, int other, double inflow, double conductance) {
        const double rate = capacity * std::max(inflow, 0.0) + conductance;
        entries.emplace_back(here, here, rate);
        if (inside) entries.emplace_back(here, other, -rate);
      };
      const double conductance = conductivity * dx * rows / h;
      link(i > 0, here - rows, below(i, j + 1) - below(i, j), 0);
      link(i + 1 < columns, here + rows, below(i + 1, j) - below(i + 1, j + 1), 0);
      link(j > 0, here - 1, below(i, j) - below(i + 1, j), j > 0 ? conductance : 2 * conductance);
      if (j + 1 < rows) link(true, here + 1, below(i + 1, j + 1) - below(i, j + 1), conductance);
      const double shear_rate = (-pad.speed + (flow / h - pad.speed / 2) * (6 - 12 * (j + 0.5) / rows)) / h;
      heat[here] = mu * square(shear_rate) * dx * h / rows;
    }
  Eigen::SparseMatrix<double> matrix(heat.size(), heat.size());
  matrix.setFromTriplets(entries.begin(), entries.end());
  const Eigen::VectorXd rises = Eigen::SparseLU<Eigen::SparseMatrix<double>>(matrix).solve(heat);
  return rises.reshaped(rows, columns).row(rows - 1);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(temperature_field_test)

BOOST_AUTO_TEST_CASE(a_wide_pad_follows_its_differential_equations) {
  for (const Flow flow : {Flow::laminar, Flow::turbulent}) {
    Slider pad = plane_pad(2.5);
    pad.side_leakage = false;
    pad.lubricant.flow = flow;
    if (flow == Flow::turbulent) pad.lubricant.viscosity = 1e-3, pad.speed = 100;
    add_heat(pad.lubricant, 0.04, {});
    const double passed =
        root_between([&](double q) { return march(pad, 0.04, q)[0]; }, 1e-5 * pad.speed, 2.5e-5 * pad.speed, 1e-16);
    const auto [pressure, rise, load] = march(pad, 0.04, passed);
    const SliderResult result = solve(pad);
    BOOST_TEST(is_close(result.load, load * pad.width, result.resolution.relative_error.value_or(0)));
    BOOST_TEST(is_close(heat_of(result).peak_temperature - supply, rise, 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(the_oil_takes_out_the_power_that_friction_puts_in) {
  ThrustBearing thrust;
  thrust.inner_radius = 0.06, thrust.outer_radius = 0.12, thrust.pads = 6, thrust.pad_angle = 48 * degree;
  thrust.profile = plane_profile(48 * degree * 0.09, 60e-6, 25e-6);
  thrust.lubricant.viscosity = 0.03;
  thrust.speed = 150;
  add_heat(thrust.lubricant, 0.035, {{}, 0.7});
  const ThrustResult pads = solve_thrust_bearing(MPI_COMM_WORLD, thrust);
  BOOST_TEST(is_close(6 * enthalpy_out(pads, 0.3), pads.power_loss, 1e-3));

  Slider rough = plane_pad(2);
  rough.speed = 2;
  rough.asperities = {8e-6, 2e7, 2e-4, 115e9, 0.1};
  add_heat(rough.lubricant, 0.035, {});
  const SliderResult mixed = solve(rough);
  BOOST_TEST(0.1 * mixed.asperity_load > 0.2 * mixed.friction_force);
  BOOST_TEST(is_close(enthalpy_out(mixed), mixed.power_loss, 2e-3));

  JournalBearing journal = grooved_bearing(0.6, 0.6);
  journal.lubricant.cavitation = Cavitation::mass_conserving;
  journal.accuracy.tolerance = 1e-2;
  add_heat(journal.lubricant, 0.035, {});
  const JournalResult result = solve(journal);
  BOOST_TEST(is_close(enthalpy_out(result), result.power_loss, 1e-2));
}

// With sealed ends and all oil going round, the heat has only the bush to leave by.
BOOST_AUTO_TEST_CASE(a_bush_conducts_the_power_as_a_thick_tube_does) {
  JournalBearing bearing = full_bearing(infinity, 1e-3);
  bearing.speed = 60;
  bearing.lubricant.cavitation = Cavitation::none;
  add_heat(bearing.lubricant, 0.03, {conductivity, 1, {}, ConductingPad{0.03, 15, 300, supply + 5}});
  const JournalResult result = solve(bearing);
  const double resistance = (std::log(0.08 / 0.05) / 15 + 1 / (300 * 0.08)) / (2 * pi * bearing.length);
  BOOST_TEST(is_close(heat_of(result).pad_heat, result.power_loss, 2e-3));
  BOOST_TEST(is_close(pad_rise_at(result, {0, 0.1}), 5 + result.power_loss * resistance, 2e-3));
}

// Far down a parallel film that is too narrow to hold a pressure, exp(b rise) = 1 + b mu U^2 / (2 k) at the pad.
BOOST_AUTO_TEST_CASE(couette_flow_warms_as_its_closed_form_says) {
  Slider pad = plane_pad(1.0001, 1e-3);
  pad.length = 0.5;
  pad.profile = plane_profile(pad.length, 20.002e-6, 20e-6);
  pad.speed = 20;
  pad.accuracy.cells = {64, 2};
  pad.accuracy.degree = 4;
  add_heat(pad.lubricant, 0.04, {conductivity, 0, supply});
  BOOST_TEST(
      is_close(pad_rise_at(solve(pad), {0.45, 0}), std::log1p(0.04 * 0.04 * 400 / (2 * conductivity)) / 0.04, 1e-4));
}

BOOST_AUTO_TEST_CASE(oil_that_flows_backward_warms_a_steep_inlet) {
  Slider pad = plane_pad(6);  // above a ratio of 2, oil leaves through the inlet along the pad
  pad.side_leakage = false;
  add_heat(pad.lubricant, 0, {conductivity, 0, supply});
  pad.accuracy.cells = {64, 1};
  pad.accuracy.degree = 4;
  const SliderResult result = solve(pad);
  const Eigen::VectorXd coarse = face_rises_by_volumes(pad, 200, 40);
  const Eigen::VectorXd fine = face_rises_by_volumes(pad, 400, 80);
  for (const int i : {4, 40, 100, 160, 196}) {
    const double expected = fine[2 * i - 1] + fine[2 * i] - (coarse[i - 1] + coarse[i]) / 2;
    BOOST_TEST(is_close(pad_rise_at(result, {pad.length * i / 200, 0}), expected, 0.01),
               i << ": " << pad_rise_at(result, {pad.length * i / 200, 0}) << " for " << expected);
  }
  BOOST_TEST(pad_rise_at(result, {0, 0}) > 0.2 * (heat_of(result).peak_pad_temperature - supply));
}

BOOST_AUTO_TEST_CASE(an_oil_that_does_not_thin_gives_the_isothermal_film) {
  for (const Flow flow : {Flow::laminar, Flow::turbulent})
    for (const HeatField& field : {HeatField{}, HeatField{conductivity}}) {
      Slider pad = plane_pad(2);
      pad.lubricant = {1e-3, {}, Cavitation::reynolds, 0, flow, 860};
      pad.speed = 100;
      const SliderResult expected = solve(pad);
      add_heat(pad.lubricant, 0, field);
      const SliderResult result = solve(pad);
      BOOST_TEST(is_close(result.load, expected.load, 1e-4));
      BOOST_TEST(is_close(result.power_loss, expected.power_loss, 1e-4));
      BOOST_TEST(is_close(heat_of(result).oil_heat, result.power_loss, 1e-4));
    }
}

BOOST_AUTO_TEST_CASE(an_automatic_flow_goes_smoothly_from_laminar_to_turbulent) {
  const auto load_at = [](Flow flow, double reynolds) {  // at the outlet; the inlet has 1.2 times as much
    Slider pad = plane_pad(1.2);
    pad.lubricant = {0.04, {}, Cavitation::reynolds, 0, flow, reynolds * 0.04 / (10 * 20e-6)};
    return solve(pad).load;
  };
  const double laminar = load_at(Flow::laminar, 1);
  BOOST_TEST(is_close(load_at(Flow::turbulent, 1e-3), laminar, 1e-5));
  BOOST_TEST(is_close(load_at(Flow::automatic, 400), laminar, 1e-12));
  BOOST_TEST(is_close(load_at(Flow::automatic, 1000), load_at(Flow::turbulent, 1000), 1e-12));
  double before = laminar;
  for (int reynolds = 450; reynolds <= 1000; reynolds += 50) {
    const double load = load_at(Flow::automatic, reynolds);
    BOOST_TEST((load > before && load < 1.08 * before), reynolds);
    before = load;
  }
}

BOOST_AUTO_TEST_CASE(a_runaway_is_named_only_if_the_oil_passes_its_limit) {
  Slider pad = plane_pad(2);
  pad.speed = 80;  // oil that stayed cold would warm by hundreds of kelvin
  add_heat(pad.lubricant, 0.03, {});
  const double peak = heat_of(solve(pad)).peak_temperature;
  const auto attempt = [&](double limit) {
    if (pad.lubricant.heating) pad.lubricant.heating->highest_temperature = limit;
    return solve(pad);
  };
  BOOST_TEST(is_close(heat_of(attempt(peak + 1)).peak_temperature, peak, 1e-5));
  for (const double limit : {peak - 1, supply + 10}) BOOST_TEST(refuses([&] { attempt(limit); }, "thermal runaway"));
}

BOOST_AUTO_TEST_CASE(a_runner_far_below_the_supply_is_no_runaway) {
  Slider pad = plane_pad(2);
  pad.speed = 0.1;
  pad.accuracy.cells = {8, 8};
  add_heat(pad.lubricant, 0.01, {conductivity, 0, supply - 40});
  const double load = solve(pad).load;
  if (pad.lubricant.heating) pad.lubricant.heating->highest_temperature = supply + 15;
  BOOST_TEST(is_close(solve(pad).load, load, 1e-4));
}

BOOST_AUTO_TEST_CASE(oil_that_thins_lets_a_flat_pad_float_on_a_central_pivot) {
  Slider pad = plane_pad(1);
  pad.support = Support::pivoted;
  pad.pivot_position = 0.5;
  pad.load = 5e3;
  BOOST_TEST(refuses([&] { solve(pad); }, "no equilibrium"));
  add_heat(pad.lubricant, 0.04, {});
  const SliderResult result = solve(pad);
  BOOST_TEST(is_close(result.center_of_pressure.value_or(0), pad.length / 2, 1e-6));
  BOOST_TEST(result.height_ratio > 1.05);
}

BOOST_AUTO_TEST_CASE(the_viscosity_laws_meet_their_points_and_their_grades) {
  const auto vogel = theory::OilCurve::vogel({373.15, 293.15, 313.15}, {6.8e-6, 130e-6, 46e-6});
  BOOST_TEST(is_close(vogel.kinematic_viscosity(293.15), 130e-6, 1e-12));
  BOOST_TEST(is_close(vogel.kinematic_viscosity(313.15), 46e-6, 1e-12));
  BOOST_TEST(is_close(vogel.kinematic_viscosity(373.15), 6.8e-6, 1e-12));
  BOOST_TEST(refuses([] { theory::OilCurve::vogel({300, 320, 340}, {1e-4, 9e-5, 1e-5}); }, "ever more slowly"));
  // SAE J300's ranges, in cSt at 100 degC.
  for (const auto& [grade, least, most] :
       {std::tuple{20, 6.9, 9.3}, {30, 9.3, 12.5}, {40, 12.5, 16.3}, {50, 16.3, 21.9}, {60, 21.9, 26.1}})
    for (const double density : {800, 860, 900}) {
      const double hot = 1e6 * theory::OilCurve::of_sae_grade(grade, density).kinematic_viscosity(373.15);
      BOOST_TEST((hot >= least && hot < most), "SAE " << grade << " has " << hot);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
