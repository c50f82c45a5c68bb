#pragma once

#include <map>
#include <type_traits>

#include "core/history.h"

namespace tribofem {

/// Writes plain values into a checkpoint's journal byte for byte, or reads them from it. What is saved lists its parts
/// once, in a function `void pass(Archive&)` that serves both ways.
class Archive {
 public:
  Archive() = default;
  explicit Archive(std::string saved) : bytes_(std::move(saved)), reads_(true) {}

  template <class... Parts>
  void operator()(Parts&... parts) {
    (pass(parts), ...);
  }

  /// A list without a count, which ends with the journal.
  template <class Plain>
  void rest(std::vector<Plain>& values) {
    if (reads_) values.resize((bytes_.size() - position_) / sizeof(Plain));
    for (Plain& value : values) pass(value);
  }

  /// False at the end of a journal that is read. A part that older journals lack comes last, and asks this.
  bool has_more() const { return !reads_ || position_ < bytes_.size(); }
  const std::string& bytes() const { return bytes_; }

 private:
  void pass_bytes(void* place, std::size_t count);
  std::size_t pass_count(std::size_t count);

  template <class Plain>
  void pass(Plain& value) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    pass_bytes(&value, sizeof(Plain));
  }

  template <class Plain>
  void pass(std::vector<Plain>& values) {
    values.resize(pass_count(values.size()));
    for (Plain& value : values) pass(value);
  }

  template <class Name>
  void pass(std::map<Name, double>& values) {
    std::vector<std::pair<Name, double>> entries(values.begin(), values.end());
    entries.resize(pass_count(entries.size()));
    for (auto& [name, value] : entries) (*this)(name, value);
    values = {entries.begin(), entries.end()};
  }

  std::string bytes_;
  bool reads_ = false;
  std::size_t position_ = 0;
};

/// Where a rank holds the values of its KeyedRecords.
struct RecordPlaces {
  std::vector<std::uint64_t> keys;
  std::size_t width = 0;
  std::vector<double*> places;

  KeyedRecords gather() const;
  void load(const CheckpointStore& store) const;
};

/// Does nothing without a store.
template <class Saved>
void save_checkpoint(CheckpointStore* store, Saved& saved, const RecordPlaces& records = {}) {
  if (store == nullptr) return;
  Archive archive;
  saved.pass(archive);
  store->save(archive.bytes(), records.gather());
}

/// The saved one, or else `fresh`.
template <class Saved>
Saved saved_checkpoint(const CheckpointStore* store, Saved fresh = {}) {
  Archive archive(store != nullptr ? store->saved_journal() : "");
  if (archive.has_more()) fresh.pass(archive);
  return fresh;
}

}  // namespace tribofem
