#include "input/surfaces/header_statements.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <regex>

#include "core/text.h"
#include "input/surfaces/scan_processing.h"

namespace tribofem {
namespace {

/// In meters. "m" and "in" count only after a number, a bracket or the like, since they are also plain words.
std::vector<double> units_in(const std::string& line) {
  static const std::vector<std::pair<std::regex, double>> units = [] {
    std::vector<std::pair<std::regex, double>> all;
    for (const auto& [names, size] : std::map<std::string, double>{{"nm|nanomet[ers]+", 1e-9},
                                                                   {"um|µm|μm|microns?|micromet[ers]+", 1e-6},
                                                                   {"mm|millimet[ers]+", 1e-3},
                                                                   {"cm", 1e-2},
                                                                   {"met(er|re)s?", 1},
                                                                   {"Å|angstroms?", 1e-10},
                                                                   {"uin|µin|microinch(es)?", 2.54e-8},
                                                                   {"inch(es)?", 2.54e-2}})
      all.emplace_back("(^|[^a-z])(" + names + ")($|[^a-z])", size);
    all.emplace_back(R"(([0-9:=(\[,;\t]|\bin) *m *($|[)\],;\t]|x |by ))", 1);
    all.emplace_back(R"([0-9:=(\[] *in *($|[)\]]))", 2.54e-2);
    return all;
  }();
  std::vector<double> found;
  for (const auto& [name, size] : units)
    if (std::regex_search(line, name)) found.push_back(size);
  return found;
}

std::vector<double> numbers_in(const std::string& line) {
  static const std::regex number(R"((?:^|[^a-wyz0-9.,]|,(?=.))([0-9]+([.,][0-9]+)?(e[-+]?[0-9]+)?))");
  std::vector<double> found;
  for (std::sregex_iterator at(line.begin(), line.end(), number); at != std::sregex_iterator(); ++at)
    found.push_back(csv::parse_cell((*at)[1].str()).value_or(0));
  return found;
}

bool is_near(double first, double second) { return std::abs(first - second) <= 5e-3 * std::abs(second); }

}  // namespace

std::vector<std::string> header_lines(const std::string& text) {
  constexpr std::size_t longest_line = 300;
  std::vector<std::string> lines;
  for (const csv::Row& row : csv::rows_of(text, 2000)) {
    const std::string line = csv::stripped(row.text.substr(0, longest_line));
    if (line.empty()) continue;
    const std::string first = line.substr(0, line.find_first_of(" \t,;\""));
    const bool has_words = lower_case(line).find_first_of("abcdfghijklmnopqrstuvwxyz") != std::string::npos;
    if (csv::parse_cell(first) && (!has_words || std::isnan(*csv::parse_cell(first)) || numbers_in(line).size() > 2))
      break;
    lines.push_back(line);
  }
  return lines;
}

std::vector<std::string> statements_in(const std::vector<std::string>& header) {
  static const std::regex of_scale(
      "size|length|width|range|scal|factor|mult|gain|bit2|spacing|step|pitch|incr|resol|calib|interval|field of view|"
      "(^|[^a-z])d[xyz]($|[^a-z])|[xy]real");
  static const std::regex of_results(R"(^[# ]*(rms|[rs][aqztpv]|min\w*|max\w*|mean|average|wavelength|cut-?off)\b)");
  std::vector<std::string> statements;
  for (const std::string& line : header) {
    const std::string lower = lower_case(line);
    if (std::regex_search(lower, of_results)) continue;
    if (!units_in(lower).empty() || (std::regex_search(lower, of_scale) && !numbers_in(lower).empty()))
      statements.push_back(line);
  }
  return statements;
}

bool agrees_with(const std::string& statement, const HeightMap& map) {
  const std::vector<double> units = units_in(lower_case(statement));
  const std::vector<double> numbers = numbers_in(lower_case(statement));
  const double height_unit = map.height_unit.value_or(0);
  if (numbers.empty())
    return std::all_of(units.begin(), units.end(), [&](double unit) {
      return is_near(unit, height_unit) || is_near(unit, map.position_unit.value_or(0));
    });

  const Vec2 size = covered_box(map).size();
  const Vec2 counts{static_cast<double>(map.x.size()), static_cast<double>(map.y.size())};
  const Vec2 cell{size.x / counts.x, size.y / counts.y};
  const std::vector<double> lengths{size.x, size.y, size.x - cell.x, size.y - cell.y, cell.x, cell.y};
  return std::all_of(numbers.begin(), numbers.end(), [&](double number) {
    const auto fits = [&](double unit) {
      return (number == 1 && is_near(unit, height_unit)) ||
             std::any_of(lengths.begin(), lengths.end(), [&](double length) { return is_near(number * unit, length); });
    };
    if (units.empty()) return number == 1 || number == counts.x || number == counts.y;
    return std::any_of(units.begin(), units.end(), fits) ||
           (numbers.size() > 2 && (number == counts.x || number == counts.y));
  });
}

}  // namespace tribofem
