#include "input/case/case.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/text.h"
#include "input/case/parameters.h"
#include "input/case/units.h"

namespace tribofem {
namespace {

std::string section_of(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "" : path.substr(0, slash);
}

/// Semicolons separate if there are any. Else commas do, but for a decimal one in a list with units: "1,5 mm, 2 mm".
std::vector<std::string> split_list(const std::string& text, bool whole_numbers) {
  if (text.find(';') != std::string::npos) return split(text, ';');
  const bool decimal_commas = !whole_numbers && text.find_first_not_of("0123456789.,+-eE") != std::string::npos;
  std::string marked = text;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto digit = [&](std::size_t at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
    if (text[i] == ',' && !(decimal_commas && digit(i - 1) && digit(i + 1))) marked[i] = ';';
  }
  return split(marked, ';');
}

/// The value as a case file must spell it to read it back.
std::string spelled(const std::string& value) {
  std::string escaped;
  for (const char c : value) escaped += c == '#' ? "\\#" : std::string(1, c);
  const bool fragile = value != trim(value) || value.back() == '\\' || value.front() == '"' || value.front() == '\'';
  return fragile ? '"' + escaped + '"' : escaped;
}

}  // namespace

std::string key_name(const std::string& path) { return path.substr(path.rfind('/') + 1); }

const Key& find_key(const Setting& setting, const std::vector<const Key*>& keys) {
  const std::string wanted = normalize_name(setting.path);
  for (const Key* key : keys)
    if (key->path.size() == wanted.size() && lower_case(key->path) == wanted) return *key;

  std::vector<std::string> all;
  std::vector<std::string> same_name;
  for (const Key* key : keys) {
    all.push_back(key->path);
    if (lower_case(key_name(key->path)) == key_name(wanted)) same_name.push_back(key->path);
  }
  std::string advice = suggestion(wanted, same_name.empty() ? all : same_name);
  if (advice.empty() && !same_name.empty()) advice = " Did you mean " + quote(same_name.front()) + "?";
  throw bad_input(setting.origin + ": unknown key " + quote(setting.path) +
                  (setting.value.empty() ? "." : " (set to " + quote(setting.value) + ").") +
                  (advice.empty() ? " 'tribofem new PROBLEM' lists the keys." : advice));
}

Case::Case(MPI_Comm comm, std::string file, const std::vector<Setting>& settings, const std::vector<const Key*>& keys)
    : comm_(comm), file_(std::move(file)), keys_(keys) {
  for (const Setting& setting : settings) {
    const Key& key = find_key(setting, keys);
    const auto earlier = settings_.find(&key);
    if (earlier != settings_.end() && !setting.overrides && earlier->second.file() == setting.file())
      warn(setting.origin + ": " + key.path + " replaces the value set at " + earlier->second.origin + ".");
    settings_[&key] = setting;
    if (setting.value.empty() && setting.overrides) settings_.erase(&key);
  }
}

bool Case::has(const Key& key) const { return settings_.count(&key) > 0; }

std::string Case::text(const Key& key) {
  if (!has(key) && key.default_value.empty())
    throw bad_input(
        file_ + ": " + key.path + " is missing. " + key.help +
        (key.example_value.empty() ? "" : " For example: set " + key_name(key.path) + " = " + key.example_value));
  std::string value = has(key) ? settings_.at(&key).value : key.default_value;
  if (value.empty()) throw refusal(key, "the value is missing.");
  if (has(key) && settings_.at(&key).object.has_value())
    throw refusal(key, "this key takes no such value. " + key.help);
  for_checks_.erase(&key);
  return read_[&key] = value;
}

double Case::quantity_in(const Key& key, const std::string& text) {
  const double value = about(key, [&] { return parse_quantity(text, key.dimension); });
  if (!key.allows(value)) throw refusal(key, "it must be " + key.range_text() + ".");
  // Far outside any machine, and inside the range where cubes and squares of inputs are still numbers.
  if (value != 0 && (std::abs(value) < 1e-30 || std::abs(value) > 1e30))
    throw refusal(key, "its size in SI must be between 1e-30 and 1e30.");
  if (!key.is_usual(value))
    doubt_unit(key, "the " + lower_case(key_name(key.path)) + " " + with_unit(value, key.dimension) + ", where " +
                        key.usual_text() + " is usual");
  return value;
}

double Case::quantity(const Key& key) { return quantity_in(key, text(key)); }

std::optional<double> Case::optional_quantity(const Key& key) {
  return has(key) ? std::optional(quantity(key)) : std::nullopt;
}

std::optional<double> Case::quantity_for_checks(const Key& key) {
  const bool shapes_results = read_.count(&key) > 0 && for_checks_.count(&key) == 0;
  const std::optional<double> value = optional_quantity(key);
  if (!shapes_results) for_checks_.insert(&key);
  return value;
}

std::vector<double> Case::quantities(const Key& key, std::size_t count) {
  const auto items = split_list(text(key), key.kind == Key::Kind::integers);
  std::vector<double> values;
  bool bare = false;
  bool with_unit = false;
  for (const auto& item : items) {
    values.push_back(quantity_in(key, item));
    const bool has_unit = !split_quantity(item).unit.empty();
    with_unit = with_unit || has_unit;
    bare = bare || (!has_unit && values.back() != 0);
  }
  if (bare && with_unit) throw refusal(key, "give each value its unit.");
  if (count > 0 && values.size() != count)
    throw refusal(key, "expected " + std::to_string(count) + " values, such as " + key.example_value + ".");
  return values;
}

std::vector<int> Case::integers(const Key& key, std::size_t count) {
  std::vector<int> whole;
  for (const double value : key.kind == Key::Kind::integers ? quantities(key, count) : std::vector{quantity(key)}) {
    if (value != std::floor(value) || std::abs(value) > 2e9) throw refusal(key, "expected a whole number below 2e9.");
    whole.push_back(static_cast<int>(value));
  }
  return whole;
}

int Case::integer(const Key& key) { return integers(key).front(); }

bool Case::flag(const Key& key) {
  const std::string word = lower_case(text(key));
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  throw refusal(key, "expected true or false.");
}

std::string Case::choice(const Key& key) {
  const std::string word = normalize_name(text(key));
  for (const auto& choice : key.words)
    if (normalize_name(choice) == word) return choice;
  throw refusal(key, "expected one of: " + join(key.words, ", ") + "." + suggestion(word, key.words));
}

std::vector<const Key*> Case::parameters_in(const std::string& text) const {
  std::vector<const Key*> named;
  for (const Key* key : keys_)
    if (is_parameter(*key) && has(*key) && Formula::mentions(text, key_name(key->path))) named.push_back(key);
  return named;
}

Formula Case::formula(const Key& key, const std::vector<std::string>& variables) {
  const auto* function = object<GivenFunction>(key);
  const std::string source = function != nullptr ? join(function->arguments, " ") : text(key);
  std::map<std::string, double> parameters;
  for (const Key* parameter : parameters_in(source)) parameters[key_name(parameter->path)] = quantity(*parameter);
  return about(key, [&] {
    return function != nullptr ? Formula(*function, variables, parameters) : Formula(source, variables, parameters);
  });
}

std::filesystem::path Case::file(const Key& key) {
  const std::string name = text(key);
  std::filesystem::path path = has(key) ? settings_.at(&key).folder / name : std::filesystem::path(name);
  read_[&key] = std::filesystem::absolute(path).string();
  return files_[&key] = path;
}

std::vector<std::filesystem::path> Case::files_read() const {
  std::vector<std::filesystem::path> paths;
  paths.reserve(files_.size());
  for (const auto& [key, path] : files_) paths.push_back(std::filesystem::absolute(path));
  return paths;
}

double Case::unit(const Key& key) {
  const std::string name = text(key);
  return about(key, [&] { return parse_unit_size(name, key.dimension); });
}

std::string Case::place(const Key& key) const {
  if (!has(key)) return file_ + ": " + key.path;
  const Setting& setting = settings_.at(&key);
  return setting.origin + ": " + key.path + " = " + quote(setting.value);
}

Error Case::refusal(const Key& key, const std::string& why) const { return bad_input(place(key) + ": " + why); }

void Case::doubt_unit(const Key& key, const std::string& outcome) {
  warn(place(key) + " makes " + outcome + ". Is the unit right?");
}

Error Case::explain(const Error& error) const {
  if (error.cause().empty()) return error;
  std::string message = error.what();
  for (const auto& [words, key] : glosses_)
    if (const auto at = message.find(words); at != std::string::npos)
      message.insert(at + words.size(), " (" + key->path + ")");
  const auto blamed = causes_.find(error.cause());
  return {error.status(), (blamed == causes_.end() ? file_ : place(*blamed->second)) + ": " + message};
}

std::vector<std::string> Case::warnings() const {
  std::vector<std::string> all = warnings_;
  for (const Key* key : keys_)
    if (has(*key) && read_.count(key) == 0)
      all.push_back(place(*key) + (is_parameter(*key) ? " is ignored, since no formula uses it."
                                                      : " is ignored with the chosen options."));
  return all;
}

std::vector<Case::Entry> Case::entries() const {
  std::vector<Entry> found;
  std::map<std::string, std::size_t> section_order{{"", 0}};
  for (const Key* key : keys_) {
    if (read_.count(key) == 0) continue;
    found.push_back(
        {key, spelled(read_.at(key)), files_.count(key) > 0 ? files_.at(key) : "", for_checks_.count(key) > 0});
    section_order.emplace(section_of(key->path), section_order.size());
  }
  std::stable_sort(found.begin(), found.end(), [&](const Entry& a, const Entry& b) {
    return section_order[section_of(a.key->path)] < section_order[section_of(b.key->path)];
  });
  return found;
}

std::string Case::resolved() const {
  std::vector<std::pair<std::string, std::vector<std::string>>> lines;
  for (const Entry& entry : entries())
    lines.push_back({entry.key->path, {"set " + key_name(entry.key->path) + " = " + entry.value}});
  return format_sections(lines);
}

std::string format_sections(const std::vector<std::pair<std::string, std::vector<std::string>>>& entries) {
  std::vector<std::string> sections{""};
  for (const auto& entry : entries)
    if (std::find(sections.begin(), sections.end(), section_of(entry.first)) == sections.end())
      sections.push_back(section_of(entry.first));

  std::string text;
  for (const auto& section : sections) {
    if (!section.empty()) text += "\nsubsection " + section + "\n";
    for (const auto& [path, lines] : entries)
      if (section_of(path) == section)
        for (const auto& line : lines) text += (section.empty() ? "" : "  ") + line + "\n";
    if (!section.empty()) text += "end\n";
  }
  return text;
}

}  // namespace tribofem
