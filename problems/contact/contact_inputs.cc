#include "problems/contact/contact_inputs.h"

#include "core/text.h"
#include "problems/contact/profile_file.h"

namespace tribofem::contact_inputs {

Declarations line_shapes;
Declarations point_shapes;
Declarations declared;
Declarations optional_length;

namespace {

std::string section(int body) { return "Body " + std::to_string(body + 1) + "/"; }

struct ShapeKeys {
  const Key* radius_x;
  const Key* radius_y;  ///< none for a line contact
  const Key* profile;
  profile_file::Keys measured;
};

const Key* declare_radius(Declarations& group, int body, const std::string& name, const std::string& where) {
  return &group.quantity(section(body) + name, si::length, where + ": negative if concave, or the word 'flat'.")
              .usually(1e-8, 100)
              .starter(body == 0 ? "10 mm" : "flat");
}

ShapeKeys declare_line_shape(int body) {
  return {declare_radius(line_shapes, body, "Radius", "Of the cylinder"), nullptr,
          &line_shapes
               .formula(section(body) + "Profile", {"x"},
                        "In place of the radius: how far the surface falls back from the plane of contact.")
               .example("max(abs(x) - 1e-3, 0)^2 / (2 * 0.005)"),
          profile_file::declare(line_shapes, section(body), true)};
}

ShapeKeys declare_point_shape(int body) {
  return {declare_radius(point_shapes, body, "Radius x", "Of the section along x"),
          declare_radius(point_shapes, body, "Radius y", "Of the section along y"),
          &point_shapes
               .formula(section(body) + "Profile", {"x", "y", "r"},
                        "In place of the radii: how far the surface falls back from the plane of contact, with r the "
                        "distance from the axis.")
               .example("max(r - 1e-3, 0)^2 / (2 * 0.005)"),
          profile_file::declare(point_shapes, section(body), false)};
}

struct MaterialKeys {
  const Key& modulus;
  const Key& poisson_ratio;
  const Key& yield_strength;
};

struct BodyKeys {
  MaterialKeys material;
  const Key& coating_thickness;
  MaterialKeys coating;
};

BodyKeys declare_body(int body) {
  const auto stress = [&](const std::string& name, const std::string& help) -> Key& {
    return declared.quantity(section(body) + name, si::pressure, help).positive();
  };
  const auto ratio = [&](const std::string& name, const std::string& help) -> Key& {
    return declared.number(section(body) + name, help).above(-1).at_most(0.5);
  };
  return {{stress("Elastic modulus", "Young's modulus.").usually(1e5, 1.5e12).starter("210 GPa"),
           ratio("Poisson ratio", "Of the body.").starter("0.3"),
           stress("Yield strength", "In tension; gives the safety against first yield.")
               .usually(1e5, 1e11)
               .example("1.5 GPa")},
          declared
              .quantity(section(body) + "Coating thickness", si::length,
                        "Of a bonded layer; 0 is none. The half-space method takes several, from the outermost, with a "
                        "list in each key of the coating.")
              .usually(1e-9, 0.1)
              .at_least(0)
              .example("0.1 mm"),
          {stress("Coating modulus", "Young's modulus of the layer.").usually(1e5, 1.5e12).example("5 GPa"),
           ratio("Coating Poisson ratio", "Of the layer.").example("0.4"),
           stress("Coating yield strength", "Of the layer, in tension.").usually(1e5, 1e11).example("90 MPa")}};
}

const Key& length = line_shapes.quantity("Contact/Length", si::length, "Of the line along which the bodies touch.")
                        .usually(1e-5, 10)
                        .positive()
                        .starter("20 mm");
const Key& length_of_line =
    optional_length
        .quantity(
            "Contact/Length", si::length,
            "Makes it a line contact of this length along y, in plane strain. Both bodies must be straight that way.")
        .usually(1e-5, 10)
        .positive()
        .example("20 mm");
const std::array line_keys{declare_line_shape(0), declare_line_shape(1)};
const std::array point_keys{declare_point_shape(0), declare_point_shape(1)};
const std::array body_keys{declare_body(0), declare_body(1)};
const Key& load = declared.quantity("Operation/Load", si::force, "The force that presses the bodies together.")
                      .usually(1e-9, 1e8)
                      .positive()
                      .starter("200 N");
const Key& tolerance =
    declared
        .number("Mesh/Tolerance",
                "The relative error wanted in the main results; the mesh is refined until their estimates meet it. "
                "Without it, finite elements aim at 1e-3 in two dimensions and 2e-2 in three.")
        .at_least(1e-7)
        .below(1)
        .example("1e-4");

double read_curvature(Case& input, const Key& key) {
  const std::string text = input.text(key);
  if (lower_case(text) == "flat") return 0;
  const double radius = input.quantity_in(key, text);
  if (radius == 0) throw input.refusal(key, "a radius cannot be 0. For a plane, write 'flat'.");
  return 1 / radius;
}

void read_measured_shape(Case& input, const ShapeKeys& keys, Body& body) {
  const map_file::Keys& trace = keys.measured.trace;
  if (input.has(*keys.profile)) throw input.refusal(*keys.profile, "give either this or " + trace.file.path + ".");
  input.blame("profile", trace.file);
  const bool is_line = keys.radius_y == nullptr;
  const bool has_x = input.has(*keys.radius_x);
  const bool has_y = !is_line && input.has(*keys.radius_y);
  std::string along = "x";
  if (!is_line)
    along = input.has(*trace.along) || (has_x && has_y) ? input.choice(*trace.along) : has_x ? "y" : has_y ? "x" : "r";
  if (has_x || along == "y") body.curvature_x = read_curvature(input, *keys.radius_x);
  if (has_y || (along == "x" && !is_line)) body.curvature_y = read_curvature(input, *keys.radius_y);
  body.profile = profile_file::read(input, keys.measured, along, along == "y" ? body.curvature_y : body.curvature_x);
}

void read_shape(Case& input, const ShapeKeys& keys, Body& body) {
  if (input.has(keys.measured.trace.file)) return read_measured_shape(input, keys, body);
  if (!input.has(*keys.profile)) {
    body.curvature_x = read_curvature(input, *keys.radius_x);
    if (keys.radius_y != nullptr) body.curvature_y = read_curvature(input, *keys.radius_y);
    return;
  }
  input.blame("profile", *keys.profile);
  body.profile = [formula = input.formula(*keys.profile), line = keys.radius_y == nullptr](Vec2 at) {
    return line ? formula({at.x}) : formula({at.x, at.y, norm(at)});
  };
}

Material read_material(Case& input, const MaterialKeys& keys) {
  return {input.quantity(keys.modulus), input.quantity(keys.poisson_ratio),
          input.optional_quantity(keys.yield_strength)};
}

std::vector<double> read_list(Case& input, const Key& key) {  // a bare "0,3" is one number
  const bool is_one = input.text(key).find_first_not_of("0123456789,+-eE") == std::string::npos;
  return is_one ? std::vector{input.quantity(key)} : input.quantities(key);
}

std::vector<double> read_for_each(Case& input, const Key& key, const Key& thickness, std::size_t layers) {
  std::vector<double> values = read_list(input, key);
  if (values.size() != layers)
    throw input.refusal(
        key, "expected a value for each layer, and " + thickness.path + " has " + std::to_string(layers) + ".");
  return values;
}

/// Those that have a thickness.
std::vector<Coating> read_layers(Case& input, const BodyKeys& keys) {
  const std::vector<double> thicknesses = read_list(input, keys.coating_thickness);
  if (*std::max_element(thicknesses.begin(), thicknesses.end()) == 0) return {};
  const auto of_each = [&](const Key& key) {
    return read_for_each(input, key, keys.coating_thickness, thicknesses.size());
  };
  const std::vector<double> moduli = of_each(keys.coating.modulus);
  const std::vector<double> ratios = of_each(keys.coating.poisson_ratio);
  const auto strengths =
      input.has(keys.coating.yield_strength) ? of_each(keys.coating.yield_strength) : std::vector<double>{};
  std::vector<Coating> layers;
  for (std::size_t k = 0; k < thicknesses.size(); ++k)
    if (thicknesses[k] > 0)
      layers.push_back(
          {thicknesses[k], {moduli[k], ratios[k], strengths.empty() ? std::nullopt : std::optional(strengths[k])}});
  return layers;
}

Contact read(Case& input, const std::array<ShapeKeys, 2>& shapes) {
  Contact contact;
  for (int i = 0; i < 2; ++i) {
    Body& body = contact.bodies[i];
    const BodyKeys& keys = body_keys[i];
    read_shape(input, shapes[i], body);
    body.material = read_material(input, keys.material);
    input.blame("poisson ratio " + std::to_string(i + 1), keys.material.poisson_ratio);
    input.blame("coating poisson ratio " + std::to_string(i + 1), keys.coating.poisson_ratio);
    if (!input.has(keys.coating_thickness) && !input.has(keys.coating.modulus)) continue;
    const std::vector<Coating> layers = read_layers(input, keys);
    if (layers.empty()) continue;
    body.coating = layers.front();
    body.undercoats.assign(layers.begin() + 1, layers.end());
    input.blame("coating", keys.coating_thickness);
    input.blame("coating " + std::to_string(i + 1), keys.coating_thickness);
  }
  // Where the radii do not close, the more concave one is at fault.
  const auto& [first, second] = contact.bodies;
  input.blame("radius x", *shapes[first.curvature_x < second.curvature_x ? 0 : 1].radius_x);
  if (const Key* key = shapes[first.curvature_y < second.curvature_y ? 0 : 1].radius_y) input.blame("radius y", *key);
  contact.load = input.quantity(load);
  input.blame("load", load);
  return contact;
}

}  // namespace

Contact read_line(Case& input) {
  Contact contact = read(input, line_keys);
  contact.length = input.quantity(length);
  return contact;
}

Contact read_point(Case& input) { return read(input, point_keys); }

Contact read_point_or_line(Case& input) {
  Contact contact = read_point(input);
  contact.length = input.optional_quantity(length_of_line);
  for (int i = 0; i < 2 && contact.length; ++i) {
    Body& body = contact.bodies[i];
    if (body.curvature_y != 0)
      throw input.refusal(*point_keys[i].radius_y,
                          "with " + length_of_line.path + " the contact is a line, so this must be 'flat'.");
    if (body.profile) body.profile = [whole = body.profile](Vec2 at) { return whole({at.x, 0}); };
  }
  return contact;
}

std::vector<double> read_for_layers(Case& input, const Key& key, int body) {
  const std::vector<double> thicknesses = read_list(input, body_keys[body].coating_thickness);
  const std::vector<double> values = read_for_each(input, key, body_keys[body].coating_thickness, thicknesses.size());
  std::vector<double> kept;
  for (std::size_t k = 0; k < values.size(); ++k)
    if (thicknesses[k] > 0) kept.push_back(values[k]);
  return kept;
}

std::optional<double> read_tolerance(Case& input) {
  input.blame("tolerance", tolerance);
  return input.optional_quantity(tolerance);
}

}  // namespace tribofem::contact_inputs
