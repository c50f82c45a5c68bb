#pragma once

#include "lubrication/journal_bearing.h"
#include "lubrication/thermal/temperature_field.h"

namespace tribofem {

/// The arcs at which grooves, or the gaps between pads, start and end, once around; without them, or with a ring
/// groove, the same line at both ends.
std::vector<double> breaks_around(const JournalBearing& bearing);

bool has_end_lands(const JournalBearing& bearing);

/// The bearing unrolled, with its grooves and recesses as holes. The edges of grooves are "inlet", "outlet" and
/// "groove".
FilmDomain journal_domain(const JournalBearing& bearing);

/// Lays the cells of such a domain along the curved jumps of its features.
void fit_to_relief(const JournalBearing& bearing, FilmDomain& domain);

/// The same as a coarser start for even refinement, and without grooves as a closed ring that has no feed line. If
/// it `is_half`, it ends at a sealed edge "middle", where z is 0.
FilmDomain orbit_domain(const JournalBearing& bearing, bool is_half);

/// The film but for its thickness, its runner and its flow law.
Film unshaped_film(const JournalBearing& bearing, const CoarseMesh& mesh);

/// The grooves, the gaps between arcs, or else the feed line.
Grooves journal_grooves(const JournalBearing& bearing);

/// A bush is one ring, behind its grooves and recesses too, and tilting pads are apart.
PadFace journal_metal(JournalBearing bearing);

/// Of tilting pads.
PadMount journal_pads(JournalBearing bearing);

}  // namespace tribofem
