#include "problems/contact/contact_results.h"

#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/contact_limits.h"

namespace tribofem::contact_results {

Declarations line_patch;
Declarations point_patch;
Declarations declared;
Declarations stresses;

namespace {

const Result& half_width = line_patch.result("half_width", si::length, "Half the width of the patch.");
const Result& semi_axis_x = point_patch.result("semi_axis_x", si::length, "Half the extent of the patch along x.");
const Result& semi_axis_y = point_patch.result("semi_axis_y", si::length, "Half the extent of the patch along y.");
const Result& approach =
    point_patch.result("approach", si::length, "How much nearer distant points of the bodies come.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "The highest contact pressure.");
const Result& mean_pressure = declared.result("mean_pressure", si::pressure, "The load over the contact area.");
const Result& contact_area = declared.result("contact_area", si::area, "The area in which the bodies touch.");

struct StressResults {
  const Result& shear;
  const Result& shear_depth;
  const Result& von_mises;
  const Result& von_mises_depth;
};

StressResults declare_stresses(const std::string& prefix, const std::string& body) {
  const std::string where = " in " + body + ", its coating included.";
  const std::string depth = "How far below the surface that is.";
  return {stresses.result(prefix + "max_shear_stress", si::pressure, "The largest shear stress" + where),
          stresses.result(prefix + "max_shear_depth", si::length, depth),
          stresses.result(prefix + "max_von_mises_stress", si::pressure, "The largest von Mises stress" + where),
          stresses.result(prefix + "max_von_mises_depth", si::length, depth)};
}

const std::array body_results{declare_stresses("", "Body 1"), declare_stresses("body_2_", "Body 2")};
const Result& yield_safety =
    stresses.result("yield_safety_factor", si::number,
                    "Yield strength over von Mises stress: the least among the materials that have one.");

void report_body(const ContactSummary& summary, int body, Report& report) {
  if (!summary.stresses[body]) return;
  const StressPeaks under = summary.stresses[body].value_or(StressPeaks{});
  const StressPeaks coating = summary.coating_stresses[body].value_or(StressPeaks{});
  const StressPeaks& shear = coating.shear > under.shear ? coating : under;
  const StressPeaks& von_mises = coating.von_mises > under.von_mises ? coating : under;
  const StressResults& results = body_results[body];
  report.set(results.shear, shear.shear, summary.errors.stresses);
  report.set(results.shear_depth, shear.shear_depth);
  report.set(results.von_mises, von_mises.von_mises, summary.errors.stresses);
  report.set(results.von_mises_depth, von_mises.von_mises_depth);
}

void report_yield(const Contact& contact, const ContactSummary& summary, Report& report) {
  double least = infinity;
  const auto judge = [&](const Material& material, const std::optional<StressPeaks>& peaks, const std::string& name) {
    if (!material.yield_strength) return;
    if (!peaks) return report.warn("the stresses in " + name + " were not computed, so its yield strength is unused.");
    least = std::min(least, *material.yield_strength / peaks->von_mises);
    if (peaks->von_mises > *material.yield_strength)
      report.warn(name + " yields: its von Mises stress reaches " + show(peaks->von_mises, si::pressure) +
                  ". The results are those of an elastic body.");
  };
  for (int i = 0; i < 2; ++i) {
    const Body& body = contact.bodies[i];
    const std::string name = "Body " + std::to_string(i + 1);
    judge(body.material, summary.stresses[i], name);
    const std::vector<Coating> layers = body.layers();
    for (std::size_t k = 0; k < layers.size(); ++k)
      judge(layers[k].material, summary.in_layer(i, k),
            (layers.size() > 1 ? "layer " + std::to_string(k + 1) + " of " : "") + "the coating of " + name);
  }
  if (std::isfinite(least)) report.set(yield_safety, least, summary.errors.stresses);
}

template <class Hertz>
void compare_with(const Hertz& hertz, double area, const Contact& contact, Report& report) {
  report.compare(peak_pressure, hertz.peak_pressure, "Hertz");
  report.compare(mean_pressure, contact.load / area, "Hertz");
  report.compare(contact_area, area, "Hertz");
  for (int i = 0; i < 2; ++i) {
    const theory::AxisPeaks peaks = hertz.peaks(contact.bodies[i].material.poisson_ratio);
    report.compare(body_results[i].shear, peaks.shear, "Hertz");
    report.compare(body_results[i].shear_depth, peaks.shear_depth, "Hertz");
    report.compare(body_results[i].von_mises, peaks.von_mises, "Hertz");
    report.compare(body_results[i].von_mises_depth, peaks.von_mises_depth, "Hertz");
  }
}

void compare_with_hertz(const Contact& contact, Report& report) {
  if (const auto line = contact.hertz_line()) {
    report.compare(half_width, line->half_width, "Hertz");
    compare_with(*line, 2 * line->half_width * contact.length.value_or(0), contact, report);
  }
  if (const auto point = contact.hertz_point()) {
    report.compare(semi_axis_x, point->semi_axis_x, "Hertz");
    report.compare(semi_axis_y, point->semi_axis_y, "Hertz");
    report.compare(approach, point->approach, "Hertz");
    compare_with(*point, pi * point->semi_axis_x * point->semi_axis_y, contact, report);
  }
}

}  // namespace

void compare_patch(const Contact& contact, Vec2 semi_axes, double area, const std::string& source, Report& report) {
  report.compare(peak_pressure, contact.load / area, source);
  report.compare(semi_axis_x, semi_axes.x, source);
  report.compare(semi_axis_y, semi_axes.y, source);
  report.compare(contact_area, area, source);
}

void report_figures(const Declarations& group, const half_space::Figures& figures, Report& report) {
  for (const Result& result : group.results())
    if (const auto found = figures.find(result.name); found != figures.end())
      report.set(result, found->second.vanishes() ? 0 : found->second.value, found->second.error);
}

void report_stresses(const Contact& contact, const ContactSummary& summary, Report& report) {
  for (int body = 0; body < 2; ++body) report_body(summary, body, report);
  report_yield(contact, summary, report);
  contact_limits::check_patch(contact, {summary.semi_axis_x.value_or(0), summary.semi_axis_y.value_or(0)},
                              contact.load / summary.contact_area, report);
}

void report(const Contact& contact, const ContactSummary& summary, Report& report, bool radii_are_the_gap) {
  const auto& errors = summary.errors;
  report.unknowns = summary.unknowns;
  report.set(peak_pressure, summary.peak_pressure, errors.peak_pressure);
  report.set(mean_pressure, contact.load / summary.contact_area, errors.area);
  if (summary.semi_axis_x)
    report.set(contact.length ? half_width : semi_axis_x, *summary.semi_axis_x, errors.semi_axes);
  if (summary.semi_axis_y) report.set(semi_axis_y, *summary.semi_axis_y, errors.semi_axes);
  report.set(contact_area, summary.contact_area, errors.area);
  if (summary.approach) report.set(approach, *summary.approach, errors.approach);
  report_stresses(contact, summary, report);
  if (radii_are_the_gap && !contact.has_coating()) compare_with_hertz(contact, report);
}

}  // namespace tribofem::contact_results
