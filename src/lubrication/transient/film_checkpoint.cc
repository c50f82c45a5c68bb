#include "lubrication/transient/film_checkpoint.h"

#include "core/parallel.h"
#include "core/plain_bytes.h"

namespace tribofem {
namespace {

using namespace plain_bytes;

/// The rank's cells by a key of their corner, which is the same on any number of ranks.
std::map<std::uint64_t, int> cells_by_key(const ElementSpace& space) {
  constexpr unsigned bits = 20;
  const auto steps = [](double share) { return static_cast<std::uint64_t>(std::llround(std::ldexp(share, bits))); };
  std::map<std::uint64_t, int> cells;
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const Patch& patch = space.cells[cell];
    cells[(std::uint64_t{patch.coarse_cell} << bits | steps(patch.corner.x)) << bits | steps(patch.corner.y)] = cell;
  }
  return cells;
}

/// Calls visit(node) in the order of the records' values, of which each node has two.
template <class Visit>
void for_nodes(const ElementSpace& space, const Visit& visit) {
  for (const auto& [key, cell] : cells_by_key(space))
    for (int k = 0; k < space.nodes_per_cell(); ++k) visit(space.nodes_of(cell)[k]);
}

KeyedRecords empty_records(const ElementSpace& space) {
  KeyedRecords records{{}, std::size_t{2} * space.nodes_per_cell(), {}};
  for (const auto& [key, cell] : cells_by_key(space)) records.keys.push_back(key);
  return records;
}

}  // namespace

void FilmCheckpoint::save(MPI_Comm comm, CheckpointStore& store, const FilmStepper* stepper) const {
  std::string bytes;
  put(bytes, passes);
  put(bytes, followed_for);
  put_list(bytes, graded_for);
  put(bytes, cursor);
  put_list(bytes, stepper != nullptr ? stepper->past : past);
  put_list(bytes, records);
  put_list(bytes, drifts);
  put_list(bytes, same_steps);
  if (stepper == nullptr) return store.save(bytes, {});

  const ElementSpace& space = stepper->solver->space();
  if (space.comm != comm && rank_of(comm) > 0) return store.save(bytes, {{}, empty_records(space).width, {}});
  Nodal voids = stepper->voids;
  space.exchange->copy_to_ghosts(voids.data());
  KeyedRecords nodal = empty_records(space);
  for_nodes(space, [&](int node) {
    nodal.values.insert(nodal.values.end(), {voids[node], stepper->solver->cavitation.indicator[node]});
  });
  store.save(bytes, nodal);
}

FilmCheckpoint FilmCheckpoint::saved_in(const CheckpointStore* store) {
  const std::string saved = store != nullptr ? store->saved_journal() : "";
  if (saved.empty()) return {};
  std::string_view bytes = saved;
  return {take<Passes>(bytes),
          take<double>(bytes),
          take_list<Vec2>(bytes),
          take<TimeCursor>(bytes),
          take_list<FilmStepper::Point>(bytes),
          take_list<FilmRecord>(bytes),
          take_list<double>(bytes),
          take_list<double>(bytes)};
}

void FilmCheckpoint::load_nodal_values(const CheckpointStore& store, FilmStepper& stepper) {
  const ElementSpace& space = stepper.solver->space();
  KeyedRecords nodal = empty_records(space);
  store.load(nodal);
  auto value = nodal.values.begin();
  for_nodes(space,
            [&](int node) { stepper.voids[node] = *value++, stepper.solver->cavitation.indicator[node] = *value++; });
}

}  // namespace tribofem
