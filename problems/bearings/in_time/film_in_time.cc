#include "problems/bearings/in_time/film_in_time.h"

#include "output/terminal.h"
#include "problems/bearings/recess_keys.h"
#include "problems/common/history_run.h"
#include "problems/common/roughness.h"

namespace tribofem::film_in_time {

Declarations declared;
const Result& minimum_film = declared.result("minimum_film", si::length, "The thinnest film at any time.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "The highest pressure at any time.");
const Result& time_to_film = declared.result(
    "time_to_film", si::time, "When the film has come to its final height, or has closed. The run ends there.");

namespace {

const Key& final_height = declared
                              .quantity("Film/Final height", si::length,
                                        "The run ends when the least film falls to it. Without it, a film has closed "
                                        "at the roughness or else at 1 % of a "
                                        "journal's clearance, or 0.1 % of a pad's first film.")
                              .usually(1e-9, 5e-3)
                              .positive()
                              .example("2 um");
const Key& frames = history_run::declare_frames(declared, "How many fields follow the first.");

const Result& minimum_film_time = declared.result("minimum_film_time", si::time, "When the film is thinnest.");
const Result& peak_pressure_time = declared.result("peak_pressure_time", si::time, "When the pressure is highest.");
const Result& power_loss = declared.result("power_loss", si::power, "The mean power that sliding and squeezing take.");
const Result& side_flow =
    declared.result("side_flow", si::flow, "The mean flow out of a journal's ends, or of a pad's ambient edges.");

}  // namespace

int read_frames(Case& input) { return input.integer(frames); }

Ending read_ending(Case& input, double closed) {
  input.blame("final film", final_height);
  const rough_walls::Rough rough = rough_walls::read(input);
  if (rough.combined) closed = rough.highest_peak.value_or(*rough.combined);
  if (rough.gap && rough.gap->contact_pressure) closed = 1e-6 * *rough.combined;  // asperities hold it open
  return {input.optional_quantity(final_height).value_or(closed), input.has(final_height), rough};
}

std::optional<double> error_of(const FilmHistory& history, FilmOutcome::Reading reading) {
  return history.errors ? std::optional((*history.errors)[reading]) : std::nullopt;
}

void report(const FilmHistory& history, const Ending& ending, bool is_given, Run& run) {
  Report& report = run.report;
  const auto set = [&](const Result& result, FilmOutcome::Reading reading) {
    report.set(result, history.values[reading], error_of(history, reading));
  };
  const double least = history.has_closed ? ending.film : history.values[FilmOutcome::minimum_film];
  const auto least_error = history.has_closed || is_given ? std::nullopt : error_of(history, FilmOutcome::minimum_film);
  if (history.has_closed)
    set(time_to_film, FilmOutcome::end_time);
  else
    report.set_beyond(time_to_film, history.values[FilmOutcome::end_time]);
  report.set(minimum_film, least, least_error);
  report.set(minimum_film_time, history.at_minimum_film.time);
  set(peak_pressure, FilmOutcome::peak_pressure);
  report.set(peak_pressure_time, history.at_peak_pressure.time);
  set(power_loss, FilmOutcome::power_loss);
  set(side_flow, FilmOutcome::outflow);
  if (const FilmDetails& feeding = history.overall; feeding.recess_pressure > 0) {
    // A recess's pressure is a part of the film's, and the pump's power goes with that or with the flow.
    const auto of_pressure = error_of(history, FilmOutcome::peak_pressure);
    report.set(recess_results::recess_pressure, feeding.recess_pressure, of_pressure);
    report.set(recess_results::pump_power, feeding.pump_power,
               std::max(of_pressure, error_of(history, FilmOutcome::outflow)));
  }
  rough_walls::report(ending.roughness, least, least_error,
                      ending.is_asked_for || history.has_closed ? 0 : roughness::finest_of_bearings, run);

  report.unknowns = history.resolution.unknowns;
  report.warn_of_missed_aim(history.resolution.missed_aim);
  if (history.has_closed && !ending.is_asked_for)
    report.warn("the film closes: it is down to " + show(ending.film, si::length) + " after " +
                show(history.values[FilmOutcome::end_time], si::time) + ". The results are those up to then.");
  if (!history.has_closed && ending.is_asked_for)
    report.warn("the film does not get as thin as " + final_height.path + ".");
}

Table history_table(const FilmHistory& history, std::vector<Table::Column> columns,
                    const std::function<std::vector<double>(const FilmRecord&)>& own) {
  columns.insert(columns.begin(), {"time", si::time});
  columns.insert(columns.end(), {{"minimum_film", si::length},
                                 {"peak_pressure", si::pressure},
                                 {"power_loss", si::power},
                                 {"supply_flow", si::flow},
                                 {"side_flow", si::flow},
                                 {"void_volume", si::volume},
                                 {"cavitated_fraction", si::number}});
  Table table{columns};
  for (const FilmRecord& at : history.records) {
    std::vector<double>& row = table.rows.emplace_back(own(at));
    row.insert(row.begin(), at.time);
    row.insert(row.end(), {at.minimum_film, at.peak_pressure, at.power_loss, at.inflow, at.outflow, at.void_volume,
                           at.cavitated_fraction});
  }
  const auto add_if_any = [&](const Table::Column& column, double FilmDetails::*member) {
    if (!(history.overall.*member > 0)) return;
    table.columns.push_back(column);
    for (std::size_t k = 0; k < table.rows.size(); ++k) table.rows[k].push_back(history.details[k].*member);
  };
  add_if_any({"recess_pressure", si::pressure}, &FilmDetails::recess_pressure);
  add_if_any({"asperity_load", si::force}, &FilmDetails::asperity_load);
  add_if_any({"rubbing_power", si::power}, &FilmDetails::rubbing_power);
  add_if_any({"largest_deflection", si::length}, &FilmDetails::deflection);
  return table;
}

}  // namespace tribofem::film_in_time
