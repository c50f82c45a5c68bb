#include "clutch/wear/backing.h"
#include "numerics/roots.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

constexpr double inner = 0.08;
constexpr double outer = 0.12;
constexpr double angle = 50 * pi / 180;
constexpr double force = 4000;
constexpr double wear_factor = 0.4 * 2e-14;

WearModel pad(Vec2 pivot, double rotation) {
  WearModel model;
  model.face = Annulus{inner, outer, 0, 0, angle};
  model.lining = {0.4, 2e-14, 1e10};
  model.clamping.force = force;
  model.rotation = rotation;
  model.pivot = pivot;
  return model;
}

/// The integrals of r^power (1, x, y)^T (1, x, y) dr dtheta over the sector, row by row.
std::vector<double> moments(int power) {
  const auto radial = [&](int more) {
    const int n = power + more + 1;
    return (std::pow(outer, n) - std::pow(inner, n)) / n;
  };
  const double x = radial(1) * std::sin(angle);
  const double y = radial(1) * (1 - std::cos(angle));
  const double xy = radial(2) * square(std::sin(angle)) / 2;
  const double twist = std::sin(2 * angle) / 4;
  return {radial(0) * angle, x, y, x, radial(2) * (angle / 2 + twist), xy, y, xy, radial(2) * (angle / 2 - twist)};
}

/// a, b and c of the pressure r^(power - 1) (a + b x + c y) that carries the force at the pivot.
std::vector<double> plane_for(int power, Vec2 pivot) {
  return solve_dense(moments(power), {force, force * pivot.x, force * pivot.y});
}

Vec2 last_tilt_rate(const WearResult& result) {
  const std::size_t last = result.history.size() - 1;
  return 1 / (result.history[last].rotation - result.history[last - 1].rotation) *
         (result.tilts[last] - result.tilts[last - 1]);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tilting_pad_test)

BOOST_AUTO_TEST_CASE(a_new_pad_and_a_run_in_one_have_their_closed_forms_on_both_foundations) {
  const Vec2 pivot = 0.098 * direction(27 * pi / 180);
  const std::vector<double> fresh = plane_for(1, pivot);
  const std::vector<double> worn = plane_for(0, pivot);
  const double torque = 0.4 * (worn[0] * moments(1)[0] + worn[1] * moments(1)[1] + worn[2] * moments(1)[2]);
  for (const double shear_stiffness : {0.0, 3e5}) {
    WearModel model = pad(pivot, 5e6);
    model.lining.shear_stiffness = shear_stiffness;
    const WearResult result = solve_wear(MPI_COMM_WORLD, model);
    BOOST_TEST(is_close(result.summary.last.torque, torque, 1e-6));
    BOOST_TEST(is_close(last_tilt_rate(result).x, wear_factor * worn[1], 1e-4));
    BOOST_TEST(is_close(last_tilt_rate(result).y, wear_factor * worn[2], 1e-4));
    BOOST_TEST(is_close(result.summary.last.worn_volume, 2e-14 * result.summary.last.friction_work, 1e-10));
    BOOST_TEST(result.summary.run_in_rotation.has_value());
    if (shear_stiffness > 0) continue;
    BOOST_TEST(is_close(result.tilts.front().x, fresh[1] / 1e10, 1e-5));
    BOOST_TEST(is_close(result.tilts.front().y, fresh[2] / 1e10, 1e-5));
  }
  BOOST_TEST(is_close(0.4 * force * RunInPad(face_outline(pad(pivot, 1)), pivot).friction_radius, torque, 1e-10));
}

BOOST_AUTO_TEST_CASE(a_self_aligning_plate_does_not_feel_a_tilted_face) {
  for (const double shear_stiffness : {0.0, 1e6}) {
    WearModel flat = pad({}, 3e4);
    flat.face = Annulus{inner, outer};
    flat.lining.shear_stiffness = shear_stiffness;
    WearModel askew = flat;
    askew.gap = [](Vec2 at) { return 2e-3 * at.x - 1e-3 * at.y; };
    flat.pivot.reset();
    const WearResult result = solve_wear(MPI_COMM_WORLD, askew);
    BOOST_TEST(is_close(result.tilts.back().x, 2e-3, 1e-8));
    BOOST_TEST(is_close(result.tilts.back().y, -1e-3, 1e-8));
    const WearRecord level = solve_wear(MPI_COMM_WORLD, flat).summary.last;
    BOOST_TEST(is_close(result.summary.last.torque, level.torque, 1e-6));
    BOOST_TEST(is_close(result.summary.last.peak_pressure, level.peak_pressure, 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(a_force_near_a_corner_lifts_the_pad_and_runs_in_on_a_part_of_it) {
  const Vec2 pivot = 0.112 * direction(8 * pi / 180);
  for (const double shear_stiffness : {0.0, 1e5}) {
    WearModel model = pad(pivot, 5e6);
    model.lining.shear_stiffness = shear_stiffness;
    model.accuracy.tolerance = 1e-3;
    const WearRecord last = solve_wear(MPI_COMM_WORLD, model).summary.last;
    const RunInPad run_in(face_outline(model), pivot);
    BOOST_TEST(last.contact_fraction < 0.6);
    BOOST_TEST(is_close(last.torque, 0.4 * force * run_in.friction_radius, 1e-4));
    BOOST_TEST(is_close(last.peak_pressure, force * run_in.peak_pressure, 5e-3));
  }
}

BOOST_AUTO_TEST_CASE(a_sector_with_grooves_has_its_area) {
  constexpr double width = 0.004;
  const auto strip = [](double r) {
    return width / 2 * std::sqrt(r * r - width * width / 4) + r * r * std::asin(width / (2 * r));
  };
  for (const int grooves : {0, 1, 3})
    BOOST_TEST(is_close(annulus_mesh({inner, outer, grooves, width, angle}, 8, 12).area(),
                        angle / 2 * (outer * outer - inner * inner) - grooves * (strip(outer) - strip(inner)), 1e-7));
}

BOOST_AUTO_TEST_CASE(a_force_that_would_tip_the_pad_is_refused) {
  for (const Vec2 pivot : {Vec2{}, Vec2{0.1, 0}, 0.121 * direction(0.4)})
    BOOST_TEST(refuses([&] { check_wear(pad(pivot, 1)); }, "tip over"));
  WearModel fed = pad(0.1 * direction(0.4), 1);
  fed.clamping = {std::nullopt, 1e-12};
  BOOST_TEST(refuses([&] { check_wear(fed); }, "held by a force"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
