#include "mesh/mesh_import.h"

#include <gmsh.h>

#include <random>

#include "core/isolation.h"
#include "mesh/import/polygon_mesh.h"
#include "mesh/import/seams.h"
#include "support/checks.h"
#include "support/pads.h"

namespace tribofem::test {
namespace {

struct Saving {
  double version = 4.1;
  bool binary = false;
  int order = 1;
  bool quadrilaterals_left = false;
  bool quadrilaterals_right = false;
  bool reversed = false;
  bool groups = false;
  bool hole = false;
  const char* ending = ".msh";
};

/// A square of 50 mm in two halves, away from the origin, as Gmsh saves it.
std::string mesh_square(const Saving& wanted) {
  const auto mesh = [](const std::string& request, const std::filesystem::path& scratch) {
    Saving saving;
    request.copy(reinterpret_cast<char*>(&saving), sizeof saving);
    namespace model = gmsh::model;
    gmsh::initialize(0, nullptr, false);
    gmsh::vectorpair pieces;
    std::vector<gmsh::vectorpair> origins;
    model::occ::addRectangle(100, 7, 0, 25, 50, 1);
    model::occ::addRectangle(125, 7, 0, 25, 50, 2);
    if (saving.hole) model::occ::cut({{2, 2}}, {{2, model::occ::addDisk(137, 32, 0, 6, 6)}}, pieces, origins);
    model::occ::fragment({{2, 1}}, {{2, 2}}, pieces, origins);
    model::occ::synchronize();
    if (saving.quadrilaterals_left) model::mesh::setRecombine(2, 1);
    if (saving.quadrilaterals_right) model::mesh::setRecombine(2, 2);
    if (saving.reversed) model::mesh::setReverse(2, 2);
    if (saving.groups) {
      model::addPhysicalGroup(2, {1, 2});
      model::addPhysicalGroup(2, {1});
      for (const auto& [x, name] : {std::pair{100, "Leading edge"}, {125, "middle"}}) {
        model::getEntitiesInBoundingBox(x - 1, 0, -1, x + 1, 60, 1, pieces, 1);
        model::setPhysicalName(1, model::addPhysicalGroup(1, {pieces.at(0).second}), name);
      }
    }
    gmsh::option::setNumber("Mesh.MeshSizeMax", saving.hole ? 5 : 13);
    gmsh::option::setNumber("Mesh.MshFileVersion", saving.version);
    gmsh::option::setNumber("Mesh.SaveGroupsOfElements", 1);
    gmsh::option::setNumber("Mesh.Binary", saving.binary ? 1 : 0);
    gmsh::option::setNumber("Mesh.SecondOrderIncomplete", saving.reversed ? 1 : 0);
    model::mesh::generate(2);
    model::mesh::setOrder(saving.order);
    const std::filesystem::path file = scratch / (std::string("square") + saving.ending);
    gmsh::write(file);
    return read_file(file);
  };
  return read_in_isolation(mesh, {reinterpret_cast<const char*>(&wanted), sizeof wanted});
}

CoarseMesh import_bytes(const std::string& bytes, const std::string& name = "pad.msh") {
  const Scratch scratch;
  return as_pad_outline(import_mesh(MPI_COMM_WORLD, scratch.write(name, bytes), 1e-3));
}

void check_square_pad(const CoarseMesh& outline) {
  Slider pad = plane_pad(2);
  pad.outline = outline;
  const SliderResult result = solve(pad);
  BOOST_TEST(is_close(result.load, square_pad_load * load_scale(pad), 1e-4));
  BOOST_TEST(is_close(result.flows.side, 2.5178249e-06, 2e-3));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mesh_import_test)

BOOST_AUTO_TEST_CASE(abaqus_ideas_and_legacy_vtk_files_give_the_same_pad_with_its_named_edge) {
  for (const char* ending : {".inp", ".unv", ".vtk"})
    for (const int order : {1, 2}) {
      Saving saving{4.1, false, order, true, false, true, true, false, ending};
      std::string bytes = mesh_square(saving);
      if (const std::size_t groups = bytes.find("  2477\n"); groups != std::string::npos && order == 2)
        bytes.replace(groups, 6, "  2467");  // as Salome has it
      BOOST_TEST_INFO_SCOPE(ending << " of order " << order);
      const CoarseMesh outline = import_bytes(bytes, std::string("pad") + ending);
      check_square_pad(outline);
      for (const int part : parts_named(outline, ending == std::string(".vtk") ? "3" : "leading_edge"))
        BOOST_TEST(outline.part_has_name(part, "Facing inlet"));
      BOOST_TEST(refuses([&] { import_bytes(bytes.substr(0, bytes.size() / 3), std::string("pad") + ending); }, ""));
    }
}

BOOST_AUTO_TEST_CASE(an_abaqus_assembly_is_placed_and_its_surfaces_and_node_sets_name_edges) {
  const std::string deck =
      "*Heading\r\n** two halves\r\n*Part, name=Half\r\n*Node\r\n1, 0., 0.\r\n2, 25., 0.\r\n3, 25., 50.\r\n4, 0., "
      "50.\r\n"
      "*Element, type=CPS4R\r\n7, 1, 2,\r\n3, 4\r\n*End Part\r\n*Assembly, name=A\r\n*Instance, name=Front, "
      "part=Half\r\n*End Instance\r\n"
      "*Instance, name=Rear, part=Half\r\n25., 0., 0.\r\n*End Instance\r\n*Nset, nset=Lead, instance=Front, "
      "generate\r\n1, 4, 3\r\n"
      "*Elset, elset=_Trail_S2, internal, instance=Rear\r\n7,\r\n*Surface, type=ELEMENT, name=Trail\r\n_Trail_S2, "
      "S2\r\n*End Assembly\r\n";
  const CoarseMesh outline = import_bytes(deck, "pad.INP");
  check_square_pad(outline);
  BOOST_TEST(parts_named(outline, "Lead") == parts_named(outline, "inlet"));
  BOOST_TEST(parts_named(outline, "Trail") == parts_named(outline, "outlet"));
  BOOST_TEST(refuses([&] { import_bytes(deck + "*Include, input=more.inp\n", "pad.inp"); }, "*include"));
  BOOST_TEST(refuses([&] { import_bytes(deck + "*Element, type=C3D8\n", "pad.inp"); }, "volume mesh"));
}

BOOST_AUTO_TEST_CASE(an_abaqus_name_belongs_to_its_part_or_to_the_assembly) {
  const auto part = [](const std::string& name, const std::string& members) {
    return "*Part, name=" + name +
           "\n*Node\n1,0,0\n2,25,0\n3,25,50\n4,0,50\n*Element, type=CPS4\n1,1,2,3,4\n*Nset, nset=Set-1\n" + members +
           "\n*Nset, nset=Set-2\n1, 2\n*End Part\n";
  };
  const CoarseMesh outline =
      import_bytes(part("A", "1, 4") + part("B", "2, 3") +
                       "*Assembly, name=All\n*Instance, name=A-1, part=A\n*End Instance\n*Instance, name=B-1, "
                       "part=B\n25, 0, 0\n*End Instance\n"
                       "*Nset, nset=Set-2\nB-1.2, B-1.3\n*Nset, nset=Front\nA-1.Set-1\n*End Assembly\n",
                   "pad.inp");
  for (const char* name : {"A-1.Set-1", "Front"})
    BOOST_TEST(parts_named(outline, name) == parts_named(outline, "inlet"));
  for (const char* name : {"B-1.Set-1", "Set-2"})
    BOOST_TEST(parts_named(outline, name) == parts_named(outline, "outlet"));
  BOOST_TEST(refuses([&] { parts_named(outline, "Set-1"); }, "a-1.set-1"));
}

// Salome numbers its groups from 0 or 1, and writes a 1 in each element's fourth field.
BOOST_AUTO_TEST_CASE(salomes_groups_are_their_members_alone) {
  const auto dataset = [](const std::string& text) { return "    -1\n" + text + "    -1\n"; };
  const CoarseMesh outline = import_bytes(
      dataset("  2411\n1 1 1 11\n0.0D+00 0 0\n2 1 1 11\n5.0D+01 0 0\n3 1 1 11\n50 50 0\n4 1 1 11\n0 50 0\n") +
          dataset("  2412\n1 11 2 1 7 2\n0 1 1\n4 1\n2 11 2 1 7 2\n0 1 1\n2 3\n3 44 2 1 7 4\n1 2 3 4\n") +
          dataset("  2467\n1 0 0 0 0 0 0 1\nOil in\n8 1 0 0\n2 0 0 0 0 0 0 2\nOil out\n7 2 0 0 7 3 0 0\n"),
      "pad.unv");
  BOOST_TEST(parts_named(outline, "Oil in") == parts_named(outline, "inlet"));
  BOOST_TEST(parts_named(outline, "Oil out") == parts_named(outline, "outlet"));
  BOOST_TEST(refuses([&] { parts_named(outline, "Oil"); }, "oil out"));
  BOOST_TEST(refuses([] { import_bytes("solid pad\n", "pad.stl"); }, "unsupported"));
}

BOOST_AUTO_TEST_CASE(parts_that_are_not_joined_or_that_overlap_are_refused_with_the_place) {
  const auto two_rectangles = [](double start, double low, double high) {
    const auto node = [](int label, double x, double y) {
      return std::to_string(label) + "," + to_exact_text(x) + "," + to_text(y) + "\n";
    };
    return import_bytes("*node\n1,0,0\n2,25,0\n3,25,50\n4,0,50\n" + node(5, start, low) + node(6, start + 10, low) +
                            node(7, start + 10, high) + node(8, start, high) +
                            "*element, type=S4\n1,1,2,3,4\n2,5,6,7,8\n",
                        "pad.inp");
  };
  BOOST_TEST(count_pieces(two_rectangles(25, 0, 50)) == 1);
  BOOST_TEST(count_pieces(two_rectangles(25.5, 0, 50)) == 2);
  for (const double gap : {0.0, 1e-6, 1e-4, 5e-3})
    for (const auto& [low, high] : {std::pair{10.0, 30.0}, {21.0, 22.0}, {0.0, gap > 0 ? 50.0 : 49.0}}) {
      const Vec2 span{low, high};
      BOOST_TEST(refuses([&] { two_rectangles(25 + gap, span.x, span.y); }, "near (25"));
    }
  for (const double start : {5.0, 20.0, 24.99}) BOOST_TEST(refuses([&] { two_rectangles(start, 10, 30); }, "overlap"));
}

BOOST_AUTO_TEST_CASE(every_way_of_saving_gives_the_square_pad) {
  for (int k = 0; k < 24; ++k) {
    const Saving saving{
        k % 2 == 0 ? 2.2 : 4.1, k / 2 % 2 == 1, 1 + k / 4 % 2, k / 8 > 0, k / 8 > 1, k % 3 == 0, k % 5 < 3};
    BOOST_TEST_CONTEXT("variant " << k) {
      const CoarseMesh outline = import_bytes(mesh_square(saving));
      check_square_pad(outline);
      if (saving.groups) BOOST_TEST((parts_named(outline, "leading EDGE") == parts_named(outline, "inlet")));
      BOOST_TEST(refuses([&] { parts_named(outline, "middle"); }, "no edge"));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_hole_keeps_its_curve) {
  Saving saving;
  saving.order = 2;
  saving.hole = true;
  const CoarseMesh outline = import_bytes(mesh_square(saving));
  BOOST_TEST(is_close(0.05 * 0.05 - outline.area(), pi * square(6e-3), 1e-3));
  BOOST_TEST(parts_named(outline, "hole").size() == 1);
}

BOOST_AUTO_TEST_CASE(a_vtu_file_may_repeat_its_points) {
  check_square_pad(
      import_bytes(R"(<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="10" NumberOfCells="3">
    <Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">
      0 0 0  20 0 0  20 50 0  0 50 0   20 0 0  50 0 0  50 50 0   20 0 0  20 50 0  50 50 0</DataArray></Points>
    <Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 3 4 5 6 7 8 9</DataArray>
      <DataArray type="Int32" Name="offsets" format="ascii">4 7 10</DataArray>
      <DataArray type="UInt8" Name="types" format="ascii">9 5 5</DataArray></Cells>
    </Piece></UnstructuredGrid></VTKFile>)",
                   "pad.vtu"));
  BOOST_TEST(refuses([] { import_bytes("<VTKFile", "pad.vtu"); }, "VTK cannot read"));
}

BOOST_AUTO_TEST_CASE(a_mesh_stays_data) {
  const Scratch scratch;
  const std::string script = R"(Printf("ran") > ")" + (scratch / "ran").string() + "\";\n";
  BOOST_TEST(refuses([&] { import_bytes(script); }, "not a Gmsh mesh"));
  scratch.write("pad.msh.opt", script);
  import_mesh(MPI_COMM_WORLD, scratch.write("pad.msh", mesh_square({})), 1);
  BOOST_TEST(!std::filesystem::exists(scratch / "ran"));
}

BOOST_AUTO_TEST_CASE(broken_geometry_is_named) {
  const auto build = [](const std::vector<std::vector<std::size_t>>& cells, double z = 0) {
    return [=] {
      to_quadrilaterals({{{0, 0, 0}, {2, 0, 0}, {2, 2, z}, {0, 2, 0}, {1, 1, 0}, {0.4, 0.4, 0}}, cells, {}}, 1);
    };
  };
  BOOST_TEST(refuses(build({}), "no triangles"));
  BOOST_TEST(refuses(build({{0, 1, 9}}), "does not hold"));
  BOOST_TEST(refuses(build({{0, 1, 2}}, 1), "flat and parallel"));
  BOOST_TEST(refuses(build({{0, 4, 2}, {0, 1, 3}}), "flat, twisted"));
  BOOST_TEST(refuses(build({{0, 1, 5, 3}}), "not convex"));
  BOOST_TEST(refuses(build({{0, 1, 2}, {0, 1, 3}}), "overlap"));
  BOOST_TEST(refuses(build({{0, 1, 2}, {0, 4, 3}, {4, 2, 3}}), "without sharing"));
}

BOOST_AUTO_TEST_CASE(a_damaged_file_is_read_or_refused) {
  std::mt19937 random(5);
  for (const double version : {2.2, 4.1}) {
    const std::string sound = mesh_square({version});
    BOOST_TEST(refuses([&] { import_bytes(sound.substr(0, sound.size() * 9 / 10)); }, "cut short"));
    for (int trial = 0; trial < 25; ++trial) {
      std::string damaged = sound;
      damaged.erase(random() % damaged.size(), 1 + random() % 30);
      try {
        BOOST_TEST(import_bytes(damaged).area() > 0);
      } catch (const Error& error) {
        BOOST_TEST((error.status() == Status::bad_input));
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
