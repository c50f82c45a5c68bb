#include "input/surfaces/scan_processing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/row_blocks.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

/// Calls visit(index, position) for the rank's samples in the region.
template <class Visit>
void for_samples(MPI_Comm comm, const HeightMap& map, const MapRegion& region, const Visit& visit) {
  const RowRange own = share_of(static_cast<int>(map.y.size()), comm);
  std::size_t at = 0;
  for (int row = own.first; row < own.end; ++row)
    for (const double x : map.x) {
      if (!region || region({x, map.y[row]})) visit(at, Vec2{x, map.y[row]});
      ++at;
    }
}

/// A polynomial by least squares, in coordinates that run from -1 to 1 across the map.
class Fit {
 public:
  Fit(MPI_Comm comm, const HeightMap& map, int order, const MapRegion& region) : box_(covered_box(map)) {
    const std::size_t size = order == 1 ? 3 : 6;
    std::vector<double> products(size * size);
    std::vector<double> moments(size);
    for_samples(comm, map, region, [&](std::size_t at, Vec2 position) {
      if (std::isnan(map.heights[at])) return;
      const Terms terms = terms_at(position);
      for (std::size_t i = 0; i < size; ++i) {
        moments[i] += terms[i] * map.heights[at];
        for (std::size_t j = 0; j < size; ++j) products[i * size + j] += terms[i] * terms[j];
      }
    });
    sum_over(comm, products);
    sum_over(comm, moments);
    count = products[0];
    mean = moments[0] / count;
    // Two rows have no curvature to fit: this makes such a term zero, and changes no other.
    for (std::size_t i = 1; i < size; ++i) products[i * (size + 1)] += 1e-13 * count;
    coefficients_ = solve_dense(products, moments);
    coefficients_.resize(size);
  }

  double operator()(Vec2 position) const {
    return std::inner_product(coefficients_.begin(), coefficients_.end(), terms_at(position).begin(), 0.0);
  }
  Vec2 slope() const { return {2 * coefficients_[1] / box_.size().x, 2 * coefficients_[2] / box_.size().y}; }

  double count = 0;
  double mean = 0;

 private:
  using Terms = std::array<double, 6>;
  Terms terms_at(Vec2 position) const {
    const double u = 2 * (position.x - box_.low.x) / box_.size().x - 1;
    const double v = 2 * (position.y - box_.low.y) / box_.size().y - 1;
    return {1, u, v, u * u, u * v, v * v};
  }

  Box box_;
  std::vector<double> coefficients_;
};

}  // namespace

Box covered_box(const HeightMap& map) {
  const auto half_cell = [](const std::vector<double>& lines) {
    return lines.size() > 1 ? (lines.back() - lines.front()) / static_cast<double>(2 * lines.size() - 2) : 0.5;
  };
  const Vec2 half{half_cell(map.x), half_cell(map.y)};
  return {Vec2{map.x.front(), map.y.front()} - half, Vec2{map.x.back(), map.y.back()} + half};
}

void crop(MPI_Comm comm, HeightMap& map, const Box& box) {
  const auto within = [](const std::vector<double>& lines, double low, double high) {
    return RowRange{static_cast<int>(std::lower_bound(lines.begin(), lines.end(), low) - lines.begin()),
                    static_cast<int>(std::upper_bound(lines.begin(), lines.end(), high) - lines.begin())};
  };
  const RowRange columns = within(map.x, box.low.x, box.high.x);
  const RowRange rows = within(map.y, box.low.y, box.high.y);
  if (columns.count() < 2 || rows.count() < (map.is_trace() ? 1 : 2))
    throw bad_input("this leaves fewer than 2 x 2 points of the scan.");
  const RowRange own = share_of(rows.count(), comm);
  const auto width = static_cast<int>(map.x.size());
  const std::vector<double> whole = fetch_rows(comm, static_cast<int>(map.y.size()), width, map.heights,
                                               {rows.first + own.first, rows.first + own.end});
  map.heights.clear();
  for (auto row = whole.begin(); row != whole.end(); row += width)
    map.heights.insert(map.heights.end(), row + columns.first, row + columns.end);
  map.x = std::vector(map.x.begin() + columns.first, map.x.begin() + columns.end);
  map.y = std::vector(map.y.begin() + rows.first, map.y.begin() + rows.end);
}

ScanStatistics describe_scan(MPI_Comm comm, const HeightMap& map, const MapRegion& region) {
  const Fit plane(comm, map, 1, region);
  std::vector<double> sums(3);
  for_samples(comm, map, region, [&](std::size_t at, Vec2 position) {
    const double height = map.heights[at];
    if (std::isnan(height)) return void(++sums[0]);
    sums[1] += square(height - plane.mean);
    sums[2] += square(height - plane(position));
  });
  sum_over(comm, sums);
  return {plane.count,   sums[0],
          plane.mean,    std::sqrt(sums[1] / plane.count),
          plane.slope(), std::sqrt(sums[2] / plane.count)};
}

void level(MPI_Comm comm, HeightMap& map, int order, const MapRegion& region) {
  const Fit form(comm, map, order, region);
  for_samples(comm, map, {}, [&](std::size_t at, Vec2 position) { map.heights[at] -= form(position) - form.mean; });
}

}  // namespace tribofem
