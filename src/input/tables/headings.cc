#include "input/tables/headings.h"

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

bool Heading::counts_backward() const {
  static const std::regex before(R"(b[tb]dc|before[ _]([tb]dc|top|bottom)|(\b|kw)v(\.|or)? ?ot\b)");
  return std::regex_search(lower_case(name + " " + unit), before);
}

std::optional<double> Heading::unit_size(const Dimension& dimension) const {
  // What engine builders add to degrees.
  static const std::regex of_crank(R"( ?(CA|KW|[ABab][TB]DC[fF]?|[ab][tb]dc|(before|after) [TB]DC|[vn]\.? ?OT)\b)");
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
