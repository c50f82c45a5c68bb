#include "problems/contact/coating_results.h"

#include "core/text.h"

namespace tribofem::coating_results {

Declarations declared;

namespace {

struct CoatingResults {
  const Result& coating_von_mises;
  const Result& substrate_von_mises;
  const Result& shear;
  const Result& pressure;
  const Result& tension;
};

CoatingResults declare_coating(const std::string& prefix, const std::string& body) {
  const auto stress = [&](const std::string& name, const std::string& what) -> const Result& {
    return declared.result(prefix + name, si::pressure, "The largest " + what + " the coating of " + body + ".");
  };
  return {stress("coating_von_mises_stress", "von Mises stress in"),
          stress("substrate_von_mises_stress", "von Mises stress under"),
          stress("interface_shear_stress", "shear traction on the bond of"),
          stress("interface_pressure", "pressure on the bond of"), stress("interface_tension", "pull on the bond of")};
}

const std::array body_results{declare_coating("", "Body 1"), declare_coating("body_2_", "Body 2")};

}  // namespace

void report(const Contact& contact, const ContactSummary& summary, int body, const InterfaceTractions& tractions,
            std::optional<double> shear_error, std::optional<double> coating_error, Report& report) {
  const CoatingResults& results = body_results[body];
  const StressPeaks within = summary.coating_stresses[body].value_or(StressPeaks{});
  report.set(results.coating_von_mises, within.von_mises, coating_error);
  report.set(results.substrate_von_mises, summary.stresses[body].value_or(StressPeaks{}).von_mises,
             summary.errors.stresses);
  report.set(results.shear, tractions.shear, shear_error);
  report.set(results.pressure, tractions.pressure, summary.errors.stresses);
  report.set(results.tension, tractions.tension);

  const Body& solid = contact.bodies[body];
  const std::vector<Coating> layers = solid.layers();
  double thickness = 0;
  double strain = 0;
  for (std::size_t k = 0; k < layers.size(); ++k) {
    thickness += layers[k].thickness;
    strain = std::max(strain, summary.in_layer(body, k).von_mises / layers[k].material.modulus);
  }
  const std::string name = "the coating of Body " + std::to_string(body + 1);
  if (thickness * std::max(std::abs(solid.curvature_x), std::abs(solid.curvature_y)) > 0.2)
    report.warn(name + " is not thin against the radius. The model takes it as a flat layer.");
  if (strain > 0.2)
    report.warn("the strain in " + name + " reaches " + to_text(strain, 2) + ". The model is for small strains.");
}

Table interface_table() {
  Table table{{{"body", si::number},
               {"x", si::length},
               {"y", si::length},
               {"normal_stress", si::pressure},
               {"shear_stress", si::pressure}}};
  for (const std::string side : {"coating_", "substrate_"})
    for (const char* name : {"stress_xx", "stress_yy", "von_mises_stress"})
      table.columns.push_back({side + name, si::pressure});
  return table;
}

}  // namespace tribofem::coating_results
