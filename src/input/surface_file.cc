#include "input/surface_file.h"

#include <fstream>
#include <sstream>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "input/decoding.h"
#include "input/height_tiles.h"
#include "input/image_heights.h"

namespace tribofem {
namespace {

namespace fs = std::filesystem;

bool is_image(const fs::path& file) { return lower_case(file.extension().string()) == ".vti"; }

/// The whole lines that start within one of so many equal parts of the file, without blank ones at the ends.
std::string read_lines(const fs::path& file, std::size_t size, int part, int parts) {
  std::ifstream stream(file, std::ios::binary);
  const auto line_start = [&](int boundary) -> std::size_t {
    if (boundary == 0) return 0;
    stream.clear();
    stream.seekg(static_cast<std::streamoff>(size * boundary / parts - 1));
    stream.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    return stream.good() ? static_cast<std::size_t>(stream.tellg()) : size;
  };
  const std::size_t start = line_start(part);
  std::string bytes(line_start(part + 1) - start, '\0');
  stream.clear();
  stream.seekg(static_cast<std::streamoff>(start));
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size())) || bytes.find('\0') != std::string::npos)
    throw bad_input("this piece is not of a text in single bytes.");
  std::string text = decode_text(std::move(bytes));
  text.erase(text.find_last_not_of('\n') + 1);
  if (part > 0) text.erase(0, text.find_first_not_of('\n'));
  return text;
}

/// Of ranks that have a part. Titles and closing words may only stand at the ends of the whole file.
std::optional<HeightMap> read_text_tile(MPI_Comm comm, const fs::path& file, std::size_t size, int parts,
                                        double height_unit) {
  constexpr std::size_t rows_that_show_the_layout = 8;
  const int part = rank_of(comm);
  NumberTable table;
  collectively(comm, [&] {
    if (part >= parts) return;
    const std::string text = read_lines(file, size, part, parts);
    table = parse_number_table(text, file.string());
    const std::size_t lines = std::count(text.begin(), text.end(), '\n') + 1;
    if ((part > 0 && table.first_line != 1) || (part + 1 < parts && table.last_line != lines) ||
        table.rows <= rows_that_show_the_layout)
      throw bad_input("this piece is not all numbers.");
  });

  std::string header;
  for (const std::string& heading : table.header) header += heading + '\n';
  broadcast(comm, header);
  const auto columns = static_cast<std::size_t>(max_over(comm, static_cast<double>(table.columns)));
  std::optional<HeightMap> tile;
  collectively(comm, [&] {
    if (part >= parts) return;
    if (table.columns != columns) throw bad_input("the pieces differ in width.");
    std::istringstream headings(header);
    table.header.clear();
    for (std::string heading; std::getline(headings, heading);) table.header.push_back(heading);
    tile = lay_out_heights(std::move(table), height_unit, file.string());
  });
  return tile;
}

std::optional<HeightMap> read_in_pieces(MPI_Comm comm, const fs::path& file, double height_unit,
                                        std::size_t least_piece) {
  std::error_code fault;
  const std::uintmax_t own_size = fs::file_size(file, fault);
  const auto size = static_cast<std::size_t>(min_over(comm, fault ? 0 : static_cast<double>(own_size)));
  const int parts = static_cast<int>(std::min<std::size_t>(size_of(comm), size / least_piece));
  if (parts < 2 || size > (height_file_limit_in_mebibytes << 20U)) return std::nullopt;
  try {
    if (!is_image(file)) return join_tiles(comm, read_text_tile(comm, file, size, parts, height_unit), Tiles::of_text);
    std::optional<HeightMap> tile;
    collectively(comm, [&] {
      if (rank_of(comm) < parts) tile = read_image_heights(file, rank_of(comm), parts);
    });
    return join_tiles(comm, std::move(tile), Tiles::of_image);
  } catch (const Error&) {
    return std::nullopt;
  }
}

HeightMap read_whole(MPI_Comm comm, const fs::path& file, double height_unit) {
  std::optional<HeightMap> whole;
  on_root(comm, [&] {
    whole = is_image(file) ? read_image_heights(file)
                           : lay_out_heights(read_number_table(MPI_COMM_SELF, file), height_unit, file.string());
  });
  return join_tiles(comm, std::move(whole), Tiles::one_whole);
}

}  // namespace

HeightMap read_surface_file(MPI_Comm comm, const fs::path& file, double height_unit, std::size_t least_piece) {
  std::optional<HeightMap> pieced = read_in_pieces(comm, file, height_unit, least_piece);
  HeightMap map = pieced ? std::move(*pieced) : read_whole(comm, file, height_unit);
  for (double& height : map.heights) height *= height_unit;
  fill_missing_points(comm, map, file.string());
  return map;
}

}  // namespace tribofem
