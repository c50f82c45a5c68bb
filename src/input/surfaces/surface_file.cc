#include "input/surfaces/surface_file.h"

#include <sys/stat.h>

#include <fstream>
#include <sstream>

#include "core/errors.h"
#include "core/files.h"
#include "core/parallel.h"
#include "core/text.h"
#include "input/surfaces/scan_formats.h"

namespace tribofem {
namespace {

namespace fs = std::filesystem;

bool is_image(const fs::path& file) { return lower_case(file.extension().string()) == ".vti"; }

/// The whole lines that start within one of so many equal parts of the file.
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
  return decode_text(std::move(bytes));
}

/// Of ranks that have a part. Titles and closing words may only stand at the ends of the whole file.
std::optional<HeightMap> read_text_tile(MPI_Comm comm, const fs::path& file, std::size_t size, int parts,
                                        const ScanChoices& choices) {
  constexpr std::size_t rows_that_show_the_layout = 8;
  const int part = rank_of(comm);
  NumberTable table;
  bool has_break = false;
  collectively(comm, [&] {
    if (part >= parts) return;
    std::string text = read_lines(file, size, part, parts);
    const std::size_t start = part > 0 ? std::min(text.find_first_not_of('\n'), text.size()) : 0;
    const std::size_t end = std::max(text.find_last_not_of('\n') + 1, start);
    has_break = start > 0 || (part + 1 < parts && end + 1 < text.size());
    text.erase(end).erase(0, start);
    if (part == 0 && !is_bare_table(text.substr(0, 1 << 16))) throw bad_input("its header says how to read it.");
    table = parse_number_table(text, file.string());
    has_break = has_break || !table.breaks.empty();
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
    if (lay_out_trace(table, file.string(), choices)) throw bad_input("a trace is read whole.");
    tile = lay_out_heights(std::move(table), file.string());
    if (tile->format == jittered_columns || (has_break && !tile->positioned))
      throw bad_input("only the whole shows its grid, or its channels.");
    remove_marks(tile->heights, choices.missing_value, file.string());
  });
  return tile;
}

/// The file's size, if all ranks see the very same file, and not copies that might differ; else 0.
std::size_t common_size(MPI_Comm comm, const fs::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) status = {};
  std::error_code fault;
  const std::string own = std::to_string(status.st_ino) + " " + std::to_string(status.st_size) + " " +
                          std::to_string(fs::last_write_time(file, fault).time_since_epoch().count());
  std::string first = own;
  broadcast(comm, first);
  return any_over(comm, own != first) ? 0 : status.st_size;
}

std::optional<HeightMap> read_in_pieces(MPI_Comm comm, const fs::path& file, const ScanChoices& choices,
                                        std::size_t least_piece) {
  const std::size_t size = common_size(comm, file);
  const int parts = static_cast<int>(std::min<std::size_t>(size_of(comm), size / least_piece));
  if (parts < 2 || size > (height_file_limit_in_mebibytes << 20U) || !choices.channel.empty()) return std::nullopt;
  try {
    if (!is_image(file)) return join_tiles(comm, read_text_tile(comm, file, size, parts, choices), Tiles::of_text);
    std::optional<HeightMap> tile;
    collectively(comm, [&] {
      if (rank_of(comm) >= parts) return;
      tile = read_image_band(file, rank_of(comm), parts);
      remove_marks(tile->heights, choices.missing_value, file.string());
    });
    return join_tiles(comm, std::move(tile), Tiles::of_image);
  } catch (const Error&) {
    return std::nullopt;
  }
}

HeightMap read_whole(MPI_Comm comm, const fs::path& file, const ScanChoices& choices) {
  std::optional<HeightMap> whole;
  on_root(comm, [&] { whole = parse_scan(read_bytes(file, height_file_limit_in_mebibytes), file.string(), choices); });
  return join_tiles(comm, std::move(whole), Tiles::one_whole);
}

}  // namespace

HeightMap read_surface_file(MPI_Comm comm, const fs::path& file, const ScanChoices& choices, std::size_t least_piece) {
  std::optional<HeightMap> pieced = read_in_pieces(comm, file, choices, least_piece);
  return pieced ? std::move(*pieced) : read_whole(comm, file, choices);
}

}  // namespace tribofem
