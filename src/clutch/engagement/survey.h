#pragma once

#include "clutch/engagement/engagement_run.h"

namespace tribofem {

/// An engagement with the figures that are read from it.
struct SurveyedEngagement {
  ClutchState end;
  EngagementRecord record;
  std::vector<ClutchRecord> history;
  std::vector<SlipState> frames;
  ClutchFigures figures;  ///< those that the record lacks, named as the first engagement's; also the slip at its end
};

SurveyedEngagement survey_engagement(MeshedClutch& clutch, const Pace& pace, int number, const ClutchState& start,
                                     const Progress& progress);

/// Evenly spaced over the radius.
void append_face(const MeshedClutch& clutch, int number, const SlipState& state, std::vector<FacePoint>& points);

/// The slip speed above which a ring of higher pressure heats itself faster than the plate conducts. Nothing if there
/// is none. A friction law is taken when cold, and at no more than the `fastest` slip.
std::optional<double> critical_speed(const MeshedClutch& clutch, double fastest);

}  // namespace tribofem
