// tribofem._core, on which the package beside it is written. It knows no problem by name.
#include <pybind11/stl.h>

#include <algorithm>
#include <cstring>

#include "core/parallel.h"
#include "core/runtime.h"
#include "output/terminal.h"
#include "python/conversions.h"
#include "python/guest.h"

namespace tribofem::python {
namespace {

namespace py = pybind11;
using Points = std::vector<std::vector<Setting>>;

CommandLine to_command(const py::dict& request) {
  CommandLine command;
  const auto take = [&](const char* name, auto& member) {
    if (request.contains(name)) member = request[name].cast<std::decay_t<decltype(member)>>();
  };
  take("name", command.case_file);
  take("output", command.output);
  take("check", command.check);
  take("resume", command.resume);
  take("keep_tables", command.keep_tables);
  take("data_sheet", command.data_sheet);
  take("vary", command.varied);
  take("maximize", command.maximized);
  take("minimize", command.minimized);
  take("target", command.targets);
  take("require", command.requirements);
  return command;
}

/// Gives every rank the rows that rank 0 has.
void share_rows(MPI_Comm comm, Table& table) {
  std::vector<double> values;
  for (const std::vector<double>& row : table.rows)
    if (rank_of(comm) == 0) values.insert(values.end(), row.begin(), row.end());
  values = all_gather(comm, values);
  table.rows.clear();
  const auto width = static_cast<std::ptrdiff_t>(table.columns.size());
  for (auto row = values.begin(); row != values.end(); row += width) table.rows.emplace_back(row, row + width);
}

py::dict solve(const py::dict& request, const py::list& rows, const py::list& swept, CommHandle handle, bool details,
               bool verbose) {
  const CommandLine command = to_command(request);
  Caller caller{MPI_COMM_NULL, to_settings(rows)};
  caller.keeps_details = details;
  if (!command.output.empty()) caller.output = command.output;
  Points points;
  for (const py::handle& point : swept) points.push_back(to_settings(point));
  const auto print = [](const std::string& text) {
    call_back([&] { py::print(py::bytes(text).attr("decode")("utf-8", "replace"), py::arg("end") = ""); });
  };
  // A solver in the cache keeps its last film, and with it the caller's function.
  const bool has_objects = std::any_of(caller.settings.begin(), caller.settings.end(),
                                       [](const Setting& setting) { return setting.object.has_value(); });
  Findings findings;
  visit(handle, [&](MPI_Comm comm) {
    caller.comm = comm;
    if (verbose && rank_of(comm) == 0) caller.print = print;
    if (!has_objects) caller.film_cache = film_cache();
    findings = !command.varied.empty() ? find_best_design(command, caller)
               : !points.empty()       ? solve_sweep(command, caller, points)
                                       : solve_case(command, caller);
    if (size_of(comm) == 1) return;
    for (auto& entry : findings.tables) share_rows(comm, entry.second);
  });
  return to_python(std::move(findings));
}

py::list read_case(const std::string& file) {
  std::vector<Setting> settings;
  visit_alone([&](MPI_Comm comm) { settings = read_case_file(comm, file); });
  return to_python(settings);
}

std::map<std::string, double> rotor_coefficients(const std::string& name, const py::list& rows,
                                                 const std::map<std::string, double>& results) {
  const std::vector<Setting> settings = to_settings(rows);
  std::map<std::string, double> coefficients;
  visit_alone([&](MPI_Comm comm) {
    const Problem& problem = problem_of(name, settings);
    if (problem.rotor_coefficients == nullptr)
      throw bad_input("a " + problem.name + " is no bearing of a rotor model.");
    Case input(comm, name, settings, problem.keys(settings));
    coefficients = problem.rotor_coefficients(input, results);
  });
  return coefficients;
}

py::list describe_problems() {
  py::list all;
  for (const Problem& problem : problems()) all.append(to_python(problem));
  return all;
}

/// A result as the terminal shows it.
std::string show_result(const std::string& problem, const std::string& name, double value) {
  return show(value, find_problem(problem, "Problem").result_named(name, problem).dimension);
}

void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(std::move(thrown));
  } catch (const Error& error) {
    const py::object exception = py::module_::import("tribofem._errors")
                                     .attr("from_status")(static_cast<int>(error.status()), py::bytes(error.what()));
    PyErr_SetObject(py::type::handle_of(exception).ptr(), exception.ptr());
  }
}

}  // namespace
}  // namespace tribofem::python

PYBIND11_MODULE(_core, module) {
  using namespace tribofem::python;
  py::register_local_exception_translator(translate);
  module.attr("version") = tribofem::versions().front().second;
  module.def("problems", describe_problems);
  module.def("read_case", read_case);
  module.def("solve", solve);
  module.def("rotor_coefficients", rotor_coefficients);
  module.def("show", show_result);
}
