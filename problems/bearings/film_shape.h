#pragma once

#include "app/problem.h"
#include "lubrication/pads/film_profile.h"
#include "problems/common/map_file.h"

/// The keys that shape a pad's face.
namespace tribofem::film_shape {

extern Declarations declared;
extern Declarations held_map;     ///< the film over a scan; a problem lists it next, if its pad may be held
extern Declarations map_section;  ///< a problem lists it after `declared`, or alone

/// The profile over the box, whose x runs from 0 at the inlet. A plane pad that `floats` on its film has no heights
/// to give, and only one that `is_held` needs the film over a scan. A formula gets its variables through
/// `read_formula`.
FilmProfile read(Case& input, const Box& box, bool floats, bool is_held, std::optional<map_file::Facts>& scan,
                 const std::function<PlaneFunction()>& read_formula);

bool has_heights(const Case& input);
bool has_map(const Case& input);
FilmProfile read_map(Case& input, const Box& box, bool floats, std::optional<map_file::Facts>& facts);

}  // namespace tribofem::film_shape
