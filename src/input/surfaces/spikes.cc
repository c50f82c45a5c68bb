// Lone spikes, which an optical instrument reports where a steep or shiny spot misleads it.
#include <algorithm>
#include <cmath>

#include "core/parallel.h"
#include "core/row_blocks.h"
#include "input/surfaces/scan_processing.h"

namespace tribofem {

std::vector<Spike> find_spikes(MPI_Comm comm, const HeightMap& map) {
  // In white noise, the roughest of surfaces, this many mean steps are seven standard deviations.
  constexpr double least_steps = 6;
  const auto width = static_cast<int>(map.x.size());
  const RowRange all{0, static_cast<int>(map.y.size())};
  const RowRange own = share_of(all.end, comm);
  const RowRange held = own.count() > 0 ? overlap({own.first - 1, own.end + 1}, all) : RowRange{};
  const std::vector<double> rows = fetch_rows(comm, all.end, width, map.heights, held);
  const auto height = [&](int i, int j) {
    return i >= 0 && i < width && held.holds(j) ? rows[static_cast<std::size_t>(j - held.first) * width + i]
                                                : not_a_number;
  };

  std::vector<double> sums(4);  // of the steps along x and y, and their counts
  for (int j = own.first; j < own.end; ++j)
    for (int i = 0; i < width; ++i)
      for (const int axis : {0, 1})
        if (const double step = std::abs(height(i + 1 - axis, j + axis) - height(i, j)); !std::isnan(step)) {
          sums[axis] += step;
          ++sums[2 + axis];
        }
  sum_over(comm, sums);
  const double least = least_steps * std::fmax(sums[0] / sums[2], sums[1] / sums[3]);

  std::vector<Spike> spikes;
  std::vector<double> around;
  for (int j = own.first; j < own.end; ++j)
    for (int i = 0; i < width; ++i) {
      const double here = height(i, j);
      if (std::isnan(here) ||
          (std::abs(here - height(i - 1, j)) <= least && std::abs(here - height(i + 1, j)) <= least))
        continue;
      around.clear();
      for (int k = 0; k < 9; ++k)
        if (const double other = height(i + k % 3 - 1, j + k / 3 - 1); k != 4 && !std::isnan(other))
          around.push_back(other);
      if (around.size() < (all.end == 1 ? 2 : 3)) continue;
      std::sort(around.begin(), around.end());
      // A spike may have one companion. It stands out from the rest by far more than they differ among themselves.
      const std::size_t spared = around.size() == 8 ? 1 : 0;
      const double lowest = around[spared];
      const double highest = around[around.size() - 1 - spared];
      const double middle = (around[around.size() / 2] + around[(around.size() - 1) / 2]) / 2;
      if (std::max(here - highest, lowest - here) > std::max(least, 2 * (highest - lowest)))
        spikes.push_back({static_cast<std::size_t>(j - own.first) * width + i, here - middle});
    }
  return spikes;
}

}  // namespace tribofem
