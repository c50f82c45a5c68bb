#pragma once

#include "app/problem.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/transient/film_history.h"

/// The keys and results of walls that bend, give way, grow and wear. A problem lists the groups that it has, and those
/// are all that is read.
namespace tribofem::wall_keys {

extern Declarations pads;  ///< that bend
extern Declarations liner;
extern Declarations porous;
extern Declarations journal;  ///< its housing, and how both grow
extern Declarations wear;
extern Declarations assembly;  ///< with `pads` or `journal`
extern Declarations steady;    ///< results of asperities
extern Declarations in_time;

/// A liner goes into the oil's path of heat too.
Walls read(Case& input, Lubricant& oil, std::shared_ptr<const RoughGap> roughness);

/// A journal also has its cold `clearance`.
void report(const Walls& walls, const FilmState& state, Run& run, double clearance = 0);
void report(const Walls& walls, const FilmHistory& history, Run& run, double clearance = 0);

/// Whether there is a liner or a housing.
bool yield(Case& input);

}  // namespace tribofem::wall_keys
