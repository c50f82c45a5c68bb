#include "numerics/active_set.h"

#include <algorithm>
#include <random>
#include <set>
#include <string_view>

#include "core/parallel.h"

namespace tribofem {

bool any_marked(MPI_Comm comm, const NodeMask& marks) {
  return any_over(comm, std::find(marks.begin(), marks.end(), 1) != marks.end());
}

bool settle_active_set(const GhostExchange& nodes, NodeMask& active, int most_steps,
                       const std::function<NodeMask()>& solve) {
  std::set<double> visited;
  std::minstd_rand coin(rank_of(nodes.comm) + 1);
  for (int step = 0; step < most_steps; ++step) {
    const NodeMask wrong = solve();
    const std::size_t hash = std::hash<std::string_view>{}(std::string_view(active.data(), nodes.owned));
    std::vector<double> sums{static_cast<double>(std::count(wrong.begin(), wrong.begin() + nodes.owned, 1)),
                             static_cast<double>(hash >> 28U)};  // short enough to add up exactly
    sum_over(nodes.comm, sums);
    if (sums[0] == 0) return true;

    // Beyond degree 1 there is no maximum principle, and the sets can cycle. A random half of the changes breaks out.
    const bool cycling = !visited.insert(sums[1]).second;
    std::vector<double> next(active.begin(), active.end());
    for (int node = 0; node < nodes.owned; ++node)
      if (wrong[node] != 0 && (!cycling || coin() % 2 == 0)) next[node] = 1 - next[node];
    nodes.copy_to_ghosts(next.data());
    active.assign(next.begin(), next.end());
  }
  return false;
}

}  // namespace tribofem
