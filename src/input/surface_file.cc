#include "input/surface_file.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkPointData.h>
#include <vtkStringOutputWindow.h>
#include <vtkXMLImageDataReader.h>

#include <cstring>

#include "core/errors.h"
#include "core/files.h"
#include "core/isolation.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {
namespace {

constexpr std::size_t image_limit_in_mebibytes = 1024;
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

/// The counts along x and y, the positions along each, and the heights, as the bytes of doubles.
std::string unpack_image(const std::string& bytes) {
  vtkNew<vtkStringOutputWindow> complaints;
  vtkOutputWindow::SetInstance(complaints);
  vtkNew<vtkXMLImageDataReader> reader;
  reader->ReadFromInputStringOn();
  reader->SetInputString(bytes);
  reader->Update();
  vtkImageData& image = *reader->GetOutput();
  if (complaints->GetOutput().find("ERROR") != std::string::npos || image.GetNumberOfPoints() == 0)
    throw bad_input("VTK cannot read it as an image.");
  if (static_cast<double>(image.GetNumberOfPoints()) > most_samples)
    throw bad_input("it has more than " + to_text(most_samples) + " samples.");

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

HeightMap read_image(MPI_Comm comm, const std::filesystem::path& file, double height_unit) {
  std::string packed;
  on_root(comm, [&] {
    const std::string bytes = read_bytes(file, image_limit_in_mebibytes);
    packed = read_in_isolation([&](const std::filesystem::path&) { return unpack_image(bytes); });
  });
  broadcast(comm, packed);
  const char* next = packed.data();
  const auto take = [&](double count) {
    std::vector<double> numbers(static_cast<std::size_t>(count));
    std::memcpy(numbers.data(), next, numbers.size() * sizeof(double));
    next += numbers.size() * sizeof(double);
    return numbers;
  };
  const std::vector<double> counts = take(2);
  HeightMap map{take(counts[0]), take(counts[1]), take(counts[0] * counts[1]), true};
  for (double& height : map.heights) height *= height_unit;
  fill_missing_points(map, file.string());
  return map;
}

}  // namespace

HeightMap read_surface_file(MPI_Comm comm, const std::filesystem::path& file, double height_unit) {
  if (lower_case(file.extension().string()) == ".vti") return read_image(comm, file, height_unit);
  return make_height_map(read_number_table(comm, file), height_unit, file.string());
}

}  // namespace tribofem
