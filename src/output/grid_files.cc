#include "output/grid_files.h"

#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkXMLImageDataWriter.h>

#include "core/files.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {
namespace {

std::string to_vti(const GridPiece& piece) {
  vtkNew<vtkImageData> image;
  image->SetOrigin(piece.origin.data());
  image->SetSpacing(piece.spacing.data());
  image->SetExtent(0, piece.points[0] - 1, piece.first_row, piece.end_row - 1, 0, piece.points[2] - 1);
  for (const GridPiece::Field& field : piece.fields) {
    vtkNew<vtkFloatArray> array;
    array->SetName(field.name.c_str());
    array->SetNumberOfComponents(field.components);
    // Lent to VTK, which only reads them.
    array->SetArray(const_cast<float*>(field.values.data()), static_cast<vtkIdType>(field.values.size()), 1);
    image->GetPointData()->AddArray(array);
  }

  vtkNew<vtkXMLImageDataWriter> writer;
  writer->SetInputData(image);
  writer->SetCompressorTypeToLZ4();  // zlib would take longer than the solve
  writer->SetCompressionLevel(1);
  writer->SetHeaderTypeToUInt64();
  writer->SetDataModeToBinary();    // with a recent Expat, ParaView 5.11 cannot read appended data
  writer->WriteToOutputStringOn();  // VTK's own files may end short on a full disk
  writer->Write();
  return writer->GetOutputString();
}

std::string extent_of(const GridPiece& piece, int first_row, int end_row) {
  return "0 " + std::to_string(piece.points[0] - 1) + " " + std::to_string(first_row) + " " +
         std::to_string(end_row - 1) + " 0 " + std::to_string(piece.points[2] - 1);
}

std::string triple(const std::array<double, 3>& values) {
  return to_exact_text(values[0]) + " " + to_exact_text(values[1]) + " " + to_exact_text(values[2]);
}

std::string to_pvti(const GridPiece& piece, const std::string& piece_elements) {
  std::string xml =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"PImageData\" version=\"1.0\">\n<PImageData WholeExtent=\"" +
      extent_of(piece, 0, piece.points[1]) + "\" GhostLevel=\"0\" Origin=\"" + triple(piece.origin) + "\" Spacing=\"" +
      triple(piece.spacing) + "\">\n<PPointData>\n";
  for (const GridPiece::Field& field : piece.fields)
    xml += "<PDataArray type=\"Float32\" Name=\"" + field.name + "\" NumberOfComponents=\"" +
           std::to_string(field.components) + "\"/>\n";
  return xml + "</PPointData>\n" + piece_elements + "</PImageData>\n</VTKFile>\n";
}

}  // namespace

void write_grid(OutputFolder& folder, FieldSeries& series, const GridPiece& piece) {
  MPI_Comm comm = folder.comm();
  const std::string stem = series.next_stem();
  // A last row by itself is already in the piece before it.
  const bool writes = piece.end_row - piece.first_row > (piece.first_row == 0 ? 0 : 1);
  const std::filesystem::path own = stem + "." + std::to_string(rank_of(comm)) + ".vti";
  const std::string element = "<Piece Extent=\"" + extent_of(piece, piece.first_row, piece.end_row) + "\" Source=\"" +
                              own.filename().string() + "\"/>\n";

  std::vector<std::string> files;
  for (const std::string& file : all_gather(comm, writes ? own.string() : ""))
    if (!file.empty()) files.push_back(file);
  folder.claim(files);
  collectively(comm, [&] {
    if (writes) write_atomically(folder.path() / own, to_vti(piece));
  });
  folder.write(stem + ".pvti", to_pvti(piece, join(all_gather(comm, writes ? element : ""), "")));
  series.add({0, stem + ".pvti"});
}

}  // namespace tribofem
