#include <gmsh.h>

#include <functional>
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
        "this is not a Gmsh mesh: it does not start with $MeshFormat. Mesh a .geo file with 'gmsh -2', or a solid with "
        "'gmsh -3', first.");
  const std::size_t last = bytes.rfind('$');
  if (bytes.compare(last, 4, "$End") != 0 || bytes.find("$EndElements") == std::string::npos)
    throw bad_input("the file is cut short, or holds no elements.");
}

using Lists = std::vector<std::vector<std::size_t>>;

/// The model that Gmsh has read.
class Model {
 public:
  Model() {
    std::vector<std::size_t> tags;
    std::vector<double> coordinates;
    std::vector<double> parameters;
    gmsh::model::mesh::getNodes(tags, coordinates, parameters, -1, -1, false, false);
    for (std::size_t i = 0; i < tags.size(); ++i) {
      index_[tags[i]] = i;
      points.push_back({coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]});
    }
  }

  /// The nodes of each element of an entity, or of all for -1. `check` sees Gmsh's number for each type among them.
  Lists elements_of(int dimension, int entity, const std::function<void(int)>& check = {}) const {
    std::vector<int> types;
    Lists elements;
    Lists nodes;
    gmsh::model::mesh::getElements(types, elements, nodes, dimension, entity);
    Lists lists;
    for (std::size_t t = 0; t < types.size(); ++t) {
      if (check) check(types[t]);
      for (std::size_t k = 0; k < nodes[t].size(); ++k) {
        if (k % (nodes[t].size() / elements[t].size()) == 0) lists.emplace_back();
        lists.back().push_back(index_.at(nodes[t][k]));
      }
    }
    return lists;
  }

  /// Calls visit(name, nodes) for the elements of each physical group.
  template <class Visit>
  void for_named(int dimension, const Visit& visit) const {
    gmsh::vectorpair groups;
    gmsh::model::getPhysicalGroups(groups, dimension);
    for (const auto& group : groups) {
      std::string name;
      std::vector<int> entities;
      gmsh::model::getPhysicalName(dimension, group.second, name);
      gmsh::model::getEntitiesForPhysicalGroup(dimension, group.second, entities);
      for (const int entity : entities)
        for (const auto& nodes : elements_of(dimension, entity))
          visit(name.empty() ? std::to_string(group.second) : lower_case(trim(name)), nodes);
    }
  }

  std::vector<Point3> points;

 private:
  std::unordered_map<std::size_t, std::size_t> index_;
};

PolygonMesh read_plane(const Model& model) {
  if (!model.elements_of(3, -1).empty()) throw bad_input("this is a volume mesh; a plane mesh is needed.");
  PolygonMesh mesh;
  mesh.points = model.points;
  mesh.cells = model.elements_of(2, -1, [](int type) {
    constexpr std::array readable = {2, 3, 9, 10, 16};  // Gmsh's triangles and quadrilaterals of order 1 and 2
    if (std::count(readable.begin(), readable.end(), type) == 0)
      throw bad_input("it has elements of order 3 or more; save it with order 1 or 2.");
  });
  model.for_named(1, [&](const std::string& name, const auto& line) {
    mesh.edges.push_back({line[0], line[1], name});
  });
  return mesh;
}

SolidMesh read_solid(const Model& model) {
  SolidMesh mesh{model.points, {}, {}};
  const auto check = [](int type) {
    if (type != 4 && type != 11) throw bad_input("it has other elements than tetrahedra of order 1 or 2.");
  };
  for (const auto& nodes : model.elements_of(3, -1, check))
    std::copy_n(nodes.begin(), 4, mesh.cells.emplace_back().begin());
  model.for_named(2, [&](const std::string& name, const auto& nodes) {
    std::copy_n(nodes.begin(), 3, mesh.faces[name].emplace_back().begin());
  });
  return mesh;
}

template <class Mesh>
Mesh read_with(Mesh (*read)(const Model&), std::string bytes, const std::filesystem::path& scratch) {
  check_frame(bytes);
  const std::filesystem::path copy = scratch / "mesh.msh";  // it lies alone, since Gmsh would run a .opt file beside it
  write_atomically(copy, bytes);
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  try {
    gmsh::merge(copy);
    return read(Model());
  } catch (const Error&) {
    throw;
  } catch (...) {  // Gmsh's releases differ in what they throw
    std::string reason;
    gmsh::logger::getLastError(reason);
    if (reason.find(copy.parent_path()) != std::string::npos) reason.clear();
    throw bad_input("the file is damaged" + (reason.empty() ? "" : "; Gmsh says " + quote(reason)) + ".");
  }
}

}  // namespace

PolygonMesh read_gmsh(std::string bytes, const std::filesystem::path& scratch) {
  return read_with(read_plane, std::move(bytes), scratch);
}

SolidMesh read_gmsh_solid(std::string bytes, const std::filesystem::path& scratch) {
  return read_with(read_solid, std::move(bytes), scratch);
}

}  // namespace tribofem
