#include "contact/lubricated/layout.h"

#include "core/errors.h"

namespace tribofem::ehl {
namespace {

using Span = std::array<double, 2>;

/// The first window reaches so far beyond the equal cells, as a share of their extent, and each next one so much more.
constexpr double first_margin = 0.15;
constexpr double window_growth = 4;
/// A cell's width over its distance from the equal cells, while that is less than their extent.
constexpr double near_growth = 0.4;
/// The same for rows within the contact, from so many wedges inside its rim on.
constexpr double inner_growth = 0.15;
constexpr double fine_wedges = 2;

/// The same beyond. A rigid contact carries much of its load far out, and an elastic one next to none.
double far_growth(const Scales& scales) { return scales.wedge.x > scales.patch.x ? near_growth : 1; }

/// The coarsest cells must see both the contact and its inlet, or the film on them closes.
double coarsest_cell(double half_size, double wedge) { return std::min(half_size / 12, 0.4 * wedge); }

struct Grading {
  double rim = 0;
  double widest = 0;
  bool is_mirrored = false;
};

/// The axis of the coarsest grid.
class AxisPlan {
 public:
  /// The cells are at most `size` wide in the core. Bounds that are not `given` move to leave that size as it is.
  /// Toward the middle of the core they widen to `widest`, but not within `rim` of its ends. One that starts at a
  /// mirror has only one end.
  AxisPlan(Span core, double size, Span bounds, bool given, double growth, Grading grading = {}) : growth_(growth) {
    if (!given) bounds = {size * std::trunc(bounds[0] / size), size * std::trunc(bounds[1] / size)};
    const double units = std::ceil((bounds[1] - bounds[0]) / size * (1 - 1e-12));
    unit = (bounds[1] - bounds[0]) / units;
    const double first = std::max(std::floor((core[0] - bounds[0]) / unit), 0.0);
    const double end = std::min(std::ceil((core[1] - bounds[0]) / unit), units);
    if (!(end - first < 1e6)) throw not_converged("the film is too thin against the contact for any grid to resolve.");
    core_ = {bounds[0] + first * unit, bounds[0] + end * unit};

    for (const double distance : outer_edges(first, end - first))
      axis.edges.insert(axis.edges.begin(), core_[0] - distance * unit);
    const double half = grading.is_mirrored ? end - first : std::floor((end - first) / 2);
    const std::vector<double> inner = inner_edges(half, grading);
    for (const double distance : grading.is_mirrored ? std::vector<double>{} : inner)
      if (distance < end - first - half) axis.edges.push_back(core_[0] + distance * unit);
    for (auto distance = inner.rbegin(); distance != inner.rend(); ++distance)
      axis.edges.push_back(core_[1] - *distance * unit);
    for (const double distance : outer_edges(units - end, end - first))
      axis.edges.push_back(core_[1] + distance * unit);
  }

  /// The nearest edges that lie a share of the core's extent beyond it, or else the last.
  Span window(double margin) const {
    const double beyond = margin * (core_[1] - core_[0]);
    return {axis.edges[axis.cell_at(core_[0] - beyond + unit / 1000)],
            axis.edges[axis.cell_at(core_[1] + beyond - unit / 1000) + 1]};
  }

  Axis axis;
  double unit;

 private:
  /// Their distances from an end of the core, in units, from 0 on.
  std::vector<double> inner_edges(double units, const Grading& grading) const {
    std::vector<double> edges{0};
    for (double edge = 0; edge < units; edges.push_back(edge)) {
      const double wanted = std::min(1 + inner_growth * (edge - grading.rim / unit), grading.widest / unit);
      const double width = std::max(std::floor(wanted + 0.5), 1.0);
      edge = edge + 1.5 * width > units && width > 1 ? units : edge + width;
    }
    return edges;
  }

  /// Their distances from the core, in units. The pressure falls as a power of the distance, so the cells grow in
  /// proportion to it.
  std::vector<double> outer_edges(double units, double core) const {
    std::vector<double> edges;
    for (double edge = 0; edge < units; edges.push_back(edge)) {
      const double width = std::floor(1.5 + (edge < core ? near_growth : growth_) * edge);
      edge = edge + 1.5 * width > units ? units : edge + width;
    }
    return edges;
  }

  double growth_;
  Span core_{};
};

/// So many half sizes to each side of the contact, and around the origin, where the central film is.
Span flooded_span(double center, double half_size, Span reach, Span defined) {
  return {std::max(std::min(center, 0.0) - reach[0] * half_size, defined[0]),
          std::min(std::max(center, 0.0) + reach[1] * half_size, defined[1])};
}

AxisPlan plan_along(const Problem& problem, const Scales& scales, double reach) {
  const double half_size = scales.patch.x + scales.wedge.x;
  const Span core{scales.center.x - half_size - scales.doubt.x,
                  scales.center.x + half_size + scales.doubt.x - scales.wedge.x / 2};
  // A roller's film has ruptured within the core. Beside a ball it does so along rays that lean downstream, and a
  // profile may come close again.
  const double downstream = problem.is_line() && !problem.contact.has_profile() ? 2 : reach / 2;
  const Span flooded =
      flooded_span(scales.center.x, half_size, {reach, downstream}, {scales.defined.low.x, scales.defined.high.x});
  const Span bounds = problem.domain.value_or(flooded);
  return {core, coarsest_cell(std::min(half_size, -bounds[0] + scales.center.x), scales.wedge.x), bounds,
          problem.domain.has_value(), far_growth(scales)};
}

AxisPlan plan_across(const Problem& problem, const Scales& scales, double reach) {
  if (const auto length = problem.contact.length)
    return {{-infinity, infinity}, *length, {-*length / 2, *length / 2}, true, 0};
  const double half_size = scales.patch.y + scales.wedge.y / 2;
  const double given = problem.half_width.value_or(0);
  Span bounds = given > 0 ? Span{-given, given}
                          : flooded_span(scales.center.y, half_size, {reach, reach},
                                         {scales.defined.low.y, scales.defined.high.y});
  const double size = coarsest_cell(std::min(half_size, bounds[1] - scales.center.y), scales.wedge.y);
  if (scales.is_symmetric) bounds[0] = 0;
  return {{scales.center.y - half_size - scales.doubt.y, scales.center.y + half_size + scales.doubt.y},
          size,
          bounds,
          given > 0,
          far_growth(scales),
          {2 * scales.doubt.y + (fine_wedges + 0.5) * scales.wedge.y, std::min(half_size / 12, scales.widest_row),
           scales.is_symmetric}};
}

}  // namespace

Layout::Layout(const Problem& problem, const Scales& scales, double reach, int halvings)
    : is_mirrored_(scales.is_symmetric) {
  const AxisPlan along = plan_along(problem, scales, reach);
  const AxisPlan across = plan_across(problem, scales, reach);
  x_ = along.axis;
  y_ = across.axis;
  cell_ = {along.unit, across.unit};
  for (double margin = first_margin;; margin = window_growth * (margin + 0.5) - 0.5) {
    const Span x = along.window(margin);
    const Span y = across.window(margin);
    windows_.push_back({{x[0], is_mirrored_ ? -y[1] : y[0]}, {x[1], y[1]}});
    if (x == Span{x_.edges.front(), x_.edges.back()} && y == Span{y_.edges.front(), y_.edges.back()}) break;
  }
  for (int k = 0; k < halvings; ++k) {
    x_ = x_.halved();
    cell_.x /= 2;
    if (!problem.is_line()) {
      y_ = y_.halved();
      cell_.y /= 2;
    }
  }
}

std::vector<half_space::Grid> Layout::windows(MPI_Comm comm) const {
  const Vec2 first = windows_.front().size();
  half_space::CellCounts counts{static_cast<int>(std::lround(first.x / cell_.x)),
                                static_cast<int>(std::lround(first.y / cell_.y))};
  std::vector<half_space::Grid> grids{{comm, windows_.front(), counts}};
  // The others see only smooth, low pressures near their own cells.
  const bool is_line = y_.count() == 1;
  const int rows = is_line ? 1 : 2 * std::min((counts[1] + 3) / 4, (y_.count() + 3) / (is_mirrored_ ? 2 : 4));
  counts = {(counts[0] + 1) / 2, rows};
  for (std::size_t k = 1; k < windows_.size(); ++k) grids.emplace_back(comm, windows_[k], counts);
  for (half_space::Grid& window : grids) window.is_line = is_line;
  return grids;
}

}  // namespace tribofem::ehl
