#pragma once

#include "contact/lubricated/film_heat.h"

namespace tribofem::ehl {

/// What is reported of a film. It is the same on all ranks.
template <class Value>
struct Measures {
  Value central_film;  ///< at x = y = 0
  Value minimum_film;
  Value central_pressure;
  Value peak_pressure;
  Value broad_pressure;    ///< the highest mean along a tenth of the dry patch's semi-axis, which passes over the spike
  Value sliding_friction;  ///< holds back the faster surface, and drives the slower
  Value rolling_friction;  ///< holds back each of them
  Value asperity_load;
  Value oil_rise;  ///< these three are the largest where the bodies bear load
  Value first_rise;
  Value second_rise;
};

struct GridMeasures : Measures<double> {
  Vec2 thinnest;                   ///< where the minimum film is
  double hidden_pressure = 0;      ///< how far above the peak a spike may reach that the cells blunt
  double highest_shear = 0;        ///< of sliding
  double friction_at_rupture = 0;  ///< in half of the last cells of the whole film, where its end is uncertain
  double outlet_pressure = 0;      ///< the highest in the last cells along x
  double boundary_friction = 0;    ///< the asperities' part of the sliding friction
};

GridMeasures measure(const Problem& problem, const Scales& scales, const GridFilm& solved,
                     const FilmHeat* heat = nullptr);

/// At x = y = 0, and the least.
std::array<double, 2> central_and_minimum_film(const GridFilm& solved);

/// What drags Body 1 along x in each cell, by the sliding of the oil and of the asperities.
CellValues sliding_traction(const Problem& problem, const Scales& scales, const GridFilm& solved, const FilmHeat* heat);

}  // namespace tribofem::ehl
