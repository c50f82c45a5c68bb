#include "core/parallel.h"

#include <numeric>

#include "core/errors.h"

namespace tribofem {
namespace {

double reduce(MPI_Comm comm, double value, MPI_Op operation) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, operation, comm);
  return value;
}

void reduce(MPI_Comm comm, std::vector<double>& values, MPI_Op operation) {
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, operation, comm);
}

/// Where each rank's piece starts when all are put in a row, and then their end.
std::vector<int> starts_of_pieces(MPI_Comm comm, int own_size) {
  std::vector<int> starts(size_of(comm) + 1);
  MPI_Allgather(&own_size, 1, MPI_INT, &starts[1], 1, MPI_INT, comm);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

std::vector<int> sizes_between(const std::vector<int>& starts) {
  std::vector<int> sizes(starts.size() - 1);
  std::adjacent_difference(starts.begin() + 1, starts.end(), sizes.begin());
  return sizes;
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

void broadcast(MPI_Comm comm, std::string& bytes, int root) {
  int size = static_cast<int>(bytes.size());
  MPI_Bcast(&size, 1, MPI_INT, root, comm);
  bytes.resize(size);
  MPI_Bcast(bytes.data(), size, MPI_CHAR, root, comm);
}

std::vector<std::string> all_gather(MPI_Comm comm, const std::string& bytes) {
  const int size = static_cast<int>(bytes.size());
  const std::vector<int> starts = starts_of_pieces(comm, size);
  const std::vector<int> sizes = sizes_between(starts);
  std::string all(starts.back(), '\0');
  MPI_Allgatherv(bytes.data(), size, MPI_CHAR, all.data(), sizes.data(), starts.data(), MPI_CHAR, comm);
  std::vector<std::string> pieces(sizes.size());
  for (std::size_t r = 0; r < sizes.size(); ++r) pieces[r] = all.substr(starts[r], sizes[r]);
  return pieces;
}

std::vector<double> all_gather(MPI_Comm comm, const std::vector<double>& numbers) {
  const int size = static_cast<int>(numbers.size());
  const std::vector<int> starts = starts_of_pieces(comm, size);
  std::vector<double> all(starts.back());
  MPI_Allgatherv(numbers.data(), size, MPI_DOUBLE, all.data(), sizes_between(starts).data(), starts.data(), MPI_DOUBLE,
                 comm);
  return all;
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
