#include "output/field_series.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <algorithm>

#include "core/files.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {
namespace {

/// Lends the values to VTK, which only reads them.
vtkNew<vtkDoubleArray> lend(const std::vector<double>& values, int components) {
  vtkNew<vtkDoubleArray> array;
  array->SetNumberOfComponents(components);
  array->SetArray(const_cast<double*>(values.data()), static_cast<vtkIdType>(values.size()), 1);
  return array;
}

std::string to_vtu(const FieldPiece& piece) {
  vtkNew<vtkPoints> points;
  points->SetData(lend(piece.points, 3));
  vtkNew<vtkTypeInt64Array> corners;
  corners->SetNumberOfValues(static_cast<vtkIdType>(piece.cells.size()));
  std::copy(piece.cells.begin(), piece.cells.end(), corners->GetPointer(0));
  vtkNew<vtkCellArray> cells;
  cells->SetData(piece.corners_per_cell, corners);

  vtkNew<vtkUnstructuredGrid> grid;
  grid->SetPoints(points);
  grid->SetCells(piece.corners_per_cell == 8 ? VTK_HEXAHEDRON : VTK_QUAD, cells);
  for (const Field& field : piece.fields) {
    const auto array = lend(field.values, field.components);
    array->SetName(field.name.c_str());
    grid->GetPointData()->AddArray(array);
  }

  vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(grid);
  writer->SetHeaderTypeToUInt64();
  writer->SetCompressionLevel(1);
  writer->SetDataModeToBinary();    // with a recent Expat, ParaView 5.11 cannot read appended data
  writer->WriteToOutputStringOn();  // so that the file is written by code that notices a full disk
  writer->Write();
  return writer->GetOutputString();
}

std::string to_pvtu(const FieldPiece& piece, const std::vector<std::string>& piece_files) {
  std::string xml =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"PUnstructuredGrid\" version=\"1.0\">\n"
      "<PUnstructuredGrid GhostLevel=\"0\">\n"
      "<PPoints><PDataArray type=\"Float64\" NumberOfComponents=\"3\"/></PPoints>\n";
  const bool scalar_first = !piece.fields.empty() && piece.fields.front().components == 1;
  xml += scalar_first ? "<PPointData Scalars=\"" + piece.fields.front().name + "\">\n" : "<PPointData>\n";
  for (const Field& field : piece.fields)
    xml += "<PDataArray type=\"Float64\" Name=\"" + field.name + "\" NumberOfComponents=\"" +
           std::to_string(field.components) + "\"/>\n";
  xml += "</PPointData>\n";
  for (const auto& file : piece_files)
    xml += "<Piece Source=\"" + std::filesystem::path(file).filename().string() + "\"/>\n";
  return xml + "</PUnstructuredGrid>\n</VTKFile>\n";
}

}  // namespace

std::string FieldSeries::next_stem() const {
  const std::string number = std::to_string(entries_.size());
  return "fields/" + std::string(4 - std::min<std::size_t>(4, number.size()), '0') + number;
}

void FieldSeries::write(const FieldPiece& piece, double time) {
  MPI_Comm comm = folder_.comm();
  const std::string stem = next_stem();
  const std::string own = piece.cells.empty() ? "" : stem + "." + std::to_string(rank_of(comm)) + ".vtu";
  std::vector<std::string> files = all_gather(comm, own);
  files.erase(std::remove(files.begin(), files.end(), ""), files.end());

  folder_.claim(files);
  collectively(comm, [&] {
    if (!own.empty()) write_atomically(folder_.path() / own, to_vtu(piece));
  });
  folder_.write(stem + ".pvtu", to_pvtu(piece, files));
  add({time, stem + ".pvtu"});
}

void FieldSeries::add(const Entry& entry) {
  entries_.push_back(entry);
  write_collection();
}

void FieldSeries::go_back_to(std::vector<Entry> entries) {
  entries_ = std::move(entries);
  write_collection();
}

void FieldSeries::write_collection() {
  std::string xml = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n";
  for (std::size_t i = 0, part = 0; i < entries_.size(); ++i) {
    part = i > 0 && entries_[i].time == entries_[i - 1].time ? part + 1 : 0;
    xml += "<DataSet timestep=\"" + to_exact_text(entries_[i].time) + "\" part=\"" + std::to_string(part) +
           "\" file=\"" + entries_[i].file + "\"/>\n";
  }
  folder_.write("fields.pvd", xml + "</Collection>\n</VTKFile>\n");
}

}  // namespace tribofem
