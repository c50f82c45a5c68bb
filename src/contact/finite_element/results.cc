// What is read from a solved contact.
#include "contact/finite_element/error_estimate.h"
#include "contact/model/gap_survey.h"

namespace tribofem {

MeasuredContact::MeasuredContact(const ContactModel& model, ContactSolution solved)
    : solution(std::move(solved)),
      patch(measure_patch(model, solution.surface)),
      peak(solution.surface.peak()),
      approach(solution.rigid_approach - (model.survey ? model.survey->deepest().value : 0)),
      extremes(find_stress_extremes(model, solution)) {}

double MeshContact::pressure(Vec2 at) const { return found.solution.surface.pressure(model.fold(at)); }

MeshContact summarize(const ContactModel& model, MeasuredContact found, const ContactSummary::Errors& errors) {
  ContactSummary summary;
  summary.peak_pressure = found.peak.value;
  summary.contact_area = found.patch.area;
  summary.semi_axis_x = found.patch.semi_axis(model, 0);
  if (!model.contact.length) {
    summary.semi_axis_y = found.patch.semi_axis(model, model.dimension() - 2);
    summary.approach = found.approach;
  }
  summary.errors = errors;
  summary.unknowns = found.solution.space.all_unknowns();

  std::array<std::optional<InterfaceTractions>, 2> interfaces;
  for (int body = 0; body < 2; ++body) {
    const auto find = [&](StressExtreme::Measure measure, bool in_coating = false) {
      const bool on_interface = measure >= StressExtreme::interface_shear;  // sought on one side only, either one
      return *std::find_if(found.extremes.begin(), found.extremes.end(), [&](const StressExtreme& extreme) {
        return extreme.body == body && extreme.measure == measure && (on_interface || extreme.in_coating == in_coating);
      });
    };
    const auto peaks = [&](bool in_coating) {
      const StressExtreme shear = find(StressExtreme::shear, in_coating);
      const StressExtreme von_mises = find(StressExtreme::von_mises, in_coating);
      return StressPeaks{shear.value, shear.place[2], von_mises.value, von_mises.place[2]};
    };
    summary.stresses[body] = peaks(false);
    if (!model.contact.bodies[body].coating) continue;
    summary.coating_stresses[body] = peaks(true);
    interfaces[body] = {find(StressExtreme::interface_shear).value, find(StressExtreme::interface_pressure).value,
                        find(StressExtreme::interface_tension).value};
  }
  MeshContact solved{model, std::move(found), summary, interfaces, {}};
  if (model.survey && !model.survey->warning().empty()) solved.warnings.push_back(model.survey->warning());
  return solved;
}

}  // namespace tribofem
