#include "core/archive.h"

#include <algorithm>
#include <cstring>

#include "core/errors.h"

namespace tribofem {
namespace {

Error foreign_journal() { return bad_input("the checkpoint was written by another build of the program."); }

}  // namespace

void Archive::pass_bytes(void* place, std::size_t count) {
  if (!reads_) {
    bytes_.append(static_cast<const char*>(place), count);
    return;
  }
  if (bytes_.size() - position_ < count) throw foreign_journal();
  std::memcpy(place, bytes_.data() + position_, count);
  position_ += count;
}

std::size_t Archive::pass_count(std::size_t count) {
  pass(count);
  if (reads_ && count > bytes_.size()) throw foreign_journal();
  return count;
}

KeyedRecords RecordPlaces::gather() const {
  KeyedRecords records{keys, width, std::vector<double>(places.size())};
  std::transform(places.begin(), places.end(), records.values.begin(), [](const double* place) { return *place; });
  return records;
}

void RecordPlaces::load(const CheckpointStore& store) const {
  KeyedRecords records{keys, width, {}};
  store.load(records);
  for (std::size_t k = 0; k < places.size(); ++k) *places[k] = records.values.at(k);
}

}  // namespace tribofem
