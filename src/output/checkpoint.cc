#include "output/checkpoint.h"

#include <algorithm>
#include <boost/crc.hpp>
#include <fstream>
#include <nlohmann/json.hpp>

#include "core/files.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {
namespace {

namespace fs = std::filesystem;

/// Raise it whenever the layout or the meaning of a journal or of the records changes.
constexpr int format = 1;
constexpr const char* index_name = "checkpoint/checkpoint.json";

Error refusal(const fs::path& folder, const std::string& why) {
  return bad_input("--resume: the checkpoint in " + folder.string() + " " + why +
                   " Without --resume the run starts anew.");
}

std::uint32_t checksum_of_file(const fs::path& path) {
  boost::crc_32_type checksum;
  if (SharedInputs::hold(path)) {  // this rank may not see the file itself
    const std::string bytes = read_bytes(path, 1U << 20U);
    checksum.process_bytes(bytes.data(), bytes.size());
    return checksum.checksum();
  }
  std::ifstream file(path, std::ios::binary);
  std::string block(1U << 16U, '\0');
  while (file.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0)
    checksum.process_bytes(block.data(), file.gcount());
  return checksum.checksum();
}

std::string to_json(const Checkpoint::Index& index) {
  nlohmann::ordered_json json{{"format", format}, {"case", index.identity}, {"generation", index.generation}};
  json["files"] = json["frames"] = nlohmann::ordered_json::array();
  for (const auto& [name, checksum] : index.files) json["files"].push_back({{"name", name}, {"crc32", checksum}});
  for (const auto& [time, file] : index.frames) json["frames"].push_back({{"time", time}, {"file", file}});
  return json.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

Checkpoint::Index from_json(const std::string& text, const fs::path& folder) {
  try {
    const auto json = nlohmann::json::parse(text);
    if (json.at("format") != format)
      throw refusal(folder, "has format " + json.at("format").dump() + ", and this version reads format " +
                                std::to_string(format) + ".");
    Checkpoint::Index index{json.at("case"), json.at("generation"), {}, {}};
    for (const auto& file : json.at("files")) index.files.push_back({file.at("name"), file.at("crc32")});
    for (const auto& frame : json.at("frames")) index.frames.push_back({frame.at("time"), frame.at("file")});
    return index;
  } catch (const nlohmann::json::exception&) {
    throw refusal(folder, std::string("is damaged: ") + index_name + " cannot be read.");
  }
}

/// The first of the lines that the others lack.
std::string first_unshared(const std::vector<std::string>& lines, const std::vector<std::string>& others) {
  for (const auto& line : lines)
    if (std::find(others.begin(), others.end(), line) == others.end()) return line;
  return {};
}

/// File 0 is the journal, and file r + 1 has the records of rank r.
std::string file_name(int generation, std::size_t number) {
  return std::string("checkpoint/") + (generation % 2 == 0 ? "even." : "odd.") + std::to_string(number) + ".bin";
}

std::string to_bytes(const KeyedRecords& records) {
  std::string bytes;
  bytes.reserve(sizeof(double) * (records.keys.size() + records.values.size()));
  for (std::size_t i = 0; i < records.keys.size(); ++i) {
    bytes.append(reinterpret_cast<const char*>(&records.keys[i]), sizeof(std::uint64_t));
    bytes.append(reinterpret_cast<const char*>(&records.values[i * records.width]), records.width * sizeof(double));
  }
  return bytes;
}

}  // namespace

Checkpoint::Index Checkpoint::blank_index(const Case& input) {
  Index index;
  for (const auto& [key, value, file, is_for_checks] : input.entries()) {
    if (starts_with(key->path, "Checkpoint/")) continue;
    std::string line = key->path + " = " + value;
    if (!file.empty()) {
      std::string checksum = rank_of(input.comm()) == 0 ? std::to_string(checksum_of_file(file)) : "";
      broadcast(input.comm(), checksum);
      index.named_by_path.push_back({line, key->path + " = a file with checksum " + checksum, file});
      line = index.named_by_path.back().line;
    }
    index.identity.push_back(line);
    if (is_for_checks || value == key->default_value) index.optional_lines.push_back(line);
  }
  return index;
}

std::optional<Checkpoint::Index> Checkpoint::find(MPI_Comm comm, const fs::path& folder, const Index& blank) {
  std::string text;
  on_root(comm, [&] {
    std::error_code absent;
    if (!fs::exists(folder / index_name, absent)) return;
    text = read_bytes(folder / index_name, 256);
    Index index = from_json(text, folder);
    // A file without a checksum is taken to be the same if it is older than the checkpoint.
    for (const auto& [old_line, line, file] : blank.named_by_path)
      if (fs::last_write_time(file, absent) < fs::last_write_time(folder / index_name, absent))
        std::replace(index.identity.begin(), index.identity.end(), old_line, line);
    text = to_json(index);
    if (const auto line = first_unshared(index.identity, blank.identity); !line.empty())
      throw refusal(folder, "belongs to a different case, which has " + line + ".");
    std::vector<std::string> agreed = blank.optional_lines;
    agreed.insert(agreed.end(), index.identity.begin(), index.identity.end());
    if (const auto line = first_unshared(blank.identity, agreed); !line.empty())
      throw refusal(folder, "belongs to a different case, which lacks " + line + ".");
    for (std::size_t i = 0; i < index.files.size(); ++i)
      if (const auto& [name, checksum] = index.files[i];
          name != file_name(index.generation, i) || checksum_of_file(folder / name) != checksum)
        throw refusal(folder, "is damaged: " + quote(name) + " is missing or has changed.");
  });
  broadcast(comm, text);
  return text.empty() ? std::nullopt : std::optional(from_json(text, folder));
}

Checkpoint::Checkpoint(OutputFolder& folder, FieldSeries& fields, Index index)
    : folder_(folder), fields_(fields), index_(std::move(index)) {
  // Listed before its data, the index is also removed first when a new run clears the folder.
  folder_.write(index_name, to_json(index_), Durability::flushed);
  if (!index_.frames.empty()) fields_.go_back_to(index_.frames);
}

bool Checkpoint::is_due() const {
  const bool due = interval_ == 0 || MPI_Wtime() - last_saved_ >= std::max(interval_, 9 * last_cost_);
  return any_over(folder_.comm(), due && rank_of(folder_.comm()) == 0);
}

void Checkpoint::save(const std::string& journal, const KeyedRecords& records) {
  const double start = MPI_Wtime();
  MPI_Comm comm = folder_.comm();
  const int generation = index_.generation + 1;
  std::vector<std::string> names(records.width > 0 ? size_of(comm) + 1 : 1);
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = file_name(generation, i);
  folder_.claim(names);

  std::vector<double> checksums(names.size());
  const auto write = [&](int number, const std::string& bytes) {
    write_atomically(folder_.path() / names[number], bytes, Durability::flushed);
    boost::crc_32_type checksum;
    checksum.process_bytes(bytes.data(), bytes.size());
    checksums[number] = checksum.checksum();
  };
  collectively(comm, [&] {
    if (rank_of(comm) == 0) write(0, journal);
    if (records.width > 0) write(rank_of(comm) + 1, to_bytes(records));
  });
  sum_over(comm, checksums);

  const std::vector<Index::File> replaced = std::exchange(index_.files, {});
  for (std::size_t i = 0; i < names.size(); ++i)
    index_.files.push_back({names[i], static_cast<std::uint32_t>(checksums[i])});
  index_.generation = generation;
  index_.frames = fields_.entries();
  folder_.write(index_name, to_json(index_), Durability::flushed);
  on_root(comm, [&] {
    std::error_code ignored;  // a file that stays does no harm
    for (const auto& file : replaced) fs::remove(folder_.path() / file.name, ignored);
  });
  last_saved_ = MPI_Wtime();
  last_cost_ = last_saved_ - start;
}

std::string Checkpoint::saved_journal() const {
  std::string journal;
  on_root(folder_.comm(), [&] {
    if (!index_.files.empty()) journal = read_bytes(folder_.path() / index_.files.front().name, 1024);
  });
  broadcast(folder_.comm(), journal);
  return journal;
}

// Each rank streams through all files and keeps only its own records.
void Checkpoint::load(KeyedRecords& records) const {
  collectively(folder_.comm(), [&] {
    const auto length = static_cast<std::streamsize>(records.width * sizeof(double));
    records.values.resize(records.keys.size() * records.width);
    std::size_t found = 0;
    for (std::size_t i = 1; i < index_.files.size(); ++i) {
      std::ifstream file(folder_.path() / index_.files[i].name, std::ios::binary);
      for (std::uint64_t key = 0; file.read(reinterpret_cast<char*>(&key), sizeof(key));) {
        const auto place = std::lower_bound(records.keys.begin(), records.keys.end(), key);
        if (place == records.keys.end() || *place != key)
          file.ignore(length);
        else if (file.read(reinterpret_cast<char*>(&records.values[(place - records.keys.begin()) * records.width]),
                           length))
          ++found;
      }
    }
    if (found != records.keys.size()) throw refusal(folder_.path(), "does not fit the mesh.");
  });
}

}  // namespace tribofem
