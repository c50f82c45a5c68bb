#pragma once

#include "problems/contact/methods/half_space_method.h"

/// Nominally flat surfaces that repeat, and random ones.
namespace tribofem::periodic_surface {

extern Declarations declared;
extern Declarations random_section;

bool is_wanted(Case& input);
/// Once the problem's gap is final.
half_space_method::EffectReport read(Case& input, const half_space::Problem& problem);
/// Blends the edges of a scan that do not match, and says so.
void match_edges(Case& input, const half_space::Grid& grid, half_space::CellValues& heights);

/// The key that does, or null.
const Key* asks_for_random(const Case& input);
/// Gives a problem with a window the cells that resolve the surface.
void plan_random(Case& input, half_space::Problem& problem);
half_space::CellValues read_random(Case& input, const half_space::Grid& grid);

}  // namespace tribofem::periodic_surface
