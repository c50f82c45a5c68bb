#include "clutch/heat/element_line.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <numeric>

#include "core/parallel.h"
#include "numerics/line_basis.h"

namespace tribofem {
namespace {

double largest_in_cell(const double* values, int degree) {
  const LineBasis& basis = LineBasis::of_degree(degree);
  const auto negated = [&](double at) {
    return -std::inner_product(values, values + degree + 1, basis.values_at(at).begin(), 0.0);
  };
  const auto top = static_cast<int>(std::max_element(values, values + degree + 1) - values);
  const double from = basis.nodes[std::max(top - 1, 0)];
  const double to = basis.nodes[std::min(top + 1, degree)];
  return std::max(values[top], -boost::math::tools::brent_find_minima(negated, from, to, 16).second);
}

}  // namespace

ElementLine::ElementLine(std::vector<double> cell_ends, int element_degree)
    : ends(std::move(cell_ends)),
      degree(element_degree),
      nodes(cells() * degree + 1),
      lengths(Eigen::VectorXd::Zero(size())) {
  const LineBasis& basis = LineBasis::of_degree(degree);
  for (int cell = 0; cell < cells(); ++cell)
    for (int k = 0; k <= degree; ++k) {
      nodes[cell * degree + k] = (1 - basis.nodes[k]) * ends[cell] + basis.nodes[k] * ends[cell + 1];
      lengths[cell * degree + k] += basis.lobatto_weights[k] * (ends[cell + 1] - ends[cell]);
    }
}

std::vector<double> ElementLine::cell_sizes() const {
  std::vector<double> sizes(ends.size());
  std::adjacent_difference(ends.begin(), ends.end(), sizes.begin());
  return {sizes.begin() + 1, sizes.end()};
}

int ElementLine::cell_at(double place) const {
  return static_cast<int>(std::upper_bound(ends.begin() + 1, ends.end() - 1, place) - ends.begin()) - 1;
}

int ElementLine::node_of(int cell, double share) const {
  const LineValues& places = LineBasis::of_degree(degree).nodes;
  return cell * degree +
         static_cast<int>(std::lower_bound(places.begin(), places.begin() + degree, share - 1e-9) - places.begin());
}

Eigen::VectorXd ElementLine::shapes_at(double place) const {
  const int cell = cell_at(place);
  const LineValues values =
      LineBasis::of_degree(degree).values_at((place - ends[cell]) / (ends[cell + 1] - ends[cell]));
  Eigen::VectorXd shapes = Eigen::VectorXd::Zero(size());
  std::copy_n(values.begin(), degree + 1, &shapes[cell * degree]);
  return shapes;
}

double ElementLine::largest(const Eigen::VectorXd& values, const std::vector<bool>& rough) const {
  double top = values.maxCoeff();
  for (int cell = 0; cell < cells(); ++cell) {
    // Between its nodes, a polynomial of these degrees rises by less than a quarter of the spread of its nodal values.
    const auto own = values.segment(cell * degree, degree + 1);
    if ((rough.empty() || !rough[cell]) && own.maxCoeff() + (own.maxCoeff() - own.minCoeff()) / 4 > top)
      top = std::max(top, largest_in_cell(own.data(), degree));
  }
  return top;
}

double largest_in_section(const ElementLine& radii, const Eigen::MatrixXd& field) {
  Eigen::Index depth = 0;
  field.colwise().maxCoeff().maxCoeff(&depth);
  return radii.largest(field.col(depth));
}

FieldPiece draw_section(MPI_Comm comm, const ElementLine& radii, const ElementLine& depths, const Eigen::MatrixXd& rise,
                        double initial_temperature, std::vector<Field> others) {
  FieldPiece piece;
  piece.fields = {as_field("temperature", rise.array() + initial_temperature), as_field("temperature_rise", rise)};
  std::move(others.begin(), others.end(), std::back_inserter(piece.fields));
  if (rank_of(comm) > 0) {
    for (Field& own : piece.fields) own.values.clear();
    return piece;
  }
  for (std::int64_t j = 0, here = 0; j < depths.size(); ++j)
    for (std::int64_t i = 0; i < radii.size(); ++i, ++here) {
      piece.points.insert(piece.points.end(), {radii.nodes[i], depths.nodes[j], 0.0});
      if (i > 0 && j > 0)
        piece.cells.insert(piece.cells.end(), {here - radii.size() - 1, here - radii.size(), here, here - 1});
    }
  return piece;
}

}  // namespace tribofem
