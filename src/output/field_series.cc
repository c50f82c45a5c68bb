#include "output/field_series.h"

#include <algorithm>

#include "core/files.h"
#include "core/parallel.h"
#include "core/text.h"
#include "output/vtk_xml.h"

namespace tribofem {

void FieldSeries::take(const FieldPiece& piece, double time) {
  add(
      time, "vtu", !piece.cells.empty(), "", [&] { return to_vtu(piece); },
      [&](const auto& all) { return to_pvtu(piece, all); });
}

void FieldSeries::take(const GridPiece& piece, double time) {
  // A last row by itself is already in the piece before it.
  const bool writes = piece.end_row - piece.first_row > (piece.first_row == 0 ? 0 : 1);
  add(
      time, "vti", writes, "Extent=\"" + extent_of(piece, piece.first_row, piece.end_row) + "\" ",
      [&] { return to_vti(piece); }, [&](const auto& all) { return to_pvti(piece, all); });
}

void FieldSeries::add(double time, const std::string& kind, bool writes, const std::string& attributes,
                      const std::function<std::string()>& own,
                      const std::function<std::string(const std::string&)>& whole) {
  MPI_Comm comm = folder_.comm();
  const std::string number = std::to_string(entries_.size());
  const std::string stem = std::string(4 - std::min<std::size_t>(4, number.size()), '0') + number;
  const std::string name = stem + "." + std::to_string(rank_of(comm)) + "." + kind;
  std::vector<std::string> files = all_gather(comm, writes ? "fields/" + name : "");
  files.erase(std::remove(files.begin(), files.end(), ""), files.end());
  folder_.claim(files);
  collectively(comm, [&] {
    if (writes) write_atomically(folder_.path() / "fields" / name, own());
  });
  const std::string file = "fields/" + stem + ".p" + kind;
  folder_.write(
      file, whole(join(all_gather(comm, writes ? "<Piece " + attributes + "Source=\"" + name + "\"/>\n" : ""), "")));
  entries_.push_back({time, file});
  write_collection();
}

void FieldSeries::go_back_to(std::vector<Entry> entries) {
  entries_ = std::move(entries);
  write_collection();
}

void FieldSeries::write_collection() {
  std::string xml;
  for (std::size_t i = 0, part = 0; i < entries_.size(); ++i) {
    part = i > 0 && entries_[i].time == entries_[i - 1].time ? part + 1 : 0;
    xml += "<DataSet timestep=\"" + to_exact_text(entries_[i].time) + "\" part=\"" + std::to_string(part) +
           "\" file=\"" + entries_[i].file + "\"/>\n";
  }
  folder_.write("fields.pvd", vtk_file("Collection", "", xml));
}

}  // namespace tribofem
