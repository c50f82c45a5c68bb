#include "mesh/mesh_import.h"

#include <nlohmann/json.hpp>

#include "core/errors.h"
#include "core/files.h"
#include "core/isolation.h"
#include "core/parallel.h"
#include "core/text.h"
#include "mesh/import/mesh_formats.h"

namespace tribofem {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PolygonMesh::NamedEdge, from, to, name)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PolygonMesh, points, cells, edges)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SolidMesh, points, cells, faces)

namespace {

constexpr std::size_t mesh_limit_in_mebibytes = 256;

PolygonMesh read_format(const std::string& ending, const std::string& bytes, const std::filesystem::path& scratch) {
  if (ending == ".inp") return read_abaqus(decode_text(bytes));
  if (ending == ".unv") return read_unv(decode_text(bytes));
  if (ending == ".vtk")
    return read_legacy_vtk(bytes.substr(0, 400).find("\nBINARY") != std::string::npos ? bytes : decode_text(bytes));
  if (ending == ".vtu") return read_vtu(bytes);
  if (ending != ".msh" && ending != ".geo" && bytes.substr(0, 16).find("$MeshFormat") == std::string::npos)
    throw bad_input(
        "its format is unsupported. Meshes are read from Gmsh's .msh, Abaqus's .inp, I-DEAS's .unv, and VTK's .vtu and "
        ".vtk.");
  return read_gmsh(bytes, scratch);
}

/// The request has the file's ending, a zero, and its bytes.
std::string pack(const std::string& request, const std::filesystem::path& scratch) {
  const std::size_t end = request.find('\0');
  std::string packed;
  nlohmann::json::to_msgpack(read_format(request.substr(0, end), request.substr(end + 1), scratch), packed);
  return packed;
}

std::string pack_solid(const std::string& request, const std::filesystem::path& scratch) {
  std::string packed;
  nlohmann::json::to_msgpack(read_gmsh_solid(request.substr(request.find('\0') + 1), scratch), packed);
  return packed;
}

/// Rank 0 reads for all. The last file is remembered, since a sweep asks for it at every point.
template <class Mesh>
Mesh read_packed(MPI_Comm comm, const std::filesystem::path& file, IsolatedReader reader) {
  static std::string last_request;
  static std::string last_packed;
  std::string packed;
  on_root(comm, [&] {
    const std::string request =
        lower_case(file.extension().string()) + '\0' + read_bytes(file, mesh_limit_in_mebibytes);
    if (request != last_request) last_packed = read_in_isolation(reader, request);
    last_request = request;
    packed = last_packed;
  });
  broadcast(comm, packed);
  return nlohmann::json::from_msgpack(packed).get<Mesh>();
}

}  // namespace

bool is_mesh_file(const std::filesystem::path& file) {
  const std::string ending = lower_case(file.extension().string());
  return ending == ".msh" || ending == ".vtu" || ending == ".vtk" || ending == ".inp" || ending == ".unv";
}

CoarseMesh import_mesh(MPI_Comm comm, const std::filesystem::path& file, double unit) {
  return to_quadrilaterals(read_packed<PolygonMesh>(comm, file, pack), unit);
}

SolidMesh import_solid(MPI_Comm comm, const std::filesystem::path& file, double unit) {
  auto mesh = read_packed<SolidMesh>(comm, file, pack_solid);
  for (Point3& point : mesh.points)
    for (double& coordinate : point) coordinate *= unit;
  return mesh;
}

}  // namespace tribofem
