#pragma once

#include <map>
#include <optional>

#include "lubrication/recess.h"
#include "mesh/coarse_mesh.h"

namespace tribofem {

/// Moves an imported outline so that x starts at 0 and y is centered, and tells each edge by where it faces:
/// "inlet" or "outlet" within 45 degrees of the sliding, else "side", and "hole" all around a hole.
/// An edge that the file gave one of these names keeps it.
CoarseMesh as_pad_outline(CoarseMesh mesh);

/// Whether a boundary part has this name, or faces that way.
bool faces(const CoarseMesh& outline, int part, const std::string& way);

/// Edges by name: a pressure, or nothing for a sealed one.
using EdgeConditions = std::map<std::string, std::optional<double>>;

/// The boundary parts of this name in the file or, if there are none, those that face that way.
/// Throws bad input that lists the names if there is no such edge.
std::vector<int> parts_named(const CoarseMesh& outline, const std::string& name);

/// For Film::edge_pressures. Edges without a condition are ambient, but for sides that do not leak.
/// Throws bad input, caused by "edges", on conflicting conditions or if all edges are sealed.
std::vector<std::optional<double>> edge_pressures(const CoarseMesh& outline, const EdgeConditions& conditions,
                                                  bool side_leakage);

/// Whether two open edges of different pressure meet. The flow across such a corner has no finite limit.
bool has_pressure_jump(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures);

/// What the oil in the holes of a pad adds to the force of its film. A hole is deep, so its oil has one pressure: the
/// mean of that on its open edges.
struct HoleLoad {
  double force = 0;
  Vec2 moment;  ///< the integral of the pressure times the position
};

HoleLoad load_in_holes(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures);

/// Whether fed edges make a notch in the outer edge, as where a plane of symmetry cuts a hole. The outline does not
/// tell how far the pad reaches over such a notch.
bool has_fed_notch(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures);

/// Throws bad input, caused by "recess", unless each has an edge of its own, with no other condition and no open
/// edge beside it, and some edge lets the oil out.
void check_rims(const CoarseMesh& outline, const std::vector<Recess>& recesses, const EdgeConditions& conditions,
                const std::vector<std::optional<double>>& pressures);

/// inlet + supply = outlet + side.
struct PadFlows {
  double inlet = 0;
  double outlet = 0;
  double side = 0;    ///< out of sides and holes that are not fed
  double supply = 0;  ///< in through those that are
};

/// The parts that are `rims` of recesses count as supply, whichever way they face.
PadFlows sort_flows(const CoarseMesh& outline, const std::vector<std::optional<double>>& pressures,
                    const std::vector<double>& outflows, const std::vector<int>& rims = {});

}  // namespace tribofem
