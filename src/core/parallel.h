#pragma once

#include <mpi.h>

#include <functional>
#include <string>
#include <vector>

namespace tribofem {

int rank_of(MPI_Comm comm);
int size_of(MPI_Comm comm);

double sum_over(MPI_Comm comm, double value);
double max_over(MPI_Comm comm, double value);
double min_over(MPI_Comm comm, double value);
bool any_over(MPI_Comm comm, bool value);

/// Of the values of all ranks.
double largest_of(MPI_Comm comm, const std::vector<double>& values);
double smallest_of(MPI_Comm comm, const std::vector<double>& values);
/// The largest absolute value; infinity if any is not a number.
double largest_size(MPI_Comm comm, const std::vector<double>& values);

/// Entry by entry, in place.
void sum_over(MPI_Comm comm, std::vector<double>& values);
void max_over(MPI_Comm comm, std::vector<double>& values);

/// Gives all ranks the plain struct whose `value` is the largest.
template <class Plain>
void share_largest(MPI_Comm comm, Plain& own) {
  const double largest = max_over(comm, own.value);
  const int holder = static_cast<int>(min_over(comm, own.value == largest ? rank_of(comm) : size_of(comm) - 1));
  MPI_Bcast(&own, sizeof own, MPI_BYTE, holder, comm);
}

void broadcast(MPI_Comm comm, std::string& bytes, int root = 0);

/// Every rank's bytes, on every rank.
std::vector<std::string> all_gather(MPI_Comm comm, const std::string& bytes);

/// Every rank's numbers in turn, on every rank.
std::vector<double> all_gather(MPI_Comm comm, const std::vector<double>& numbers);

/// Runs work that does not communicate. If it throws an Error on any rank, all ranks throw the lowest such rank's.
void collectively(MPI_Comm comm, const std::function<void()>& work);

/// Runs the work on rank 0 alone; all ranks throw its Error.
void on_root(MPI_Comm comm, const std::function<void()>& work);

}  // namespace tribofem
