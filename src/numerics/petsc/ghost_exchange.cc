#include "numerics/petsc/ghost_exchange.h"

#include <petscsf.h>

#include "core/parallel.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

using petsc::check;

struct GhostExchange::Graph {
  petsc::Handle<PetscSF, PetscSFDestroy> forest;
};

GhostExchange::GhostExchange(MPI_Comm communicator, int own_count, const std::vector<int>& global_indices_of_ghosts)
    : comm(communicator), owned(own_count) {
  if (size_of(comm) == 1) return;
  graph_ = std::make_unique<Graph>();
  petsc::Handle<PetscLayout, PetscLayoutDestroy> layout;
  check(PetscLayoutCreateFromSizes(comm, owned, PETSC_DECIDE, 1, layout.out()));
  check(PetscSFCreate(comm, graph_->forest.out()));
  check(PetscSFSetGraphLayout(graph_->forest, layout, static_cast<PetscInt>(global_indices_of_ghosts.size()), nullptr,
                              PETSC_COPY_VALUES, global_indices_of_ghosts.data()));
}

GhostExchange::~GhostExchange() = default;

void GhostExchange::copy_to_ghosts(double* values) const {
  if (!graph_) return;
  check(PetscSFBcastBegin(graph_->forest, MPI_DOUBLE, values, values + owned, MPI_REPLACE));
  check(PetscSFBcastEnd(graph_->forest, MPI_DOUBLE, values, values + owned, MPI_REPLACE));
}

void GhostExchange::reduce(double* values, MPI_Op operation) const {
  if (!graph_) return;
  check(PetscSFReduceBegin(graph_->forest, MPI_DOUBLE, values + owned, values, operation));
  check(PetscSFReduceEnd(graph_->forest, MPI_DOUBLE, values + owned, values, operation));
}

void GhostExchange::add_to_owners(double* values) const { reduce(values, MPI_SUM); }
void GhostExchange::max_to_owners(double* values) const { reduce(values, MPI_MAX); }

void GhostExchange::add_up(std::vector<double>& values) const {
  add_to_owners(values.data());
  copy_to_ghosts(values.data());
}

}  // namespace tribofem
