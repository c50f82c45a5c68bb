#pragma once

#include <boost/tokenizer.hpp>
#include <cmath>

#include "app/validation/studies.h"
#include "core/constants.h"
#include "core/text.h"

/// How studies are written from the rows of published tables.
namespace tribofem::studies {

using Results = Study::Results;
using Row = std::map<std::string, double>;
using Settings = std::vector<std::string>;
using Comparisons = std::vector<Comparison>;

inline constexpr double degree = pi / 180;

/// With a `start`, only the rows that begin with it; with a `word`, only those that hold it.
inline std::vector<Row> rows_of(const char* csv, const std::string& start = {}, const std::string& word = {}) {
  std::vector<std::string> names;
  std::vector<Row> rows;
  for (const auto& line : split(csv, '\n')) {
    if (line.empty() || line[0] == '#') continue;
    const boost::tokenizer<boost::escaped_list_separator<char>> cells(line);
    if (names.empty()) {
      names.assign(cells.begin(), cells.end());
      continue;
    }
    if (!starts_with(line, start) || line.find(word) == std::string::npos) continue;
    Row& row = rows.emplace_back();
    for (const auto& cell : cells) row.emplace(names.at(row.size()), std::strtod(cell.c_str(), nullptr));
  }
  return rows;
}

inline std::string set(const std::string& key, double value) { return key + "=" + to_exact_text(value); }

inline Settings operator+(Settings first, const Settings& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline Comparison relative(const std::string& quantity, double published, double computed, double tolerance) {
  return {quantity, published, computed, tolerance * std::abs(published)};
}

inline constexpr double steel_pair_modulus = 210e9 / (2 * (1 - 0.3 * 0.3));

inline Settings steel_bodies() {
  return {"Body 1/Elastic modulus=210 GPa", "Body 1/Poisson ratio=0.3", "Body 2/Elastic modulus=210 GPa",
          "Body 2/Poisson ratio=0.3"};
}

void add_bearings(std::vector<Study>& studies);
void add_lubricated_contacts(std::vector<Study>& studies);
void add_films_in_time(std::vector<Study>& studies);
void add_friction(std::vector<Study>& studies);
void add_gases_seals_and_dampers(std::vector<Study>& studies);
void add_laws(std::vector<Study>& studies);
void add_supply(std::vector<Study>& studies);
void add_surfaces(std::vector<Study>& studies);

}  // namespace tribofem::studies
