#include "input/surfaces/surface_file.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/row_blocks.h"

namespace tribofem {
namespace {

Error misfit() { return bad_input("the pieces of the height map do not fit together."); }

/// All but the heights and their places, as the first rank has it. The others must agree.
HeightMap common_description(MPI_Comm comm, const std::optional<HeightMap>& tile) {
  std::string own;
  if (tile)
    nlohmann::json::to_msgpack(
        nlohmann::json{tile->positioned, tile->position_unit.value_or(0), tile->warnings, tile->height_unit.value_or(0),
                       tile->sized, tile->converted_text, tile->format, tile->channels, tile->channel, tile->runs_along,
                       tile->statements},
        own);
  std::string first = own;
  broadcast(comm, first);
  if (any_over(comm, tile && own != first)) throw misfit();
  const auto facts = nlohmann::json::from_msgpack(first);
  HeightMap map;
  map.positioned = facts[0];
  if (const double unit = facts[1]; unit > 0) map.position_unit = unit;
  map.warnings = facts[2].get<std::vector<std::string>>();
  if (const double unit = facts[3]; unit > 0) map.height_unit = unit;
  map.sized = facts[4];
  map.converted_text = facts[5];
  map.format = facts[6];
  map.channels = facts[7].get<std::vector<std::string>>();
  map.channel = facts[8];
  map.runs_along = facts[9];
  map.statements = facts[10].get<std::vector<std::string>>();
  return map;
}

std::vector<double> united(MPI_Comm comm, const std::vector<double>& positions) {
  std::vector<double> all = all_gather(comm, positions);
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::vector<std::size_t> places_among(const std::vector<double>& all, const std::vector<double>& positions) {
  std::vector<std::size_t> places;
  places.reserve(positions.size());
  for (const double position : positions)
    places.push_back(std::lower_bound(all.begin(), all.end(), position) - all.begin());
  return places;
}

/// A piece that is nothing but marks for missing points looks harmless by itself.
void refuse_marks_of_any_tile(MPI_Comm comm, const HeightMap& tile) {
  double largest = 0;
  for (const double height : tile.heights) largest = std::max(largest, std::abs(height));
  std::vector<double> of_all = all_gather(comm, std::vector{largest});
  remove_marks(of_all, std::nullopt, "");
}

/// Sends each known height to the rank that owns its row, after its place there.
std::vector<double> send_to_owners(MPI_Comm comm, const HeightMap& tile, const HeightMap& map) {
  const int ranks = size_of(comm);
  const std::size_t block = share_of(static_cast<int>(map.y.size()), 0, ranks).count();
  const std::vector<std::size_t> columns = places_among(map.x, tile.x);
  std::vector<double> outgoing;
  outgoing.reserve(2 * tile.heights.size());
  std::vector<int> sent(ranks), sent_from(ranks), received(ranks), received_at(ranks);
  const double* height = tile.heights.data();
  for (const std::size_t row : places_among(map.y, tile.y))
    for (const std::size_t column : columns)
      if (const double value = *height++; !std::isnan(value)) {
        outgoing.insert(outgoing.end(), {static_cast<double>(row % block * map.x.size() + column), value});
        sent[row / block] += 2;
      }
  MPI_Alltoall(sent.data(), 1, MPI_INT, received.data(), 1, MPI_INT, comm);
  std::exclusive_scan(sent.begin(), sent.end(), sent_from.begin(), 0);
  std::exclusive_scan(received.begin(), received.end(), received_at.begin(), 0);
  std::vector<double> incoming(received_at.back() + received.back());
  MPI_Alltoallv(outgoing.data(), sent.data(), sent_from.data(), MPI_DOUBLE, incoming.data(), received.data(),
                received_at.data(), MPI_DOUBLE, comm);
  return incoming;
}

}  // namespace

HeightMap join_tiles(MPI_Comm comm, std::optional<HeightMap> tile, Tiles kind) {
  if (tile && size_of(comm) == 1) return std::move(*tile);
  HeightMap map = common_description(comm, tile);
  HeightMap own = std::move(tile).value_or(HeightMap{});
  if (kind == Tiles::of_text) refuse_marks_of_any_tile(comm, own);
  if (!map.positioned) {
    const auto rows = static_cast<double>(own.y.size());
    double rows_so_far = 0;
    MPI_Scan(&rows, &rows_so_far, 1, MPI_DOUBLE, MPI_SUM, comm);
    for (double& y : own.y) y += rows_so_far - rows;
  }
  map.x = united(comm, own.x);
  map.y = united(comm, own.y);
  const double points = static_cast<double>(map.x.size()) * static_cast<double>(map.y.size());
  if (points > 2 * sum_over(comm, static_cast<double>(own.heights.size()))) throw misfit();

  const std::vector<double> incoming = send_to_owners(comm, own, map);
  map.heights.assign(map.x.size() * share_of(static_cast<int>(map.y.size()), comm).count(), not_a_number);
  bool repeats = false;
  for (std::size_t k = 0; k < incoming.size(); k += 2) {
    double& height = map.heights[static_cast<std::size_t>(incoming[k])];
    repeats = repeats || !std::isnan(height);
    height = incoming[k + 1];
  }
  if (kind == Tiles::of_text && any_over(comm, repeats)) throw misfit();
  return map;
}

}  // namespace tribofem
