#pragma once

#include <pybind11/pybind11.h>

#include "app/solve_case.h"

/// Between the frame's types and Python's plain ones. An array travels as a bytearray, so the module is not tied to a
/// release of NumPy. tribofem/_core.pyi has the shapes.
namespace tribofem::python {

std::vector<Setting> to_settings(const pybind11::handle& rows);
pybind11::list to_python(const std::vector<Setting>& settings);
pybind11::dict to_python(const Problem& problem);
/// It empties the fields as it goes, since they may be large.
pybind11::dict to_python(Findings findings);

}  // namespace tribofem::python
