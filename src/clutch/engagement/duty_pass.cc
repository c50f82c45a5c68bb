#include "clutch/engagement/duty_pass.h"

#include "core/errors.h"
#include "numerics/accuracy_goal.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

using Eigen::VectorXd;

/// A jump takes about as many engagements as this, so a shorter one gains nothing.
constexpr int shortest_jump = 12;

/// The mean wear and the friction work.
constexpr Eigen::Index totals = 2;

/// No jump comes before these.
bool is_of_first_engagement(ClutchFigure figure) {
  using Figure = ClutchFigure;
  return figure <= Figure::first_peak_rise || (figure >= Figure::rotation && figure <= Figure::peak_torque) ||
         figure >= Figure::viscous_energy;
}

/// Over all engagements, the largest in size: also of those that a jump went over.
double peak_over(const std::vector<EngagementRecord>& duty, double EngagementRecord::*value) {
  const auto top = std::max_element(
      duty.begin(), duty.end(), [&](const auto& a, const auto& b) { return std::abs(a.*value) < std::abs(b.*value); });
  const int before = (top == duty.begin() ? top : top - 1)->number;
  const int after = (top + 1 == duty.end() ? top : top + 1)->number;
  if (top->number - before <= 1 && after - top->number <= 1) return *top.*value;
  std::vector<Vec2> curve(duty.size());
  for (std::size_t i = 0; i < duty.size(); ++i) curve[i] = {std::log(duty[i].number), std::abs(duty[i].*value)};
  return std::copysign(top_of_curve(evened_around_top(curve)).y, *top.*value);
}

}  // namespace

// Each pass takes more stops and tighter steps and jumps, so that the change between two passes shows their errors.
DutyPass::DutyPass(MeshedClutch& clutch, DutyCheckpoint& checkpoint, Progress progress)
    : clutch_(clutch), checkpoint_(checkpoint), progress_(std::move(progress)) {
  const int passes = checkpoint.position.passes;
  const double aim =
      std::min(clutch.model.accuracy.tolerance.value_or(clutch.model.default_aim()), clutch.model.wet ? 1e-2 : 1e-3);
  pace_ = {std::max(0.1 * aim * std::pow(tightening, passes), 1e-11), checkpoint.position.duration,
           (is_costly() ? 8 : 16) * std::min(passes + 1, 6)};
  jump_tolerance_ = std::max(2 * aim * std::pow(tightening, passes), 1e-9);
  if (!checkpoint.duty.empty()) {
    first_ = survey_engagement(clutch, pace_, 1, clutch.cold_and_unworn(), ignore_progress);
    survey(checkpoint.duty.back().number);
    return;
  }
  checkpoint.start = clutch.cold_and_unworn();
  survey(1);
  first_ = present_;
  checkpoint.duty.push_back(present_.record);
}

void DutyPass::survey(int number) {
  const ClutchState& start = checkpoint_.start;
  present_ =
      survey_engagement(clutch_, pace_, number, start, clutch_.model.engagements > 1 ? ignore_progress : progress_);
  heat_scale_ = std::max(clutch_.scales.rise * std::sqrt(clutch_.modes.capacity()), start.heat.norm());
  // An error in the wear must be small against the lining's deflection, and against the wear itself.
  wear_scale_ = clutch_.lining->give;
  if (const double volume = present_.record.worn_volume; volume > 0)
    wear_scale_ = std::min(wear_scale_, volume / clutch_.lining->areas.sum());
  increment_ = to_entries(present_.end) - to_entries(start);
  prediction_.reset();
}

// The stops are even in the logarithm of the number, as warming and bedding-in are.
void DutyPass::run(CheckpointStore* store) {
  const int last = clutch_.model.engagements;
  const int frames = static_cast<int>(std::ceil(std::log(last) / std::log(4)));
  const int per_frame = (is_costly() ? 1 : 3) + checkpoint_.position.passes;
  std::vector<Stop> stops{{1, true}};
  for (int i = 1; i <= frames * per_frame; ++i)
    stops.push_back({std::round(std::pow(last, 1.0 * i / (frames * per_frame))), i % per_frame == 0});
  if (!has_ended()) run_through(stops, checkpoint_.position.cursor, progress_, last > 1 ? store : nullptr);
}

bool DutyPass::is_worn_through(const ClutchState& state) const {
  return clutch_.model.lining_thickness && clutch_.lining->deepest(state.wear) >= *clutch_.model.lining_thickness;
}

VectorXd DutyPass::to_entries(const ClutchState& state) const {
  const VectorXd shares = clutch_.lining->areas / clutch_.lining->areas.sum();
  const double mean = shares.dot(state.wear);
  VectorXd entries(state.heat.size() + state.wear.size() + totals);
  entries << state.heat.reshaped() / heat_scale_, shares.array().sqrt() * (state.wear.array() - mean) / wear_scale_,
      mean, state.friction_work;
  return entries;
}

ClutchState DutyPass::moved(const ClutchState& state, const VectorXd& by) const {
  const VectorXd shares = clutch_.lining->areas / clutch_.lining->areas.sum();
  VectorXd uneven = wear_scale_ * by.segment(state.heat.size(), state.wear.size()).cwiseQuotient(shares.cwiseSqrt());
  uneven.array() += by[by.size() - totals] - shares.dot(uneven);
  return {state.heat + heat_scale_ * by.head(state.heat.size()).reshaped(state.heat.rows(), state.heat.cols()),
          state.wear + uneven, state.friction_work + by[by.size() - 1]};
}

VectorXd DutyPass::increment_at(const VectorXd& offset) {
  ++checkpoint_.position.runs;
  progress_(status());
  const ClutchState start = moved(checkpoint_.start, offset);
  EngagementRun engagement(clutch_, pace_, present_.record.number);
  const ClutchState end = engagement.run(start);
  if (engagement.keeps_slipping()) throw not_converged("the clutch no longer locks there.");
  return to_entries(end) - to_entries(start);
}

double DutyPass::try_jump(int cycles) {
  const auto change = [this](const VectorXd& offset) -> VectorXd { return increment_at(offset) - increment_; };
  if (!prediction_) prediction_.emplace(change, increment_, totals);
  CycleSum::Sum jump = prediction_->over(cycles, 0, jump_tolerance_);

  // The last engagements of a life are run one by one.
  const auto wears_through = [&](int count) {
    return is_worn_through(moved(checkpoint_.start, prediction_->over(count + 2, 0, infinity).value));
  };
  if (wears_through(cycles)) {
    int safe = 1;
    while (cycles - safe > 1) {
      const int middle = (safe + cycles) / 2;
      (wears_through(middle) ? cycles : safe) = middle;
    }
    if (safe < shortest_jump) return 0;
    cycles = safe;
    jump = prediction_->over(cycles, 0, jump_tolerance_);
  }
  if (!jump.value.allFinite()) return infinity;

  const VectorXd defect = increment_at(jump.value) - jump.next_increment;
  // A defect so large would not pass even if it died away within one cycle.
  if (const double least = defect.head(defect.size() - totals).norm() / 2; least > jump_tolerance_)
    return least * cycles / jump_tolerance_;
  const VectorXd correction = CycleSum(change, defect, totals).over(cycles, 2, 0.3 * jump_tolerance_).value;
  trial_ = moved(checkpoint_.start, jump.value + correction);
  trial_cycles_ = cycles;
  if (!correction.allFinite() || is_worn_through(trial_)) return infinity;
  const double of_work =
      relative_change(trial_.friction_work - correction[correction.size() - 1], trial_.friction_work);
  return std::max(correction.head(correction.size() - totals).norm(), of_work) / jump_tolerance_;
}

double DutyPass::try_step(double step) {
  DutyCheckpoint::Position& position = checkpoint_.position;
  trial_ = present_.end;
  trial_cycles_ = 1;
  // Where jumps keep failing, as while hot rings wander, they are tried ever more seldom.
  if (step < shortest_jump && position.cursor.control.rejections > 0)
    position.singles_left = position.patience = std::clamp(2 * position.patience, shortest_jump, 1000);
  if (step < shortest_jump || position.singles_left > 0 || !clutch_.model.jumps_cycles) return 0;
  try {
    return try_jump(static_cast<int>(std::lround(step)));
  } catch (const Error&) {
    return infinity;  // if the clutch really goes there, the single engagements will say so
  }
}

void DutyPass::accept_step(double /*step*/, double /*end*/) {
  DutyCheckpoint::Position& position = checkpoint_.position;
  position.singles_left = std::max(position.singles_left - 1, 0);
  if (trial_cycles_ > 1) position.patience = 0;
  ++position.runs;
  const int number = present_.record.number;
  const ClutchState before = std::exchange(checkpoint_.start, trial_);
  survey(number + trial_cycles_);
  if (!keeps_slipping()) return;
  // A slip without an end has no figures, so the duty goes back. If it came there by a jump, it goes on singly.
  checkpoint_.start = before;
  survey(number);
  has_faded_ = trial_cycles_ == 1;
  position.singles_left = shortest_jump;
}

void DutyPass::record() {
  if (checkpoint_.duty.back().number < present_.record.number) checkpoint_.duty.push_back(present_.record);
}

void DutyPass::show_frame() {
  const int number = present_.record.number;
  if (!clutch_.model.wears() || (!checkpoint_.worn_faces.empty() && checkpoint_.worn_faces.back().engagement == number))
    return;
  append_face(clutch_, number, clutch_.at_rest({present_.end}, clutch_.model.force), checkpoint_.worn_faces);
}

std::string DutyPass::status() const {
  return "engagement " + std::to_string(present_.record.number) + " of " + std::to_string(clutch_.model.engagements) +
         ", " + std::to_string(clutch_.unknowns()) + " unknowns";
}

double DutyPass::least_error(ClutchFigure figure) const {
  if (figure == ClutchFigure::clutch_torque) return 0;  // it is that of the start
  const bool has_jumped = static_cast<int>(checkpoint_.duty.size()) < present_.record.number;
  // A step's tolerance is for its result of order 3, and the one that is kept is some ten times better. But what is
  // left does not fall evenly from pass to pass, since the steps straddle each kink in another way.
  return has_jumped && !is_of_first_engagement(figure) ? jump_tolerance_ / 2 : pace_.tolerance / 10;
}

ClutchFigures DutyPass::figures() {
  using Figure = ClutchFigure;
  const CoupledClutch& model = clutch_.model;
  const std::vector<EngagementRecord>& duty = checkpoint_.duty;
  const EngagementRecord& first = duty.front();
  const EngagementRecord& last = duty.back();
  const double closing_speed = present_.history.front().motor_speed;
  const SlipState cold = clutch_.at_rest({clutch_.cold_and_unworn()}, model.force);
  ClutchFigures figures{
      {Figure::clutch_torque, clutch_.lining->solid_torque(cold, VectorXd::Zero(cold.heat.rows()), closing_speed)}};
  if (const auto critical = critical_speed(clutch_, clutch_.scales.speed)) figures[Figure::critical_speed] = *critical;
  if (!first.locks && !model.release_time) return figures;

  const auto hottest = std::max_element(duty.begin(), duty.end(),
                                        [](const auto& a, const auto& b) { return a.peak_rise < b.peak_rise; });
  figures.insert({{Figure::energy, first.energy},
                  {Figure::mean_torque, first.mean_torque},
                  {Figure::peak_rise, peak_over(duty, &EngagementRecord::peak_rise)},
                  {Figure::peak_time, (hottest->number - 1) * model.period.value_or(0) + hottest->peak_time},
                  {Figure::peak_pressure, peak_over(duty, &EngagementRecord::peak_pressure)},
                  {Figure::stored_heat, last.stored_heat},
                  {Figure::friction_work, present_.end.friction_work}});
  figures.insert(first_.figures.begin(), first_.figures.end());
  figures[Figure::last_end_slip] = present_.figures[Figure::last_end_slip];
  figures[Figure::face_rise] = std::max(figures[Figure::face_rise], present_.figures[Figure::face_rise]);
  if (first.locks) figures.insert({{Figure::slip_time, first.slip_time}, {Figure::lock_speed, first.lock_speed}});
  if (last.number > 1)
    figures.insert({{Figure::first_peak_rise, first.peak_rise},
                    {Figure::last_peak_rise, last.peak_rise},
                    {Figure::last_mean_torque, last.mean_torque},
                    {Figure::last_slip_time, last.slip_time},
                    {Figure::last_rotation, present_.figures[Figure::rotation]},
                    {Figure::last_peak_force, present_.figures[Figure::peak_force]}});
  if (clutch_.flexure)
    figures.insert({{Figure::coning, peak_over(duty, &EngagementRecord::coning)},
                    {Figure::stress, peak_over(duty, &EngagementRecord::stress)}});
  if (model.wears())
    figures.insert({{Figure::worn_volume, last.worn_volume}, {Figure::deepest_wear, last.deepest_wear}});
  if (has_faded_) figures[Figure::locked_engagements] = last.number;
  if (is_worn_through(present_.end)) {
    const double before = clutch_.lining->deepest(checkpoint_.start.wear);
    figures[Figure::life] = last.number - 1 + (*model.lining_thickness - before) / (last.deepest_wear - before);
  }
  return figures;
}

void DutyPass::show(const HistoryObserver& observer, CoupledResult& result) {
  show_frame();
  result.duty = checkpoint_.duty;
  result.worn_faces = checkpoint_.worn_faces;
  const int last = present_.record.number;
  const double period = clutch_.model.period.value_or(0);
  SurveyedEngagement shown = first_;
  for (int number = 1; number <= last; ++number) {
    if (number > 1 && last > 10) number = last;
    if (number > 1) shown = number == last ? present_ : survey_engagement(clutch_, pace_, number, shown.end, progress_);
    for (const SlipState& state : shown.frames) {
      append_face(clutch_, number, state, result.faces);
      // Two frames of one time would be taken for the parts of one picture.
      const bool is_next_start = number < last && last <= 10 && state.time > period * (1 - 1e-9);
      const bool has_no_film = clutch_.model.wet && state.time > shown.record.slip_time;
      if (observer.show_frame && !is_next_start && !has_no_film)
        observer.show_frame(clutch_.lining->draw(state), (number - 1) * period + state.time);
    }
    result.histories[number] = shown.history;
  }
}

}  // namespace tribofem
