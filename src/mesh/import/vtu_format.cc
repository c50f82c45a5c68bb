#include <vtkCellData.h>
#include <vtkCommand.h>
#include <vtkDataSetReader.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <map>

#include "core/errors.h"
#include "core/vtk_xml_reader.h"
#include "mesh/import/mesh_formats.h"

namespace tribofem {
namespace {

struct ErrorWatch {
  void notice() { raised = true; }
  bool raised = false;
};

/// The names under which Gmsh and meshio store physical groups.
vtkDataArray* find_labels(vtkDataSet& grid) {
  for (const char* name : {"boundary", "gmsh:physical", "CellEntityIds"})
    if (vtkDataArray* labels = grid.GetCellData()->GetArray(name)) return labels;
  return nullptr;
}

PolygonMesh polygons_of(vtkDataSet& grid) {
  PolygonMesh mesh;
  mesh.points.resize(grid.GetNumberOfPoints());
  for (vtkIdType i = 0; i < grid.GetNumberOfPoints(); ++i) grid.GetPoint(i, mesh.points[i].data());

  const std::map<int, std::size_t> sizes = {{VTK_TRIANGLE, 3},       {VTK_QUAD, 4},
                                            {VTK_PIXEL, 4},          {VTK_QUADRATIC_TRIANGLE, 6},
                                            {VTK_QUADRATIC_QUAD, 8}, {VTK_BIQUADRATIC_QUAD, 9}};
  vtkDataArray* labels = find_labels(grid);
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    const int type = grid.GetCellType(cell);
    grid.GetCellPoints(cell, ids);
    std::vector<std::size_t> points(ids->begin(), ids->end());
    const bool plain_polygon = type == VTK_POLYGON && (points.size() == 3 || points.size() == 4);
    if (type == VTK_LINE || type == VTK_QUADRATIC_EDGE) {
      if (labels != nullptr)
        mesh.edges.push_back({points.at(0), points.at(1), std::to_string(std::lround(labels->GetComponent(cell, 0)))});
    } else if (plain_polygon || (sizes.count(type) > 0 && sizes.at(type) == points.size())) {
      if (type == VTK_PIXEL) std::swap(points[2], points[3]);
      mesh.cells.push_back(points);
    } else if (type != VTK_VERTEX && type != VTK_POLY_VERTEX) {
      throw bad_input("it has a cell of VTK type " + std::to_string(type) +
                      "; triangles and quadrilaterals are needed.");
    }
  }
  return mesh;
}

}  // namespace

PolygonMesh read_vtu(const std::string& bytes) {
  vtkNew<XmlReader<vtkXMLUnstructuredGridReader>> reader;
  ErrorWatch errors;
  reader->AddObserver(vtkCommand::ErrorEvent, &errors, &ErrorWatch::notice);
  reader->ReadFromInputStringOn();
  reader->SetInputString(bytes);
  reader->Update();
  if (errors.raised || reader->GetOutput()->GetNumberOfPoints() == 0)
    throw bad_input("VTK cannot read it as an unstructured grid.");
  return polygons_of(*reader->GetOutput());
}

PolygonMesh read_legacy_vtk(const std::string& bytes) {
  // This reader hands the work to others, which only warn of a file that is cut short.
  vtkNew<vtkStringOutputWindow> complaints;
  vtkOutputWindow::SetInstance(complaints);
  vtkNew<vtkDataSetReader> reader;
  reader->ReadFromInputStringOn();
  reader->SetBinaryInputString(bytes.data(), static_cast<int>(bytes.size()));
  reader->ReadAllScalarsOn();
  reader->ReadAllFieldsOn();
  reader->Update();
  vtkDataSet* grid = reader->GetOutput();
  if (!complaints->GetOutput().empty() || grid == nullptr || grid->GetNumberOfPoints() == 0)
    throw bad_input("VTK cannot read it as a legacy .vtk file: it is damaged or cut short.");
  return polygons_of(*grid);
}

}  // namespace tribofem
