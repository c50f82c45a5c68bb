// Abaqus input files, which neither Gmsh nor VTK reads. A line with one star names a keyword and its parameters; the
// lines below it hold its data, separated by commas.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "core/errors.h"
#include "core/text.h"
#include "mesh/import/mesh_formats.h"

namespace tribofem {
namespace {

using Words = std::vector<std::string>;
using Labels = std::vector<long>;

struct Keyword {
  std::string name;
  std::map<std::string, std::string> parameters;
  std::vector<Words> rows;

  bool has(const std::string& parameter) const { return parameters.count(parameter) > 0; }
  std::string operator[](const std::string& parameter) const { return has(parameter) ? parameters.at(parameter) : ""; }
};

/// All in lower case, as Abaqus ignores it.
std::vector<Keyword> keywords_in(const std::string& text) {
  std::vector<Keyword> keywords;
  bool continues = false;
  for (std::string line : split(lower_case(text), '\n')) {
    if (line.empty() || starts_with(line, "**")) continue;
    line.erase(std::remove(line.begin(), line.end(), '"'), line.end());
    Words words = split(line, ',');
    while (!words.empty() && words.back().empty()) words.pop_back();
    if (words.empty()) continue;
    const bool starts = line[0] == '*';
    if (starts) keywords.push_back({trim(words[0].substr(1)), {}, {}});
    if (keywords.empty()) throw bad_input("this is not an Abaqus input file: it does not start with a keyword.");
    const bool has_parameters = starts || (continues && line.find('=') != std::string::npos);
    for (std::size_t k = starts ? 1 : 0; has_parameters && k < words.size(); ++k) {
      const Words sides = split(words[k], '=');
      keywords.back().parameters[sides[0]] = sides.back();
    }
    continues = has_parameters && line.back() == ',';
    if (!has_parameters) keywords.back().rows.push_back(std::move(words));
  }
  return keywords;
}

template <class Number>
Number number_in(std::string word) {
  std::replace(word.begin(), word.end(), 'd', 'e');  // Fortran's exponent
  Number number{};
  const char* end = word.data() + word.size();
  const auto result = std::from_chars(word.data() + (starts_with(word, "+") ? 1 : 0), end, number);
  if (result.ec != std::errc() || result.ptr != end) throw bad_input(quote(word) + " is not a number that fits there.");
  return number;
}

struct Element {
  bool is_line;
  Labels nodes;
};

/// The assembly's sets and surfaces are kept in the instances that hold their members, with this before their names.
const std::string of_assembly = "/";

/// A part, or a whole file that has none.
struct Part {
  std::string name;
  std::map<long, std::array<double, 3>> nodes;
  std::map<long, Element> elements;
  std::map<std::string, Labels> element_sets;
  std::map<std::string, Labels> node_sets;
  std::map<std::string, std::vector<std::pair<long, std::size_t>>> surfaces;  ///< an element, and its side from 0
  std::array<double, 3> shift{};
};

/// Whether it is a line, and its number of nodes.
std::pair<bool, std::size_t> shape_of(const std::string& type) {
  for (const char* line : {"t2d", "t3d", "r2d", "rb2d", "b2", "b3", "dc1d", "sax"})
    if (starts_with(type, line)) return {true, 0};
  if (type == "stri65") return {false, 6};
  for (const char* plane : {"cpeg", "cps", "cpe", "cax", "dcax", "dc2d", "m3d", "sfm3d", "r3d", "stri", "ds", "s"})
    if (const std::size_t end = std::string_view(plane).size();
        starts_with(type, plane) && type.find_first_of("34689", end) == end)
      return {false, type[end] - '0'};
  throw bad_input(starts_with(type, "c3d") || starts_with(type, "dc3d")
                      ? "this is a volume mesh; a plane mesh is needed."
                      : "it has elements of type " + quote(type) + "; triangles and quadrilaterals are needed.");
}

std::string scope_of(const Part& part) { return part.name.empty() ? of_assembly : ""; }

void add_nodes(const Keyword& keyword, Part& part) {
  if (keyword.has("system") && keyword["system"] != "r") throw bad_input("its nodes must have Cartesian coordinates.");
  for (const Words& row : keyword.rows) {
    const auto label = number_in<long>(row[0]);
    if (row.size() < 3 || (row.size() > 4 && row.size() != 7))
      throw bad_input("node " + row[0] + " needs two or three coordinates.");
    for (std::size_t k = 0; k < 3; ++k)
      part.nodes[label][k] = k + 1 < row.size() && !row[k + 1].empty() ? number_in<double>(row[k + 1]) : 0;
    if (keyword.has("nset")) part.node_sets[scope_of(part) + keyword["nset"]].push_back(label);
  }
}

void add_elements(const Keyword& keyword, Part& part) {
  const auto [is_line, count] = shape_of(keyword["type"]);
  Labels labels;
  for (const Words& row : keyword.rows) {
    for (const std::string& word : row) labels.push_back(number_in<long>(word));
    if (labels.size() < count + 1) continue;  // it goes on in the next line
    if (is_line ? labels.size() < 3 : labels.size() > count + 1) break;
    part.elements[labels[0]] = {is_line, {labels.begin() + 1, labels.end()}};
    if (keyword.has("elset")) part.element_sets[scope_of(part) + keyword["elset"]].push_back(labels[0]);
    labels.clear();
  }
  if (!labels.empty()) throw bad_input("element " + std::to_string(labels[0]) + " has the wrong number of nodes.");
}

using Sets = std::map<std::string, Labels>;

/// A label, or the name of a set. The assembly sees its own sets first.
Labels labels_of(const std::string& word, const Sets& sets, const std::string& scope) {
  for (const std::string& name : {scope + word, word})
    if (sets.count(name) > 0) return sets.at(name);
  return {number_in<long>(word)};
}

constexpr long largest_set = 50'000'000;

Labels generated(const Words& row) {
  const auto first = number_in<int>(row[0]);
  const auto last = number_in<int>(row.size() > 1 ? row[1] : "");
  const long step = row.size() > 2 ? std::max(number_in<int>(row[2]), 1) : 1;
  Labels labels;
  for (long label = first; label <= last && labels.size() <= largest_set; label += step) labels.push_back(label);
  return labels;
}

void extend(Labels& set, const Labels& more) {
  if (set.size() + more.size() > largest_set)
    throw bad_input("a set has more than " + to_text(largest_set) + " members.");
  set.insert(set.end(), more.begin(), more.end());
}

class Deck {
 public:
  void read(const Keyword& keyword) {
    const std::string& name = keyword.name;
    static const std::set<std::string> makers = {"include", "ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy"};
    if (makers.count(name) > 0 || (name == "system" && !keyword.rows.empty()) || keyword.has("input"))
      throw bad_input("its *" + name +
                      " makes or moves nodes or elements that it does not list. Write a flat input file.");
    if (name == "part") (current_ = &parts_[keyword["name"]])->name = keyword["name"];
    if (name == "instance") add_instance(keyword);
    if (name == "end part" || name == "end instance") current_ = &instances_[""];
    if (name == "node") add_nodes(keyword, *current_);
    if (name == "element") add_elements(keyword, *current_);
    if (name == "elset") add_set(keyword, &Part::element_sets);
    if (name == "nset") add_set(keyword, &Part::node_sets);
    if (name == "surface" && (!keyword.has("type") || keyword["type"] == "element")) add_surface(keyword);
  }

  /// What a case may call a set or a surface of an instance. Its own name alone will do, unless the assembly or another
  /// part has that too.
  Words names_of(const std::string& set, const std::string& instance) const {
    if (starts_with(set, of_assembly)) return {set.substr(of_assembly.size())};
    const auto has = [](const Part& part, const std::string& name) {
      return part.node_sets.count(name) + part.element_sets.count(name) + part.surfaces.count(name) > 0;
    };
    const std::string whole = instance + "." + set;
    for (const auto& [name, other] : placed())
      if (has(other, of_assembly + set) || (other.name != placed().at(instance).name && has(other, set)))
        return {whole};
    return {whole, set};
  }

  /// With no assembly, the parts stand as they are.
  const std::map<std::string, Part>& placed() const {
    return instances_.size() > 1 || parts_.empty() ? instances_ : parts_;
  }

 private:
  void add_instance(const Keyword& keyword) {
    current_ = &(instances_[keyword["name"]] = parts_[keyword["part"]]);
    if (current_->name.empty()) current_->name = keyword["name"];
    if (keyword.rows.size() > 1 && number_in<double>(keyword.rows[1].back()) != 0)
      throw bad_input("the instance " + quote(keyword["name"]) + " is rotated. Write a flat input file.");
    for (std::size_t k = 0; !keyword.rows.empty() && k < std::min<std::size_t>(keyword.rows[0].size(), 3); ++k)
      current_->shift[k] = number_in<double>(keyword.rows[0][k]);
  }

  /// Calls take(part, labels) for what a word stands for: a label or a set, with or without its instance before a dot.
  template <class Take>
  void resolve(const std::string& word, const Keyword& keyword, Sets Part::*sets, const Take& take) {
    const std::string scope = scope_of(*current_);
    if (keyword.has("instance") || scope.empty())
      return take(owner(keyword), labels_of(word, owner(keyword).*sets, scope));
    bool is_known = false;
    for (auto& [name, part] : instances_) {
      const bool is_within = !name.empty() && starts_with(word, name + ".");
      if (!is_within && (part.*sets).count(scope + word) == 0) continue;
      take(part, is_within ? labels_of(word.substr(name.size() + 1), part.*sets, "") : (part.*sets).at(scope + word));
      is_known = true;
    }
    if (!is_known) take(*current_, {number_in<long>(word)});
  }

  Part& owner(const Keyword& keyword) {
    if (keyword.has("instance") && instances_.count(keyword["instance"]) == 0)
      throw bad_input("it has no instance " + quote(keyword["instance"]) + ".");
    return keyword.has("instance") ? instances_[keyword["instance"]] : *current_;
  }

  void add_set(const Keyword& keyword, Sets Part::*sets) {
    const auto add = [&, name = scope_of(*current_) + keyword[keyword.name]](Part& part, const Labels& labels) {
      extend((part.*sets)[name], labels);
    };
    add(owner(keyword), {});
    for (const Words& row : keyword.rows)
      if (keyword.has("generate"))
        add(owner(keyword), generated(row));
      else
        for (const std::string& word : row)
          if (!word.empty()) resolve(word, keyword, sets, add);
  }

  /// The sides of a shell are E1 to E4.
  void add_surface(const Keyword& keyword) {
    for (const Words& row : keyword.rows)
      if (row.size() > 1 && row[1].size() == 2 && row[1][1] >= '1' && row[1][1] <= '4')
        resolve(row[0], keyword, &Part::element_sets, [&](Part& part, const Labels& elements) {
          for (const long element : elements)
            part.surfaces[scope_of(*current_) + keyword["name"]].emplace_back(element, row[1][1] - '1');
        });
  }

  std::map<std::string, Part> parts_;
  std::map<std::string, Part> instances_;  // that with no name has what stands outside them all
  Part* current_ = &instances_[""];
};

void append(const Deck& deck, const std::string& instance, PolygonMesh& mesh) {
  const Part& part = deck.placed().at(instance);
  std::map<long, std::size_t> places;
  for (const auto& [label, at] : part.nodes) {
    places[label] = mesh.points.size();
    mesh.points.push_back({at[0] + part.shift[0], at[1] + part.shift[1], at[2] + part.shift[2]});
  }
  const auto point = [&](long label) {
    if (places.count(label) == 0)
      throw bad_input("an element has the node " + std::to_string(label) + ", which the file lacks.");
    return places.at(label);
  };
  const auto corners = [](const Element& cell) -> std::size_t {
    return cell.nodes.size() == 3 || cell.nodes.size() == 6 ? 3 : 4;
  };
  const auto side = [&](const Element& cell, std::size_t k) {
    return std::pair{cell.nodes[k % corners(cell)], cell.nodes[(k + 1) % corners(cell)]};
  };
  std::set<std::string> names;
  const auto name_edge = [&](std::pair<long, long> ends, const std::string& name) {
    for (const std::string& called : deck.names_of(name, instance))
      mesh.edges.push_back({point(ends.first), point(ends.second), called});
    names.insert(name);
  };

  for (const auto& [label, element] : part.elements)
    if (!element.is_line)
      std::transform(element.nodes.begin(), element.nodes.end(), std::back_inserter(mesh.cells.emplace_back()), point);
  for (const auto& [name, labels] : part.element_sets)
    for (const long label : labels)
      if (const auto found = part.elements.find(label); found != part.elements.end() && found->second.is_line) {
        // Writers differ on where a line has its middle node. Only the pair that is a cell's side counts later.
        const Labels& nodes = found->second.nodes;
        for (std::size_t k = 1; k < nodes.size(); ++k) name_edge({nodes[0], nodes[k]}, name);
      }
  for (const auto& [name, sides] : part.surfaces)
    for (const auto& [label, k] : sides)
      if (const auto found = part.elements.find(label); found != part.elements.end() && !found->second.is_line)
        name_edge(side(found->second, k), name);
  for (const auto& [name, labels] : part.node_sets) {
    const std::set<long> members(labels.begin(), labels.end());
    if (names.count(name) > 0 || members.size() == part.nodes.size()) continue;
    for (const auto& [label, element] : part.elements)
      for (std::size_t k = 0; !element.is_line && k < corners(element); ++k)
        if (const auto ends = side(element, k); members.count(ends.first) > 0 && members.count(ends.second) > 0)
          name_edge(ends, name);
  }
}

}  // namespace

PolygonMesh read_abaqus(const std::string& text) {
  Deck deck;
  for (const Keyword& keyword : keywords_in(text)) deck.read(keyword);
  PolygonMesh mesh;
  for (const auto& [name, part] : deck.placed()) append(deck, name, mesh);
  return mesh;
}

}  // namespace tribofem
