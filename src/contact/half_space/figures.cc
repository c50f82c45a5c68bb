#include "contact/half_space/figures.h"

#include <cmath>

#include "numerics/convergence.h"

namespace tribofem::half_space {

bool Figure::vanishes() const { return std::abs(value) <= 1e-6 * scale; }

Figures estimated(const std::vector<Figures>& grids) {
  Figures figures = grids.back();
  for (auto& [name, figure] : figures) {
    std::vector<double> values;
    for (const Figures& grid : grids)
      if (grid.count(name) > 0) values.push_back(grid.at(name).value);
    const bool extrapolates = figure.convergence == Figure::first_order && values.size() >= 3;
    ConvergenceStudy<int> study{first_to_second_order};
    for (std::size_t k = extrapolates ? 1 : 0; k < values.size(); ++k) {
      figure.value = extrapolates ? 2 * values[k] - values[k - 1] : values[k];
      study.add({{0, {{figure.value}, figure.unseen}}});
    }
    if (values.size() > 1 && !figure.vanishes()) figure.error = study.errors().at(0);
  }
  return figures;
}

double largest_error(const Figures& figures) {
  double largest = 0;
  for (const auto& [name, figure] : figures)
    if (figure.is_main) largest = std::max(largest, figure.error.value_or(0));
  return largest;
}

}  // namespace tribofem::half_space
