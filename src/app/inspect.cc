#include "app/commands.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "input/surfaces/scan_processing.h"
#include "input/surfaces/surface_file.h"
#include "lubrication/pads/pad_edges.h"
#include "mesh/import/mesh_formats.h"
#include "mesh/import/seams.h"
#include "mesh/mesh_import.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

using Rows = std::vector<std::vector<std::string>>;

/// In the file's own numbers if it states no unit.
std::string length_text(double value, std::optional<double> unit) {
  return unit ? show(value * *unit, si::length) : to_text(value, 5);
}

std::string describe_surface(const std::filesystem::path& file) {
  const HeightMap map = read_surface_file(MPI_COMM_SELF, file, {"", {}, true});
  const ScanStatistics scan = describe_scan(MPI_COMM_SELF, map);
  Rows rows{{"format", map.format}};
  for (std::size_t k = 0; k < map.channels.size(); ++k)
    rows.push_back({"channel", map.channels[k] + (k == map.channel ? ", read" : "")});
  rows.push_back({"points", std::to_string(map.x.size()) + " x " + std::to_string(map.y.size())});
  rows.push_back({"missing points", to_text(scan.missing, 10)});
  const Vec2 size = covered_box(map).size();
  const std::string sides =
      length_text(size.x, map.position_unit) + (map.is_trace() ? "" : " by " + length_text(size.y, map.position_unit));
  rows.push_back({"size", !map.positioned ? "not stated"
                          : map.runs_along == "angle"
                              ? sides + " rad"
                              : sides + (map.position_unit ? "" : ", in a unit that is not stated")});
  for (const std::string& line : map.statements) rows.push_back({"header", quote(line)});
  rows.push_back({"lone spikes", std::to_string(find_spikes(MPI_COMM_SELF, map).size())});
  rows.push_back({"unit of heights", map.height_unit ? length_text(1, map.height_unit) : "not stated"});
  if (scan.known == 0) return align_columns(rows);

  double lowest = infinity;
  double highest = -infinity;
  for (const double height : map.heights) {
    lowest = std::fmin(lowest, height);
    highest = std::fmax(highest, height);
  }
  rows.push_back({"heights", length_text(lowest, map.height_unit) + " to " + length_text(highest, map.height_unit)});
  rows.push_back({"rms", length_text(scan.rms, map.height_unit) + ", or " +
                             length_text(scan.level_rms, map.height_unit) + " once leveled"});
  if (map.height_unit && map.position_unit) {
    const Vec2 tilt = 1e3 * *map.height_unit / *map.position_unit * scan.tilt;
    rows.push_back({"tilt", to_text(tilt.x, 3) + " mrad along x, " + to_text(tilt.y, 3) + " mrad along y"});
  }
  return align_columns(rows) + "\n" + format_warnings(map.warnings);
}

/// The length of the boundary under each name.
std::map<std::string, double> edge_lengths(const CoarseMesh& mesh) {
  std::map<std::string, double> lengths;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (int side = 0; side < 4; ++side)
      if (const int part = mesh.cells[cell].parts[side]; part != interior)
        for (const std::string& name : mesh.part_names[part])
          lengths[name] += norm(mesh.map(cell, on_side(side, 0.5)).normal(side));
  return lengths;
}

std::string describe_mesh(const std::filesystem::path& file) {
  const CoarseMesh mesh = import_mesh(MPI_COMM_SELF, file, 1);
  const Box box = mesh.bounds();
  Rows rows{{"quadrilaterals", std::to_string(mesh.cells.size())},
            {"x", to_text(box.low.x, 6) + " to " + to_text(box.high.x, 6)},
            {"y", to_text(box.low.y, 6) + " to " + to_text(box.high.y, 6)},
            {"unit", "that of Mesh/Unit"},
            {"area", to_text(mesh.area(), 6)},
            {"parts", std::to_string(count_pieces(mesh))}};
  const std::map<std::string, double> named = edge_lengths(mesh);
  for (const auto& [name, length] : edge_lengths(as_pad_outline(mesh)))
    rows.push_back({named.count(name) > 0 ? "named edge" : "as a pad",
                    (named.count(name) > 0 ? quote(name) : lower_case(name)) + ", " + to_text(length) + " long"});
  return align_columns(rows) + "\n";
}

}  // namespace

void inspect(const std::filesystem::path& file) {
  on_root(MPI_COMM_WORLD, [&] {
    try {
      print(file.string() +
            (is_mesh_file(file) ? ": a mesh\n\n" + describe_mesh(file) : ": a surface\n\n" + describe_surface(file)));
    } catch (const Error& error) {
      if (std::string_view(error.what()).find(file.string()) != std::string_view::npos) throw;
      throw Error(error.status(), file.string() + ": " + error.what());
    }
  });
}

}  // namespace tribofem
