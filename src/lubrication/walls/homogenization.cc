// With a viscosity of 1/12, the flow from one cell to the next is  carried - conductance (mean gradient + slope of p),
// where p is periodic. The two half cells are in series, which is exact for ridges along x or y.
#include "lubrication/walls/homogenization.h"

#include <Eigen/SparseCholesky>
#include <numeric>

#include "lubrication/walls/flow_factors.h"

namespace tribofem {
namespace {

struct Link {
  int from;
  int to;
  int axis;
  double conductance;
  double carried;  ///< by a runner of unit speed
};

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

std::vector<Link> links_of(const std::vector<double>& gaps, int columns) {
  const auto count = static_cast<int>(gaps.size());
  std::vector<Link> links;
  for (int from = 0; from < count; ++from)
    for (const int axis : {0, 1}) {
      const int to = axis == 0 ? from - from % columns + (from + 1) % columns : (from + columns) % count;
      const double conductance = 2 / (1 / cube(gaps[from]) + 1 / cube(gaps[to]));
      const double carried = conductance * (1 / square(gaps[from]) + 1 / square(gaps[to])) / 4;
      links.push_back({from, to, axis, conductance, axis == 0 ? carried : 0});
    }
  return links;
}

/// Each link's flow, in three columns: under a unit gradient down x, under one down y, and under the runner.
Eigen::MatrixX3d flows_in(const std::vector<Link>& links, Vec2 cell) {
  const auto count = static_cast<Eigen::Index>(links.size());
  Eigen::VectorXd conductances(count);
  Eigen::MatrixX3d driven = Eigen::MatrixX3d::Zero(count, 3);
  std::vector<Eigen::Triplet<double>> entries;
  for (Eigen::Index k = 0; k < count; ++k) {
    const Link& link = links[k];
    const double per_length = link.axis == 0 ? 1 : cell.x / cell.y;
    // The first cell's pressure is 0.
    if (link.to > 0) entries.emplace_back(k, link.to - 1, per_length);
    if (link.from > 0) entries.emplace_back(k, link.from - 1, -per_length);
    conductances[k] = driven(k, link.axis) = link.conductance;
    driven(k, 2) = link.carried;
  }
  Eigen::SparseMatrix<double> slopes(count, count / 2 - 1);
  slopes.setFromTriplets(entries.begin(), entries.end());
  const Eigen::SparseMatrix<double> pressed = conductances.asDiagonal() * slopes;
  const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors(slopes.transpose() * pressed);
  const Eigen::MatrixX3d pressures = factors.solve(Eigen::MatrixX3d(slopes.transpose() * driven));
  return driven - pressed * pressures;
}

}  // namespace

double RoughPeriod::rms() const {
  return std::sqrt(std::inner_product(heights.begin(), heights.end(), heights.begin(), 0.0) /
                   static_cast<double>(heights.size()));
}

FlowFactors homogenize(const RoughPeriod& period, const std::vector<double>& gaps) {
  const double mean = mean_of(gaps);
  const double least = thinnest_sheared_gap * period.rms() / mean;
  std::vector<double> open(gaps.size());
  std::transform(gaps.begin(), gaps.end(), open.begin(), [&](double gap) { return std::max(gap / mean, least); });
  const std::vector<Link> links = links_of(open, period.columns);
  const Eigen::MatrixX3d flows = flows_in(links, period.cell);

  // The drag comes from the heat that the runner makes: that of Couette's flow, and of the pressure's own.
  Eigen::Matrix<double, 2, 3> sums = Eigen::Matrix<double, 2, 3>::Zero();
  double heat = 0;
  for (Eigen::Index k = 0; k < flows.rows(); ++k) {
    const Link& link = links[k];
    sums.row(link.axis) += flows.row(k);
    for (const double gap : {open[link.from], open[link.to]})
      if (gap > least) heat += 6 * square((link.axis == 0 ? gap / 2 : 0) - flows(k, 2)) / cube(gap) + 1 / (4 * gap);
  }
  const auto count = static_cast<double>(gaps.size());
  sums /= count;
  return {{sums(0, 0), sums(1, 1), sums(0, 1)}, {2 * sums(0, 2), 2 * sums(1, 2)}, heat / count};
}

RoughGap homogenized_gap(const RoughPeriod& period, const std::vector<RoughPeriod::Contact>& contacts,
                         bool with_factors) {
  const double peak = *std::max_element(period.heights.begin(), period.heights.end());
  std::vector<double> means;
  std::vector<FlowFactors> factors;
  std::vector<double> roots;  // of the contact pressure, which rises about with the cube of the approach
  const auto add = [&](const std::vector<double>& gaps, double pressure) {
    means.push_back(mean_of(gaps));
    if (with_factors) factors.push_back(homogenize(period, gaps));
    roots.push_back(std::cbrt(pressure));
  };
  for (auto contact = contacts.rbegin(); contact != contacts.rend(); ++contact) add(contact->gaps, contact->pressure);
  for (int k = 0; k < 28; ++k) {
    std::vector<double> gaps = period.heights;
    for (double& gap : gaps) gap = peak * (1 + 0.01 * (std::pow(1.4, k) - 1)) - gap;
    add(gaps, 0);
  }
  RoughGap walls{period.rms()};
  if (with_factors) walls.flow_factors = interpolated(means, factors);
  walls.least_gap = means.front();
  if (contacts.size() < 2) return walls;

  // An elastic period has no approach of its own, so its separation is its mean gap. Below the table, the gap falls
  // off exponentially and the pressure goes on rising, so that any load finds its balance.
  walls.gap = [least = means[1]](double separation) {
    return separation > least ? separation : least * std::exp(separation / least - 1);
  };
  const auto tabulated = [table = SmoothTable(means, roots)](double gap) {
    return cube(table.at_logarithm(std::log(gap)));
  };
  walls.least_gap = means[1];
  walls.contact_pressure = [tabulated, least = means[1]](double separation) {
    if (separation > least) return tabulated(separation);
    return tabulated(least) + (tabulated(least) - tabulated(1.001 * least)) * (1 - separation / least) / 0.001;
  };
  return walls;
}

}  // namespace tribofem
