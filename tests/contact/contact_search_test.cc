// Contacts that lie away from the origin, in several spots, or between the nodes.
#include "contact/half_space_solver.h"
#include "contact/mesh_contact.h"
#include "support/checks.h"
#include "theory/hamilton.h"

namespace tribofem::test {
namespace {

const Material steel{210e9, 0.3};
constexpr double modulus = 210e9 / (2 * (1 - 0.3 * 0.3));

Contact pressed(const PlaneFunction& profile, double load, std::optional<double> length = {}) {
  return {{Body{steel, 0, 0, profile}, Body{steel}}, load, length};
}

MeshContact solve(const Contact& contact, const ContactAccuracy& accuracy = {}) {
  return solve_mesh_contact(MPI_COMM_WORLD, ContactModel(contact), accuracy);
}

half_space::Solution solve(const half_space::Problem& problem) { return half_space::solve(MPI_COMM_WORLD, problem); }

double ball(Vec2 at, Vec2 center, double radius) { return square(norm(at - center)) / (2 * radius); }

/// Within its own estimate, and what the closed form neglects.
auto has_peak(const ContactSummary& found, double exact, double neglected = 0) {
  return is_close(found.peak_pressure, exact, found.errors.peak_pressure.value_or(0) + neglected);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(contact_search_test)

BOOST_AUTO_TEST_CASE(a_far_lobe_of_a_line_carries_the_load_alone_or_with_its_image) {
  for (const double place : {-2.1, 2e-3, 0.05}) {
    const auto lobe = [=](double x) { return square(x - place) / 2e-3 - 2e-5; };
    const Contact one = pressed([=](Vec2 at) { return std::min(ball(at, {}, 0.01), lobe(at.x)); }, 2000, 0.02);
    BOOST_TEST(has_peak(solve(one).summary, theory::hertz_cylinder(1e5, 1000, modulus).peak_pressure, 1e-6));
    const Contact two = pressed(
        [=](Vec2 at) {
          return std::min({ball(at, {}, 0.01), lobe(at.x), lobe(-at.x)});
        },
        2000, 0.02);
    BOOST_TEST(has_peak(solve(two).summary, theory::hertz_cylinder(5e4, 1000, modulus).peak_pressure, 1e-4));
  }
}

// Each tilts the other by a / s, which raises its peak by the square of that: 2e-4 at most.
BOOST_AUTO_TEST_CASE(two_cylinders_share_the_load_wherever_they_stand) {
  std::vector<ContactSummary> found;
  for (const double shift : {0.0, 2.5e-3, -0.013}) {
    const auto pair = [=](Vec2 at) { return square(std::abs(at.x - shift) - 2.5e-3) / 0.02; };
    found.push_back(solve(pressed(pair, 2000, 0.02)).summary);
    BOOST_TEST(has_peak(found.back(), theory::hertz_cylinder(5e4, 100, modulus).peak_pressure, 2e-4));
    BOOST_TEST(has_peak(found.back(), found[0].peak_pressure, found[0].errors.peak_pressure.value_or(0)));
    BOOST_TEST(found.back().unknowns < 3 * found[0].unknowns);
  }
}

// The sharp lobe is higher than the blunt one, and closes only as that sinks. With a tenth of the load, its lead is the
// difference of two Flamant fields: each cylinder sinks by (2 P / pi E*) (ln(2 s / a) + 1 / 2) against the other.
BOOST_AUTO_TEST_CASE(a_lobe_that_touches_second_may_have_the_peak) {
  const double apart = 0.03;
  const theory::HertzLine blunt = theory::hertz_cylinder(9e4, 100, modulus);
  const theory::HertzLine sharp = theory::hertz_cylinder(1e4, 1e4, modulus);
  const auto sinking = [&](double load, double a) {
    return 2 * load / (pi * modulus) * (std::log(2 * apart / a) + 0.5);
  };
  const double lead = sinking(9e4, blunt.half_width) - sinking(1e4, sharp.half_width);
  const auto lobes = [=](Vec2 at) { return std::min(ball(at, {}, 0.01), ball(at, {apart, 0}, 1e-4) + lead); };
  BOOST_TEST(has_peak(solve(pressed(lobes, 2000, 0.02)).summary, sharp.peak_pressure, 1e-4));
}

BOOST_AUTO_TEST_CASE(a_far_ring_is_a_line_contact) {
  const auto ring = [](Vec2 at) { return std::min(ball(at, {}, 0.01), square(norm(at) - 0.02) / 2e-3 - 2e-5); };
  const double exact = theory::hertz_cylinder(5000 / (2 * pi * 0.02), 1000, modulus).peak_pressure;
  BOOST_TEST(has_peak(solve(pressed(ring, 5000)).summary, exact, 1e-4));
}

BOOST_AUTO_TEST_CASE(both_methods_find_a_far_ball) {
  const Vec2 center{0.02, 0};
  const Contact contact =
      pressed([=](Vec2 at) { return std::min(ball(at, {}, 0.01), ball(at, center, 1e-3) - 4e-5); }, 100);
  const theory::HertzPoint hertz = theory::hertz_sphere(100, 1000, modulus);
  BOOST_TEST(has_peak(solve(contact, {{}, 2, 4, {}}).summary, hertz.peak_pressure, 0.03));

  half_space::Problem in_window{contact};
  in_window.window = {0.1, 0.1};
  half_space::Problem on_radii{{{Body{steel, 100, 100}, Body{steel}}, 100}};
  on_radii.extra_gap = [=](Vec2 at) { return contact.gap(at) - ball(at, {}, 0.01); };
  for (const half_space::Problem& problem : {in_window, on_radii}) {
    const ContactSummary found = solve(problem).summary;
    BOOST_TEST(has_peak(found, hertz.peak_pressure));
    BOOST_TEST(is_close(found.approach.value_or(0), hertz.approach, 1e-3));
  }
}

// A ball sinks the other by its force over pi E* s.
BOOST_AUTO_TEST_CASE(the_window_grows_to_a_ball_that_touches_second) {
  const double apart = 4e-3;
  const theory::HertzPoint first = theory::hertz_sphere(80, 100, modulus);
  const theory::HertzPoint second = theory::hertz_sphere(20, 500, modulus);
  const double lead = first.approach - second.approach + (20 - 80) / (pi * modulus * apart);
  half_space::Problem problem{pressed(
      [=](Vec2 at) {
        return std::min(ball(at, {}, 0.01), ball(at, {0, apart}, 2e-3) + lead);
      },
      100)};
  problem.window = {0.1, 0.1};
  problem.tolerance = 1e-2;
  BOOST_TEST(has_peak(solve(problem).summary, second.peak_pressure, 1e-3));
}

// A ridge of half-width w and height o amid the contact. Pressed flat, o (1 - x^2 / w^2)^(3/2) takes the pressure
// (3 / 4) E* o / w at its center, on top of Hertz's.
BOOST_AUTO_TEST_CASE(an_asperity_between_the_nodes_is_not_missed) {
  const theory::HertzLine hertz = theory::hertz_cylinder(1e5, 100, modulus);
  const double place = 0.31 * hertz.half_width;
  const double width = hertz.half_width / 400;
  const double height = 0.5 * hertz.peak_pressure * width / (0.75 * modulus);
  const auto ridged = [=](Vec2 at) {
    return ball(at, {}, 0.01) - height * std::pow(std::max(1 - square((at.x - place) / width), 0.0), 1.5);
  };
  BOOST_TEST(
      has_peak(solve(pressed(ridged, 2000, 0.02)).summary, hertz.pressure(place) + 0.5 * hertz.peak_pressure, 1e-3));
}

BOOST_AUTO_TEST_CASE(a_circle_s_formula_means_its_first_lobe_and_a_wave_is_refused) {
  const MeshContact wheel = solve(pressed([](Vec2 at) { return 0.05 * (1 - std::cos(at.x / 0.05)); }, 2000, 0.02));
  BOOST_TEST(has_peak(wheel.summary, theory::hertz_cylinder(1e5, 20, modulus).peak_pressure, 1e-5));
  BOOST_TEST(contains(join(wheel.warnings, " "), "taken to end"));
  const Contact wave = pressed([](Vec2 at) { return 1e-5 * (1 - std::cos(at.x / 0.005)); }, 2000, 0.02);
  BOOST_TEST(refuses([&] { solve(wave); }, "closes again"));
}

BOOST_AUTO_TEST_CASE(an_edge_that_is_only_bracketed_is_said_to_be) {
  const Contact punch = pressed([](Vec2 at) { return std::abs(at.x) < 1e-3 ? 0 : 1; }, 2000, 0.02);
  BOOST_TEST(contains(join(solve(punch, {{}, 2, 8, {}}).warnings, " "), "between two nodes"));
}

BOOST_AUTO_TEST_CASE(a_tight_corner_is_not_taken_for_a_sharp_one) {
  half_space::Problem roller{{{Body{steel, 200, 0}, Body{steel}}, 4000}};
  roller.window = {2e-3, 12e-3};
  roller.extra_gap = [](Vec2 at) { return square(std::max(std::abs(at.y) - 4.8e-3, 0.0)) / (2 * 0.2e-3); };
  roller.tolerance = 1e-3;
  roller.most_cells = 512 * 512;
  BOOST_TEST(refuses([&] { solve(roller); }, "limit on unknowns", Status::not_converged));

  roller.extra_gap = [](Vec2 at) { return std::abs(at.y) > 5e-3 ? 1e-3 : 0; };
  roller.tolerance = 1e-2;
  const half_space::Solution square_ended = solve(roller);
  BOOST_TEST(square_ended.unbounded_peak);
  BOOST_TEST(!square_ended.summary.errors.peak_pressure);
}

// The trailing edge is part of the search, and has the largest stresses from a friction of about 0.3 on.
BOOST_AUTO_TEST_CASE(the_largest_stresses_under_a_sliding_ball_are_hamilton_s) {
  for (const auto& [friction, ratio] : {std::pair{0.5, 0.3}, {0.3, 0.3}, {0.8, 0.45}, {0.35, 0.1}, {0.0, -0.6}}) {
    half_space::Problem problem{{{Body{{210e9, ratio}, 100, 100}, Body{{210e9, ratio}}}, 200}};
    problem.friction = friction;
    const ContactSummary found = solve(problem).summary;
    const theory::HertzPoint hertz = theory::hertz_sphere(200, 100, problem.contact.modulus());
    const theory::HamiltonField field{1, hertz.peak_pressure, ratio, friction};
    StressPeaks exact;
    const auto include = [&](const Stress& stress) {
      exact.shear = std::max(exact.shear, max_shear_stress(stress));
      exact.von_mises = std::max(exact.von_mises, von_mises_stress(stress));
    };
    for (int i = -400; i <= 400; ++i) {
      for (int k = 0; k <= 200; ++k) include(field.stress(i / 400.0, 0, k / 250.0));
      include(field.stress(std::cos(pi * i / 400), std::sin(pi * i / 400), 0));
    }
    BOOST_TEST_INFO_SCOPE("friction " << friction << ", Poisson ratio " << ratio);
    const StressPeaks peaks = found.stresses[0].value_or(StressPeaks{});
    BOOST_TEST(found.errors.stresses.value_or(1) < 1e-2);
    BOOST_TEST(is_close(peaks.shear, exact.shear, found.errors.stresses.value_or(0)));
    BOOST_TEST(is_close(peaks.von_mises, exact.von_mises, found.errors.stresses.value_or(0)));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
