
#include <algorithm>

#include "app/commands.h"
#include "core/text.h"

namespace tribofem {
namespace {

std::string table_row(const std::vector<std::string>& cells) {
  std::string row = "|";
  for (const auto& cell : cells) {
    row += ' ';
    for (const char c : cell) row.append(c == '|' || c == '*' ? "\\" : "").push_back(c);
    row += " |";
  }
  return row + "\n";
}

std::string unit_of(const Dimension& dimension) { return dimension.unit == std::string("1") ? "" : dimension.unit; }

}  // namespace

std::string reference_page() {
  std::vector<std::string> links;
  std::string sections;
  for (const Problem& problem : problems()) {
    std::string anchor = problem.name;
    std::replace(anchor.begin(), anchor.end(), ' ', '-');
    links.push_back("[" + problem.name + "](#" + anchor + ")");
    sections += "\n## " + problem.name + "\n\n" + problem.description +
                "\n\n| Key | SI unit | Meaning | Usual size |\n|---|---|---|---|\n";
    for (const Key* key : problem.keys())
      if (key->path != "Problem")
        sections += table_row({"`" + key->path + "`", unit_of(key->dimension), describe(*key), key->usual_text()});
    sections += "\n| Result | Unit | Meaning |\n|---|---|---|\n";
    for (const Declarations* group : problem.declarations)
      for (const Result& result : group->results())
        sections += table_row({"`" + result.name + "`", unit_of(result.dimension), result.help});
  }
  return "# Keys and results\n\nThis page is generated: `build/tribofem reference > docs/reference/keys.md`.\n\n" +
         join(links, " · ") + "\n" + sections;
}

}  // namespace tribofem
