#include "mesh/mesh_import.h"

#include <nlohmann/json.hpp>

#include "core/errors.h"
#include "core/files.h"
#include "core/isolation.h"
#include "core/parallel.h"
#include "core/text.h"
#include "mesh/mesh_formats.h"

namespace tribofem {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PolygonMesh::NamedEdge, from, to, name)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PolygonMesh, points, cells, edges)

namespace {

constexpr std::size_t mesh_limit_in_mebibytes = 256;

/// The file's PolygonMesh, packed. The last one is remembered, since a sweep asks for it at every point.
const std::string& read_packed(const std::filesystem::path& file) {
  static std::string last_bytes;
  static std::string last_packed;
  const std::string bytes = read_bytes(file, mesh_limit_in_mebibytes);
  if (bytes == last_bytes && !last_packed.empty()) return last_packed;

  last_packed = read_in_isolation([&](const std::filesystem::path& scratch) {
    const bool vtu = lower_case(file.extension().string()) == ".vtu";
    std::string packed;
    nlohmann::json::to_msgpack(vtu ? read_vtu(bytes) : read_gmsh(bytes, scratch), packed);
    return packed;
  });
  last_bytes = bytes;
  return last_packed;
}

}  // namespace

CoarseMesh import_mesh(MPI_Comm comm, const std::filesystem::path& file, double unit) {
  std::string packed;
  on_root(comm, [&] { packed = read_packed(file); });
  broadcast(comm, packed);
  return to_quadrilaterals(nlohmann::json::from_msgpack(packed).get<PolygonMesh>(), unit);
}

}  // namespace tribofem
