#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/errors.h"
#include "input/case/case_file.h"
#include "input/case/formula.h"
#include "input/case/keys.h"

namespace tribofem {

/// A case's settings, read through their declarations. Every rank holds the same ones and reaches the same verdicts.
/// A getter falls back on the key's default, and throws bad input that names file, line, key and value.
class Case {
 public:
  /// Throws on an unknown key. A later setting replaces an earlier one.
  Case(MPI_Comm comm, std::string file, const std::vector<Setting>& settings, const std::vector<const Key*>& keys);

  MPI_Comm comm() const { return comm_; }
  const std::vector<const Key*>& keys() const { return keys_; }

  /// Whether the user gave the key a value.
  bool has(const Key& key) const;

  double quantity(const Key& key);
  std::optional<double> optional_quantity(const Key& key);
  /// For a value that only serves a warning, so that a checkpoint need not have it.
  std::optional<double> quantity_for_checks(const Key& key);
  /// Separated by commas or semicolons. With a `count`, any other number of them is refused.
  std::vector<double> quantities(const Key& key, std::size_t count = 0);
  int integer(const Key& key);
  std::vector<int> integers(const Key& key, std::size_t count = 0);
  bool flag(const Key& key);
  /// One of the key's words, spelled as it was declared.
  std::string choice(const Key& key);
  /// It may use the case's parameters.
  Formula formula(const Key& key) { return formula(key, key.words); }
  Formula formula(const Key& key, const std::vector<std::string>& variables);
  /// Those that the case has, and that a text names.
  std::vector<const Key*> parameters_in(const std::string& text) const;
  std::filesystem::path file(const Key& key);
  /// The size of the unit in SI.
  double unit(const Key& key);
  std::string text(const Key& key);
  /// What a calling program gave in place of the key's text, if it is of this type; else null.
  template <class Object>
  const Object* object(const Key& key) {
    const Object* given = has(key) ? std::any_cast<Object>(&settings_.at(&key).object) : nullptr;
    if (given != nullptr) read_[&key] = settings_.at(&key).value;
    return given;
  }

  /// A value within the key's text, in the key's dimension and range.
  double quantity_in(const Key& key, const std::string& text);

  /// An error about the key, to throw.
  Error refusal(const Key& key, const std::string& why) const;

  /// Runs work that uses the key's value, and points its bad input to the key.
  template <class Work>
  auto about(const Key& key, Work&& work) const {
    try {
      return work();
    } catch (const Error& error) {
      if (error.status() != Status::bad_input) throw;
      throw refusal(key, error.what());
    }
  }

  /// Says which key stands behind a cause that the physics may name in an Error.
  void blame(const std::string& cause, const Key& key) { causes_[cause] = &key; }
  /// Where an error has these words of the physics, the key's name follows them.
  void gloss(const std::string& words, const Key& key) { glosses_[words] = &key; }
  /// The error with the place of the key that is blamed for its cause, if there is one.
  Error explain(const Error& error) const;

  void warn(const std::string& text) { warnings_.push_back(text); }
  /// Warns that the key makes something, such as "the film 40 m thick", of a size that no machine has.
  void doubt_unit(const Key& key, const std::string& outcome);
  /// Those given to warn(), and one for each key that was set and never read.
  std::vector<std::string> warnings() const;

  /// A case file of all that was read, with the defaults filled in and file names made absolute.
  std::string resolved() const;
  /// With absolute paths.
  std::vector<std::filesystem::path> files_read() const;

  /// A key that was read.
  struct Entry {
    const Key* key;
    std::string value;           ///< as resolved() spells it
    std::filesystem::path file;  ///< as file() gave it, if the key names one
    bool is_for_checks;
  };
  /// In the order of resolved().
  std::vector<Entry> entries() const;

 private:
  std::string place(const Key& key) const;

  MPI_Comm comm_;
  std::string file_;
  std::vector<const Key*> keys_;
  std::map<const Key*, Setting> settings_;
  std::map<const Key*, std::string> read_;
  std::map<std::string, const Key*> causes_;
  std::map<std::string, const Key*> glosses_;
  std::vector<std::string> warnings_;
  std::map<const Key*, std::filesystem::path> files_;
  std::set<const Key*> for_checks_;
};

/// The declaration that a setting refers to. Throws bad input that suggests the nearest key.
const Key& find_key(const Setting& setting, const std::vector<const Key*>& keys);

/// Lays out entries (a key's path, and its lines) as a .prm file, with each section once.
std::string format_sections(const std::vector<std::pair<std::string, std::vector<std::string>>>& entries);

/// "Key" of "Section/Key".
std::string key_name(const std::string& path);

}  // namespace tribofem
