#pragma once

#include "contact/lubricated/measures.h"
#include "core/history.h"

namespace tribofem::ehl {

/// The film at one time, while bumps pass through it.
struct Moment {
  double time;
  double place;  ///< along x, of the origin of the first body that has bumps
  double central_film;
  double minimum_film;
  double peak_pressure;
};

struct Passage {
  std::vector<Moment> history;
  half_space::GridContact last;     ///< on equal cells, with the film as the gap
  half_space::GridContact hardest;  ///< the same when the pressure was highest

  double minimum_film() const;
  double peak_pressure() const;
  /// Half the range of the central film, in the last quarter of the time.
  double central_swing() const;
  double largest_central_film() const;
  /// Along y.
  Box central_range(double from_time) const;
};

/// Where the bodies' origins are at first, and over which part of a body its bumps set in: upstream of the contact.
struct Approach {
  explicit Approach(const Scales& scales);

  double start;
  double bumps_end;
  double fade;
};

/// The bumps along the middle of their way.
struct Bumps {
  /// A bend of less than the `negligible` does not count.
  Bumps(const MovingSurfaces& moving, const Scales& scales, double negligible);

  /// Upwind differences on such cells would all but damp a wave of that bend away, before it reaches the center.
  bool are_damped_by(double cell) const { return 0.01 * cube(cell / bending_length) * way / bending_length > 1.5; }

  double way;
  double height = 0;                 ///< from the lowest to the highest
  double bending_length = infinity;  ///< over which they bend by a twentieth of that: a fourteenth of a wavelength
};

struct Steps {
  double tolerance;  ///< relative to the film
  double longest;    ///< the way of the faster bumps in one of them
};

/// From the steady film of smooth bodies.
Passage pass_through(const Problem& problem, const Scales& scales, GridFilm& film, Steps steps,
                     const HistoryObserver& observer);

}  // namespace tribofem::ehl
