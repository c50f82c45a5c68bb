#include "input/surfaces/scan_formats.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringOutputWindow.h>
#include <vtkXMLImageDataReader.h>

#include <cstring>
#include <sstream>

#include "core/errors.h"
#include "core/isolation.h"
#include "core/text.h"
#include "core/vtk_xml_reader.h"

namespace tribofem {
namespace {

constexpr double most_samples = 1e8;

/// The active scalars, the only array, or the one that is named as heights.
vtkDataArray* find_heights(vtkDataSetAttributes& arrays) {
  if (arrays.GetScalars() != nullptr) return arrays.GetScalars();
  if (arrays.GetNumberOfArrays() == 1) return arrays.GetArray(0);
  for (int k = 0; k < arrays.GetNumberOfArrays(); ++k) {
    const std::string name = lower_case(arrays.GetArrayName(k) == nullptr ? "" : arrays.GetArrayName(k));
    if (name == "z" || starts_with(name, "height")) return arrays.GetArray(k);
  }
  return nullptr;
}

/// VTK seeks to the band in a file of binary data.
void read_band(vtkXMLImageDataReader& reader, int part, int parts) {
  std::array<int, 6> extent{};
  reader.UpdateInformation();
  reader.GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent.data());
  const auto steps = [&](int axis) { return 1.0 * extent[2 * axis + 1] - extent[2 * axis]; };
  if ((steps(0) + 1) * (steps(1) + 1) * (steps(2) + 1) > most_samples)
    throw bad_input("it has more than " + to_text(most_samples) + " samples.");
  const auto boundary = [&](int k) { return static_cast<int>(extent[2] + std::floor(steps(1) * k / parts)); };
  std::tie(extent[2], extent[3]) = std::pair{boundary(part), boundary(part + 1)};
  static_cast<vtkAlgorithm&>(reader).UpdateExtent(extent.data());  // the reader has a field of this name
}

/// The request has the part and the parts on one line, and then the path or, for a single part, the bytes.
/// Returns the counts along x and y, the positions along each, and the heights, as the bytes of doubles.
std::string unpack_image(const std::string& request, const std::filesystem::path&) {
  int part = 0;
  int parts = 0;
  std::istringstream words(request);
  words >> part >> parts;
  const std::string file = request.substr(request.find('\n') + 1);
  vtkNew<vtkStringOutputWindow> complaints;
  vtkOutputWindow::SetInstance(complaints);
  vtkNew<XmlReader<vtkXMLImageDataReader>> reader;
  if (parts > 1) {
    reader->SetFileName(file.c_str());
  } else {
    reader->ReadFromInputStringOn();
    reader->SetInputString(file);
  }
  read_band(*reader, part, parts);
  vtkImageData& image = *reader->GetOutput();
  if (complaints->GetOutput().find("ERROR") != std::string::npos || image.GetNumberOfPoints() == 0)
    throw bad_input("VTK cannot read it as an image.");

  vtkDataArray* heights = find_heights(*image.GetPointData());
  const int on_cells = heights == nullptr ? 1 : 0;
  if (heights == nullptr) heights = find_heights(*image.GetCellData());
  if (heights == nullptr || heights->GetNumberOfComponents() != 1)
    throw bad_input("the heights must be its only array, its active scalars, or an array named 'height'.");
  const std::array<int, 2> counts{image.GetDimensions()[0] - on_cells, image.GetDimensions()[1] - on_cells};
  if (std::min(counts[0], counts[1]) < 2 || !image.GetDirectionMatrix()->IsIdentity() ||
      heights->GetNumberOfTuples() != static_cast<vtkIdType>(counts[0]) * counts[1])
    throw bad_input("it must be one layer of at least 2 x 2 samples along x and y.");

  std::vector<double> numbers(counts.begin(), counts.end());
  const double* spacing = image.GetSpacing();
  const auto rising = [&](int axis, int at) { return spacing[axis] > 0 ? at : counts[axis] - 1 - at; };
  for (const int axis : {0, 1}) {
    if (!std::isnormal(spacing[axis])) throw bad_input("its spacing is zero, or not a number.");
    for (int at = 0; at < counts[axis]; ++at)
      numbers.push_back(image.GetOrigin()[axis] +
                        spacing[axis] * (image.GetExtent()[2 * axis] + rising(axis, at) + 0.5 * on_cells));
  }
  for (int j = 0; j < counts[1]; ++j)
    for (int i = 0; i < counts[0]; ++i) {
      numbers.push_back(heights->GetComponent(static_cast<vtkIdType>(rising(1, j)) * counts[0] + rising(0, i), 0));
      if (std::isinf(numbers.back())) throw bad_input("a height is infinite; a missing point is NaN.");
    }
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)};
}

HeightMap read_image(const std::string& path_or_bytes, int part, int parts) {
  const std::string packed =
      read_in_isolation(unpack_image, std::to_string(part) + " " + std::to_string(parts) + "\n" + path_or_bytes);
  const char* next = packed.data();
  const auto take = [&](double count) {
    std::vector<double> numbers(static_cast<std::size_t>(count));
    std::memcpy(numbers.data(), next, numbers.size() * sizeof(double));
    next += numbers.size() * sizeof(double);
    return numbers;
  };
  const std::vector<double> counts = take(2);
  HeightMap map{take(counts[0]), take(counts[1]), take(counts[0] * counts[1]), true};
  map.format = "VTK image";
  return map;
}

}  // namespace

HeightMap parse_image(const std::string& bytes) { return read_image(bytes, 0, 1); }

HeightMap read_image_band(const std::filesystem::path& file, int part, int parts) {
  return read_image(std::filesystem::absolute(file), part, parts);
}

}  // namespace tribofem
