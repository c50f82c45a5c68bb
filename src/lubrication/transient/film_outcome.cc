#include "lubrication/transient/film_outcome.h"

#include "numerics/accuracy_goal.h"

namespace tribofem {
namespace {

using Records = std::vector<FilmRecord>;
using Value = std::function<double(const FilmRecord&)>;

double slope_after(const Records& records, std::size_t k, const Value& value) {
  return (value(records[k + 1]) - value(records[k])) / (records[k + 1].time - records[k].time);
}

/// Half the second derivative at a record. It is the least of those around, and zero if they differ in sign, so that a
/// jump or a kink bends nothing.
double bend_at(const Records& records, std::size_t k, const Value& value) {
  double least = infinity;
  double most = -infinity;
  for (std::size_t j = std::max<std::size_t>(k, 2) - 1; j <= k + 1 && j + 1 < records.size(); ++j) {
    const double bend = (slope_after(records, j, value) - slope_after(records, j - 1, value)) /
                        (records[j + 1].time - records[j - 1].time);
    least = std::min(least, bend);
    most = std::max(most, bend);
  }
  return least > most ? 0 : least > 0 ? least : std::min(most, 0.0);
}

/// The top of a parabola around the highest record, whose time and places move there.
double highest(const Records& records, const Value& value, FilmRecord* at = nullptr) {
  const auto top = std::max_element(records.begin(), records.end(),
                                    [&](const auto& a, const auto& b) { return value(a) < value(b); });
  const auto k = static_cast<std::size_t>(top - records.begin());
  if (at != nullptr) *at = *top;
  const double bend = bend_at(records, k, value);
  if (k == 0 || k + 1 == records.size() || bend >= 0) return value(*top);
  const double before = top->time - top[-1].time;
  const double after = top[1].time - top->time;
  const double slope =
      (after * slope_after(records, k - 1, value) + before * slope_after(records, k, value)) / (before + after);
  const double shift = std::clamp(-slope / (2 * bend), -before / 2, after / 2);
  if (at != nullptr) {
    const FilmRecord& other = top[shift > 0 ? 1 : -1];
    at->time += shift;
    at->place = top->place + shift / (other.time - top->time) * (other.place - top->place);
  }
  return value(*top) - bend * square(shift);
}

/// The trapezoidal rule, corrected by the bend.
double mean(const Records& records, const Value& value) {
  double sum = 0;
  for (std::size_t k = 0; k + 1 < records.size(); ++k) {
    const double step = records[k + 1].time - records[k].time;
    sum += step * (value(records[k]) + value(records[k + 1])) / 2 -
           cube(step) * (bend_at(records, k, value) + bend_at(records, k + 1, value)) / 12;
  }
  return sum / (records.back().time - records.front().time);
}

}  // namespace

FilmOutcome outcome_of(const Records& records) {
  FilmOutcome outcome;
  outcome.values = {-highest(
                        records, [](const FilmRecord& at) { return -at.minimum_film; }, &outcome.at_minimum_film),
                    highest(records, &FilmRecord::peak_pressure, &outcome.at_peak_pressure),
                    highest(records, [](const FilmRecord& at) { return norm(at.force); }),
                    highest(records, [](const FilmRecord& at) { return norm(at.place); }),
                    mean(records, &FilmRecord::power_loss),
                    mean(records, &FilmRecord::outflow),
                    records.back().time,
                    records.back().place.x,
                    records.back().place.y};
  return outcome;
}

FilmDetails overall_details(const Records& records, const std::vector<FilmDetails>& details) {
  const auto value_of = [&](double FilmDetails::*member) {
    return [&, member](const FilmRecord& at) { return details[&at - records.data()].*member; };
  };
  return {mean(records, value_of(&FilmDetails::fed_flow)),
          mean(records, value_of(&FilmDetails::pump_power)),
          highest(records, value_of(&FilmDetails::recess_pressure)),
          highest(records, value_of(&FilmDetails::asperity_load)),
          mean(records, value_of(&FilmDetails::rubbing_power)),
          highest(records, value_of(&FilmDetails::deflection))};
}

FilmOutcome::Values changes_between(const FilmOutcome& coarse, const FilmOutcome& fine) {
  FilmOutcome::Values changes{};
  for (std::size_t k = 0; k < changes.size(); ++k)
    changes[k] = coarse.has_closed == fine.has_closed ? relative_change(coarse.values[k], fine.values[k]) : 1;
  return changes;
}

}  // namespace tribofem
