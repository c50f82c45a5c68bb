#include "output/vtk_xml.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLImageDataWriter.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include "core/text.h"

namespace tribofem {
namespace {

/// Lends the values to VTK, which only reads them.
template <class Array, class Value>
vtkNew<Array> lend(const std::vector<Value>& values, int components, const std::string& name) {
  vtkNew<Array> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  array->SetArray(const_cast<Value*>(values.data()), static_cast<vtkIdType>(values.size()), 1);
  return array;
}

template <class Array, class Piece>
std::string write(vtkXMLWriter* writer, vtkDataSet* points, const Piece& piece) {
  for (const auto& field : piece.fields)
    points->GetPointData()->AddArray(lend<Array>(field.values, field.components, field.name));
  writer->SetInputData(points);
  writer->SetHeaderTypeToUInt64();
  writer->SetCompressionLevel(1);
  writer->SetDataModeToBinary();    // with a recent Expat, ParaView 5.11 cannot read appended data
  writer->WriteToOutputStringOn();  // so that the file is written by code that notices a full disk
  writer->Write();
  return writer->GetOutputString();
}

template <class Piece>
std::string list_fields(const Piece& piece, const std::string& type) {
  std::string xml;
  for (const auto& field : piece.fields)
    xml += "<PDataArray type=\"" + type + "\" Name=\"" + field.name + "\" NumberOfComponents=\"" +
           std::to_string(field.components) + "\"/>\n";
  return xml + "</PPointData>\n";
}

std::string triple(const std::array<double, 3>& values) {
  return to_exact_text(values[0]) + " " + to_exact_text(values[1]) + " " + to_exact_text(values[2]);
}

}  // namespace

std::string vtk_file(const std::string& type, const std::string& attributes, const std::string& content) {
  return "<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type + "\" version=\"1.0\">\n<" + type + attributes + ">\n" +
         content + "</" + type + ">\n</VTKFile>\n";
}

std::string to_vtu(const FieldPiece& piece) {
  vtkNew<vtkPoints> points;
  points->SetData(lend<vtkDoubleArray>(piece.points, 3, "Points"));
  vtkNew<vtkTypeInt64Array> corners;
  corners->SetNumberOfValues(static_cast<vtkIdType>(piece.cells.size()));
  std::copy(piece.cells.begin(), piece.cells.end(), corners->GetPointer(0));
  vtkNew<vtkCellArray> cells;
  cells->SetData(piece.corners_per_cell, corners);

  vtkNew<vtkUnstructuredGrid> grid;
  grid->SetPoints(points);
  grid->SetCells(piece.corners_per_cell == 8 ? VTK_HEXAHEDRON : VTK_QUAD, cells);
  return write<vtkDoubleArray>(vtkNew<vtkXMLUnstructuredGridWriter>(), grid, piece);
}

std::string to_pvtu(const FieldPiece& piece, const std::string& pieces) {
  const bool scalar_first = !piece.fields.empty() && piece.fields.front().components == 1;
  return vtk_file("PUnstructuredGrid", " GhostLevel=\"0\"",
                  "<PPoints><PDataArray type=\"Float64\" NumberOfComponents=\"3\"/></PPoints>\n<PPointData" +
                      (scalar_first ? " Scalars=\"" + piece.fields.front().name + "\">\n" : ">\n") +
                      list_fields(piece, "Float64") + pieces);
}

std::string extent_of(const GridPiece& piece, int first_row, int end_row) {
  return "0 " + std::to_string(piece.points[0] - 1) + " " + std::to_string(first_row) + " " +
         std::to_string(end_row - 1) + " 0 " + std::to_string(piece.points[2] - 1);
}

std::string to_vti(const GridPiece& piece) {
  vtkNew<vtkImageData> image;
  image->SetOrigin(piece.origin.data());
  image->SetSpacing(piece.spacing.data());
  image->SetExtent(0, piece.points[0] - 1, piece.first_row, piece.end_row - 1, 0, piece.points[2] - 1);
  vtkNew<vtkXMLImageDataWriter> writer;
  writer->SetCompressorTypeToLZ4();  // zlib would take longer than the solve
  return write<vtkFloatArray>(writer, image, piece);
}

std::string to_pvti(const GridPiece& piece, const std::string& pieces) {
  return vtk_file("PImageData",
                  " WholeExtent=\"" + extent_of(piece, 0, piece.points[1]) + "\" GhostLevel=\"0\" Origin=\"" +
                      triple(piece.origin) + "\" Spacing=\"" + triple(piece.spacing) + "\"",
                  "<PPointData>\n" + list_fields(piece, "Float32") + pieces);
}

}  // namespace tribofem
