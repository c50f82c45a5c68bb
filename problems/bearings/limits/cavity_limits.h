#pragma once

#include "lubrication/slider.h"
#include "problems/bearings/limits/duty.h"

/// Warnings of the oil that Reynolds cavities make up.
namespace tribofem::film_limits {

void check_pad_cavities(const Lubricant& oil, const FilmState& state, const PadFlows& flows,
                        const std::function<Vec2(Vec2)>& unrolled, Report& report);
void check_ring_cavities(const Lubricant& oil, const FilmState& state, Report& report);
void check_journal_feed(const Lubricant& oil, double feed_flow, double side_flow, Report& report);

}  // namespace tribofem::film_limits
