#include "input/case/headings.h"

#include <regex>

#include "core/errors.h"
#include "core/text.h"
#include "input/case/units.h"

namespace tribofem {

Heading::Heading(const std::string& text) : name(trim(text)) {
  if (name.empty() || (name.back() != ']' && name.back() != ')')) return;
  std::size_t open = name.size() - 1;
  for (int depth = 1; depth > 0;) {
    if (open-- == 0) return;
    depth += name[open] == name.back() ? 1 : name[open] == (name.back() == ']' ? '[' : '(') ? -1 : 0;
  }
  unit = trim(name.substr(open + 1, name.size() - open - 2));
  name = trim(name.substr(0, open));
}

std::optional<double> Heading::unit_size(const Dimension& dimension) const {
  static const std::regex of_crank(R"( ?(CA|KW|[AB]TDC)\b)");  // what engine builders add to degrees
  const auto after = [&](std::size_t place) { return name.substr(place + 1); };
  for (const std::string& text :
       unit.empty() ? std::vector{after(name.rfind(' ')), after(name.rfind('_')), after(name.find('/'))}
                    : std::vector{unit}) {
    try {
      if (const std::string bare = trim(std::regex_replace(text, of_crank, "")); !bare.empty())
        return parse_unit_size(bare, dimension);
    } catch (const Error&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace tribofem
