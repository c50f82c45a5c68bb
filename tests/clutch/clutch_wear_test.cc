#include "clutch/wear.h"
#include "clutch/wear/wear_stepper.h"
#include "fem/adaptive_mesh.h"
#include "mesh/mesh_import.h"
#include "support/checks.h"
#include "theory/flat_wear.h"

namespace tribofem::test {
namespace {

constexpr double inner = 0.06;
constexpr double outer = 0.1;
constexpr double area = pi * (outer * outer - inner * inner);
constexpr double f = 0.4;
constexpr double c = 1e-14;
constexpr double k = 1e10;

WearModel under_force(double rotation) {
  WearModel model;
  model.face = Annulus{inner, outer};
  model.lining = {f, c, k};
  model.clamping.force = 2000;
  model.rotation = rotation;
  return model;
}

WearModel fed(double rotation) {
  WearModel model = under_force(rotation);
  model.initial_approach = 1e-5;
  model.clamping = {std::nullopt, 3e-12};
  return model;
}

WearSummary summary_of(const WearModel& model) { return solve_wear(MPI_COMM_WORLD, model).summary; }

double cone(Vec2 at) { return 2e-3 * (norm(at) - inner); }

/// A coned Pasternak ring by finite volumes, projected Gauss-Seidel and explicit steps, at a given approach rate.
WearRecord reference_shear_layer(const WearModel& model) {
  constexpr int n = 100;
  constexpr int steps = 4000;
  const double h = (outer - inner) / n;
  const double coupling = model.lining.shear_stiffness / (h * h);
  std::vector<double> z(n + 2);
  std::vector<double> wear(n + 2);
  WearRecord end;
  for (int step = 0; step <= steps; ++step) {
    const double approach = model.initial_approach + model.clamping.approach_rate * model.rotation * step / steps;
    end = {};
    for (int sweep = step == 0 ? 2000 : 30; sweep >= 0; --sweep)
      for (int i = 1; i <= n; ++i) {
        const double r = inner + (i - 0.5) * h;
        const double left = i > 1 ? coupling * (1 - h / (2 * r)) : 0;
        const double right = i < n ? coupling * (1 + h / (2 * r)) : 0;
        const double unloaded = (left * z[i - 1] + right * z[i + 1]) / (k + left + right);
        z[i] = std::max(unloaded, approach - cone({r, 0}) - wear[i]);
        if (sweep > 0) continue;
        const double pressure = (k + left + right) * (z[i] - unloaded);
        end.force += 2 * pi * r * h * pressure;
        end.torque += 2 * pi * r * h * pressure * f * r;
        end.contact_fraction += pressure > 0 ? 2 * pi * r * h / area : 0;
        wear[i] += c * f * pressure * r * model.rotation / steps;
      }
  }
  return end;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(clutch_wear_test)

BOOST_AUTO_TEST_CASE(a_flat_face_follows_the_closed_form_everywhere_and_always) {
  int frames = 0;
  Spectator spectator;
  spectator.forget_frames = [&] { frames = 0; };
  spectator.show_frame = [&](const FieldPiece& piece, double rotation) {
    double worst = 0;
    for (std::size_t i = 0; i < piece.point_count(); ++i) {
      const double r = std::hypot(piece.points[3 * i], piece.points[3 * i + 1]);
      const double left = std::exp(-c * f * k * r * rotation);
      const double exact = 3e-12 * (1 - left) / (c * f * r) + k * 1e-5 * left;
      worst = std::max(worst, std::abs(piece.fields[0].values[i] / exact - 1));
    }
    BOOST_TEST(worst < 1e-5);
    ++frames;
  };
  const WearSummary summary = solve_wear(MPI_COMM_WORLD, fed(5e6), spectator).summary;
  BOOST_TEST(frames == 21);

  const theory::FlatWear flat{c * f, k, 1e-5, 3e-12};
  const double even = 3e-12 / (c * f);
  const double excess = flat.moment(1, inner, outer, summary.run_in_rotation.value_or(0)) / (even * area) - 1;
  BOOST_TEST(is_close(excess, run_in_unevenness, 1e-4));
}

BOOST_AUTO_TEST_CASE(the_torque_goes_from_the_new_law_to_the_run_in_law_in_few_steps) {
  WearModel model = under_force(1e13);
  const WearResult result = solve_wear(MPI_COMM_WORLD, model);
  const double new_radius = 2.0 / 3 * (cube(outer) - cube(inner)) / (square(outer) - square(inner));
  BOOST_TEST(is_close(result.history.front().torque, f * 2000 * new_radius, 1e-9));
  BOOST_TEST(is_close(result.summary.last.torque, f * 2000 * (inner + outer) / 2, 1e-9));
  BOOST_TEST(result.summary.steps < 100);
  for (const ProfilePoint& at : result.profiles)
    if (at.rotation == model.rotation)
      BOOST_TEST(is_close(at.pressure, 2000 / (2 * pi * (outer - inner) * at.radius), 1e-4));

  model.rotation = 10;
  BOOST_TEST(is_close(summary_of(model).run_in_rotation.value_or(0), result.summary.run_in_rotation.value_or(1), 1e-3));
}

BOOST_AUTO_TEST_CASE(the_steps_are_of_fourth_order) {
  const AdaptiveMesh mesh(MPI_COMM_WORLD, annulus_mesh({inner, outer}, 2, 3));
  const FaceNodes face(mesh.space(2));
  for (const double shear_stiffness : {0.0, 1e4}) {
    WearStepper stepper(face, {f, c, k, shear_stiffness});
    const auto approach_after = [&](int steps) {
      WearState state = stepper.start(face.sample({}), 0, {2000});
      for (int i = 0; i < steps; ++i) stepper.step(WearState(state), {2000}, 6e5 / steps, state);
      return state.approach;
    };
    const double middle = approach_after(16);
    BOOST_TEST(is_near(std::log2((approach_after(8) - middle) / (middle - approach_after(32))), 4, 0.15));
  }
}

BOOST_AUTO_TEST_CASE(points_lose_contact_and_regain_it) {
  WearModel model = fed(1.5e6);
  model.clamping.approach_rate = -3e-11;
  model.changes = {{5e5, {std::nullopt, 3e-11}}};
  const WearResult result = solve_wear(MPI_COMM_WORLD, model);
  BOOST_TEST(std::any_of(result.history.begin(), result.history.end(),
                         [](const auto& at) { return at.contact_fraction == 0; }));
  BOOST_TEST(result.summary.last.contact_fraction == 1);

  // A point lifts off at a rotation of its own, and touches again when the plate is back at the same place.
  for (const ProfilePoint& at : result.profiles) {
    if (at.rotation != model.rotation) continue;
    const double decay = c * f * k * at.radius;
    const double touch = 1e6 - std::log1p(1e-5 * decay / 3e-11) / decay;
    BOOST_TEST(is_close(at.pressure, -k * 3e-11 / decay * std::expm1(-decay * (model.rotation - touch)), 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(a_shear_layer_in_partial_contact_matches_finite_volumes) {
  WearModel model = fed(4e5);
  model.gap = cone;
  model.clamping.approach_rate = 8e-11;
  model.lining.shear_stiffness = 5e4;
  model.accuracy.cells = {48, 3};
  const WearRecord found = summary_of(model).last;
  const WearRecord reference = reference_shear_layer(model);
  BOOST_TEST(is_close(found.force, reference.force, 5e-4));
  BOOST_TEST(is_close(found.torque, reference.torque, 5e-4));
  BOOST_TEST(is_near(found.contact_fraction, reference.contact_fraction, 0.015));
  BOOST_TEST(found.contact_fraction < 0.6);
}

BOOST_AUTO_TEST_CASE(the_estimate_covers_the_error) {
  WearModel model = under_force(3e5);
  model.gap = cone;
  const WearSummary found = summary_of(model);
  const WearErrors estimate = found.errors.value_or(WearErrors{});
  model.accuracy = {1e-6, 2, {{1024, 3}}};
  model.frames = 1;
  const WearRecord fine = summary_of(model).last;
  BOOST_TEST(estimate.largest() <= 1e-4);
  BOOST_TEST(is_close(found.last.torque, fine.torque, estimate.largest()));
  BOOST_TEST(is_close(found.last.approach, fine.approach, estimate.largest()));

  model.accuracy = {1e-7, 2, std::nullopt, 5000};
  BOOST_TEST(refuses([&] { summary_of(model); }, "estimated error", Status::not_converged));
}

BOOST_AUTO_TEST_CASE(the_estimate_sees_a_step_in_the_face) {
  WearModel model = fed(1);
  model.gap = [](Vec2 at) { return at.y >= 0 && std::atan2(at.y, at.x) < 1 ? 0 : 4e-5; };
  model.accuracy.tolerance = 1e-2;
  const WearSummary found = summary_of(model);
  BOOST_TEST(is_close(found.last.force, k * 1e-5 * area / (2 * pi), 2 * found.errors.value_or(WearErrors{}).force));
}

BOOST_AUTO_TEST_CASE(the_run_ends_when_the_lining_is_worn_through) {
  WearModel model = fed(1e12);
  model.lining.thickness = 1e-3;
  const WearSummary summary = summary_of(model);
  const double least_deflection = 3e-12 / (c * f * k * outer);
  BOOST_TEST(summary.worn_through);
  BOOST_TEST(is_close(summary.last.rotation, (1e-3 - 1e-5 + least_deflection) / 3e-12, 1e-7));
}

BOOST_AUTO_TEST_CASE(grooves_and_holes_take_their_area) {
  const auto strip = [](double r) {
    return 0.0015 * std::sqrt(r * r - square(0.0015)) + r * r * std::asin(0.0015 / r);
  };
  const double grooved = area - 6 * (strip(outer) - strip(inner));
  WearModel model = fed(1);
  model.face = Annulus{inner, outer, 6, 0.003};
  BOOST_TEST(is_close(solve_wear(MPI_COMM_WORLD, model).history.front().force, k * 1e-5 * grooved, 1e-6));
  model.face = import_mesh(MPI_COMM_WORLD, source_path("meshes/riveted-face.msh"), 1e-3);
  model.refinements = 0;
  BOOST_TEST(is_close(solve_wear(MPI_COMM_WORLD, model).history.front().force,
                      k * 1e-5 * (grooved - 12 * pi * square(0.0045)), 1e-4));
}

// Each point of a fed Winkler face follows the flat face's closed form, from its own interference.
BOOST_AUTO_TEST_CASE(the_peak_on_a_high_spot_does_not_depend_on_the_nodes) {
  const Vec2 spot = 0.083 * direction(1);
  for (const double size : {3e-4, 3e-3}) {
    WearModel model = fed(3e5);
    model.gap = [=](Vec2 at) { return -2e-5 * std::exp(-square(norm(at - spot) / size)); };
    model.accuracy.tolerance = 1e-3;
    double peak = 0;
    double deepest = 0;
    for (int i = -2000; i <= 2000; ++i) {
      const Vec2 at = (1 + i * size / 1000) * spot;
      const double pressure = theory::FlatWear{c * f, k, 1e-5 - model.gap(at), 3e-12}.pressure(norm(at), 3e5);
      peak = std::max(peak, pressure);
      deepest = std::max(deepest, 1e-5 + 3e-12 * 3e5 - model.gap(at) - pressure / k);
    }
    const WearRecord last = summary_of(model).last;
    BOOST_TEST(is_close(last.peak_pressure, peak, 1e-5));
    BOOST_TEST(is_close(last.deepest_wear, deepest, 1e-5));
  }
}

BOOST_AUTO_TEST_CASE(the_peak_beside_a_jump_does_not_overshoot) {
  WearModel model = fed(1e5);
  model.gap = [](Vec2 at) { return norm(at) < 0.0777 ? 8e-6 : 0; };
  model.accuracy.cells = {8, 16};
  BOOST_TEST(is_close(summary_of(model).last.peak_pressure,
                      theory::FlatWear{c * f, k, 1e-5, 3e-12}.pressure(0.0777, 1e5), 1e-5));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
