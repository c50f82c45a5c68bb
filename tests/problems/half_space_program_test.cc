#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkXMLImageDataWriter.h>

#include "contact/model/stress.h"
#include "core/constants.h"
#include "support/fields.h"
#include "support/program.h"
#include "theory/hamilton.h"
#include "theory/hertz.h"

namespace tribofem::test {
namespace {

const std::string sphere = "tests/cases/halfspace-sphere.prm";
const std::string cone = "tests/cases/halfspace-cone.prm";
const std::string no_fields = "Output/Fields=false";

/// A scan of 61 x 40 samples, 10 um by 15 um apart, of a ball of 10 mm radius that lies off its center.
constexpr int scan_columns = 61;
constexpr int scan_rows = 40;
double scan_height_in_um(int i, int j) {
  if (i == 3 && j == 5) return not_a_number;
  return 7 - (square(10.0 * (i - 34)) + square(15.0 * (j - 17))) / 2e4;
}

std::string scan_as_text(bool as_columns) {
  std::string text = as_columns ? "x y z\n" : "";
  for (int j = 0; j < scan_rows; ++j)
    for (int i = 0; i < scan_columns; ++i) {
      if (as_columns) text += to_text(5 + 0.01 * i, 9) + " " + to_text(0.015 * j, 9) + " ";
      text += to_exact_text(scan_height_in_um(i, j)) + (as_columns || i + 1 == scan_columns ? "\n" : ",");
    }
  return text;
}

std::string scan_as_image(bool on_cells) {
  vtkNew<vtkDoubleArray> heights;
  heights->SetName("scan");
  for (int j = 0; j < scan_rows; ++j)
    for (int i = 0; i < scan_columns; ++i) heights->InsertNextValue(scan_height_in_um(i, j));
  vtkNew<vtkImageData> image;
  image->SetDimensions(scan_columns + (on_cells ? 1 : 0), scan_rows + (on_cells ? 1 : 0), 1);
  image->SetSpacing(10, 15, 1);
  if (on_cells)
    image->GetCellData()->AddArray(heights);
  else
    image->GetPointData()->AddArray(heights);
  vtkNew<vtkXMLImageDataWriter> writer;
  writer->SetInputData(image);
  writer->WriteToOutputStringOn();
  writer->Write();
  return writer->GetOutputString();
}

Outcome press_scan(const std::string& file, std::vector<std::string> settings, int ranks = 1) {
  settings.insert(settings.begin(), {"Surface/File=" + file, "Surface/Unit=um",
                                     "Surface/Extra gap=", "Surface/Window=", "Operation/Load=100 N", no_fields});
  return run_case(cone, settings, ranks);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(half_space_program_test)

BOOST_AUTO_TEST_CASE(a_scan_is_the_same_ball_in_every_format) {
  const Scratch scratch;
  const std::string window = "Surface/Window=0.61 mm, 0.6 mm";
  const Outcome matrix = press_scan(scratch.write("scan.csv", scan_as_text(false)), {window});
  const theory::HertzPoint hertz = theory::hertz_sphere(100, 100, 210e9 / (2 * 0.91));
  BOOST_TEST(is_close(matrix["peak_pressure"], hertz.peak_pressure, 2e-3));
  BOOST_TEST(is_close(matrix["approach"], hertz.approach, 2e-3));
  BOOST_TEST(matrix["filled_points"] == 1);
  BOOST_TEST(matrix.warns("1 missing points"));

  const std::string columns = scratch.write("scan.xyz", scan_as_text(true));
  for (const Outcome& other : {press_scan(columns, {"Surface/Position unit=mm"}, 2), press_scan(columns, {window}),
                               press_scan(scratch.write("points.vti", scan_as_image(false)), {}, 3),
                               press_scan(scratch.write("cells.VTI", scan_as_image(true)), {window})}) {
    BOOST_TEST_REQUIRE(other.status == 0, other.err);
    for (const auto& [name, value] : matrix.results()) BOOST_TEST(is_close(other[name], value, 1e-6), name);
    const Row through_peak = read_csv(other.folder / "depth_body_1.csv").at(0);
    BOOST_TEST(is_close(through_peak.at("x"), 40e-6, 1e-9));
    BOOST_TEST(is_close(through_peak.at("y"), -37.5e-6, 1e-9));
  }
  BOOST_TEST(press_scan(columns, {"Surface/Window=0.3 mm, 0.3 mm"}).fails(2, "another size"));
  const std::string image = scan_as_image(false);
  BOOST_TEST(press_scan(scratch.write("cut.vti", image.substr(0, image.size() - 200)), {}, 2).fails(2, "Surface/File"));
}

BOOST_AUTO_TEST_CASE(an_uneven_scan_on_other_cells_is_the_same_on_any_ranks) {
  std::string text = "x y z\n";
  for (int j = 0; j < scan_rows; ++j)
    for (int i = 0; i < scan_columns && j % 7 != 2; ++i)
      text += to_text(10 * i) + " " + to_text(15 * j) + " " + to_exact_text(scan_height_in_um(i, j)) + "\n";
  const Scratch scratch;
  for (const std::string cells : {"Mesh/Cells=50, 97", "Mesh/Cells=50, 11"}) {
    const Outcome alone = press_scan(scratch.write("scan.xyz", text), {cells});
    const Outcome shared = press_scan(scratch / "scan.xyz", {cells}, 3);
    BOOST_TEST(shared.warns("unevenly spaced"));
    BOOST_TEST(is_close(shared["approach"], theory::hertz_sphere(100, 100, 210e9 / (2 * 0.91)).approach, 2e-2));
    for (const char* name : {"peak_pressure", "approach"}) BOOST_TEST(is_close(shared[name], alone[name], 1e-6));
  }
}

BOOST_AUTO_TEST_CASE(the_fields_of_both_bodies_are_hamilton_s_on_any_number_of_ranks) {
  const double modulus = 1 / ((1 - square(0.26)) / 310e9 + 0.91 / 210e9);
  const theory::HertzPoint hertz = theory::hertz_sphere(100, 100, modulus);
  for (const int ranks : {1, 3}) {
    const Outcome run = run_case(
        sphere, {"Contact/Friction coefficient=0.2", "Mesh/Cells=81, 64", "Output/Subsurface points=81, 64, 9"}, ranks);
    const std::vector<Snapshot> parts = read_fields(run.folder);
    BOOST_TEST_REQUIRE(parts.size() == 3);
    for (const int body : {0, 1}) {
      const double side = body == 0 ? 1 : -1;
      const theory::HamiltonField exact{hertz.semi_axis_x, hertz.peak_pressure, body == 0 ? 0.26 : 0.3, -0.2 * side};
      const Snapshot& part = parts[body];
      BOOST_TEST_REQUIRE(part.points.size() == 81 * 64 * 9);
      double worst = 0;
      for (std::size_t at = 0; at < part.points.size(); ++at) {
        const auto [x, y, z] = part.points[at];
        if (std::abs(z) < 1e-12) continue;
        const Stress stress = exact.stress(x, y, side * z);
        for (std::size_t k = 0; k < 6; ++k)
          worst =
              std::max(worst, std::abs(part.fields.at("stress").values[6 * at + k] - (k < 4 ? 1 : side) * stress[k]));
      }
      BOOST_TEST(worst < 2e-3 * hertz.peak_pressure);
    }
    BOOST_TEST(is_close(parts[2].largest("pressure"), run["peak_pressure"], 1e-6));
    for (const Row& row : read_csv(run.folder / "depth_body_2.csv"))
      BOOST_TEST(is_near(row.at("stress_xz"), row.at("hertz_stress_xz"), 2e-3 * hertz.peak_pressure));
  }
}

BOOST_AUTO_TEST_CASE(finite_elements_find_the_same_ellipse) {
  const std::string ellipse = "tests/cases/halfspace-ellipse.prm";
  const std::string groove = "Body 2/Radius y=-8 mm";
  const Outcome boundary = run_case(ellipse, {groove, no_fields});
  const Outcome volume =
      run_case(ellipse, {groove, no_fields, "Contact/Method=finite elements", "Mesh/Cells across patch=3"});
  for (const char* name :
       {"peak_pressure", "approach", "semi_axis_x", "semi_axis_y", "max_shear_stress", "max_von_mises_stress"})
    BOOST_TEST(is_close(boundary[name], volume[name], 1e-2), name);
}

BOOST_AUTO_TEST_CASE(ranks_without_a_row_change_nothing) {
  const std::vector<std::string> settings{"Surface/Punch=true", "Mesh/Cells=5, 2", "Operation/Load=5 kN"};
  const Outcome alone = run_case(cone, settings);
  const Outcome shared = run_case(cone, settings, 3);
  for (const auto& [name, value] : alone.results()) BOOST_TEST(is_close(shared[name], value, 1e-6), name);
  BOOST_TEST(read_fields(shared.folder).at(2).points.size() == 10);
}

BOOST_AUTO_TEST_CASE(a_crown_removes_the_edge_peaks_of_a_roller) {
  const Outcome straight = run_case("params/roller-straight.prm", {no_fields});
  const Outcome crowned = run_case("params/roller-crowned.prm", {no_fields});
  const double line_pressure = theory::hertz_cylinder(4000 / 0.01, 200, 210e9 / (2 * 0.91)).peak_pressure;
  const std::vector<Row> along = read_csv(straight.folder / "surface_y.csv");
  BOOST_TEST(along.at(along.size() / 2).at("pressure") < line_pressure);
  BOOST_TEST(along.front().at("pressure") > 2 * line_pressure);
  BOOST_TEST(straight.warns("keeps rising"));
  BOOST_TEST(crowned["peak_pressure"] < 1.3 * line_pressure);
  BOOST_TEST(crowned.number("/error_estimates/peak_pressure") < 1e-3);

  // Each slice of a long contact is nearly a line contact, whose load goes as the square of its peak pressure.
  const std::vector<Row> slices = read_csv(crowned.folder / "surface_y.csv");
  double load = 0;
  for (const Row& slice : slices)
    load += 4000 / 0.01 * square(slice.at("pressure") / line_pressure) * (slices[1].at("y") - slices[0].at("y"));
  BOOST_TEST(is_close(load, 4000, 1e-2));
}

BOOST_AUTO_TEST_CASE(bad_input_names_its_key) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> faults = {
      {{"Surface/Window="}, "Surface/Window"},
      {{"Surface/Window=1 mm"}, "sides along x and y"},
      {{"Mesh/Cells=100000, 100000"}, "above the limit"},
      {{"Output/Subsurface points=1000, 1000, 1000"}, "above the limit"},
      {{"Body 2/Coating thickness=1 um, 2 um", "Body 2/Coating modulus=1 GPa", "Body 2/Coating Poisson ratio=0,3"},
       "a value for each layer"},
      {{"Body 2/Hardness=1 MPa"}, "Body 2/Hardness"}};
  for (const auto& [settings, text] : faults) BOOST_TEST(run_case(cone, settings).fails(2, text));
  BOOST_TEST(
      run_case(cone, {"Surface/Extra gap=sqrt(y + 0.99e-3)"}, 2).fails(2, "Surface/Extra gap"));  // on one of them
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
