#include "numerics/frontal_factors.h"

#include <Eigen/Dense>
#include <numeric>
#include <random>

#include "numerics/petsc/frontal_shell.h"
#include "numerics/petsc/krylov.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

struct Compressed {
  explicit Compressed(const Eigen::MatrixXd& matrix) {
    for (int row = 0; row < matrix.rows(); ++row) {
      for (int column = 0; column < matrix.cols(); ++column)
        if (matrix(row, column) != 0 || row == column) columns.push_back(column), values.push_back(matrix(row, column));
      starts.push_back(static_cast<int>(columns.size()));
    }
  }

  std::vector<int> starts{0};
  std::vector<int> columns;
  std::vector<double> values;
};

/// Springs between random nodes, and to the ground. Few leave lone nodes and several parts, and many fill all in.
Eigen::MatrixXd random_springs(int size, int springs, std::mt19937& dice) {
  std::uniform_int_distribution<int> node(0, size - 1);
  std::lognormal_distribution<double> stiffness(0, 2);
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(size, size);
  for (int k = 0; k < springs; ++k) {
    const int a = node(dice);
    const int b = node(dice);
    const double value = stiffness(dice);
    matrix(a, a) += value, matrix(b, b) += value, matrix(a, b) -= value, matrix(b, a) -= value;
  }
  return matrix;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(frontal_factors_test)

BOOST_AUTO_TEST_CASE(any_pattern_in_any_order_gives_back_a_known_solution) {
  std::mt19937 dice(1);
  for (const int size : {1, 2, 3, 4, 5, 17, 64, 203})
    for (const int springs : {0, size / 2, size, 2 * size, 10 * size}) {
      const Eigen::MatrixXd matrix = random_springs(size, springs, dice);
      Compressed rows(matrix);
      std::vector<int> order(size);
      std::iota(order.begin(), order.end(), 0);
      std::shuffle(order.begin(), order.end(), dice);
      FrontalFactors factors(rows.starts.data(), rows.columns.data(), order);

      const Eigen::VectorXd known = Eigen::VectorXd::LinSpaced(size, 1, 40).array().sin();
      const Eigen::VectorXd forces = matrix * known;
      Eigen::VectorXd found(size);
      for (const double scale : {1.0, 1e-20}) {  // the second reuses the fronts
        for (double& value : rows.values) value *= scale;
        BOOST_TEST(factors.factorize(rows.values.data()));
        factors.solve(forces.data(), found.data());
        BOOST_TEST((scale * found - known).norm() < 1e-11);
      }
    }
}

BOOST_AUTO_TEST_CASE(an_unsymmetric_matrix_gives_back_a_known_solution_whether_or_not_it_needs_pivoting) {
  std::mt19937 dice(2);
  std::uniform_real_distribution<double> share(-1, 1);
  for (const int size : {1, 2, 5, 17, 64, 203})
    for (const int springs : {0, size, 10 * size})
      for (const bool needs_pivoting : {false, true}) {
        // Some couplings act one way only, and the diagonal still outweighs the rest of its row.
        Eigen::MatrixXd matrix = random_springs(size, springs, dice);
        for (int row = 0; row < size; ++row)
          for (int column = 0; column < size; ++column)
            if (row != column) matrix(row, column) *= std::max(share(dice), 0.0);
        if (needs_pivoting && size > 1) {
          matrix.topRows(2).setZero();
          matrix.topLeftCorner(2, 2) << 1e-13, 1, 1, 1e-13;
        }
        const Compressed rows(matrix);
        const petsc::Matrix sparse = petsc::from_rows(MPI_COMM_SELF, size, rows.starts, rows.columns, rows.values);
        BOOST_TEST(petsc::try_sparse_lu(petsc::preconditioner_of(petsc::factorized(sparse, petsc::System::unsymmetric)),
                                        sparse) == (!needs_pivoting || size == 1));

        const Eigen::VectorXd known = Eigen::VectorXd::LinSpaced(size, 1, 40).array().cos();
        const Eigen::VectorXd forces = matrix * known;
        const std::vector<double> found =
            petsc::Factors(sparse, petsc::Factors::Kind::complete)({forces.begin(), forces.end()});
        BOOST_TEST((Eigen::VectorXd::Map(found.data(), size) - known).norm() < 1e-11);
      }
}

BOOST_AUTO_TEST_CASE(a_singular_matrix_is_reported) {
  Compressed rows((Eigen::Matrix2d() << 1, -1, -1, 1).finished());
  FrontalFactors factors(rows.starts.data(), rows.columns.data(), {0, 1});
  BOOST_TEST(!factors.factorize(rows.values.data()));
  rows.values[3] = std::nan("");
  BOOST_TEST(!factors.factorize(rows.values.data()));
  rows.values[3] = 2;
  BOOST_TEST(factors.factorize(rows.values.data()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
