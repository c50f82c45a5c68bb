#pragma once

#include "app/problem.h"

namespace tribofem {

/// Something that real machines have, and that some problems model. Which of them do is read from their keys.
struct Effect {
  std::string name;
  std::string page;               ///< of the manual, below docs/
  std::vector<std::string> keys;  ///< the starts of the paths of its keys, in any problem
  /// The problems in which it would have a meaning, but which lack it, even if they share its keys with others.
  std::vector<std::string> gaps = {};
  std::string advice = {};  ///< for their users

  bool is_in(const Problem& problem) const;
};

/// problems/effects.cc lists them, by a constant of this type.
struct EffectList {
  explicit EffectList(std::vector<Effect> all);
};

/// Throws bad input that names the effect, if the setting is for one that the problem has no key for.
void refuse_missing_effect(const Problem& problem, const Setting& setting);

/// The effects against the problems, in Markdown. docs/reference/effects.md is this text.
std::string effects_page();

}  // namespace tribofem
