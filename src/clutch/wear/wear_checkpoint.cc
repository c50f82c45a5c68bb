#include "clutch/wear/wear_checkpoint.h"

#include "core/plain_bytes.h"

namespace tribofem {
namespace {

using namespace plain_bytes;

template <class State>
auto nodal_values(State& state) {
  return std::array{&state.wear, &state.contact.interference, &state.contact.deflection, &state.contact.pressure};
}

}  // namespace

std::string WearCheckpoint::to_bytes(bool tilts) const {
  std::string bytes;
  if (tilts) put_list(bytes, result.tilts), put(bytes, coarser_tilt);
  put(bytes, position);
  put(bytes, result.summary);
  put_list(bytes, result.history);
  for (const ProfilePoint& point : result.profiles) put(bytes, point);
  return bytes;
}

WearCheckpoint WearCheckpoint::from_bytes(std::string_view bytes, bool tilts) {
  WearCheckpoint checkpoint;
  if (bytes.empty()) return checkpoint;
  if (tilts) checkpoint.result.tilts = take_list<Vec2>(bytes), checkpoint.coarser_tilt = take<Vec2>(bytes);
  checkpoint.position = take<Position>(bytes);
  checkpoint.result.summary = take<WearSummary>(bytes);
  checkpoint.result.history = take_list<WearRecord>(bytes);
  while (!bytes.empty()) checkpoint.result.profiles.push_back(take<ProfilePoint>(bytes));
  return checkpoint;
}

KeyedRecords to_records(const FaceNodes& face, const WearState& state) {
  const auto functions = nodal_values(state);
  KeyedRecords records{face.cell_keys(), functions.size() * face.space->nodes_per_cell(), {}};
  records.values.reserve(records.keys.size() * records.width);
  for (const int node : face.space->cell_nodes)
    for (const Nodal* function : functions) records.values.push_back((*function)[node]);
  return records;
}

WearState load_state(const FaceNodes& face, const WearRecord& last, const CheckpointStore& store) {
  const Nodal zero(face.size());
  WearState state{last.rotation, last.approach, last.friction_work, zero, {zero, zero, zero}};
  const auto functions = nodal_values(state);
  KeyedRecords records{face.cell_keys(), functions.size() * face.space->nodes_per_cell(), {}};
  store.load(records);
  auto value = records.values.begin();
  for (const int node : face.space->cell_nodes)
    for (Nodal* function : functions) (*function)[node] = *value++;
  return state;
}

}  // namespace tribofem
