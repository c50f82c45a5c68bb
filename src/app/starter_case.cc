#include "app/commands.h"

#include "core/text.h"

namespace tribofem {
namespace {

std::vector<std::string> as_comment(const std::string& text) {
  constexpr std::size_t width = 100;
  std::vector<std::string> lines{"#"};
  for (const auto& word : split(text, ' ')) {
    if (lines.back().size() + word.size() >= width) lines.emplace_back("#");
    lines.back() += " " + word;
  }
  return lines;
}

}  // namespace

std::string describe(const Key& key) {
  std::string text = key.help;
  if (key.kind == Key::Kind::choice) text += " One of: " + join(key.words, ", ") + ".";
  if (key.kind == Key::Kind::formula) text += " A formula in SI, of " + join(key.words, ", ") + ".";
  if (!key.range_text().empty()) text += " Must be " + key.range_text() + ".";
  if (!key.default_value.empty()) text += " Default: " + key.default_value + ".";
  return text;
}

std::string starter_case(const Problem& problem) {
  std::vector<std::pair<std::string, std::vector<std::string>>> entries;
  for (const Key* key : problem.keys()) {
    if (key->path == "Problem") continue;
    auto lines = as_comment(describe(*key));
    std::string value = key->example_value.empty() ? key->default_value : key->example_value;
    const auto own = problem.starters.find(key->path);
    const bool is_set = own == problem.starters.end() ? key->in_starter : !own->second.empty();
    if (is_set && own != problem.starters.end()) value = own->second;
    lines.push_back(trim((is_set ? "set " : "# set ") + key_name(key->path) + " = " + value));
    entries.emplace_back(key->path, lines);
  }
  return "# " + problem.description +
         "\n# A value carries its unit; a bare number is SI.\nset Problem = " + problem.name + "\n" +
         format_sections(entries);
}

}  // namespace tribofem
