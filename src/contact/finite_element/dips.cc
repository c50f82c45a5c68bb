#include "contact/finite_element/dips.h"

#include <algorithm>

#include "contact/model/gap_survey.h"
#include "core/errors.h"

namespace tribofem {

std::vector<UnseenDip> unseen_dips(const ContactModel& model, const ContactSurface& surface, double tolerance) {
  std::vector<UnseenDip> unseen;
  if (!model.survey) return unseen;
  const double peak = surface.peak().value;
  for (const Minimum& dip : model.survey->dips()) {
    const Vec3 place = model.fold(dip.place);
    const ContactSurface::Face* face = surface.face_at(place);
    if (face == nullptr) throw not_converged("the bodies may also touch outside the mesh.", "profile");
    const bool overlaps = dip.value + surface.interpolate(*face, face->opening, place) < 0;
    if (!overlaps && !face->touches()) continue;

    const bool amid_contact = *std::min_element(face->pressure.begin(), face->pressure.end()) > 0;
    const Vec2 spacing = (1.0 / surface.degree()) * Vec2{face->brick.size(0), face->brick.size(1)};
    const double error = model.survey->unseen_pressure({place[0], place[1]}, spacing, amid_contact, peak);
    if (error > tolerance) unseen.push_back({place, face->brick, error});
  }
  return unseen;
}

}  // namespace tribofem
