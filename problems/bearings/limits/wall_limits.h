#pragma once

#include "lubrication/journal_bearing.h"
#include "problems/bearings/limits/duty.h"

/// Warnings of walls that would give way, grow or leak otherwise than the case has it.
namespace tribofem::film_limits {

void check_rigid_faces(const Duty& duty, Report& report);
void check_columns(const Walls& walls, double wavenumber, Report& report);
void check_porous_face(const Duty& duty, Report& report);
double wavenumber_of(const FilmState& state);
void check_pad_bending(const Duty& duty, const FilmState& state, double area, double thickness, Report& report);
void check_hot_clearance(const JournalBearing& bearing, const FilmState& state, Report& report);

}  // namespace tribofem::film_limits
