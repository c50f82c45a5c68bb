#include "clutch/plate_heat.h"

#include "clutch/heat/plate_stepper.h"
#include "core/text.h"
#include "fem/adaptive_mesh.h"
#include "fem/probing.h"
#include "mesh/generators.h"
#include "numerics/minima.h"
#include "numerics/time_driver.h"

namespace tribofem {
namespace {

constexpr int heating_frames = 16;
constexpr int cooling_frames = 8;

/// Cells are as small as the heat's reach beside the face and the rims, and grow from there.
CoarseMesh section_mesh(const Plate& plate, double reach, const std::optional<std::array<int, 2>>& cells) {
  Grid grid{{}, {}, {"rim", "rim", "back", "face"}};
  if (cells) {
    grid.u_lines = even_lines(plate.inner_radius, plate.outer_radius, (*cells)[0]);
    grid.v_lines = even_lines(-plate.thickness, 0, (*cells)[1]);
    return make_mesh(grid);
  }
  const double width = plate.outer_radius - plate.inner_radius;
  grid.u_lines = graded_lines({plate.inner_radius, plate.outer_radius}, std::max(reach, 1e-6 * width), width / 3);
  grid.v_lines = {0};
  for (double depth = reach / 2; 1.5 * depth < plate.thickness; depth *= 2.5) grid.v_lines.push_back(-depth);
  grid.v_lines.push_back(-plate.thickness);
  std::reverse(grid.v_lines.begin(), grid.v_lines.end());
  return make_mesh(grid);
}

/// All cycles on one mesh.
class HeatPass final : public Transient {
 public:
  HeatPass(const ElementSpace& space, const Plate& plate, const PlateHeating& heating, HistoryObserver observer)
      : space_(space),
        plate_(plate),
        heating_(heating),
        observer_(std::move(observer)),
        stepper_(space, plate, heating.radial),
        rise_(space.node_count()),
        whole_capacity_(stepper_.stored_heat(Nodal(space.node_count(), 1.0))) {}

  /// `allowed` is the error of a step in joules, and the heating takes at least so many steps.
  PlateResult run(double allowed, int least_steps) {
    allowed_ = allowed;
    result_.history.push_back({0, 0, 0});
    show_frame();
    for (cycle_ = 0; cycle_ < heating_.cycles; ++cycle_) {
      const bool shown = heating_.cycles <= 10 || cycle_ == 0 || cycle_ == heating_.cycles - 1;
      const std::size_t first_record = result_.history.size();
      time_ = 0;
      TimeCursor cursor{0, {1e-3 * duration()}};
      run_through(heating_stops(least_steps, shown), cursor, observer_.progress);
      find_peak(first_record);
      cursor.next_stop = 0;
      run_through(cooling_stops(shown), cursor, observer_.progress);
    }
    result_.stored_heat = stepper_.stored_heat(rise_);
    result_.unknowns = space_.global_nodes;
    return result_;
  }

 private:
  double duration() const { return heating_.phases.back(); }

  /// Evenly spaced, and at the kinks of the flux that lie clearly between those.
  std::vector<Stop> heating_stops(int count, bool shown) const {
    std::vector<Stop> stops{{0}};
    for (int i = 1; i <= count; ++i) {
      const double time = i == count ? duration() : duration() * i / count;
      for (const double kink : heating_.phases)
        if (kink > stops.back().time * (1 + 1e-12) && kink < time * (1 - 1e-12)) stops.push_back({kink});
      stops.push_back({time, shown && i % (count / heating_frames) == 0});
    }
    return stops;
  }

  std::vector<Stop> cooling_stops(bool shown) const {
    std::vector<Stop> stops;
    for (int i = 1; i <= cooling_frames && heating_.period > duration() * (1 + 1e-10); ++i)
      stops.push_back({duration() + (heating_.period - duration()) * square(1.0 * i / cooling_frames), shown});
    return stops;
  }

  double time() const override { return time_; }

  double try_step(double step) override {
    const auto temporal = [&](double at) { return time_ < duration() ? heating_.temporal(at) : 0; };
    return stepper_.step(rise_, time_, step, temporal, trial_) / allowed_;
  }

  void accept_step(double /*step*/, double end) override {
    rise_.swap(trial_);
    time_ = end;
  }

  void record() override {
    result_.history.push_back({cycle_ * heating_.period + time_, largest_value(space_, rise_),
                               stepper_.stored_heat(rise_) / whole_capacity_});
  }

  std::string status() const override {
    return "engagement " + std::to_string(cycle_ + 1) + " of " + std::to_string(heating_.cycles) + ", " +
           to_text(time_, 3) + " s, " + std::to_string(space_.global_nodes) + " unknowns";
  }

  /// Raises the peak to that of the heating that has just ended. With no flux, the plate's hottest point only cools.
  void find_peak(std::size_t first_record) {
    std::vector<Vec2> curve;
    for (std::size_t i = first_record; i < result_.history.size(); ++i)
      curve.push_back({result_.history[i].time, result_.history[i].hottest});
    if (const auto [time, rise] = top_of_curve(curve); rise > result_.peak_rise)
      result_.peak_rise = rise, result_.peak_time = time;
  }

  void show_frame() override {
    if (!observer_.show_frame) return;
    const auto append = [&](int cell, Vec2 reference, std::vector<Field>& fields) {
      const double rise = space_.evaluate(cell, rise_, reference).value;
      fields[0].values.push_back(plate_.initial_temperature + rise);
      fields[1].values.push_back(rise);
    };
    observer_.show_frame(draw_cells(space_, {{"temperature", 1, {}}, {"temperature_rise", 1, {}}}, append, 40),
                         result_.history.back().time);
  }

  const ElementSpace& space_;
  const Plate& plate_;
  const PlateHeating& heating_;
  HistoryObserver observer_;
  PlateStepper stepper_;
  Nodal rise_;
  Nodal trial_;
  double whole_capacity_;

  double allowed_ = 0;
  int cycle_ = 0;
  double time_ = 0;  // within the cycle
  PlateResult result_;
};

}  // namespace

int plate_degree(const ClutchAccuracy& accuracy) {
  if (accuracy.cells) return accuracy.degree.value_or(2);
  return accuracy.degree.value_or(accuracy.aim() < 1e-5 ? 4 : 3);
}

PlateResult solve_plate_heat(MPI_Comm comm, const Plate& plate, const PlateHeating& heating,
                             const ClutchAccuracy& accuracy, const HistoryObserver& observer) {
  const double duration = heating.phases.back();
  const double reach = std::sqrt(plate.conductivity / plate.heat_capacity * duration);
  // The size of the rise: the heat of one cycle, spread over the depth that it reaches, or carried off by the air.
  double mean_flux = 0;
  for (const double time : even_lines(0, duration, 31)) mean_flux += heating.temporal(time) / 32;
  mean_flux *= heating.radial(plate.outer_radius);
  const double cooling = plate.mirrored ? 0 : plate.heat_transfer;
  const double usual_rise = mean_flux / (plate.heat_capacity * std::min(reach, plate.thickness) / duration +
                                         1 / (1 / cooling + plate.thickness / plate.conductivity));
  const double heated_capacity = plate.heat_capacity * std::min(reach, plate.thickness) * pi *
                                 (square(plate.outer_radius) - square(plate.inner_radius));

  AdaptiveMesh mesh(comm, section_mesh(plate, reach, accuracy.cells));
  PlateResult coarser;
  for (int passes = 0;; ++passes) {
    const auto space = mesh.space(plate_degree(accuracy));
    const bool may_be_last = accuracy.cells || passes > 0;
    // The errors of earlier steps diffuse away, so each step may use much of the tolerance.
    const double allowed = usual_rise * heated_capacity * std::max(std::ldexp(accuracy.aim(), -2 * passes), 1e-11);
    PlateResult result = HeatPass(*space, plate, heating, may_be_last ? observer : HistoryObserver{observer.progress})
                             .run(allowed, 2 * heating_frames << std::min(accuracy.cells ? 1 : passes, 3));
    if (passes > 0) {
      result.error = std::abs(coarser.peak_rise / result.peak_rise - 1);
      // Both passes may cool in the same few steps, whose error is large against the little heat that is left.
      result.stored_heat_error = std::max({*result.error, std::abs(coarser.stored_heat / result.stored_heat - 1),
                                           plate.heat_transfer > 0 ? allowed / std::abs(result.stored_heat) : 0});
    }
    const bool next_is_costly = result.unknowns * result.history.size() > 3000000;
    if (accuracy.cells || accuracy.is_met(result.error, result.unknowns, next_is_costly)) return result;
    coarser = std::move(result);
    if (observer.forget_frames) observer.forget_frames();
    mesh.refine_everywhere();
  }
}

}  // namespace tribofem
