#include "python/conversions.h"

#include <pybind11/stl.h>

#include <cstring>
#include <numeric>

#include "app/commands.h"
#include "input/surfaces/height_map.h"
#include "output/terminal.h"
#include "python/guest.h"

namespace tribofem::python {
namespace {

namespace py = pybind11;
using namespace py::literals;

template <class Number>
py::bytearray to_bytes(const std::vector<Number>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number)};
}

std::vector<double> to_numbers(const py::handle& bytes) {
  const auto view = bytes.cast<std::string_view>();
  std::vector<double> values(view.size() / sizeof(double));
  std::memcpy(values.data(), view.data(), values.size() * sizeof(double));
  return values;
}

/// A message may quote a file that is not in UTF-8.
py::object to_text(const std::string& text) { return py::bytes(text).attr("decode")("utf-8", "replace"); }

GivenFunction to_function(const py::handle& given) {
  const auto evaluate = [function = hold(given["evaluate"])](const std::vector<GivenFunction::Argument>& arguments,
                                                             std::size_t points) {
    std::vector<double> values(points, not_a_number);
    call_back([&] {
      py::list packed;
      for (const GivenFunction::Argument& argument : arguments)
        if (const auto* column = std::get_if<std::vector<double>>(&argument))
          packed.append(to_bytes(*column));
        else
          packed.append(std::get<double>(argument));
      values = to_numbers((*function)(packed, points));
    });
    return values;
  };
  return {given["arguments"].cast<std::vector<std::string>>(), evaluate};
}

GivenHeights to_heights(const py::handle& given) {
  HeightMap map{to_numbers(given["x"]), to_numbers(given["y"]), {}, given["positioned"].cast<bool>()};
  if (const auto size = given["size"].cast<std::optional<std::array<double, 2>>>()) {
    const auto columns = static_cast<double>(map.x.size());
    const auto rows = static_cast<double>(map.y.size());
    map = sized_map(columns, rows, {(*size)[0] / columns, (*size)[1] / rows});
  }
  map.heights = to_numbers(given["heights"]);
  map.height_unit = 1;
  if (map.positioned) map.position_unit = 1;
  return std::make_shared<const HeightMap>(std::move(map));
}

GivenTable to_table(const py::handle& given) {
  GivenTable table{given["headings"].cast<std::vector<std::string>>(), {}};
  for (const py::handle& column : given["columns"]) table.columns.push_back(to_numbers(column));
  return table;
}

std::any to_object(const py::handle& given) {
  if (given.is_none()) return {};
  if (given.contains("evaluate")) return to_function(given);
  if (given.contains("heights")) return to_heights(given);
  return to_table(given);
}

py::dict to_python(const Table& table) {
  py::list columns;
  for (const Table::Column& column : table.columns) columns.append(py::make_tuple(column.name, column.dimension.unit));
  std::vector<double> values;
  for (const std::vector<double>& row : table.rows) values.insert(values.end(), row.begin(), row.end());
  return py::dict("columns"_a = columns, "values"_a = to_bytes(values));
}

template <class Piece>
py::dict fields_of(const Piece& piece) {
  py::dict fields;
  for (const auto& field : piece.fields)
    fields[field.name.c_str()] = py::make_tuple(field.components, to_bytes(field.values));
  return fields;
}

py::dict to_python(const FieldPiece& mesh) {
  return py::dict("points"_a = to_bytes(mesh.points), "corners"_a = mesh.corners_per_cell,
                  "cells"_a = to_bytes(mesh.cells), "fields"_a = fields_of(mesh));
}

py::dict to_python(const GridPiece& grid) {
  return py::dict("origin"_a = grid.origin, "spacing"_a = grid.spacing, "counts"_a = grid.points,
                  "fields"_a = fields_of(grid));
}

}  // namespace

std::vector<Setting> to_settings(const py::handle& rows) {
  std::vector<Setting> settings;
  for (const py::handle& row : rows) {
    const auto [path, value, origin, folder, overrides, given] =
        row.cast<std::tuple<std::string, std::string, std::string, std::string, bool, py::object>>();
    settings.push_back({path, value, origin, folder, overrides, to_object(given)});
  }
  return settings;
}

py::list to_python(const std::vector<Setting>& settings) {
  py::list rows;
  for (const Setting& setting : settings)
    rows.append(py::make_tuple(to_text(setting.path), py::bytes(setting.value), py::bytes(setting.origin),
                               py::bytes(setting.folder.string())));
  return rows;
}

py::dict to_python(const Problem& problem) {
  py::list keys;
  for (const Key* key : problem.keys())
    keys.append(py::make_tuple(key->path, key->dimension.unit, describe(*key),
                               key->kind == Key::Kind::formula ? key->words : std::vector<std::string>{},
                               key->kind == Key::Kind::file));
  py::list results;
  for (const Declarations* group : problem.declarations)
    for (const Result& result : group->results())
      results.append(py::make_tuple(result.name, result.dimension.unit, result.help));
  return py::dict("name"_a = problem.name, "description"_a = problem.description, "keys"_a = keys,
                  "results"_a = results);
}

py::dict to_python(Findings findings) {
  const Report& report = findings.report;
  py::list results;
  for (const auto& [result, value, relative_error] : report.values)
    results.append(py::make_tuple(result->name, value, result->dimension.unit, relative_error));
  py::dict checks;
  for (const Report::Check& check : report.checks)
    checks[check.result->name.c_str()] = py::make_tuple(check.closed_form, check.source);
  py::list warnings;
  for (const std::string& warning : report.warnings) warnings.append(to_text(warning));
  py::dict tables;
  for (const auto& [file, table] : findings.tables)
    tables[std::filesystem::path(file).stem().c_str()] = to_python(table);
  py::list parts;
  for (KeptFields::Part& part : findings.fields) {
    const auto whole = std::exchange(part.whole, {});
    parts.append(py::make_tuple(part.time, std::visit([](const auto& piece) { return to_python(piece); }, whole)));
  }
  return py::dict("problem"_a = findings.facts.problem, "results"_a = results, "checks"_a = checks,
                  "warnings"_a = warnings, "unknowns"_a = report.unknowns, "ranks"_a = findings.facts.ranks,
                  "tables"_a = tables, "parts"_a = parts, "designs"_a = to_text(findings.designs),
                  "best_design"_a = findings.facts.best_design, "swept_keys"_a = findings.facts.swept_keys,
                  "failure"_a = to_text(findings.first_failure ? findings.first_failure->what() : ""));
}

}  // namespace tribofem::python
