// The energy equation, rho c (u T_x + v T_y + w T_z) = k T_zz + heating, by finite differences on levels that follow
// the walls. Each cell's column is tridiagonal, and the columns are swept with the flow: against x too, for the oil
// that the inlet turns back. A body conducts only normal to its surface, so that surface remembers the flux upstream.
#include <utility>

#include "contact/lubricated/film_heat.h"
#include "core/parallel.h"

namespace tribofem::ehl {
namespace {

/// By how much a unit flux into each cell raises a surface at the center of cell i. It is empty for a body at rest.
std::vector<double> memory_of(const Axis& x, int i, const friction::HeatedBody& body, double speed) {
  if (speed == 0) return {};
  const double factor = 2 / std::sqrt(pi * body.conductivity * body.heat_capacity * std::abs(speed));
  const int way = speed > 0 ? -1 : 1;
  std::vector<double> weights;  // from the cell itself upstream
  double nearer = 0;
  for (int k = i; k >= 0 && k < x.count(); k += way) {
    const double farther = std::sqrt(std::abs(x.edges[speed > 0 ? k : k + 1] - x.center(i)));
    weights.push_back(factor * (farther - std::exchange(nearer, farther)));
  }
  weights.front() += std::max(body.resistance, 0.0);
  return weights;
}

/// The weights of a cell and of the two before it, against the flow, in the derivative along that flow. Before the
/// first lies the rim, which is cold.
std::array<double, 3> upwind_derivative(const Axis& x, int i, int way) {
  const auto exists = [&](int k) { return k >= 0 && k < x.count(); };
  if (!exists(i - way)) return {2 / x.width(i), 0, 0};
  const double near = std::abs(x.center(i) - x.center(i - way));
  if (!exists(i - 2 * way)) return {1 / near, -1 / near, 0};
  const double far = std::abs(x.center(i) - x.center(i - 2 * way));
  return {1 / near + 1 / far, -far / (near * (far - near)), near / (far * (far - near))};
}

}  // namespace

std::vector<double> FilmHeat::around_own(const std::vector<double>& values) const {
  return fetch_rows(grid_.comm, grid_.y.count(), grid_.x.count() * static_cast<int>(levels_.size()), values,
                    overlap({grid_.own.first - 1, grid_.own.end + 1}, {0, grid_.y.count()}));
}

// What a level loses along the film comes from the level below. The differences leave a small excess in the whole film,
// or a large one in a cavity, which is spread over the levels.
void FilmHeat::find_cross_flows() {
  const std::size_t count = levels_.size();
  const std::vector<double> sideways = around_own(carriers_[1]);
  const int first_row = std::max(grid_.own.first - 1, 0);
  const int columns = grid_.x.count();
  grid_.for_each([&](int i, int j, std::size_t at) {
    const int west = std::max(i - 1, 0);
    const int east = std::min(i + 1, columns - 1);
    const int south = std::max(j - 1, 0);
    const int north = std::min(j + 1, grid_.y.count() - 1);
    const double turn = j == 0 && grid_.is_mirrored ? -1 : 1;
    const auto row = [&](int which) {
      return &sideways[(static_cast<std::size_t>(which - first_row) * columns + i) * count];
    };
    double* flows = &cross_flows_[at * count];
    double sum = 0;
    for (std::size_t k = 0; k < count; ++k) {
      sum -= (carriers_[0][(at + east - i) * count + k] - carriers_[0][(at + west - i) * count + k]) /
             (grid_.x.center(east) - grid_.x.center(west));
      if (north > south)
        sum -= (row(north)[k] - turn * row(south)[k]) / (grid_.y.center(north) - turn * grid_.y.center(south));
      flows[k] = sum;
    }
    double below = 0;
    for (std::size_t k = 0; k < count; ++k) flows[k] -= sum * (below += levels_.shares[k]);
  });
}

void FilmHeat::solve_column(int i, int j, const std::array<std::vector<double>, 2>& memory,
                            const std::vector<double>& beside) {
  const auto count = static_cast<std::ptrdiff_t>(levels_.size());
  const std::ptrdiff_t columns = grid_.x.count();
  const std::ptrdiff_t at = (j - grid_.own.first) * columns + i;
  double* rise = &rises_[at * count];
  const std::array derivatives{upwind_derivative(grid_.x, i, -1), upwind_derivative(grid_.x, i, 1)};
  thread_local std::vector<std::array<double, 4>> rows;  // below, own, above, right side
  rows.assign(count, {});
  for (std::ptrdiff_t k = 0; k < count; ++k) {
    const std::ptrdiff_t here = at * count + k;
    auto& [below, own, above, right] = rows[k];
    const double along = carriers_[0][here];
    const std::array<double, 3>& weights = derivatives[along > 0 ? 1 : 0];
    own += std::abs(along) * weights[0] + sinks_[here];
    right = sources_[here] + sinks_[here] * rises_of_sources_[here];
    for (const int back : {1, 2})
      if (weights[back] != 0) right -= std::abs(along) * weights[back] * rise[k + (along > 0 ? -back : back) * count];

    const double across = carriers_[1][here];
    if (const int from = j + (across > 0 ? -1 : 1); across != 0 && from >= 0 && from < grid_.y.count()) {
      const double rate = std::abs(across / (grid_.y.center(j) - grid_.y.center(from)));
      own += rate;
      right += rate * beside[((from - std::max(grid_.own.first - 1, 0)) * columns + i) * count + k];
    }
    if (k + 1 == count) break;
    // Where the flow across outruns conduction, the differences lean upstream.
    const double flow = cross_flows_[here] / 2;
    const double conduction =
        std::max(heat_.conductivity / (film_.film[at] * (levels_.places[k + 1] - levels_.places[k])), std::abs(flow));
    own += conduction - flow;
    above = flow - conduction;
    rows[k + 1][1] = conduction + flow;
    rows[k + 1][0] = -conduction - flow;
  }

  std::array<double, 2> remembered{};
  for (const int body : {0, 1}) {
    auto& [below, own, above, right] = rows[body == 0 ? 0 : count - 1];
    right += rubbing_[at] / 2;
    if (memory[body].empty()) continue;
    const double* flux = &into_bodies_[body][at];
    const std::ptrdiff_t way = problem_.speeds[body] > 0 ? -1 : 1;
    for (std::ptrdiff_t back = 1; back < static_cast<std::ptrdiff_t>(memory[body].size()); ++back)
      remembered[body] += memory[body][back] * flux[way * back];
    own += 1 / memory[body][0];
    right += remembered[body] / memory[body][0];
  }
  for (std::ptrdiff_t k = 1; k < count; ++k) {
    const double factor = rows[k][0] / rows[k - 1][1];
    rows[k][1] -= factor * rows[k - 1][2];
    rows[k][3] -= factor * rows[k - 1][3];
  }
  for (std::ptrdiff_t k = count - 1; k >= 0; --k)
    rise[k] = (rows[k][3] - (k + 1 < count ? rows[k][2] * rise[k + 1] : 0)) / rows[k][1];
  for (const int body : {0, 1})
    if (!memory[body].empty())
      into_bodies_[body][at] = (rise[body == 0 ? 0 : count - 1] - remembered[body]) / memory[body][0];
}

void FilmHeat::sweep(bool forward) {
  const std::vector<double> beside = grid_.is_line() ? std::vector<double>{} : around_own(rises_);
  const bool is_reversed = std::min(problem_.speeds[0], problem_.speeds[1]) < 0;
  for (int column = 0; column < grid_.x.count() && grid_.own.count() > 0; ++column) {
    const int i = forward ? column : grid_.x.count() - 1 - column;
    if (!forward && !is_reversed && grid_.is_line() && grid_.x.center(i) > scales_.center.x) continue;
    const std::array memory{memory_of(grid_.x, i, heat_.bodies[0], problem_.speeds[0]),
                            memory_of(grid_.x, i, heat_.bodies[1], problem_.speeds[1])};
    for (int j = grid_.own.first; j < grid_.own.end; ++j) solve_column(i, j, memory, beside);
  }
}

// The oil is counted where it leaves the whole film along x. Around a point a little leaves sideways too.
FilmHeat::Balance FilmHeat::balance() const {
  const std::size_t count = levels_.size();
  const auto over_film = [&](const auto& of_cell) {
    return grid_.integral(
        grid_.map([&](int i, int j, std::size_t at) { return film_.pressure[at] > 0 ? of_cell(i, j, at) : 0; }));
  };
  const auto summed = [&](const auto& of_level, std::size_t at) {
    double sum = 0;
    for (std::size_t here = at * count; here < (at + 1) * count; ++here) sum += of_level(here);
    return sum;
  };
  const double made = over_film([&](int, int, std::size_t at) {
    return rubbing_[at] + summed([&](std::size_t here) { return sources_[here]; }, at);
  });
  const double carried_off = over_film([&](int i, int, std::size_t at) {
    const auto is_open = [&](int way) {
      return i + way < 0 || i + way == grid_.x.count() || film_.pressure[at + way] == 0;
    };
    const double flow =
        summed([&](std::size_t here) { return carriers_[0][here] * rises_[here]; }, at) / grid_.x.width(i);
    return (is_open(1) ? flow : 0) - (is_open(-1) ? flow : 0);
  });
  return {made,
          {over_film([&](int, int, std::size_t at) { return into_bodies_[0][at]; }),
           over_film([&](int, int, std::size_t at) { return into_bodies_[1][at]; })},
          carried_off};
}

}  // namespace tribofem::ehl
