#include "lubrication/transient/film_pass.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "fem/probing.h"
#include "fem/transfer.h"
#include "lubrication/transient/film_outcome.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

constexpr int most_periods = 400;
constexpr std::size_t most_steps = 2'000'000;

}  // namespace

// An implicit formula damps what its steps do not resolve, such as a whirl that has only begun. Hence the longest step.
FilmPass::FilmPass(MPI_Comm comm, const MovingFilm& model, std::shared_ptr<FilmSolver> solver,
                   FilmCheckpoint& checkpoint, HistoryObserver observer, CheckpointStore* store)
    : comm_(comm),
      model_(model),
      checkpoint_(checkpoint),
      observer_(std::move(observer)),
      store_(store),
      stepper_(model, std::move(solver), model.imbalance()),
      shortening_(std::pow(1.6, checkpoint.passes.step_level) *
                  std::cbrt(std::max(model.default_aim() / model.aim(), 0.3))),
      step_error_(model.conserves() ? 3e-2 / cube(shortening_)
                                    : (model.deforms() ? 5e-3 : 2e-4) / std::pow(shortening_, 4)),
      longest_step_(std::min(model.quickest / (model.conserves() ? 64 : 32), 2 * pi / (16 * model.fastest_turn)) /
                    shortening_),
      inputs_(model, shortening_) {
  stepper_.past = checkpoint.past;
  if (!checkpoint.records.empty()) {
    checkpoint.details.resize(checkpoint.records.size());  // an older one has none, and no recess or heat either
    stepper_.load(*store, checkpoint.is_older);
    if (stepper_.walls.wear) stepper_.walls.wear->progress = checkpoint.wear;
    return;
  }
  if (!checkpoint.past.empty()) {  // late in the period of the last pass
    checkpoint.records.emplace_back().minimum_film = infinity;
    checkpoint.details.emplace_back();
    if (model.walls.yield()) {  // their state is known at one time only
      const ElementSpace& space = stepper_.solver->space();
      stepper_.walls.start_from(from_sketch(space, checkpoint.late_deflection),
                                from_sketch(space, checkpoint.late_pressure));
      stepper_.past.resize(1);
    }
    if (!checkpoint.late_voids.empty()) stepper_.take_voids(checkpoint.late_voids);
    checkpoint.cursor.control.wanted = checkpoint.past[0].time - checkpoint.past[1].time;
    return;
  }
  stepper_.start();
  FilmPass::record();
  FilmPass::show_frame();
  const FilmRecord& first = checkpoint.records.front();
  checkpoint.cursor.control.wanted =
      1e-3 * std::min({longest_step_, model.span, first.minimum_film / norm(first.velocity)});
  if (std::isinf(checkpoint.cursor.control.wanted))
    throw bad_input("nothing moves, so the final film is never reached.", "load");
}

// At a corner of a given motion the force jumps. Both of its values are recorded, an instant apart.
void FilmPass::record() {
  stepper_.record(checkpoint_.records.emplace_back(), checkpoint_.details.emplace_back());
  if (!model_.motion || has_ended() || time() >= model_.span || !inputs_.is_corner(time())) return;
  const double instant = std::max(1e-5 * std::min(next_landing() - time(), longest_step_), 3 * same_time * time());
  if (!std::isfinite(max_over(comm_, stepper_.step(time() + instant)))) return;
  stepper_.accept();
  stepper_.past.resize(1);  // the earlier points tell nothing of the way ahead
  stepper_.record(checkpoint_.records.emplace_back(), checkpoint_.details.emplace_back());
}

double FilmPass::try_step(double step) {
  // A jump of the input stays unseen in any step, so it counts by its impulse. This goes with the cube of the step.
  const double of_input = inputs_.unseen(time(), step) * std::min(1.0, 4 * step / longest_step_);
  if (of_input > 1) return of_input;
  const double of_motion = max_over(comm_, stepper_.step(time() + step)) / step_error_;
  if (!checkpoint_.same_steps.empty()) return of_motion < 10 ? 0 : of_motion;
  return std::max(of_motion, of_input);
}

void FilmPass::accept_step(double step, double end) {
  const bool closes = stepper_.trial_film() < model_.last_film();
  if (closes) {
    const auto after = [&](double length) {
      if (length == 0) return std::min(stepper_.latest_film(), 1.0) - model_.last_film();
      return (std::isfinite(stepper_.step(time() + length)) ? stepper_.trial_film() : 0) - model_.last_film();
    };
    after(root_between(after, 0, step, 1e-6 * step));
  }
  if (const double late = late_in_period * model_.span; model_.repeats && time() < late && end >= late) {
    if (model_.conserves()) checkpoint_.late_voids = stepper_.sketch_voids();
    if (model_.walls.yield()) {
      checkpoint_.late_deflection = sketch(stepper_.solver->space(), stepper_.walls.latest_deflection());
      checkpoint_.late_pressure = sketch(stepper_.solver->space(), stepper_.walls.latest_pressure());
    }
  }
  stepper_.accept();
  if (!closes) stepper_.past[0].time = end;

  const Vec2 size = stepper_.extent;
  if (!model_.motion &&
      stepper_.latest_film() > model_.last_film() + 0.2 * std::min(size.x, size.y) + 2 * norm(model_.start))
    throw bad_input("the film cannot hold this load: the surfaces have parted after " + to_text(end) + " s.", "load");
  if (end > 1e12 || checkpoint_.records.size() > most_steps)
    throw std::isinf(model_.span) ? bad_input("the film never gets this thin: give a duration.", "final film")
                                  : not_converged("the run takes more than two million steps.", "tolerance");
}

std::vector<Stop> FilmPass::plan_stops() const {
  const auto& last = checkpoint_.passes.last;
  const double horizon = last && last->has_closed ? last->values[FilmOutcome::end_time] : model_.span;
  std::vector<Stop> stops;
  for (int k = 1; k < model_.frames && std::isfinite(horizon); ++k)
    stops.push_back({horizon * k / model_.frames, true});
  stops.push_back({model_.span, true});
  for (const double end : checkpoint_.same_steps) stops.push_back({end});
  std::stable_sort(stops.begin(), stops.end(), [](const Stop& a, const Stop& b) { return a.time < b.time; });
  return stops;
}

/// A film's stiffness over its damping is at most some twenty times the speed of turning, or a few times that of
/// squeezing over the film. A period that is short against both can settle but little, however small its drift.
double FilmPass::quickest_settling() const {
  const std::vector<FilmRecord>& records = checkpoint_.records;
  double exponent = 20 * model_.fastest_turn * model_.span;
  for (std::size_t k = 1; k < records.size(); ++k)
    exponent += 5 * norm(records[k].place - records[k - 1].place) / records[k].minimum_film;
  return std::exp(-exponent);
}

void FilmPass::refuse_endless_drift(double drift) const {
  const std::vector<double>& drifts = checkpoint_.drifts;
  const auto window =
      static_cast<std::ptrdiff_t>(std::clamp<double>(60 / (model_.fastest_turn * model_.span), 5, most_periods));
  const auto periods = static_cast<std::ptrdiff_t>(drifts.size());
  const auto largest = [&](std::ptrdiff_t windows_back) {
    return *std::max_element(drifts.end() - (windows_back + 1) * window, drifts.end() - windows_back * window);
  };
  const bool whirls = periods >= 4 * window && largest(0) > 0.97 * std::min(largest(1), largest(2));
  if (!whirls && periods < most_periods) return;
  throw not_converged(std::string(whirls ? "no history repeats with this period, as in oil whirl"
                                         : "the history does not come to repeat") +
                          ": after " + std::to_string(periods) + " periods, each still ends " + to_text(drift, 2) +
                          " m from its start. Give a duration to follow it" +
                          (whirls ? "." : ", or start nearer to where it settles."),
                      "period");
}

std::optional<double> FilmPass::distance_to_repeating() {
  const FilmRecord& first = checkpoint_.records.front();
  const FilmRecord& last = checkpoint_.records.back();
  const double area = model_.lands.copies * stepper_.area;
  const double coasting = model_.mass > 0 ? std::min(model_.span / (2 * pi), 1 / model_.fastest_turn) : 0;
  // A compressed oil has a state of its own, which shows in the force.
  double peak_force = 0;
  for (const FilmRecord& record : checkpoint_.records) peak_force = std::max(peak_force, norm(record.force));
  const double of_oil = model_.is_compressible && peak_force > 0 ? norm(last.force - first.force) / peak_force : 0;
  const double drift = norm(last.place - first.place) + coasting * norm(last.velocity - first.velocity) +
                       std::abs(last.void_volume - first.void_volume) / area + of_oil * last.minimum_film;
  std::vector<double>& drifts = checkpoint_.drifts;
  drifts.push_back(drift / std::min(first.minimum_film, last.minimum_film));

  // The drift of a spiral rises and falls, so its rate is taken over several periods.
  const std::size_t back = std::min<std::size_t>(drifts.size() - 1, 6);
  std::optional<double>& settling = checkpoint_.passes.settling;
  const bool is_noise = drifts.back() <= step_error_;
  if (back > 0 && !(is_noise && settling))
    settling = std::pow(drifts.back() / drifts[drifts.size() - 1 - back], 1.0 / static_cast<double>(back));
  if (drifts.back() < 1e-10) return 0;
  const double left = std::max(settling.value_or(1), quickest_settling());
  const double distance = left < 1 ? drifts.back() / (1 - left) : infinity;
  if (distance <= model_.aim() / 4 || (is_noise && left < 0.9)) return distance;
  if (is_noise && left >= 1) settling.reset();
  refuse_endless_drift(drift);
  return std::nullopt;
}

// The first step waits for an orbit that repeats. After that, each period has settled enough for the next step.
bool FilmPass::wear_on() {
  if (!stepper_.walls.wear) return false;
  const double power = overall_details(checkpoint_.records, checkpoint_.details).rubbing_power;
  if (!stepper_.walls.wear_on(power, 0.3 * model_.walls.roughness->roughness / shortening_)) return false;
  checkpoint_.wear = stepper_.walls.wear->progress;
  checkpoint_.drifts.clear();
  return true;
}

WallOutcome::Values FilmPass::wall_outcome(const FilmDetails& overall) const {
  const ElementSpace& space = stepper_.solver->space();
  const auto& wear = stepper_.walls.wear;
  return {overall.asperity_load,
          overall.deflection,
          overall.rubbing_power,
          wear ? largest_value(space, wear->depths) : 0,
          wear ? model_.lands.copies * wear->volume(space) : 0,
          checkpoint_.wear.work};
}

void FilmPass::start_next_period() {
  stepper_.walls.start_period();
  checkpoint_.same_steps.clear();
  if (!checkpoint_.drifts.empty() && checkpoint_.drifts.back() < 0.1)
    for (const FilmRecord& record : checkpoint_.records) checkpoint_.same_steps.push_back(record.time);
  for (FilmStepper::Point& point : stepper_.past) point.time -= model_.span;
  checkpoint_.records = {checkpoint_.records.back()};
  checkpoint_.details = {checkpoint_.details.back()};
  checkpoint_.records.front().time = 0;
  checkpoint_.cursor.next_stop = 0;
  if (observer_.forget_frames) observer_.forget_frames();
  if (stepper_.solver->film().thickness) show_frame();
}

double FilmPass::run() {
  if (std::isinf(checkpoint_.records.back().minimum_film)) {
    // The rest of that period brings the body and its cavities near to their state on this mesh.
    run_through({{model_.span}}, checkpoint_.cursor, observer_.progress);
    if (has_ended()) return 0;
    start_next_period();
  }
  for (;;) {
    run_through(plan_stops(), checkpoint_.cursor, observer_.progress, store_);
    if (!model_.repeats || has_ended()) return 0;
    if (checkpoint_.wear.steps == 0 || !wear_on()) {
      const std::optional<double> distance = distance_to_repeating();
      if (distance && !wear_on()) return *distance;
    }
    start_next_period();
  }
}

void FilmPass::save(CheckpointStore& store) {
  checkpoint_.past = stepper_.past;
  RecordPlaces records = stepper_.nodal_values();
  const bool is_copy = stepper_.solver->space().comm != comm_ && rank_of(comm_) > 0;
  save_checkpoint(&store, checkpoint_, is_copy ? RecordPlaces{{}, records.width, {}} : records);
}

void FilmPass::show_frame() {
  if (!observer_.show_frame) return;
  FilmState state;
  state.film = stepper_.solver;
  if (stepper_.walls.wear) state.wear = stepper_.walls.wear->depths;
  FieldPiece piece = model_.draw(state, time());
  if (state.film->space().comm != comm_ && rank_of(comm_) > 0) piece.cells.clear();
  observer_.show_frame(piece, time());
}

std::string FilmPass::status() const {
  return (model_.repeats ? "period " + std::to_string(checkpoint_.drifts.size() + 1) + ", " : "") + "time " +
         to_text(time(), 3) + " s, step " + std::to_string(checkpoint_.records.size() - 1) + ", " +
         std::to_string(stepper_.solver->space().global_nodes) + " unknowns";
}

}  // namespace tribofem
