#include "contact/wear/sliding_wear.h"

#include "support/checks.h"

namespace tribofem::test {
namespace {

constexpr double archard = 1e-15;
constexpr double load = 10;

sliding_wear::Model ball(double distance,
                         std::optional<half_space::CellCounts> cells = half_space::CellCounts{64, 64}) {
  const Material steel{210e9, 0.3};
  sliding_wear::Model model{{{{Body{steel, 200, 200}, Body{steel}}, load}}, {sliding_wear::Wearing{archard}}, distance};
  model.problem.cells = cells;
  return model;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sliding_wear_test)

BOOST_AUTO_TEST_CASE(a_ball_starts_as_hertzs_and_wears_at_first_under_his_pressure) {
  const sliding_wear::Model model = ball(0, std::nullopt);
  const theory::HertzPoint hertz = model.problem.contact.hertz_point().value();
  const ContactSummary start = solve(MPI_COMM_WORLD, model).summary;
  BOOST_TEST(is_close(start.peak_pressure, hertz.peak_pressure, start.errors.peak_pressure.value()));
  BOOST_TEST(is_close(start.approach.value(), hertz.approach, start.errors.approach.value()));
  BOOST_TEST(is_close(solve(MPI_COMM_WORLD, ball(1e-4)).history.back().deepest_wear,
                      archard * hertz.peak_pressure * 1e-4, 1e-3));
}

BOOST_AUTO_TEST_CASE(an_ellipsoid_loses_archards_volume_and_tends_to_the_rigid_scar) {
  sliding_wear::Model model = ball(3000);
  model.problem.contact.bodies[0].curvature_y = 15;
  const sliding_wear::Result result = solve(MPI_COMM_WORLD, model);
  for (const sliding_wear::Record& record : result.history)
    BOOST_TEST(is_close(record.worn_volume, archard * load * record.distance, 1e-10));
  const double depth = std::sqrt(model.worn_volume(0) * std::sqrt(200 * 15) / pi);
  BOOST_TEST(is_close(result.history.back().deepest_wear, depth, 2e-3));
  BOOST_TEST(is_close(result.summary.peak_pressure, load * depth / (2 * model.worn_volume(0)), 1e-2));
  BOOST_TEST(is_close(result.summary.semi_axis_y.value(), std::sqrt(2 * depth / 15), 2e-2));
}

BOOST_AUTO_TEST_CASE(the_pressure_falls_from_the_middle_to_the_rim_in_every_frame) {
  for (const double distance : {0.5, 20.0, 1000.0}) {
    double worst = 0;
    int frames = 0;
    HistoryObserver observer;
    observer.show_grid_frame = [&](const GridPiece& piece, double) {
      const float* row = &piece.fields.at(0).values[std::size_t{64} * 32 + 32];
      for (int i = 0; i < 31; ++i) worst = std::max<double>(worst, (row[i + 1] - row[i]) / row[0]);
      ++frames;
    };
    const std::vector<sliding_wear::Record> history = solve(MPI_COMM_WORLD, ball(distance), observer).history;
    BOOST_TEST(frames == 21);
    BOOST_TEST(worst < 1e-2);
    for (std::size_t k = 1; k < history.size(); ++k)
      BOOST_TEST(history[k].patch.peak_pressure < 1.01 * history[k - 1].patch.peak_pressure);
  }
}

BOOST_AUTO_TEST_CASE(a_second_bump_comes_to_share_the_wear) {
  constexpr double lag = 8e-6;
  sliding_wear::Model model = ball(2000, std::nullopt);
  Body& body = model.problem.contact.bodies[0];
  body.curvature_x = body.curvature_y = 0;
  body.profile = [](Vec2 at) {
    return 100 * square(at.y) + std::min(100 * square(at.x), 100 * square(at.x - 1.5e-3) + lag);
  };
  model.problem.window = Vec2{8e-3, 8e-3};
  // The two scars hold pi R (d^2 + (d - lag)^2).
  const double depth = lag / 2 + std::sqrt(model.worn_volume(0) * 100 / pi - square(lag) / 4);
  BOOST_TEST(is_close(solve(MPI_COMM_WORLD, model).history.back().deepest_wear, depth, 3e-3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
