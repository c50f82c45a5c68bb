#include "contact/half_space/convolution.h"

#include "support/checks.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(convolution_test)

BOOST_AUTO_TEST_CASE(among_scattered_cells_it_is_their_plain_sum) {
  const half_space::Grid grid(MPI_COMM_SELF, {{0, 0}, {1, 1}}, {37, 22});
  const auto influence = [](int i, int j) { return 1 / (1 + std::hypot(i, 2 * j)); };
  half_space::Kernel kernel;
  for (int j = 0; j < grid.ny; ++j)
    for (int i = 0; i < grid.nx; ++i) kernel.even_in_x.push_back(influence(i, j));
  half_space::BasicConvolution<double> convolution(grid, half_space::Padding::full);
  convolution.set_kernel(kernel);

  for (const std::size_t stride : {1, 7, 101}) {  // the last leaves most rows empty
    std::vector<std::size_t> cells;
    std::vector<double> values;
    for (std::size_t cell = stride / 2; cell < grid.cell_count(); cell += stride)
      cells.push_back(cell), values.push_back(2 + std::sin(static_cast<double>(cell)));
    const std::vector<double> found = convolution.apply_among(cells, values);
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const auto to = static_cast<int>(cells[k]);
      double sum = 0;
      for (std::size_t l = 0; l < cells.size(); ++l) {
        const auto from = static_cast<int>(cells[l]);
        sum += influence(to % grid.nx - from % grid.nx, to / grid.nx - from / grid.nx) * values[l];
      }
      BOOST_TEST(is_close(found[k], sum, 1e-12));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
