// I-DEAS universal files. Each dataset lies between two lines of -1, and starts with its number: 2411 has the nodes,
// and 2412 the elements. Gmsh's reader is not used, since it takes a field of each element for the number of a group.
#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <sstream>

#include "core/errors.h"
#include "core/text.h"
#include "mesh/import/mesh_formats.h"

namespace tribofem {
namespace {

class Dataset {
 public:
  explicit Dataset(const std::string& text) : stream_(text) {}

  bool is_at_end() { return (stream_ >> std::ws).eof(); }

  template <class Number = long>
  Number next() {
    std::string word;
    if (!(stream_ >> word)) throw bad_input("the file is damaged: a dataset is cut short.");
    std::replace_if(
        word.begin(), word.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e');  // Fortran's exponent
    Number number{};
    const char* end = word.data() + word.size();
    const auto result = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), end, number);
    if (result.ec != std::errc() || result.ptr != end)
      throw bad_input(quote(word) + " is not a number that fits there.");
    return number;
  }

  void skip(int numbers) {
    while (numbers-- > 0) next();
  }

  std::string next_line() {
    std::string line;
    std::getline(std::getline(stream_, line), line);
    return trim(line);
  }

 private:
  std::istringstream stream_;
};

class UnvModel {
 public:
  void read_nodes(Dataset data) {
    while (!data.is_at_end()) {
      points_[data.next()] = mesh_.points.size();
      data.skip(3);
      mesh_.points.push_back({data.next<double>(), data.next<double>(), data.next<double>()});
    }
  }

  void read_elements(Dataset data) {
    while (!data.is_at_end()) {
      const long label = data.next();
      const long type = data.next();
      data.skip(1);
      const long material = data.next();
      data.skip(1);
      const long count = data.next();
      if (type > 100 && type < 120) throw bad_input("this is a volume mesh; a plane mesh is needed.");
      if (type < 40) data.skip(3);  // a beam's orientation and sections
      std::vector<std::size_t> nodes;
      for (long k = 0; k < count; ++k) nodes.push_back(point(data.next()));
      if (type < 40 && count > 1) lines_[label] = {nodes, material};
      if (type >= 40 && type <= 100) add_cell(nodes);
    }
  }

  /// Each member is a kind and a label, followed in the newer datasets by two more numbers.
  void read_groups(Dataset data, int numbers_per_member) {
    constexpr long node_kind = 7;
    constexpr long element_kind = 8;
    while (!data.is_at_end()) {
      const long number = data.next();
      data.skip(6);
      const long count = data.next();
      const std::string name = lower_case(data.next_line());
      Group& group = groups_[name.empty() ? std::to_string(number) : name];
      for (long k = 0; k < count; ++k) {
        const long kind = data.next();
        const long label = data.next();
        data.skip(numbers_per_member - 2);
        if (kind == node_kind) group.nodes.insert(point(label));
        if (kind == element_kind && lines_.count(label) > 0) group.lines.push_back(label);
      }
    }
  }

  PolygonMesh finish() && {
    if (groups_.empty())  // Gmsh then has its physical groups in the field of the material
      for (const auto& [label, line] : lines_) groups_[std::to_string(line.material)].lines.push_back(label);
    for (const auto& [name, group] : groups_) {
      name_edges(group, name);
      if (const std::string word = name.substr(0, name.find(' ')); is_short_name(word, name)) name_edges(group, word);
    }
    return std::move(mesh_);
  }

 private:
  struct Line {
    std::vector<std::size_t> nodes;
    long material;
  };
  struct Group {
    std::vector<long> lines;
    std::set<std::size_t> nodes;
  };

  std::size_t point(long label) const {
    if (points_.count(label) == 0)
      throw bad_input("it refers to the node " + std::to_string(label) + ", which it lacks.");
    return points_.at(label);
  }

  /// The nodes of second order go round the cell, with a middle after each corner.
  void add_cell(std::vector<std::size_t> nodes) {
    const std::size_t count = nodes.size();
    if (count != 3 && count != 4 && count != 6 && count != 8 && count != 9)
      throw bad_input("it has elements of order 3 or more; save it with order 1 or 2.");
    const std::vector<std::size_t> around = nodes;
    for (std::size_t k = 0; count > 4 && k < count / 2; ++k) {
      nodes[k] = around[2 * k];
      nodes[count / 2 + k] = around[2 * k + 1];
    }
    mesh_.cells.push_back(std::move(nodes));
  }

  /// A case may call a group by its first word, if that can mean nothing else.
  bool is_short_name(const std::string& word, const std::string& name) const {
    const auto rivals = [&](const auto& other) {
      return other.first != name && starts_with(other.first + " ", word + " ");
    };
    return word != name && std::none_of(groups_.begin(), groups_.end(), rivals) && word != "inlet" &&
           word != "outlet" && word != "side" && word != "hole";
  }

  void name_edges(const Group& group, const std::string& name) {
    for (const long label : group.lines) {
      // Writers differ on where a line has its middle node. Only the pair that is a cell's side counts later.
      const std::vector<std::size_t>& nodes = lines_.at(label).nodes;
      for (std::size_t k = 1; k < nodes.size(); ++k) mesh_.edges.push_back({nodes[0], nodes[k], name});
    }
    if (!group.lines.empty() || group.nodes.empty() || group.nodes.size() == mesh_.points.size()) return;
    for (const std::vector<std::size_t>& cell : mesh_.cells)
      for (std::size_t corners = cell.size() == 3 || cell.size() == 6 ? 3 : 4, k = 0; k < corners; ++k)
        if (const std::size_t next = cell[(k + 1) % corners]; group.nodes.count(cell[k]) + group.nodes.count(next) == 2)
          mesh_.edges.push_back({cell[k], next, name});
  }

  PolygonMesh mesh_;
  std::map<long, std::size_t> points_;
  std::map<long, Line> lines_;
  std::map<std::string, Group> groups_;
};

}  // namespace

PolygonMesh read_unv(const std::string& text) {
  std::map<std::string, std::string> datasets;
  std::string* current = nullptr;
  bool is_inside = false;
  for (const std::string& line : split(text, '\n')) {
    if (line == "-1") {
      is_inside = !is_inside;
      current = nullptr;
    } else if (current != nullptr && !line.empty())
      *current += line + "\n";
    else if (is_inside && !line.empty())
      current = &datasets[line];
  }
  if (is_inside || datasets.count("2411") == 0 || datasets.count("2412") == 0)
    throw bad_input(
        "the file is cut short, or lacks the nodes and elements of a universal file (datasets 2411 and 2412).");

  UnvModel model;
  model.read_nodes(Dataset(datasets["2411"]));
  model.read_elements(Dataset(datasets["2412"]));
  for (const char* older : {"2417", "2429", "2430", "2432"}) model.read_groups(Dataset(datasets[older]), 2);
  for (const char* newer : {"2435", "2452", "2467", "2477"}) model.read_groups(Dataset(datasets[newer]), 4);
  return std::move(model).finish();
}

}  // namespace tribofem
