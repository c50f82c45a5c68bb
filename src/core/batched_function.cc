#include "core/batched_function.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string_view>
#include <utility>

#include "core/constants.h"
#include "core/errors.h"

namespace tribofem {
namespace {

constexpr std::size_t most_remembered = 4096;  // from one loop to the next
/// Enough to hide the cost of a call, and few enough that their values stay in the processor's cache.
constexpr std::size_t items_in_batch = 256;
/// A value that depends on an earlier one, as in the search for a root, takes one more round.
constexpr int most_rounds = 60;

std::vector<BatchedFunction*> alive;

struct Rehearsal {
  bool lacks_value = false;  ///< whether the present item has asked for one that is not known
  /// Once an item has thrown at a NaN, the others get a plausible number instead, since an exception is slow.
  bool avoids_nan = false;

  bool is_answered(const std::function<void(std::size_t)>& item, std::size_t k);
};
Rehearsal* rehearsal = nullptr;

bool Rehearsal::is_answered(const std::function<void(std::size_t)>& item, std::size_t k) {
  lacks_value = false;
  rehearsal = this;
  try {
    item(k);
  } catch (const std::exception&) {
    avoids_nan = avoids_nan || lacks_value;
  }
  rehearsal = nullptr;
  return !lacks_value;
}

}  // namespace

BatchedFunction::BatchedFunction(std::vector<std::size_t> used, Evaluate evaluate)
    : used_(std::move(used)), evaluate_(std::move(evaluate)) {
  invariant(used_.size() <= Point().size(), "a formula has at most four variables");
  alive.push_back(this);
}

BatchedFunction::~BatchedFunction() { alive.erase(std::find(alive.begin(), alive.end(), this)); }

double BatchedFunction::operator()(std::initializer_list<double> values) {
  Point point{};
  for (std::size_t k = 0; k < used_.size(); ++k) {
    point[k] = used_[k] < values.size() ? values.begin()[used_[k]] + 0.0 : 0;  // -0 must hash as 0 does
    if (std::isnan(point[k])) return not_a_number;
  }
  if (const auto known = known_.find(point); known != known_.end()) return known->second;
  if (rehearsal != nullptr) {
    // A point that follows from a made-up value is not worth asking for.
    if (!(rehearsal->avoids_nan && rehearsal->lacks_value)) wanted_.push_back(point);
    rehearsal->lacks_value = true;
    return rehearsal->avoids_nan ? last_value_ : not_a_number;
  }
  wanted_.push_back(point);
  if (known_.size() > 500 * most_remembered) forget();
  evaluate_wanted();
  return known_.at(point);
}

// A new table, since clear() would keep all the buckets of the longest loop, and each search would miss the cache.
void BatchedFunction::forget() { known_ = Values(2 * most_remembered); }

std::size_t BatchedFunction::Hash::operator()(const Point& point) const {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(point.data()), sizeof point});
}

void BatchedFunction::evaluate_wanted() {
  std::vector<Point> points = std::exchange(wanted_, {});
  if (points.empty()) return;
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  Columns columns(used_.size());
  for (const Point& point : points)
    for (std::size_t k = 0; k < columns.size(); ++k) columns[k].push_back(point[k]);
  const std::vector<double> values = evaluate_(std::move(columns), points.size());
  for (std::size_t k = 0; k < points.size(); ++k) last_value_ = known_[points[k]] = values.at(k);
}

void foresee(std::size_t count, const std::function<void(std::size_t)>& item) {
  if (alive.empty() || rehearsal != nullptr) return;
  for (BatchedFunction* function : alive)
    if (function->known_.size() > most_remembered) function->forget();
  Rehearsal state;
  const auto is_answered = [&](std::size_t k) { return state.is_answered(item, k); };
  for (std::size_t first = 0; first < count; first += items_in_batch) {
    std::vector<std::size_t> waiting(std::min(items_in_batch, count - first));
    std::iota(waiting.begin(), waiting.end(), first);
    for (int round = 0; round < most_rounds && !waiting.empty(); ++round) {
      waiting.erase(std::remove_if(waiting.begin(), waiting.end(), is_answered), waiting.end());
      for (BatchedFunction* function : std::vector(alive)) function->evaluate_wanted();
    }
  }
}

}  // namespace tribofem
