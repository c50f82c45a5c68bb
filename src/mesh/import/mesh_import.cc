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

/// The file's PolygonMesh, packed. The last one is remembered, since a sweep asks for it at every point.
const std::string& read_packed(const std::filesystem::path& file) {
  static std::string last_request;
  static std::string last_packed;
  const std::string request = lower_case(file.extension().string()) + '\0' + read_bytes(file, mesh_limit_in_mebibytes);
  if (request == last_request) return last_packed;
  last_packed = read_in_isolation(pack, request);
  last_request = request;
  return last_packed;
}

}  // namespace

bool is_mesh_file(const std::filesystem::path& file) {
  const std::string ending = lower_case(file.extension().string());
  return ending == ".msh" || ending == ".vtu" || ending == ".vtk" || ending == ".inp" || ending == ".unv";
}

CoarseMesh import_mesh(MPI_Comm comm, const std::filesystem::path& file, double unit) {
  std::string packed;
  on_root(comm, [&] { packed = read_packed(file); });
  broadcast(comm, packed);
  return to_quadrilaterals(nlohmann::json::from_msgpack(packed).get<PolygonMesh>(), unit);
}

}  // namespace tribofem
