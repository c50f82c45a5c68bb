#pragma once

#include <petscksp.h>

#include <utility>
#include <vector>

namespace tribofem::petsc {

/// Throws std::runtime_error, not Error: the other ranks may know nothing of the fault.
void check(PetscErrorCode code);

/// Keeps the exception that is being handled, and returns an error code that makes check() throw it again.
PetscErrorCode keep_exception() noexcept;

/// Throws the kept exception, if there is one.
void rethrow_kept_exception();

/// For the body of every callback. No exception may pass through PETSc's C, so one leaves as an error code.
template <class Work>
PetscErrorCode guarded(const Work& work) noexcept {
  try {
    work();
    return {};
  } catch (...) {
    return keep_exception();
  }
}

/// Owns a PETSc object and converts to it.
template <class Object, PetscErrorCode (*destroy)(Object*)>
class Handle {
 public:
  Handle() = default;
  Handle(Handle&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(object_, other.object_);
    return *this;
  }
  ~Handle() { destroy(&object_); }

  operator Object() const { return object_; }

  /// Lets go of the object, and gives the place for a PETSc function to create a new one in.
  Object* out() {
    destroy(&object_);
    return &object_;
  }

 private:
  Object object_ = nullptr;
};

using Matrix = Handle<Mat, MatDestroy>;
using Vector = Handle<Vec, VecDestroy>;
using Solver = Handle<KSP, KSPDestroy>;

inline MPI_Comm comm_of(KSP solver) { return PetscObjectComm(reinterpret_cast<PetscObject>(solver)); }

inline PC preconditioner_of(KSP solver) {
  PC preconditioner = nullptr;
  check(KSPGetPC(solver, &preconditioner));
  return preconditioner;
}

inline Mat matrix_of(KSP solver) {
  Mat matrix = nullptr;
  check(KSPGetOperators(solver, &matrix, nullptr));
  return matrix;
}

/// Over all ranks.
inline PetscInt rows_of(KSP solver) {
  PetscInt rows = 0;
  check(MatGetSize(matrix_of(solver), &rows, nullptr));
  return rows;
}

/// A distributed matrix from the rank's own compressed rows, with global columns that rise within a row.
inline Matrix from_rows(MPI_Comm comm, PetscInt own_columns, const std::vector<PetscInt>& starts,
                        const std::vector<PetscInt>& columns, const std::vector<double>& values) {
  Matrix matrix;
  check(MatCreate(comm, matrix.out()));
  check(MatSetSizes(matrix, static_cast<PetscInt>(starts.size()) - 1, own_columns, PETSC_DETERMINE, PETSC_DETERMINE));
  check(MatSetType(matrix, MATAIJ));
  check(MatSeqAIJSetPreallocationCSR(matrix, starts.data(), columns.data(), values.data()));
  check(MatMPIAIJSetPreallocationCSR(matrix, starts.data(), columns.data(), values.data()));
  return matrix;
}

/// Builds a distributed matrix from the rank's own rows, one after another.
class Rows {
 public:
  Rows(MPI_Comm comm, PetscInt own_columns);

  /// The global index of the rank's first.
  PetscInt first_column() const { return first_column_; }
  /// Of the rows that have been ended.
  PetscInt count() const { return static_cast<PetscInt>(starts_.size()) - 1; }

  /// At a global column, in any order. Values at one place add up.
  void add(PetscInt column, double value);
  void end_row() { starts_.push_back(static_cast<PetscInt>(columns_.size())); }
  Matrix matrix() const { return from_rows(comm_, own_columns_, starts_, columns_, values_); }

 private:
  MPI_Comm comm_;
  PetscInt own_columns_;
  PetscInt first_column_ = 0;
  std::vector<PetscInt> starts_{0};
  std::vector<PetscInt> columns_;
  std::vector<double> values_;
};

/// P^T A P.
Matrix projected(Mat matrix, Mat interpolation);

/// Calls visit(global column, value) for the entries of one of the rank's own rows.
template <class Visit>
void for_entries(Mat matrix, PetscInt global_row, const Visit& visit) {
  PetscInt count = 0;
  const PetscInt* columns = nullptr;
  const double* values = nullptr;
  check(MatGetRow(matrix, global_row, &count, &columns, &values));
  for (PetscInt k = 0; k < count; ++k) visit(columns[k], values[k]);
  check(MatRestoreRow(matrix, global_row, &count, &columns, &values));
}

/// For the callback of a shell: calls map(given, found) with the rank's own entries of the two vectors.
template <class Map>
PetscErrorCode map_entries(Vec in, Vec out, const Map& map) noexcept {
  const double* given = nullptr;
  double* found = nullptr;
  PetscCall(VecGetArrayRead(in, &given));
  PetscCall(VecGetArrayWrite(out, &found));
  const PetscErrorCode code = guarded([&] { map(given, found); });
  PetscCall(VecRestoreArrayRead(in, &given));
  PetscCall(VecRestoreArrayWrite(out, &found));
  return code;
}

/// In rows. The messages of a distributed solve would cost a smaller system more than each rank's solving a copy.
constexpr PetscInt largest_copied = 20000;

/// What a factorization is for. The last two are positive definite, and only a solid's fronts are large enough for the
/// BLAS.
enum class System { unsymmetric, plane, solid };

/// Makes the solver a sparse factorization. One rank takes FrontalFactors for a plane field, unless the user's options
/// may want a PETSc package, and else CHOLMOD or UMFPACK if PETSc has them. MUMPS does the rest.
void use_factorization(KSP solver, System system);
/// Such a solver, which the user's options leave alone.
Solver factorized(Mat matrix, System system);

/// From the rank's own entries to its own.
std::vector<double> multiply(Mat matrix, const std::vector<double>& values, bool transposed = false);

std::vector<double> diagonal_of(Mat matrix);
/// One application of the preconditioner of a solver that has been used.
std::vector<double> precondition(KSP solver, const std::vector<double>& values);

/// Solves with the rank's own entries of two plain arrays; `solution` may hold a first guess.
/// Throws "not converged" on all ranks if the solver fails. Returns the number of iterations.
/// Only our own factorizations may be `transposed`: such a solve is not checked against the user's options.
int solve(KSP solver, const double* right_side, double* solution, bool transposed = false);

/// For a solver that has its matrix: GMRES on overlapping Schwarz. Each rank factorizes its own rows and a rim of
/// `overlap` neighbors, so nothing is gathered. If `coarse` names a preconditioner, that one goes first, to couple
/// distant ranks; it is returned for the caller to set up.
PC use_schwarz(KSP solver, System system, int overlap, PCType coarse = nullptr);

/// For a plane field that defeats multigrid alone: a factorization on one rank or of a small system, else Schwarz.
void use_exact_subdomains(KSP solver, System system);

}  // namespace tribofem::petsc
