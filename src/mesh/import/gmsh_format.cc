#include <gmsh.h>

#include <unordered_map>

#include "core/errors.h"
#include "core/files.h"
#include "core/text.h"
#include "mesh/import/mesh_formats.h"

namespace tribofem {
namespace {

/// Gmsh runs any file that does not start like a mesh as a script, and reads past the end of one that was cut short.
void check_frame(std::string& bytes) {
  if (starts_with(bytes, "\uFEFF")) bytes.erase(0, 3);
  if (!starts_with(bytes, "$MeshFormat"))
    throw bad_input(
        "this is not a Gmsh mesh: it does not start with $MeshFormat. Mesh a .geo file with 'gmsh -2' first.");
  const std::size_t last = bytes.rfind('$');
  if (bytes.compare(last, 4, "$End") != 0 || bytes.find("$EndElements") == std::string::npos)
    throw bad_input("the file is cut short, or holds no elements.");
}

PolygonMesh read_model() {
  namespace api = gmsh::model::mesh;
  PolygonMesh mesh;
  std::vector<std::size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> parameters;
  api::getNodes(tags, coordinates, parameters, -1, -1, false, false);
  std::unordered_map<std::size_t, std::size_t> index;
  for (std::size_t i = 0; i < tags.size(); ++i) {
    index[tags[i]] = i;
    mesh.points.push_back({coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]});
  }

  const auto elements_of = [&](int dimension, int entity) {
    std::vector<int> types;
    std::vector<std::vector<std::size_t>> elements;
    std::vector<std::vector<std::size_t>> nodes;
    api::getElements(types, elements, nodes, dimension, entity);
    std::vector<std::vector<std::size_t>> lists;
    for (std::size_t t = 0; t < types.size(); ++t) {
      constexpr std::array readable = {2, 3, 9, 10, 16};  // Gmsh's triangles and quadrilaterals of order 1 and 2
      if (dimension == 2 && std::count(readable.begin(), readable.end(), types[t]) == 0)
        throw bad_input("it has elements of order 3 or more; save it with order 1 or 2.");
      for (std::size_t k = 0; k < nodes[t].size(); ++k) {
        if (k % (nodes[t].size() / elements[t].size()) == 0) lists.emplace_back();
        lists.back().push_back(index.at(nodes[t][k]));
      }
    }
    return lists;
  };
  if (!elements_of(3, -1).empty()) throw bad_input("this is a volume mesh; a plane mesh is needed.");
  mesh.cells = elements_of(2, -1);

  gmsh::vectorpair groups;
  gmsh::model::getPhysicalGroups(groups, 1);
  for (const auto& group : groups) {
    std::string name;
    std::vector<int> curves;
    gmsh::model::getPhysicalName(1, group.second, name);
    gmsh::model::getEntitiesForPhysicalGroup(1, group.second, curves);
    for (const int curve : curves)
      for (const auto& line : elements_of(1, curve))
        mesh.edges.push_back({line[0], line[1], name.empty() ? std::to_string(group.second) : lower_case(trim(name))});
  }
  return mesh;
}

}  // namespace

PolygonMesh read_gmsh(std::string bytes, const std::filesystem::path& scratch) {
  check_frame(bytes);
  const std::filesystem::path copy = scratch / "mesh.msh";  // it lies alone, since Gmsh would run a .opt file beside it
  write_atomically(copy, bytes);
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  try {
    gmsh::merge(copy);
    return read_model();
  } catch (const Error&) {
    throw;
  } catch (...) {  // Gmsh's releases differ in what they throw
    std::string reason;
    gmsh::logger::getLastError(reason);
    if (reason.find(copy.parent_path()) != std::string::npos) reason.clear();
    throw bad_input("the file is damaged" + (reason.empty() ? "" : "; Gmsh says " + quote(reason)) + ".");
  }
}

}  // namespace tribofem
