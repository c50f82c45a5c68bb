#include "clutch/plate_heat.h"

#include "clutch/heat/plate_modes.h"
#include "core/text.h"
#include "mesh/generators.h"
#include "numerics/accuracy_goal.h"
#include "numerics/convergence.h"
#include "numerics/esdirk.h"
#include "numerics/minima.h"
#include "numerics/time_driver.h"

namespace tribofem {
namespace {

constexpr int heating_frames = 16;
constexpr int cooling_frames = 8;

using Eigen::ArrayXXd;

ElementLine halved(const std::vector<double>& ends, int times, int degree) {
  std::vector<double> lines{ends.front()};
  for (std::size_t cell = 1; cell < ends.size(); ++cell) {
    const std::vector<double> inner = even_lines(ends[cell - 1], ends[cell], 1 << times);
    lines.insert(lines.end(), inner.begin() + 1, inner.end());
  }
  return {lines, degree};
}

/// Along the radius and through the plate. Cells are as small as the heat's reach beside the face and the rims, and
/// grow from there.
std::pair<ElementLine, ElementLine> section_of(const Plate& plate, double reach, const ClutchAccuracy& accuracy,
                                               int halvings) {
  const int degree = plate_degree(accuracy);
  if (const auto& cells = accuracy.cells) {
    const int most = most_plate_nodes / degree;
    return {{even_lines(plate.inner_radius, plate.outer_radius, std::min((*cells)[0], most)), degree},
            {even_lines(-plate.thickness, 0, std::min((*cells)[1], most)), degree}};
  }
  const double width = plate.outer_radius - plate.inner_radius;
  std::vector<double> depths{0};
  for (double depth = reach / 2; 1.5 * depth < plate.thickness; depth *= 2.5) depths.push_back(-depth);
  depths.push_back(-plate.thickness);
  std::reverse(depths.begin(), depths.end());
  // The modes lose digits with cells below the least size.
  const double smallest = std::max(reach, 1e-4 * width);
  return {halved(graded_lines({plate.inner_radius, plate.outer_radius}, smallest, width / 3), halvings, degree),
          halved(depths, halvings, degree)};
}

/// All cycles on one mesh. Every rank holds all of it.
class HeatPass final : public Transient {
 public:
  HeatPass(MPI_Comm comm, const std::pair<ElementLine, ElementLine>& section, const Plate& plate,
           const PlateHeating& heating, HistoryObserver observer)
      : comm_(comm),
        radii_(section.first),
        depths_(section.second),
        plate_(plate),
        heating_(heating),
        observer_(std::move(observer)),
        modes_(plate, radii_, depths_),
        source_(modes_.intake * radii_.nodes.unaryExpr(heating.radial) * modes_.at_face.transpose()),
        heat_(ArrayXXd::Zero(radii_.size(), depths_.size())) {}

  /// `allowed` is the error of a step in the norm of the modes, and the heating takes at least so many steps.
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
      cool(shown);
    }
    result_.stored_heat = modes_.stored_heat(heat_);
    result_.unknowns = heat_.size();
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

  /// Without a flux, each mode decays by itself.
  void cool(bool shown) {
    const Eigen::MatrixXd hot = heat_;
    for (int i = 1; i <= cooling_frames && heating_.period > duration() * (1 + 1e-10); ++i) {
      const double span = (heating_.period - duration()) * square(1.0 * i / cooling_frames);
      heat_ = modes_.cooled(hot, span);
      time_ = duration() + span;
      record();
      if (shown) show_frame();
    }
  }

  StepMethod method() const override { return {esdirk::error_order}; }
  double time() const override { return time_; }

  double try_step(double step) override {
    const ArrayXXd kept = (1 + esdirk::diagonal * step * modes_.rates).inverse();
    std::array<ArrayXXd, esdirk::stages> rates;
    ArrayXXd error = ArrayXXd::Zero(heat_.rows(), heat_.cols());
    for (int stage = 0; stage < esdirk::stages; ++stage) {
      const double strength = heating_.temporal(time_ + esdirk::times[stage] * step);
      trial_ = heat_;
      for (int j = 0; j < stage; ++j) trial_ += step * esdirk::table[stage][j] * rates[j];
      if (stage > 0) trial_ = kept * (trial_ + esdirk::diagonal * step * strength * source_);
      rates[stage] = strength * source_ - modes_.rates * trial_;
      error += step * (esdirk::weights[stage] - esdirk::embedded_weights[stage]) * rates[stage];
    }
    return (kept * error).matrix().norm() / allowed_;  // what the next step damps does not count
  }

  void accept_step(double /*step*/, double end) override {
    heat_.swap(trial_);
    time_ = end;
  }

  void record() override {
    result_.history.push_back({cycle_ * heating_.period + time_, largest_in_section(radii_, modes_.rise(heat_)),
                               modes_.stored_heat(heat_) / modes_.capacity()});
  }

  std::string status() const override {
    return "engagement " + std::to_string(cycle_ + 1) + " of " + std::to_string(heating_.cycles) + ", " +
           to_text(time_, 3) + " s, " + std::to_string(heat_.size()) + " unknowns";
  }

  /// Raises the peak to that of the heating that has just ended. With no flux, the plate's hottest point only cools.
  void find_peak(std::size_t first_record) {
    std::vector<Vec2> curve;
    for (std::size_t i = first_record; i < result_.history.size(); ++i)
      curve.push_back({result_.history[i].time, result_.history[i].hottest});
    if (const auto [time, rise] = top_of_curve(curve); rise > result_.peak_rise) {
      result_.peak_rise = rise;
      result_.peak_time = time;
    }
  }

  void show_frame() override {
    if (observer_.show_frame)
      observer_.show_frame(draw_section(comm_, radii_, depths_, modes_.rise(heat_), plate_.initial_temperature),
                           result_.history.back().time);
  }

  MPI_Comm comm_;
  const ElementLine& radii_;
  const ElementLine& depths_;
  const Plate& plate_;
  const PlateHeating& heating_;
  HistoryObserver observer_;
  PlateModes modes_;
  ArrayXXd source_;
  ArrayXXd heat_;
  ArrayXXd trial_;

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

  const AccuracyGoal goal{accuracy.tolerance, ClutchAccuracy::default_aim};
  // Each pass halves the cells, and allows the steps a quarter of the error.
  ConvergenceStudy<std::string> study{{4, infinity}};
  for (int passes = 0;; ++passes) {
    const auto section = section_of(plate, reach, accuracy, passes);
    const bool may_be_last = accuracy.cells || passes > 0;
    // Steps cost little, so together they take a small part of the tolerance.
    const double allowed =
        usual_rise * std::sqrt(heated_capacity) * std::max(std::ldexp(goal.aim() / 100, -2 * passes), 1e-12);
    PlateResult result =
        HeatPass(comm, section, plate, heating, may_be_last ? observer : HistoryObserver{observer.progress})
            .run(allowed, 2 * heating_frames << std::min(accuracy.cells ? 1 : passes, 3));
    if (accuracy.cells) return result;

    study.add({{"peak", {{result.peak_rise}}}, {"heat", {{result.stored_heat}}}});
    if (passes > 0) {
      result.error = study.errors().at("peak");
      result.stored_heat_error = study.errors().at("heat");
    }
    const bool is_too_large = 4 * result.unknowns > accuracy.most_unknowns ||
                              std::max(section.first.size(), section.second.size()) > most_plate_nodes;
    const NextMesh within_reach =
        result.unknowns * result.history.size() > 30'000'000 ? NextMesh::costly : NextMesh::cheap;
    const NextMesh next = is_too_large ? NextMesh::out_of_reach : within_reach;
    // A third pass shows how fast the changes fall, so it is taken if it is cheap.
    const bool wants_third = passes == 1 && next == NextMesh::cheap;
    if (!wants_third && goal.is_reached(result.error, result.unknowns, next)) return result;
    if (observer.forget_frames) observer.forget_frames();
  }
}

}  // namespace tribofem
