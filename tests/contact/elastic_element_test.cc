#include "contact/finite_element/elasticity/elastic_element.h"

#include <numeric>

#include "support/checks.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(elastic_element_test)

BOOST_AUTO_TEST_CASE(the_forces_are_those_of_the_stiffness_matrix) {
  for (int degree = 1; degree <= max_degree; ++degree)
    for (const double poisson_ratio : {0.1, 0.499}) {
      const ElasticElement element(Kinematics::solid, degree, {{1, -2, 3}, {1.5, 1, 3.1}}, {1, poisson_ratio});
      std::vector<double> values(element.unknowns());
      for (std::size_t i = 0; i < values.size(); ++i) values[i] = std::sin(static_cast<double>(i * i));
      std::vector<double> forces(values.size());
      element.find_forces(values.data(), forces.data());

      const std::vector<double> matrix = element.stiffness();
      double largest_error = 0;
      for (std::size_t row = 0; row < values.size(); ++row)
        largest_error = std::max(
            largest_error,
            std::abs(std::inner_product(values.begin(), values.end(), &matrix[row * values.size()], -forces[row])));
      BOOST_TEST(largest_error < 1e-12 * *std::max_element(matrix.begin(), matrix.end()));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
