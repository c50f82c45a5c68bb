#include "input/case/headings.h"

#include "core/errors.h"
#include "core/text.h"
#include "input/case/units.h"

namespace tribofem {

Heading::Heading(const std::string& text) : name(trim(text)) {
  if (name.empty() || (name.back() != ']' && name.back() != ')')) return;
  const std::size_t open = name.back() == ']' ? name.rfind('[') : name.find('(');
  if (open == std::string::npos) return;
  unit = trim(name.substr(open + 1, name.size() - open - 2));
  name = trim(name.substr(0, open));
}

std::optional<double> Heading::unit_size(const Dimension& dimension) const {
  std::string text = unit.empty() ? name.substr(name.find_last_of(" _") + 1) : unit;
  for (const std::string crank : {"CA", "KW"})  // degrees of a crank, in English and German
    if (text.size() > 2 && text.substr(text.size() - 2) == crank) text = trim(text.substr(0, text.size() - 2));
  if (text.empty()) return std::nullopt;
  try {
    return parse_unit_size(text, dimension);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace tribofem
