// A scan that the ranks read in pieces, against the same file read whole by one.
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkXMLImageDataWriter.h>

#include <fstream>

#include "core/row_blocks.h"
#include "input/surfaces/surface_file.h"
#include "support/checks.h"
#include "support/ranks.h"

namespace tribofem::test {
namespace {

constexpr int columns = 23;
constexpr int rows = 71;

/// With a hole that is taller than a rank's share.
double height(int i, int j) {
  return std::hypot(i - 9, 0.4 * (j - 30)) < 7 ? not_a_number : std::round(1e3 * std::sin(1.7 * i * j + i)) / 8;
}

using Lines = std::vector<std::string>;

Lines matrix() {
  Lines lines(rows);
  for (int j = 0; j < rows; ++j)
    for (int i = 0; i < columns; ++i) lines[j] += (i > 0 ? "," : "") + to_exact_text(height(i, j));
  return lines;
}

Lines points(bool x_runs_fastest) {
  Lines lines{"Scan of a ring", "height [um]\ty [mm]\tx [mm]"};
  for (int k = 0; k < columns * rows; ++k) {
    const auto [i, j] = x_runs_fastest ? std::pair{k % columns, k / columns} : std::pair{k / rows, k % rows};
    if (!std::isnan(height(i, j)))
      lines.push_back(to_exact_text(height(i, j)) + "\t" + to_text(-j) + "\t" + to_text(i));
  }
  lines.emplace_back("End of data");
  return lines;
}

std::string image(bool on_cells, int data_mode) {
  vtkNew<vtkDoubleArray> heights;
  for (int k = 0; k < columns * rows; ++k) heights->InsertNextValue(height(k % columns, k / columns));
  heights->SetName("scan");
  vtkNew<vtkImageData> data;
  data->SetExtent(0, columns - (on_cells ? 0 : 1), 5, rows + (on_cells ? 5 : 4), 0, 0);
  data->SetSpacing(0.1, -0.3, 1);
  on_cells ? data->GetCellData()->AddArray(heights) : data->GetPointData()->AddArray(heights);
  vtkNew<vtkXMLImageDataWriter> writer;
  writer->SetInputData(data);
  writer->SetDataMode(data_mode);
  writer->WriteToOutputStringOn();
  writer->Write();
  return writer->GetOutputString();
}

/// The bytes that this process has read so far, where Linux tells.
std::size_t bytes_read() {
  std::ifstream counters("/proc/self/io");
  std::string name;
  std::size_t count = 0;
  counters >> name >> count;
  return count;
}

/// Returns the error, which must be the same both ways too.
std::string compare(const std::string& name, const std::string& bytes) {
  const Scratch scratch;
  std::string file = scratch.write(name, bytes);
  broadcast(MPI_COMM_WORLD, file);
  std::array<std::string, 2> errors;
  std::array<HeightMap, 2> maps;
  for (const int shared : {0, 1}) try {
      MPI_Comm comm = shared == 1 ? MPI_COMM_WORLD : MPI_COMM_SELF;
      maps[shared] = read_surface_file(comm, file, {}, 100);
      fill_missing_points(comm, maps[shared]);
    } catch (const Error& error) {
      errors[shared] = error.what();
    }
  const auto& [whole, pieced] = maps;
  BOOST_TEST(errors[1] == errors[0]);
  BOOST_TEST(pieced.x == whole.x);
  BOOST_TEST(pieced.y == whole.y);
  BOOST_TEST(pieced.warnings == whole.warnings);
  BOOST_TEST((pieced.positioned == whole.positioned && pieced.position_unit == whole.position_unit));
  const RowRange own = share_of(static_cast<int>(whole.y.size()), MPI_COMM_WORLD);
  const auto row = [&](int j) { return maps[0].heights.data() + j * maps[0].x.size(); };
  BOOST_TEST(pieced.heights == std::vector(row(own.first), row(own.end)));
  wait_for_all_ranks();
  return errors[0];
}

std::string compare(const Lines& lines) { return compare("scan.csv", join(lines, "\r\n")); }

}  // namespace

BOOST_AUTO_TEST_SUITE(scan_ranks_test)

BOOST_AUTO_TEST_CASE(every_layout_gives_the_same_heights) {
  Lines framed = matrix();
  for (int j = 0; j < rows; ++j) framed[j] = to_text(j) + "," + framed[j];
  framed.emplace(framed.begin());
  for (int i = 0; i < columns; ++i) framed[0] += "," + to_text(i);
  for (const Lines& lines : {matrix(), points(true), points(false), framed}) BOOST_TEST(compare(lines) == "");
  for (const bool on_cells : {false, true})
    for (const int mode : {vtkXMLWriter::Ascii, vtkXMLWriter::Binary, vtkXMLWriter::Appended})
      BOOST_TEST(compare("scan.vti", image(on_cells, mode)) == "");
}

BOOST_AUTO_TEST_CASE(no_rank_reads_a_plain_file_whole) {
  for (const Lines& lines : {matrix(), points(true)}) {
    std::string text;
    for (const std::string& line : lines) text += std::string(2'000'000 / lines.size(), ' ') + line + "\n";
    const Scratch scratch;
    std::string file = scratch.write("scan.csv", text);
    broadcast(MPI_COMM_WORLD, file);
    const std::size_t before = bytes_read();
    BOOST_TEST(read_surface_file(MPI_COMM_WORLD, file, {}, 100).y.size() == rows);
    BOOST_TEST(bytes_read() - before < text.size() / 3);
  }
}

BOOST_AUTO_TEST_CASE(a_fault_is_found_wherever_the_file_is_cut) {
  for (int row = 1; row + 1 < rows; ++row)
    for (const char* intruder : {"Second scan", "1,2,3"}) {
      Lines lines = matrix();
      lines.emplace(lines.begin() + row, intruder);
      BOOST_TEST(contains(compare(lines), ":" + std::to_string(row + 1) + ":"));
    }

  Lines twice = points(true);
  twice.insert(twice.end() - 1, twice[2]);
  BOOST_TEST(contains(compare(twice), "each point once"));

  Lines marked = matrix();
  marked.insert(marked.end(), 30, join(Lines(columns, "-99999"), ","));
  BOOST_TEST(contains(compare(marked), "mark for missing points"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
