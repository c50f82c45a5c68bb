#pragma once

#include "lubrication/damper.h"
#include "lubrication/journal_bearing.h"
#include "lubrication/slider.h"
#include "lubrication/thrust_bearing.h"
#include "lubrication/transient/journal_orbit.h"
#include "lubrication/transient/squeeze_film.h"
#include "output/report.h"

/// What the model of an oil film assumes, held against a result. Each function warns of the assumptions that are
/// strained. docs/problems/films.md lists the measures.
namespace tribofem::film_limits {

void check(const Slider& slider, const SliderResult& result, Report& report);
void check(const ThrustBearing& bearing, const ThrustResult& result, Report& report);
void check(const JournalBearing& bearing, const JournalResult& result, Report& report);
void check(const Damper& damper, const DamperResult& result, Report& report);
void check(const JournalOrbit& orbit, const FilmHistory& history, Report& report);
void check(const SqueezePad& pad, const FilmHistory& history, Report& report);

}  // namespace tribofem::film_limits
