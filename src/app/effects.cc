#include "app/effects.h"

#include <algorithm>

#include "core/text.h"

namespace tribofem {
namespace {

std::vector<Effect>& effects() {
  static std::vector<Effect> list;
  return list;
}

bool has_key_that(const Problem& problem, const std::function<bool(const std::string& path)>& fits) {
  const std::vector<const Key*> keys = problem.keys();
  return std::any_of(keys.begin(), keys.end(), [&](const Key* key) { return fits(lower_case(key->path)); });
}

bool asks_for(const Effect& effect, const std::string& path) {
  return std::any_of(effect.keys.begin(), effect.keys.end(),
                     [&](const std::string& start) { return starts_with(path, lower_case(start)); });
}

std::string problems_with(const Effect& effect) {
  std::vector<std::string> names;
  for (const Problem& problem : problems())
    if (effect.is_in(problem)) names.push_back(problem.name);
  return join(names, ", ");
}

}  // namespace

bool Effect::is_in(const Problem& problem) const {
  return std::count(gaps.begin(), gaps.end(), problem.name) == 0 &&
         has_key_that(problem, [&](const std::string& path) { return asks_for(*this, path); });
}

EffectList::EffectList(std::vector<Effect> all) { effects() = std::move(all); }

void refuse_missing_effect(const Problem& problem, const Setting& setting) {
  const std::string wanted = normalize_name(setting.path);
  if (has_key_that(problem, [&](const std::string& path) { return path == wanted; })) return;
  for (const Effect& effect : effects()) {
    if (!asks_for(effect, wanted) || effect.is_in(problem)) continue;
    const bool is_gap = std::count(effect.gaps.begin(), effect.gaps.end(), problem.name) > 0;
    throw bad_input(setting.origin + ": " + setting.path + ": the problem " + quote(problem.name) + " does not model " +
                    effect.name + ". " + (is_gap && !effect.advice.empty() ? effect.advice + " " : "") +
                    "These do: " + problems_with(effect) + ".");
  }
}

std::string effects_page() {
  std::string page =
      "# Effects and problems\n\nThis page is generated from the problems' keys: `build/tribofem reference --effects > "
      "docs/reference/effects.md`.\nA case that asks for an effect which its problem lacks is refused by that effect's "
      "name. "
      "Effects combine, unless their pages say otherwise.\n\n"
      "| Effect | Modeled in | Lacking in | What to do there |\n|---|---|---|---|\n";
  for (const Effect& effect : effects()) {
    for (const std::string& name : effect.gaps) find_problem(name, "the gap");
    page += "| [" + effect.name + "](../" + effect.page + ") | " + problems_with(effect) + " | " +
            join(effect.gaps, ", ") + " | " + effect.advice + " |\n";
  }
  return page;
}

}  // namespace tribofem
