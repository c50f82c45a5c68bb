#include "clutch/wear/wear_checkpoint.h"

#include <cstring>

namespace tribofem {
namespace {

template <class Plain>
void put(std::string& bytes, const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  bytes.append(reinterpret_cast<const char*>(&value), sizeof(Plain));
}

template <class Plain>
Plain take(std::string_view& bytes) {
  if (bytes.size() < sizeof(Plain)) throw bad_input("the checkpoint was written by another build of the program.");
  Plain value;
  std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof(Plain));
  bytes.remove_prefix(sizeof(Plain));
  return value;
}

template <class State>
auto nodal_values(State& state) {
  return std::array{&state.wear, &state.contact.interference, &state.contact.deflection, &state.contact.pressure};
}

}  // namespace

std::string WearCheckpoint::to_bytes() const {
  std::string bytes;
  put(bytes, position);
  put(bytes, result.summary);
  put(bytes, result.history.size());
  for (const WearRecord& record : result.history) put(bytes, record);
  for (const ProfilePoint& point : result.profiles) put(bytes, point);
  return bytes;
}

WearCheckpoint WearCheckpoint::from_bytes(std::string_view bytes) {
  WearCheckpoint checkpoint;
  if (bytes.empty()) return checkpoint;
  checkpoint.position = take<Position>(bytes);
  checkpoint.result.summary = take<WearSummary>(bytes);
  for (auto left = take<std::size_t>(bytes); left > 0; --left)
    checkpoint.result.history.push_back(take<WearRecord>(bytes));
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
