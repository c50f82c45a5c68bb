#include "numerics/frontal_factors.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/dense_front.h"

namespace tribofem {

int FrontalFactors::Front::stride() const { return dense_front::stride_for(pivots + static_cast<int>(below.size())); }

void FrontalFactors::Front::add_rest(const double* own, double* parents, std::size_t parents_stride) const {
  const std::size_t own_stride = stride();
  for (std::size_t column = 0; column < places.size(); ++column) {
    const double* from = own + (pivots + column) * own_stride + pivots;
    double* to = parents + places[column] * parents_stride;
    for (std::size_t row = column; row < places.size(); ++row) to[places[row]] += from[row];
  }
}

FrontalFactors::FrontalFactors(const int* row_starts, const int* columns, std::vector<int> order)
    : order_(std::move(order)), inverse_pivots_(order_.size()) {
  std::vector<int> ranks(order_.size());
  for (std::size_t k = 0; k < order_.size(); ++k) ranks[order_[k]] = static_cast<int>(k);
  find_fronts(row_starts, columns, ranks);
  place_entries(row_starts, columns, ranks);
}

// A column of the factor has its own rows and those that its children leave to it. It joins the front before it, if
// that is its child or has no parent, and gains few zeros.
void FrontalFactors::find_fronts(const int* row_starts, const int* columns, const std::vector<int>& ranks) {
  const int size = static_cast<int>(order_.size());
  std::vector<std::vector<int>> children(size);
  std::vector<int> last_seen(size, -1);
  std::size_t zeros = 0;  // in the last front
  for (int pivot = 0; pivot < size; ++pivot) {
    std::vector<int> below;
    const auto include = [&](int row) {
      if (row <= pivot || last_seen[row] == pivot) return;
      last_seen[row] = pivot;
      below.push_back(row);
    };
    std::vector<int> own = std::move(children[pivot]);
    for (auto child = own.rbegin(); child != own.rend(); ++child)
      for (const int row : fronts_[*child].below) include(row);
    for (int at = row_starts[order_[pivot]]; at < row_starts[order_[pivot] + 1]; ++at) include(ranks[columns[at]]);
    if (!std::is_sorted(below.begin(), below.end())) std::sort(below.begin(), below.end());

    bool joins = pivot > 0 && (fronts_.back().below.empty() || fronts_.back().below[0] == pivot);
    if (joins) {
      const Front& last = fronts_.back();
      zeros += last.pivots * (below.size() + 1 - last.below.size());
      joins = zeros <= 48 + last.pivots * below.size() / 8;
      if (joins && !last.below.empty()) own.pop_back();
    }
    if (!joins) {
      fronts_.emplace_back().first = pivot;
      zeros = 0;
    }
    Front& front = fronts_.back();
    ++front.pivots;
    front.children.insert(front.children.end(), own.begin(), own.end());
    front.below = std::move(below);
    if (!front.below.empty()) children[front.below[0]].push_back(static_cast<int>(fronts_.size()) - 1);
  }
}

void FrontalFactors::place_entries(const int* row_starts, const int* columns, const std::vector<int>& ranks) {
  std::vector<int> places(order_.size());
  entries_.reserve((row_starts[order_.size()] + order_.size()) / 2);
  for (Front& front : fronts_) {
    int count = 0;
    for (; count < front.pivots; ++count) places[front.first + count] = count;
    for (const int row : front.below) places[row] = count++;
    for (const int child : front.children) {
      fronts_[child].places = fronts_[child].below;
      for (int& place : fronts_[child].places) place = places[place];
    }
    const int stride = front.stride();
    for (int k = 0; k < front.pivots; ++k)
      for (int at = row_starts[order_[front.first + k]]; at < row_starts[order_[front.first + k] + 1]; ++at)
        if (const int row = ranks[columns[at]]; row >= front.first + k)
          entries_.push_back({at, k * stride + places[row]});
    front.entries_end = entries_.size();
    front.factors_start = factors_size_;
    factors_size_ += static_cast<std::size_t>(stride) * front.pivots;
    widest_ = std::max(widest_, stride);
  }
}

// A front's columns hold the rows of the transposed matrix, and its mirror's those of the matrix itself.
bool FrontalFactors::factorize(const double* values, const double* transposed) {
  const std::vector<const double*> sides =
      transposed != nullptr ? std::vector{transposed, values} : std::vector{values};
  factors_.resize(sides.size() * factors_size_);
  std::vector<std::vector<double>> blocks(fronts_.size());
  std::vector<double> shares(static_cast<std::size_t>(widest_) * lanes);
  for (std::size_t index = 0; index < fronts_.size(); ++index) {
    const Front& front = fronts_[index];
    const std::size_t stride = front.stride();
    std::vector<double> block(sides.size() * stride * stride);
    for (std::size_t side = 0; side < sides.size(); ++side) {
      double* triangle = &block[side * stride * stride];
      for (std::size_t entry = index > 0 ? fronts_[index - 1].entries_end : 0; entry < front.entries_end; ++entry)
        triangle[entries_[entry].to] = sides[side][entries_[entry].from];
      for (const int child : front.children)
        fronts_[child].add_rest(&blocks[child][side * blocks[child].size() / sides.size()], triangle, stride);
    }
    for (const int child : front.children) blocks[child] = std::vector<double>();
    dense_front::eliminate(block.data(), &block[block.size() - stride * stride], stride, front.pivots,
                           &inverse_pivots_[front.first], shares.data());
    for (std::size_t side = 0; side < sides.size(); ++side)
      std::copy_n(&block[side * stride * stride], stride * front.pivots,
                  &factors_[side * factors_size_ + front.factors_start]);
    if (!front.below.empty()) blocks[index] = std::move(block);
  }
  return std::all_of(inverse_pivots_.begin(), inverse_pivots_.end(), [](double value) { return std::isfinite(value); });
}

void FrontalFactors::solve(const double* right_side, double* solution) const {
  std::vector<double> values(order_.size());
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = right_side[order_[k]];
  std::vector<double> gathered(widest_ + lanes);
  const auto substitute = [&](const Front& front, const double* factors, const auto& kernel) {
    double* to = gathered.data();
    for (int k = 0; k < front.pivots; ++k) *to++ = values[front.first + k];
    for (const int row : front.below) *to++ = values[row];
    std::fill_n(to, lanes, 0.0);
    kernel(factors + front.factors_start, front.stride(), front.pivots, &inverse_pivots_[front.first], gathered.data());
    for (int k = 0; k < front.pivots; ++k) values[front.first + k] = gathered[k];
  };
  for (const Front& front : fronts_) {
    substitute(front, factors_.data(), dense_front::forward);
    for (std::size_t k = 0; k < front.below.size(); ++k) values[front.below[k]] = gathered[front.pivots + k];
  }
  const double* mirrors = factors_.data() + factors_.size() - factors_size_;
  for (auto front = fronts_.rbegin(); front != fronts_.rend(); ++front) substitute(*front, mirrors, dense_front::back);
  for (std::size_t k = 0; k < values.size(); ++k) solution[order_[k]] = values[k];
}

}  // namespace tribofem
