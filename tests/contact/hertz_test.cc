#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "contact/fatigue/fatigue.h"
#include "contact/mesh_contact.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

const Material steel{210e9, 0.3};

Contact cylinder_on_flat() { return {{Body{steel, 1 / 0.05}, Body{{110e9, 0.34}}}, 1e4, 0.02}; }
Contact ball_on_flat() { return {{Body{steel, 100, 100}, Body{{70e9, 0.2}}}, 100}; }

theory::HertzLine line_of(const Contact& contact) { return contact.hertz_line().value_or(theory::HertzLine{}); }
theory::HertzPoint point_of(const Contact& contact) { return contact.hertz_point().value_or(theory::HertzPoint{}); }

MeshContact solve(const Contact& contact, const ContactAccuracy& accuracy = {}) {
  return solve_mesh_contact(MPI_COMM_WORLD, ContactModel(contact), accuracy);
}

ContactAccuracy fixed_mesh(int degree, int cells) { return {{}, degree, cells, {}}; }

double width_of(const MeshContact& solved) { return solved.summary.semi_axis_x.value_or(0); }
double shear_of(const MeshContact& solved) { return solved.summary.stresses[0].value_or(StressPeaks{}).shear; }

double integral(const std::function<double(double)>& f, double from, double to) {
  return boost::math::quadrature::gauss_kronrod<double, 31>::integrate(f, from, to, 10, 1e-8);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(hertz_test)

BOOST_AUTO_TEST_CASE(the_ellipse_matches_the_handbook_either_way_round) {
  const auto rows = read_csv(source_path("tests/data/hertz-ellipse.csv"));
  BOOST_TEST(rows.size() == 12);
  for (const Row& row : rows) {
    const double cosine = std::cos(row.at("theta_deg") * pi / 180);
    const double scale = std::cbrt(3 * 50 / (4 * 1e11));  // with A + B = 1
    const auto along_x = theory::hertz_ellipse(50, 1 - cosine, 1 + cosine, 1e11);
    BOOST_TEST(is_close(along_x.semi_axis_x, row.at("m") * scale, 3e-3));
    BOOST_TEST(is_close(along_x.semi_axis_y, row.at("n") * scale, 3e-3));
    BOOST_TEST(
        is_close(theory::hertz_ellipse(50, 1 + cosine, 1 - cosine, 1e11).semi_axis_y, along_x.semi_axis_x, 1e-12));
  }
}

BOOST_AUTO_TEST_CASE(mcewens_field_is_the_sum_of_line_forces) {
  const theory::HertzLine hertz{2, 3};
  for (const double x : {-2.5, 0.0, 1.0, 1.9})
    for (const double z : {0.2, 1.5}) {
      const auto flamant = [&](int power) {
        return -2 / pi *
               integral(
                   [&](double s) {
                     return hertz.pressure(s) * std::pow(x - s, power) * std::pow(z, 3 - power) /
                            square(square(x - s) + z * z);
                   },
                   -2, 2);
      };
      const theory::PlaneStress stress = hertz.stress(x, z, 0.3);
      BOOST_TEST(is_near(stress.zz, flamant(0), 1e-6));
      BOOST_TEST(is_near(stress.xz, flamant(1), 1e-6));
      BOOST_TEST(is_near(stress.xx, flamant(2), 1e-6));
    }
}

BOOST_AUTO_TEST_CASE(the_stresses_under_an_ellipse_run_from_the_sphere_to_the_cylinder) {
  for (const double z : {0.0, 0.5, 2.0}) {
    const double s = z / std::hypot(1, z);
    const theory::PlaneStress round = theory::HertzPoint{1, 1, 1, 0}.axis_stress(z, 0.3);
    BOOST_TEST(is_near(round.zz, s * s - 1, 1e-12));
    BOOST_TEST(is_near(round.xx, (1 - s * s) / 2 - 1.3 * (1 - z * std::atan2(1, z)), 1e-12));
    const theory::PlaneStress slender = theory::HertzPoint{1, 1e5, 1, 0}.axis_stress(z, 0.3);
    const theory::PlaneStress line = theory::HertzLine{1, 1}.stress(0, z, 0.3);
    BOOST_TEST(is_near(slender.xx, line.xx, 1e-4));
    BOOST_TEST(is_near(slender.yy, line.yy, 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(refinement_converges_to_hertz) {
  const Contact contact = ball_on_flat();
  const theory::HertzPoint hertz = point_of(contact);
  double last_error = infinity;
  for (const int cells : {3, 12, 48}) {
    const MeshContact solved = solve(contact, fixed_mesh(3, cells));
    double error = 0;
    for (int i = 0; i < 1200; ++i) {
      const double r = hertz.semi_axis_x * i / 1000;
      error += std::abs(solved.pressure({r, 0}) - hertz.pressure(r, 0)) / (1000 * hertz.peak_pressure);
    }
    BOOST_TEST(error < last_error / 4);
    BOOST_TEST(is_close(width_of(solved), hertz.semi_axis_x, 0.1 / cells));  // a tenth of a cell
    last_error = error;
  }
  BOOST_TEST(last_error < 2e-4);
}

BOOST_AUTO_TEST_CASE(the_estimates_cover_the_errors_and_meet_the_tolerance) {
  const Contact contact = ball_on_flat();
  const theory::HertzPoint hertz = point_of(contact);
  for (const double tolerance : {5e-3, 5e-5}) {
    const MeshContact solved = solve(contact, {tolerance, {}, {}, {}});
    const auto check = [&](double value, double exact, std::optional<double> estimate) {
      BOOST_TEST(is_close(value, exact, estimate.value_or(0)));
      BOOST_TEST(estimate.value_or(infinity) <= tolerance);
    };
    const ContactSummary& summary = solved.summary;
    check(summary.peak_pressure, hertz.peak_pressure, summary.errors.peak_pressure);
    check(summary.approach.value_or(0), hertz.approach, summary.errors.approach);
    check(width_of(solved), hertz.semi_axis_x, summary.errors.semi_axes);
    check(shear_of(solved), hertz.peaks(0.3).shear, summary.errors.stresses);
  }
}

BOOST_AUTO_TEST_CASE(the_field_in_both_bodies_is_mcewens_even_in_rubber) {
  for (const double poisson_ratio : {0.1, 0.4999}) {
    Contact contact = cylinder_on_flat();
    contact.bodies[1].material.poisson_ratio = poisson_ratio;
    const theory::HertzLine hertz = line_of(contact);
    const MeshContact solved = solve(contact);
    std::vector<Vec3> points;
    for (int i = -30; i <= 30; ++i)
      for (int k = 0; k <= 30; ++k) points.push_back({0.097 * i * hertz.half_width, 0, 0.1 * k * hertz.half_width});
    for (int body = 0; body < 2; ++body) {
      const std::vector<Stress> stresses = stresses_at(solved.model, solved.found.solution, body, false, points);
      double worst = 0;
      for (std::size_t p = 0; p < points.size(); ++p) {
        const auto exact = hertz.stress(points[p][0], points[p][2], contact.bodies[body].material.poisson_ratio);
        const Stress expected{exact.xx, exact.yy, exact.zz, 0, 0, exact.xz};
        for (int c = 0; c < 6; ++c) worst = std::max(worst, std::abs(stresses[p][c] - expected[c]));
      }
      BOOST_TEST(worst / hertz.peak_pressure < 5e-3);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_pressure_falls_steadily_and_integrates_to_the_load) {
  Contact covered = cylinder_on_flat();
  covered.bodies[0].coating = Coating{1e-3, {50e6, 0.49}};
  for (const Contact& contact : {ball_on_flat(), cylinder_on_flat(), covered}) {
    const MeshContact solved = solve(contact, {3e-4, {}, {}, {}});
    const double step = width_of(solved) / 2000;
    double load = 0;
    double rise = 0;
    for (int i = 0; i < 2200; ++i) {
      const double x = (i + 0.5) * step;
      load += solved.pressure({x, 0}) * step * 2 * contact.length.value_or(pi * x);
      if (i > 20) rise = std::max(rise, solved.pressure({x + step, 0}) - solved.pressure({x, 0}));
    }
    BOOST_TEST(is_close(load, contact.load, 1e-4));
    BOOST_TEST(rise == 0);
  }
}

BOOST_AUTO_TEST_CASE(a_coating_of_the_bodys_own_material_changes_nothing) {
  Contact contact = ball_on_flat();
  const theory::HertzPoint hertz = point_of(contact);
  contact.bodies[0].coating = Coating{0.01 * hertz.semi_axis_x, contact.bodies[0].material};
  contact.bodies[1].coating = Coating{2 * hertz.semi_axis_x, contact.bodies[1].material};
  const MeshContact solved = solve(contact);
  BOOST_TEST(is_close(solved.summary.peak_pressure, hertz.peak_pressure, 1e-4));
  BOOST_TEST(is_close(solved.summary.approach.value_or(0), hertz.approach, 1e-4));
  BOOST_TEST(is_close(shear_of(solved), hertz.peaks(0.3).shear, 2e-4));
  BOOST_TEST(is_close(solved.summary.coating_stresses[1].value_or(StressPeaks{}).shear, hertz.peaks(0.2).shear, 2e-4));
  BOOST_TEST(is_close(solved.interfaces[1].value_or(InterfaceTractions{}).pressure, hertz.peak_pressure / 5, 1e-3));
}

// A layer on a rigid base sinks under a wave of pressure cos(k x) by a known multiple of it. Summed over the waves of
// the computed pressure, that must give back the shape of the cylinder.
BOOST_AUTO_TEST_CASE(rubber_on_a_rigid_base_deflects_as_the_fourier_solution_says) {
  const Material rigid{1e16, 0.3};
  const double nu = 0.49;
  const Coating rubber{1e-3, {5e6, nu}};
  const Contact contact{{Body{rigid, 10, 0, {}, rubber}, Body{rigid}}, 100, 0.02};
  const MeshContact solved = solve(contact);
  const double a = width_of(solved);
  const double x = 0.6 * a;
  std::vector<double> pressures(4000);
  const double dx = a / pressures.size();
  for (std::size_t i = 0; i < pressures.size(); ++i) pressures[i] = solved.pressure({(i + 0.5) * dx, 0});

  double sag = 0;  // at the center, less that at x
  const double dk = 0.05 / a;
  for (int wave = 0; wave < 4000; ++wave) {
    const double k = (wave + 0.5) * dk;
    double amplitude = 0;
    for (std::size_t i = 0; i < pressures.size(); ++i)
      amplitude += 2 / pi * pressures[i] * std::cos(k * (i + 0.5) * dx) * dx;
    const double s = std::min(k * rubber.thickness, 50.0);
    const double kappa = 3 - 4 * nu;
    const double layer =
        (2 * kappa * std::sinh(2 * s) - 4 * s) / (2 * kappa * std::cosh(2 * s) + 1 + kappa * kappa + 4 * s * s);
    sag += amplitude * 2 * (1 - nu * nu) / (rubber.material.modulus * k) * layer * (1 - std::cos(k * x)) * dk;
  }
  BOOST_TEST(is_close(sag, contact.gap({x, 0}), 1e-3));
}

// With sin(angle) = flat / a, the load per length is E* a^2 (pi / 2 - angle - sin(angle) cos(angle)) / (2 R).
BOOST_AUTO_TEST_CASE(a_flat_with_rounded_corners_has_its_known_width_wherever_it_stands) {
  const double flat = 2e-3;
  const double radius = 0.02;
  const double a = 2.2e-3;
  const double angle = std::asin(flat / a);
  Contact contact = cylinder_on_flat();
  contact.bodies[0].curvature_x = 0;
  contact.load = 0.02 * contact.modulus() * a * a * (pi / 2 - angle - std::sin(angle) * std::cos(angle)) / (2 * radius);
  std::vector<double> peaks;
  for (const double center : {0.0, 7e-3}) {
    contact.bodies[0].profile = [=](Vec2 at) {
      return 1e-4 + square(std::max(std::abs(at.x - center) - flat, 0.0)) / (2 * radius);
    };
    const MeshContact solved = solve(contact);
    BOOST_TEST(is_close(width_of(solved), a, 1e-3));
    BOOST_TEST(std::abs(solved.found.peak.place[0] - center) > flat);
    peaks.push_back(solved.summary.peak_pressure);
  }
  BOOST_TEST(is_close(peaks[0], peaks[1], 1e-3));
}

// Under c r^4, the approach is (8 / 3) c a^4 and the load (64 / 15) E* c a^5.
BOOST_AUTO_TEST_CASE(a_quartic_tip_sinks_as_steuermann_found) {
  Contact contact{{Body{steel, 0, 0, [](Vec2 at) { return 1e9 * square(dot(at, at)) - 1e-3; }}, Body{steel}}};
  const double a = 2e-4;
  contact.load = 64.0 / 15 * contact.modulus() * 1e9 * std::pow(a, 5);
  const MeshContact solved = solve(contact);
  BOOST_TEST(is_close(width_of(solved), a, 1e-3));
  BOOST_TEST(is_close(solved.summary.approach.value_or(0), 8.0 / 3 * 1e9 * std::pow(a, 4), 1e-3));
}

BOOST_AUTO_TEST_CASE(scaling_the_units_changes_nothing) {
  const auto solve_scaled = [](double length, double stress) {
    const Coating coating{5e-5 * length, {20e9 * stress, 0.45}};
    return solve({{Body{{210e9 * stress, 0.3}, 100 / length, 100 / length, {}, coating}, Body{{70e9 * stress, 0.2}}},
                  100 * stress * square(length)});
  };
  const MeshContact plain = solve_scaled(1, 1);
  for (const auto& [length, stress] : {std::pair{1e3, 1e-6}, {3.7e-5, 145.0}}) {
    const MeshContact scaled = solve_scaled(length, stress);
    BOOST_TEST(is_close(scaled.summary.peak_pressure, plain.summary.peak_pressure * stress, 1e-7));
    BOOST_TEST(is_close(width_of(scaled), width_of(plain) * length, 1e-7));
    BOOST_TEST(is_close(scaled.found.approach, plain.found.approach * length, 1e-7));
    BOOST_TEST(is_close(shear_of(scaled), shear_of(plain) * stress, 1e-7));
  }
}

BOOST_AUTO_TEST_CASE(the_built_in_fatigue_curves_pass_through_their_tabulated_points) {
  const auto rows = read_csv(source_path("tests/data/surface-fatigue.csv"));
  BOOST_TEST_REQUIRE(rows.size() == fatigue_table().size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const FatigueCurve& curve = fatigue_table()[i].curve;
    BOOST_TEST(curve.lambda == rows[i].at("lambda"));
    BOOST_TEST(curve.zeta == rows[i].at("zeta"));
    BOOST_TEST(is_near(curve.log_cycles(6894.757 * rows[i].at("K_psi")), 8, -curve.lambda * std::log10(0.97)));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
