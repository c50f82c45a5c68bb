#include "problems/clutch/worn_face.h"

#include "mesh/generators.h"
#include "problems/clutch/clutch_run.h"
#include "problems/clutch/ring_face.h"
#include "problems/common/mesh_file.h"

namespace tribofem::worn_face {

Declarations declared;

namespace {

const Key& angle =
    declared.quantity("Face/Angle", si::angle, "Makes the face a sector from theta = 0, such as a brake's pad.")
        .at_least(1e-3)
        .at_most(2 * pi * (1 + 1e-9))
        .example("50 deg");
const Key& grooves =
    declared
        .integer("Face/Groove count", "Evenly spaced grooves from rim to rim. A ring has a pad centered on theta = 0.")
        .at_least(0)
        .at_most(1000)
        .by_default("0")
        .example("12");
const Key& groove_width = declared.quantity("Face/Groove width", si::length, "Between a groove's parallel sides.")
                              .usually(1e-5, 0.1)
                              .positive()
                              .example("3 mm");
const Key& groove_angle = declared
                              .quantity("Face/Groove angle", si::angle,
                                        "In place of the width: between sides that draw apart with the radius.")
                              .positive()
                              .example("4 deg");
const Key& spiral_angle =
    declared
        .quantity("Face/Spiral angle", si::angle,
                  "Makes the grooves spirals, which lean by this from the radius toward a larger theta.")
        .at_least(-1.4)
        .at_most(1.4)
        .example("30 deg");
const Key& waffle_pitch = declared
                              .quantity("Face/Waffle pitch", si::length,
                                        "In place of the count: two sets of straight grooves that cross, this far "
                                        "apart. One of each runs along an axis.")
                              .usually(1e-3, 0.2)
                              .positive()
                              .example("8 mm");
const Key& gap = declared
                     .formula("Face/Initial gap", {"r", "theta", "x", "y"},
                              "From the unworn face to the plate at zero approach, with theta from 0 to 2 pi. Without "
                              "it or a height map the face is flat.")
                     .example("30e-6 * (1 - cos(6 * theta))");
const Key& height_map =
    declared
        .file("Face/Height map",
              "The measured face: an instrument's file centered on the face, a matrix that spans "
              "the box around the face, columns x, y, height about the axis, or a trace along the radius.")
        .example("face.csv");
const Key& map_values = declared
                            .choice("Face/Map values", {"height", "gap"},
                                    "Heights rise toward the plate, and the gap is zero at the highest on the face. "
                                    "Gaps are taken as they are.")
                            .by_default("height");
const Key& height_unit =
    declared.unit("Face/Height unit", si::length, "The unit of the map's values, unless the file states it.")
        .example("um");
const Key& position_unit = declared
                               .unit("Face/Position unit", si::length,
                                     "The unit of the map's x and y, if it has such columns and states none.")
                               .example("mm");
const map_file::Keys map_keys =
    map_file::declare(declared, height_map, height_unit, position_unit, map_file::Use::face);
const Key& refinements =
    declared
        .integer("Mesh/Refinements",
                 "How often the cells of a mesh file are halved. This fixes one mesh, with no error estimate.")
        .at_least(0)
        .at_most(15)
        .example("2");

double theta_of(Vec2 at) {
  const double theta = std::atan2(at.y, at.x);
  return theta < 0 ? theta + 2 * pi : theta;
}

/// The box around a face, and the radii and the angle within which it lies.
struct Extent {
  Box box;
  double inner = infinity;
  double outer = 0;
  double angle = 2 * pi;

  bool holds(Vec2 at) const { return norm(at) >= inner && norm(at) <= outer && theta_of(at) <= angle; }
};

Extent extent_of(const Annulus& ring) {
  if (!ring.is_ring()) return {annulus_mesh(ring, 1, 48).bounds(), ring.inner_radius, ring.outer_radius, ring.angle};
  const Vec2 corner{ring.outer_radius, ring.outer_radius};
  return {{-1.0 * corner, corner}, ring.inner_radius, ring.outer_radius};
}

Extent extent_of(const CoarseMesh& mesh) {
  Extent extent{mesh.bounds()};
  for (const CoarseCell& cell : mesh.cells)
    for (const Vec2 node : cell.nodes) {
      extent.inner = std::min(extent.inner, norm(node));
      extent.outer = std::max(extent.outer, norm(node));
    }
  return extent;
}

/// Of the samples within the face's extent; a map too coarse to have any is taken whole.
double highest_on_face(const HeightMap& map, const Extent& extent) {
  double highest = -infinity;
  for (std::size_t i = 0; i < map.heights.size(); ++i)
    if (extent.holds({map.x[i % map.x.size()], map.y[i / map.x.size()]})) highest = std::max(highest, map.heights[i]);
  return highest > -infinity ? highest : *std::max_element(map.heights.begin(), map.heights.end());
}

PlaneFunction read_map(Case& input, const Extent& extent, std::optional<map_file::Facts>& scan) {
  const map_file::Placed placed = map_file::read_over(
      input, map_keys, extent.box, "the map does not cover the face. An x and a y of its own count from the axis.",
      true, [&](Vec2 at) { return extent.holds(at); }, {extent.inner, extent.outer});
  scan = placed.facts;
  const auto& map = placed.map;
  input.blame("gap", height_map);
  if (input.choice(map_values) == "gap" && input.has(*map_keys.missing_points) &&
      input.choice(*map_keys.missing_points) != "fill")
    throw input.refusal(*map_keys.missing_points, "this is for a map of heights, and not of gaps.");
  if (input.choice(map_values) == "gap") return [map](Vec2 at) { return (*map)(at); };
  return [map, top = highest_on_face(*map, extent)](Vec2 at) { return top - (*map)(at); };
}

/// A face is flat to millimeters at worst. A spiral of points over the face is enough to tell a wrong unit.
void doubt_deep_gap(Case& input, const PlaneFunction& face_gap, const Extent& extent) {
  double deepest = 0;
  for (int i = 0; i < 100; ++i) {
    const double radius = extent.inner + (extent.outer - extent.inner) * (i + 0.5) / 100;
    deepest =
        std::fmax(deepest, std::abs(face_gap(radius * direction(std::fmod(i, 2 * pi) * (extent.angle / (2 * pi))))));
  }
  if (deepest > 0.1 * extent.outer)
    input.doubt_unit(input.has(gap) ? gap : height_unit, "the gap " + with_unit(deepest, si::length) + " deep");
}

PlaneFunction read_gap(Case& input, const Extent& extent, bool exact_radii, std::optional<map_file::Facts>& scan) {
  if (input.has(height_map) && input.has(gap)) throw input.refusal(gap, "give either this or " + height_map.path + ".");
  if (input.has(height_map)) return read_map(input, extent, scan);
  if (!input.has(gap)) return {};
  input.blame("gap", gap);
  // Round-off must not carry an edge node out of the domain of a formula such as sqrt(r - 0.06).
  return [formula = input.formula(gap), extent, exact_radii](Vec2 at) {
    const double r = exact_radii ? std::clamp(norm(at), extent.inner, extent.outer) : norm(at);
    const double theta = theta_of(at);
    return formula({r,
                    theta <= extent.angle                   ? theta
                    : theta - extent.angle < 2 * pi - theta ? extent.angle
                                                            : 0,
                    at.x, at.y});
  };
}

/// Whether the grooves are others than those of an Annulus.
bool has_pattern(const Case& input) {
  return input.has(groove_angle) || input.has(spiral_angle) || input.has(waffle_pitch);
}

GroovedRing read_ring(Case& input) {
  if (input.has(angle)) throw input.refusal(angle, "this face must be a whole ring. A mesh file may have any outline.");
  const theory::FrictionFace radii = ring_face::read_radii(input);
  GroovedRing ring{radii.inner_radius, radii.outer_radius, input.integer(grooves)};
  if (input.has(waffle_pitch)) {
    if (ring.grooves > 0) throw input.refusal(waffle_pitch, "give either this or " + grooves.path + ".");
    ring.waffle_pitch = input.quantity(waffle_pitch);
    ring.groove_width = input.quantity(groove_width);
  } else if (ring.grooves > 0) {
    if (input.has(groove_angle) && input.has(groove_width))
      throw input.refusal(groove_angle, "give either this or " + groove_width.path + ".");
    if (input.has(groove_angle))
      ring.groove_angle = input.quantity(groove_angle);
    else
      ring.groove_width = input.quantity(groove_width);
    ring.spiral_angle = input.optional_quantity(spiral_angle).value_or(0);
  } else if (has_pattern(input)) {
    throw input.refusal(input.has(groove_angle) ? groove_angle : spiral_angle, "it needs " + grooves.path + ".");
  }
  input.blame("groove width", ring.groove_angle > 0 ? groove_angle : groove_width);
  input.blame("pitch", waffle_pitch);
  check_grooves(ring);
  return ring;
}

}  // namespace

std::optional<map_file::Facts> read(Case& input, WetFace& face, theory::FrictionFace& ring) {
  auto mesh = mesh_file::read(input);
  const bool built_in = !mesh;
  Extent extent;
  if (mesh) {
    extent = extent_of(*mesh);
    if (!(extent.inner > 1e-6 * extent.outer))
      throw bad_input("the mesh reaches its origin, which is the axis. A clutch face needs a hole there.");
    face.outline = std::move(*mesh);
  } else {
    const GroovedRing grooved = read_ring(input);
    extent = extent_of(Annulus{grooved.inner_radius, grooved.outer_radius});
    face.outline = grooved;
  }
  ring = {extent.inner, extent.outer};
  std::optional<map_file::Facts> scan;
  face.gap = read_gap(input, extent, built_in, scan);
  if (face.gap) doubt_deep_gap(input, face.gap, extent);
  face.sectors = sectors_of(face);
  return scan;
}

std::optional<map_file::Facts> read(Case& input, WearModel& model) {
  const bool tilts = model.pivot.has_value();
  auto mesh = mesh_file::read(input);
  const bool built_in = !mesh;
  std::optional<Extent> known_extent;
  if (built_in && has_pattern(input)) {
    const GroovedRing ring = read_ring(input);
    mesh = sector_mesh(ring, 1, even_lines(ring.inner_radius, ring.outer_radius, 4),
                       even_lines(0, 1, 2 + 24 / std::max(ring.grooves, 1)));
    known_extent = extent_of(Annulus{ring.inner_radius, ring.outer_radius});
  }
  model.accuracy = clutch_run::read_accuracy(input, !mesh);
  if (mesh) {
    model.face = std::move(*mesh);
    if (input.has(refinements)) model.refinements = input.integer(refinements);
    input.blame("cells", refinements);
  } else {
    const theory::FrictionFace ring = ring_face::read_radii(input);
    const int count = input.integer(grooves);
    const double span = input.optional_quantity(angle).value_or(2 * pi);
    model.face = Annulus{ring.inner_radius, ring.outer_radius, count, count > 0 ? input.quantity(groove_width) : 0,
                         span < 2 * pi * (1 - 1e-9) ? span : 2 * pi};
    input.blame("groove width", groove_width);
  }
  const Extent extent = known_extent.value_or(std::visit([](const auto& face) { return extent_of(face); }, model.face));
  const auto& [low, high] = extent.box;
  if (!built_in && !tilts && (low.x >= 0 || high.x <= 0 || low.y >= 0 || high.y <= 0))
    input.warn("the mesh does not surround its origin, which is the axis. The results are those of this part alone.");
  std::optional<map_file::Facts> scan;
  model.gap = read_gap(input, extent, built_in, scan);
  if (model.gap) doubt_deep_gap(input, model.gap, extent);
  return scan;
}

}  // namespace tribofem::worn_face
