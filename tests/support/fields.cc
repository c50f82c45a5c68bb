#include "support/fields.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkMath.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLGenericDataObjectReader.h>

#include <algorithm>
#include <fstream>
#include <stdexcept>

namespace tribofem::test {
namespace {

Snapshot read_snapshot(const std::filesystem::path& file) {
  vtkNew<vtkXMLGenericDataObjectReader> reader;
  reader->SetFileName(file.c_str());
  reader->Update();
  vtkDataSet* data = vtkDataSet::SafeDownCast(reader->GetOutput());
  if (data == nullptr || data->GetNumberOfCells() == 0) throw std::runtime_error("VTK cannot read " + file.string());

  Snapshot snapshot;
  snapshot.points.resize(data->GetNumberOfPoints());
  for (vtkIdType i = 0; i < data->GetNumberOfPoints(); ++i) data->GetPoint(i, snapshot.points[i].data());
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    data->GetCellPoints(cell, corners);
    snapshot.cells.emplace_back(corners->begin(), corners->end());
  }
  for (int k = 0; k < data->GetPointData()->GetNumberOfArrays(); ++k) {
    vtkDataArray* array = data->GetPointData()->GetArray(k);
    Field field{array->GetName(), array->GetNumberOfComponents(), std::vector<double>(array->GetNumberOfValues())};
    for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i) array->GetTuple(i, &field.values[i * field.components]);
    snapshot.fields[field.name] = field;
  }
  return snapshot;
}

}  // namespace

double Snapshot::integral(const std::string& name) const {
  const auto& values = fields.at(name).values;
  double sum = 0;
  for (const auto& cell : cells) {
    std::array<double, 3> first{}, second{}, normal{};
    vtkMath::Subtract(points[cell[2]].data(), points[cell[0]].data(), first.data());
    vtkMath::Subtract(points[cell[3]].data(), points[cell[1]].data(), second.data());
    vtkMath::Cross(first.data(), second.data(), normal.data());
    for (const std::size_t corner : cell) sum += values[corner] * vtkMath::Norm(normal.data()) / 8;
  }
  return sum;
}

double Snapshot::largest(const std::string& name) const {
  const auto& values = fields.at(name).values;
  return *std::max_element(values.begin(), values.end());
}

std::vector<Snapshot> read_fields(const std::filesystem::path& folder) {
  vtkNew<vtkXMLDataParser> parser;
  std::ifstream stream(folder / "fields.pvd");
  parser->SetStream(&stream);
  if (parser->Parse() == 0) throw std::runtime_error("VTK cannot read fields.pvd");
  vtkXMLDataElement* collection = parser->GetRootElement()->FindNestedElementWithName("Collection");
  std::vector<Snapshot> snapshots;
  for (int i = 0; i < collection->GetNumberOfNestedElements(); ++i) {
    vtkXMLDataElement* entry = collection->GetNestedElement(i);
    snapshots.push_back(read_snapshot(folder / entry->GetAttribute("file")));
    entry->GetScalarAttribute("timestep", snapshots.back().time);
  }
  return snapshots;
}

}  // namespace tribofem::test
