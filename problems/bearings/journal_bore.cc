#include "problems/bearings/journal_bore.h"

#include "core/text.h"
#include "problems/bearings/oil_heat.h"

namespace tribofem::journal_bore {

Declarations declared;

namespace {

Key& position(const std::string& path, const std::string& help) {
  return declared.quantity(path, si::angle, help).at_least(-2 * pi).at_most(2 * pi);
}

const Key& pads =
    declared
        .integer("Bearing/Pads",
                 "How many equal arcs the bore has, in place of grooves: 1 for a partial bearing, 2 for a lemon bore.")
        .at_least(1)
        .at_most(36)
        .example("5");
const Key& support =
    declared.choice("Pad/Support", {"fixed", "pivoted"}, "Fixed arcs are lobes, and pivoted ones tilting pads.")
        .by_default("fixed");
const Key& angle = declared.quantity("Pad/Angle", si::angle, "The angle that one arc spans.")
                       .usually(0.1, 2 * pi)
                       .at_least(0.01)
                       .at_most(2 * pi)
                       .example("60 deg");
const Key& preload = declared.number("Pad/Preload", "1 less the bearing's clearance over the arc's own.")
                         .above(-1)
                         .at_most(0.95)
                         .example("0.3");
const Key& own_clearance =
    declared
        .quantity("Pad/Radial clearance", si::length, "An arc's radius less the journal's, in place of the preload.")
        .usually(1e-7, 5e-3)
        .positive()
        .example("110 um");
const Key& offset = declared.number("Pad/Offset", "Of an arc's nearest point or pivot: from its inlet, over its angle.")
                        .at_least(0)
                        .at_most(1.5)
                        .example("0.5");
const Key& first_position =
    position("Pad/First position", "The angle of that point on the first arc. 0 puts a load along x on it.")
        .example("36 deg");
const Key& inertia = declared
                         .quantity("Pad/Inertia", si::inertia,
                                   "Of a tilting pad about its pivot; without it, none. It needs the Thickness.")
                         .at_least(0)
                         .example("2e-4 kg m^2");
const Key& pivot_stiffness =
    declared.quantity("Pad/Pivot stiffness", si::stiffness, "Radial; without it, pivots are rigid.")
        .usually(1e5, 1e11)
        .positive()
        .example("1e9 N/m");
const Key& mass = declared.quantity("Pad/Mass", si::mass, "Of a pad on a pivot that yields; without it, none.")
                      .at_least(0)
                      .example("0.5 kg");
const Key& pad_shape = declared
                           .formula("Pad/Expression", {"theta", "z"},
                                    "What a taper or a pocket adds to the gap on every arc, with theta from its inlet.")
                           .example("max(0, 40e-6 * (1 - theta / 0.2))");

const Key& dam_depth =
    declared.quantity("Dam/Depth", si::length, "Of the pocket before a pressure dam. It needs the next three keys.")
        .usually(1e-6, 5e-3)
        .positive()
        .example("0.2 mm");
const Key& dam_position =
    position("Dam/Position", "The angle of the step at which the pocket ends.").example("225 deg");
const Key& dam_angle = declared.quantity("Dam/Angle", si::angle, "How far the pocket reaches upstream from there.")
                           .positive()
                           .below(2 * pi)
                           .example("125 deg");
const Key& dam_length = declared.quantity("Dam/Length", si::length, "Of the pocket, along the middle of the axis.")
                            .positive()
                            .example("35 mm");

const Key& expression = declared
                            .formula("Bore/Expression", {"theta", "z"},
                                     "What wear or a texture adds to the gap, with theta from 0 to 2 pi.")
                            .example("max(0, 60e-6 * cos(theta) - 40e-6)");
const Key& file = declared
                      .file("Bore/File",
                            "Or a height map of that, unrolled: an instrument's file, a matrix with columns once "
                            "around from 0 deg and rows along z, or "
                            "columns x, y, h, with x the radius times the angle and y for z.")
                      .example("bore.csv");
const Key& unit =
    declared.unit("Bore/Unit", si::length, "The unit of its values, unless the file states it.").example("um");
const Key& position_unit =
    declared.unit("Bore/Position unit", si::length, "That of its columns x and y, if it has them and states none.")
        .example("mm");
const map_file::Keys map_keys = map_file::declare(declared, file, unit, position_unit, map_file::Use::film);
const Key& map_values = declared
                            .choice("Bore/Map values", {"depth", "height"},
                                    "Depths add to the gap. Heights rise toward the journal, as a scan has them, and "
                                    "the highest is at the clearance.")
                            .by_default("depth");

const Result& largest_pad_load =
    declared.result("largest_pad_load", si::force, "Among the arcs; pads.csv has them all.");
const Result& unloaded_pads = declared.result("unloaded_pads", si::number, "How many tilting pads carry nothing.");

double read_preload(Case& input, double clearance) {
  if (!input.has(own_clearance)) return input.quantity(preload);
  if (input.has(preload)) throw input.refusal(own_clearance, "give this or " + preload.path + ", and not both.");
  const double found = 1 - clearance / input.quantity(own_clearance);
  if (!preload.allows(found))
    throw input.refusal(own_clearance,
                        "that is a preload of " + to_text(found, 3) + ", which must be " + preload.range_text() + ".");
  return found;
}

JournalArcs read_arcs(Case& input, double clearance) {
  JournalArcs arcs{input.integer(pads), input.quantity(angle), read_preload(input, clearance)};
  const bool tilts = has_tilting_pads(input);
  // An arc without preload has no nearest point, so its position is that of its middle unless it is told otherwise.
  if (tilts || arcs.preload != 0 || input.has(offset)) arcs.offset = input.quantity(offset);
  arcs.first_position = input.quantity(first_position);
  input.blame("arcs", angle);
  input.blame("pivots", support);
  if (!tilts) return arcs;
  Pivots& pivots = arcs.pivots.emplace();
  pivots.inertia = input.optional_quantity(inertia).value_or(0);
  if (pivots.inertia > 0 || input.has(oil_heat::pad_thickness))
    pivots.thickness = input.quantity(oil_heat::pad_thickness);
  pivots.stiffness = input.optional_quantity(pivot_stiffness).value_or(infinity);
  if (input.has(pivot_stiffness)) pivots.mass = input.optional_quantity(mass).value_or(0);
  return arcs;
}

/// Between two arcs, each one's edge goes on to the middle.
PlaneFunction shape_of_arcs(const Formula& formula, const JournalBearing& bearing) {
  return [formula, arcs = *bearing.arcs, radius = bearing.radius, sense = bearing.clockwise ? -1 : 1](Vec2 at) {
    const double from_middle = sense * (at.x / radius - arcs.first_position) + (arcs.offset - 0.5) * arcs.angle;
    return formula(
        {std::clamp(std::remainder(from_middle, 2 * pi / arcs.count) + arcs.angle / 2, 0.0, arcs.angle), at.y});
  };
}

FilmProfile read_map(Case& input, const Box& box, std::optional<map_file::Facts>& scan) {
  const map_file::Placed placed = map_file::read_over(
      input, map_keys, box, "the map does not cover the bore, unrolled.", false, {}, {0, 0, box.high.x / (2 * pi)});
  scan = placed.facts;
  const auto& map = placed.map;
  FilmProfile profile{[map](Vec2 at) { return (*map)(at); }, {}, {}, false, {map->x, map->y}};
  if (input.choice(map_values) == "depth") {
    if ((map->sized || placed.facts.size.y == 0) && !input.has(map_values))
      input.warn("the scan's values are taken for depths. If they are heights of the bore, set " + map_values.path +
                 " = height.");
    return profile;
  }
  double top = -infinity;
  for (const Vec2 point : profile.map_points(box)) top = std::max(top, (*map)(point));
  profile.height = [map, top](Vec2 at) { return top - (*map)(at); };
  return profile;
}

}  // namespace

void read(Case& input, JournalBearing& bearing, std::optional<map_file::Facts>& scan) {
  if (input.has(pads) || input.has(angle) || input.has(preload) || input.has(own_clearance) || input.has(support) ||
      input.has(pad_shape))
    bearing.arcs = read_arcs(input, bearing.clearance);
  if (input.has(dam_depth) || input.has(dam_position))
    bearing.dam = {input.quantity(dam_position), input.quantity(dam_angle), input.quantity(dam_length),
                   input.quantity(dam_depth)};
  input.blame("dam", dam_length);
  const Key& shape = input.has(file) ? file : input.has(pad_shape) ? pad_shape : expression;
  input.blame("relief", shape);
  for (const Key* other : {&pad_shape, &expression})
    if (other != &shape && input.has(*other))
      throw input.refusal(shape, other->path + " already gives the bore's shape; keep one of the two.");
  const Box box{{0, -bearing.length / 2}, {2 * pi * bearing.radius, bearing.length / 2}};
  if (input.has(pad_shape)) bearing.relief = general_profile(shape_of_arcs(input.formula(pad_shape), bearing), box);
  if (input.has(file)) bearing.relief = read_map(input, box, scan);
  if (input.has(expression))
    bearing.relief = general_profile(
        [formula = input.formula(expression), radius = bearing.radius](Vec2 at) {
          return formula({at.x / radius, at.y});
        },
        box);
}

bool has_tilting_pads(Case& input) { return input.choice(support) == "pivoted"; }

void report_pads(const JournalBearing& bearing, const JournalResult& result, Run& run) {
  if (result.arcs.empty()) return;
  Table table{{{"pad", si::number}, {"position", si::angle}}};
  for (const ArcResult& arc : result.arcs)
    table.rows.push_back({static_cast<double>(table.rows.size() + 1), arc.position});
  Table errors{{}, std::vector<std::vector<double>>(table.rows.size())};
  // An estimate is relative to the largest of all pads, above `zero`.
  const auto add = [&](const Table::Column& column, Figure figure, auto value_of, double zero = 0) {
    table.columns.push_back(column);
    errors.columns.push_back({column.name + "_error", zero == 0 ? column.dimension : si::temperature_rise});
    double largest = 0;
    for (std::size_t k = 0; k < table.rows.size(); ++k) {
      table.rows[k].push_back(std::invoke(value_of, result.arcs[k]));
      largest = std::max(largest, std::abs(table.rows[k].back() - zero));
    }
    for (auto& row : errors.rows) row.push_back(largest * result.resolution.error_of(figure).value_or(not_a_number));
    return largest;
  };
  run.report.set(largest_pad_load, add({"load", si::force}, Figure::pad_loads, &ArcResult::load),
                 result.resolution.error_of(Figure::pad_loads));
  if (bearing.has_tilting_pads()) add({"tilt", {"angle", "rad"}}, Figure::pad_tilts, &ArcResult::tilt);
  add({"minimum_film", si::length}, Figure::pad_films, &ArcResult::minimum_film);
  add({"peak_pressure", si::pressure}, Figure::pad_pressures, &ArcResult::peak_pressure);
  if (result.heat)
    add(
        {"peak_temperature", si::temperature}, Figure::pad_temperatures,
        [](const ArcResult& arc) { return *arc.peak_temperature; }, bearing.lubricant.heating->supply_temperature);
  run.report.parts = table;
  table.columns.insert(table.columns.end(), errors.columns.begin(), errors.columns.end());
  for (std::size_t k = 0; k < table.rows.size(); ++k)
    table.rows[k].insert(table.rows[k].end(), errors.rows[k].begin(), errors.rows[k].end());
  run.write_table("pads.csv", [&] { return table; });

  if (!bearing.has_tilting_pads()) return;
  std::vector<std::string> idle;
  for (std::size_t k = 0; k < result.arcs.size(); ++k)
    if (result.arcs[k].load == 0) idle.push_back(std::to_string(k + 1));
  run.report.set(unloaded_pads, static_cast<double>(idle.size()));
  if (!idle.empty())
    run.report.warn((idle.size() > 1 ? "pads " + join(idle, ", ") + " are" : "pad " + idle[0] + " is") +
                    " unloaded, and may flutter. More preload, or a pivot further back, keeps a pad loaded.");
}

}  // namespace tribofem::journal_bore
