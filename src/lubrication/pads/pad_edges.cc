#include "lubrication/pads/pad_edges.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <set>

#include "core/errors.h"
#include "core/text.h"
#include "lubrication/feeds/feed.h"

namespace tribofem {
namespace {

/// Marks a name that was derived from an edge's direction; names from files are in lower case.
const std::string facing = "Facing ";

/// Calls visit(cell, side, first vertex, second vertex) for each side on the boundary.
template <class Visit>
void for_boundary(const CoarseMesh& mesh, const Visit& visit) {
  constexpr std::array<std::array<int, 2>, 4> ends = {{{2, 0}, {1, 3}, {0, 1}, {3, 2}}};  // counterclockwise
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (int side = 0; side < 4; ++side)
      if (const CoarseCell& at = mesh.cells[cell]; at.parts[side] != interior)
        visit(cell, side, at.vertices[ends[side][0]], at.vertices[ends[side][1]]);
}

/// Some edges of the boundary that join up, with the pad on their left.
struct Chain {
  double area = 0;  ///< by Green's theorem; negative for a loop around a hole
  Vec2 moment;      ///< of that area

  double open_length = 0;
  double pressure_times_length = 0;
  std::vector<std::array<Vec2, 2>> edges;

  bool surrounds(Vec2 point) const {
    double angle = 0;
    for (const auto& [from, to] : edges)
      angle += std::atan2(cross(from - point, to - point), dot(from - point, to - point));
    return std::abs(angle) > pi;
  }
};

/// Of the boundary parts that are `wanted`.
std::vector<Chain> chains_of(const CoarseMesh& mesh, const std::vector<std::optional<double>>& pressures,
                             const std::function<bool(int part)>& wanted) {
  boost::disjoint_sets_with_storage<> joined(mesh.vertices.size());
  for_boundary(mesh, [&](std::size_t cell, int side, std::size_t from, std::size_t to) {
    if (wanted(mesh.cells[cell].parts[side])) joined.union_set(from, to);
  });
  std::map<std::size_t, Chain> by_root;
  for_boundary(mesh, [&](std::size_t cell, int side, std::size_t from, std::size_t to) {
    const int part = mesh.cells[cell].parts[side];
    if (!wanted(part)) return;
    const auto along = [&](const auto& integrand) {
      const auto at = [&](double t) {
        const MappedPoint point = mesh.map(cell, on_side(side, t));
        return integrand(point.position, point.normal(side));
      };
      return boost::math::quadrature::gauss<double, 7>::integrate(at, 0.0, 1.0);
    };
    Chain& chain = by_root[joined.find_set(from)];
    chain.area += along([](Vec2 at, Vec2 normal) { return dot(at, normal) / 2; });
    chain.moment = chain.moment + Vec2{along([](Vec2 at, Vec2 normal) { return at.x * at.x * normal.x / 2; }),
                                       along([](Vec2 at, Vec2 normal) { return at.y * at.y * normal.y / 2; })};
    const double length = pressures[part] ? along([](Vec2, Vec2 normal) { return norm(normal); }) : 0;
    chain.open_length += length;
    chain.pressure_times_length += length * pressures[part].value_or(0);
    chain.edges.push_back({mesh.vertices[from], mesh.vertices[to]});
  });
  std::vector<Chain> chains;
  chains.reserve(by_root.size());
  for (auto& [root, chain] : by_root) chains.push_back(std::move(chain));
  return chains;
}

bool is_fed(const std::optional<double>& pressure) { return pressure.value_or(0) > 0; }

}  // namespace

bool faces(const CoarseMesh& outline, int part, const std::string& way) {
  return outline.part_has_name(part, way) || outline.part_has_name(part, facing + way);
}

CoarseMesh as_pad_outline(CoarseMesh mesh) {
  const Box box = mesh.bounds();
  mesh.translate({-box.low.x, -(box.low.y + box.high.y) / 2});

  // A loop of the boundary that runs clockwise is a hole.
  boost::disjoint_sets_with_storage<> loops(mesh.vertices.size());
  for_boundary(mesh, [&](std::size_t, int, std::size_t from, std::size_t to) { loops.union_set(from, to); });
  std::vector<double> turning(mesh.vertices.size());
  for_boundary(mesh, [&](std::size_t, int, std::size_t from, std::size_t to) {
    turning[loops.find_set(from)] += cross(mesh.vertices[from], mesh.vertices[to]);
  });

  CoarseMesh outline = mesh;
  outline.part_names.clear();
  for_boundary(mesh, [&](std::size_t cell, int side, std::size_t from, std::size_t) {
    const int part = mesh.cells[cell].parts[side];
    const Vec2 normal = mesh.map(cell, on_side(side, 0.5)).normal(side);
    std::string way = std::abs(normal.x) < (1 - 1e-6) * std::abs(normal.y) ? "side" : normal.x < 0 ? "inlet" : "outlet";
    if (turning[loops.find_set(from)] < 0) way = "hole";
    for (const char* given : {"hole", "side", "outlet", "inlet"})
      if (mesh.part_has_name(part, given)) way = given;
    std::vector<std::string> names = mesh.part_names[part];
    if (!mesh.part_has_name(part, way)) names.push_back(facing + way);
    outline.cells[cell].parts[side] = outline.part_named(names);
  });
  return outline;
}

std::vector<int> parts_named(const CoarseMesh& outline, const std::string& name) {
  for (const std::string& wanted : {lower_case(name), facing + lower_case(name)}) {
    std::vector<int> parts;
    for (int part = 0; part < static_cast<int>(outline.part_names.size()); ++part)
      if (outline.part_has_name(part, wanted)) parts.push_back(part);
    if (!parts.empty()) return parts;
  }
  std::set<std::string> unique;
  for (const auto& names : outline.part_names)
    for (const auto& known : names) unique.insert(starts_with(known, facing) ? known.substr(facing.size()) : known);
  const std::vector<std::string> all(unique.begin(), unique.end());
  throw bad_input("no edge of the outline is named " + quote(name) + "." + suggestion(name, all) +
                  " The names are: " + join(all, ", ") + ".");
}

std::vector<std::optional<double>> edge_pressures(const CoarseMesh& outline, const EdgeConditions& conditions,
                                                  bool side_leakage) {
  std::vector<std::optional<double>> pressures(outline.part_names.size(), 0.0);
  for (std::size_t part = 0; part < pressures.size(); ++part)
    if (!side_leakage && faces(outline, static_cast<int>(part), "side")) pressures[part].reset();

  std::map<int, std::string> set_by;
  for (const auto& [name, pressure] : conditions)
    for (const int part : parts_named(outline, name)) {
      if (!set_by.emplace(part, name).second && pressures[part] != pressure)
        throw bad_input(quote(set_by[part]) + " and " + quote(name) + " share an edge, but not its condition.",
                        "edges");
      pressures[part] = pressure;
    }
  if (std::none_of(pressures.begin(), pressures.end(), [](const auto& pressure) { return pressure.has_value(); }))
    throw bad_input("every edge is sealed, so nothing sets the pressure.", "edges");
  return pressures;
}

bool has_pressure_jump(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures) {
  std::map<std::size_t, double> at_vertices;
  bool jumps = false;
  for_boundary(outline, [&](std::size_t cell, int side, std::size_t from, std::size_t to) {
    if (const auto& pressure = pressures[outline.cells[cell].parts[side]])
      for (const std::size_t vertex : {from, to})
        jumps = at_vertices.emplace(vertex, *pressure).first->second != *pressure || jumps;
  });
  return jumps;
}

HoleLoad load_in_holes(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures) {
  HoleLoad load;
  if (std::none_of(pressures.begin(), pressures.end(), is_fed)) return load;
  const std::vector<Chain> loops = chains_of(outline, pressures, [](int) { return true; });
  for (const Chain& loop : loops) {
    // The outer edge of an island takes its area from the smallest hole around it.
    const Chain* hole = loop.area < 0 ? &loop : nullptr;
    for (const Chain& other : loops)
      if (loop.area > 0 && -other.area > loop.area && (hole == nullptr || other.area > hole->area) &&
          other.surrounds(loop.edges[0][0]))
        hole = &other;
    if (hole == nullptr || hole->open_length == 0) continue;
    const double pressure = hole->pressure_times_length / hole->open_length;
    load.force -= pressure * loop.area;
    load.moment = load.moment - pressure * loop.moment;
  }
  return load;
}

bool has_fed_notch(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures) {
  const auto cuts_into_pad = [&](const Chain& chain) {
    // Every vertex starts one edge and ends another, but for the first and the last.
    std::map<std::pair<double, double>, int> balance;
    for (const auto& [from, to] : chain.edges) {
      ++balance[{from.x, from.y}];
      --balance[{to.x, to.y}];
    }
    Vec2 first;
    Vec2 last;
    for (const auto& [place, count] : balance)
      if (count != 0) (count > 0 ? first : last) = {place.first, place.second};
    const bool is_open = norm(last - first) > 0;
    return is_open && chain.area + cross(last, first) / 2 < -1e-4 * outline.area();
  };
  const std::vector<Chain> fed =
      chains_of(outline, pressures, [&](int part) { return is_fed(pressures[part]) && !faces(outline, part, "hole"); });
  return std::any_of(fed.begin(), fed.end(), cuts_into_pad);
}

void check_rims(const CoarseMesh& outline, const std::vector<Recess>& recesses, const EdgeConditions& conditions,
                const std::vector<std::optional<double>>& pressures) {
  std::set<int> taken;
  for (const auto& entry : conditions)
    for (const int part : parts_named(outline, entry.first)) taken.insert(part);
  std::vector<std::optional<double>> outlets = pressures;
  std::vector<std::optional<double>> with_rims = pressures;
  const std::vector<Chain> loops = chains_of(outline, pressures, [](int) { return true; });
  for (std::size_t k = 0; k < recesses.size(); ++k) {
    const std::string name = rim_name(recesses[k], k);
    std::vector<int> parts;
    try {
      parts = parts_named(outline, name);
    } catch (const Error& error) {
      throw bad_input(error.what(), "recess");
    }
    for (const int part : parts) {
      if (!taken.insert(part).second)
        throw bad_input("the edge " + quote(name) + " already has a condition.", "recess");
      outlets[part].reset();
      with_rims[part] = -1.0 - static_cast<double>(k);  // unlike any other
    }
    const std::vector<Chain> rims =
        chains_of(outline, pressures, [&](int part) { return std::count(parts.begin(), parts.end(), part) > 0; });
    const auto is_hole = [&](const Chain& rim) {
      return std::any_of(loops.begin(), loops.end(), [&](const Chain& loop) {
        return loop.edges.size() == rim.edges.size() && loop.area < 0 && loop.area == rim.area;
      });
    };
    if (rims.size() > 1 && std::any_of(rims.begin(), rims.end(), is_hole))
      throw bad_input("the edge " + quote(name) + " has more than one hole. Give each recess a name of its own.",
                      "recess");
  }
  if (has_pressure_jump(outline, with_rims) && !has_pressure_jump(outline, pressures))
    throw bad_input(
        "the edge of a recess meets an open one, and no flow could hold a pressure in that corner. Let it "
        "go all round a hole, or seal the edges beside it.",
        "recess");
  if (std::none_of(outlets.begin(), outlets.end(), [](const auto& pressure) { return pressure.has_value(); }))
    throw bad_input("every other edge is sealed, so the oil of the recesses cannot leave.", "recess");
}

PadFlows sort_flows(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures,
                    const std::vector<double>& outflows, const std::vector<int>& rims) {
  PadFlows flows;
  for (int part = 0; part < static_cast<int>(outflows.size()); ++part) {
    const bool is_rim = std::count(rims.begin(), rims.end(), part) > 0;
    if (!is_rim && faces(outline, part, "inlet"))
      flows.inlet -= outflows[part];
    else if (!is_rim && faces(outline, part, "outlet"))
      flows.outlet += outflows[part];
    else if (is_fed(pressures[part]))
      flows.supply -= outflows[part];
    else
      flows.side += outflows[part];
  }
  return flows;
}

}  // namespace tribofem
