#include "core/parallel.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/constants.h"
#include "core/errors.h"
#include "core/interruption.h"

namespace tribofem {
namespace {

double reduce(MPI_Comm comm, double value, MPI_Op operation) {
  Interruption::poll();
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, operation, comm);
  return value;
}

void reduce(MPI_Comm comm, std::vector<double>& values, MPI_Op operation) {
  Interruption::poll();
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, operation, comm);
}

/// All ranks' values in a row. `sizes` gets the length of each rank's.
template <class Row>
Row gather_in_turn(MPI_Comm comm, const Row& own, MPI_Datatype type, std::vector<int>& sizes) {
  const int size = static_cast<int>(own.size());
  std::vector<int> starts(size_of(comm) + 1);
  sizes.resize(size_of(comm));
  MPI_Allgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, comm);
  std::partial_sum(sizes.begin(), sizes.end(), starts.begin() + 1);
  Row all(starts.back(), typename Row::value_type{});
  MPI_Allgatherv(own.data(), size, type, all.data(), sizes.data(), starts.data(), type, comm);
  return all;
}

}  // namespace

int rank_of(MPI_Comm comm) {
  int rank = 0;
  MPI_Comm_rank(comm, &rank);
  return rank;
}

int size_of(MPI_Comm comm) {
  int size = 0;
  MPI_Comm_size(comm, &size);
  return size;
}

double sum_over(MPI_Comm comm, double value) { return reduce(comm, value, MPI_SUM); }
double max_over(MPI_Comm comm, double value) { return reduce(comm, value, MPI_MAX); }
double min_over(MPI_Comm comm, double value) { return reduce(comm, value, MPI_MIN); }
bool any_over(MPI_Comm comm, bool value) { return max_over(comm, value ? 1 : 0) > 0; }
void sum_over(MPI_Comm comm, std::vector<double>& values) { reduce(comm, values, MPI_SUM); }
void max_over(MPI_Comm comm, std::vector<double>& values) { reduce(comm, values, MPI_MAX); }

double largest_of(MPI_Comm comm, const std::vector<double>& values) {
  return max_over(comm, values.empty() ? -infinity : *std::max_element(values.begin(), values.end()));
}

double largest_size(MPI_Comm comm, const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::isnan(value) ? infinity : std::max(largest, std::abs(value));
  return max_over(comm, largest);
}

double smallest_of(MPI_Comm comm, const std::vector<double>& values) {
  return min_over(comm, values.empty() ? infinity : *std::min_element(values.begin(), values.end()));
}

void broadcast(MPI_Comm comm, std::string& bytes, int root) {
  int size = static_cast<int>(bytes.size());
  MPI_Bcast(&size, 1, MPI_INT, root, comm);
  bytes.resize(size);
  MPI_Bcast(bytes.data(), size, MPI_CHAR, root, comm);
}

std::vector<std::string> all_gather(MPI_Comm comm, const std::string& bytes) {
  std::vector<int> sizes;
  const std::string all = gather_in_turn(comm, bytes, MPI_CHAR, sizes);
  std::vector<std::string> pieces(sizes.size());
  for (std::size_t rank = 0, start = 0; rank < sizes.size(); start += sizes[rank++])
    pieces[rank] = all.substr(start, sizes[rank]);
  return pieces;
}

std::vector<double> all_gather(MPI_Comm comm, const std::vector<double>& numbers) {
  std::vector<int> sizes;
  return gather_in_turn(comm, numbers, MPI_DOUBLE, sizes);
}

void collectively(MPI_Comm comm, const std::function<void()>& work) {
  Status status = Status::done;
  std::string message;
  std::string cause;
  try {
    work();
  } catch (const Error& error) {
    status = error.status();
    message = error.what();
    cause = error.cause();
  }
  const int nobody = size_of(comm);
  const int first = static_cast<int>(min_over(comm, status == Status::done ? nobody : rank_of(comm)));
  if (first == nobody) return;
  int code = static_cast<int>(status);
  MPI_Bcast(&code, 1, MPI_INT, first, comm);
  broadcast(comm, message, first);
  broadcast(comm, cause, first);
  throw Error(static_cast<Status>(code), message, cause);
}

void on_root(MPI_Comm comm, const std::function<void()>& work) {
  collectively(comm, [&] {
    if (rank_of(comm) == 0) work();
  });
}

}  // namespace tribofem
