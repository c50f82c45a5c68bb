#pragma once

#include <mpi.h>
#include <pybind11/pybind11.h>

#include <functional>
#include <memory>
#include <optional>

/// How tribofem behaves inside another program's process: it starts late, leaves its host's settings alone, and gives
/// way to Ctrl-C.
namespace tribofem {

struct FilmCache;

namespace python {

/// The Fortran handle of a communicator, as mpi4py's py2f() gives it. Without one, all ranks take part.
using CommHandle = std::optional<MPI_Fint>;

/// Does `work` while Python's other threads run on, one such call at a time. MPI and PETSc start with the first. If
/// Python raises an exception meanwhile, on any rank, the work ends with an exception on all.
void visit(CommHandle handle, const std::function<void(MPI_Comm)>& work);
/// The same on this rank by itself.
void visit_alone(const std::function<void(MPI_Comm)>& work);

/// Within visit(): runs Python code. If that raises, a lone rank leaves the solve at once. One of several cannot, since
/// the others would wait for it, so this returns, and the solve must fail in the usual way.
void call_back(const std::function<void()>& code);

/// A reference that may be dropped by a thread that does not hold Python's lock.
std::shared_ptr<pybind11::object> hold(pybind11::object object);

/// Within visit(): the meshes that one solve hands on to the next.
std::shared_ptr<FilmCache> film_cache();

}  // namespace python
}  // namespace tribofem
