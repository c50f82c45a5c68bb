#pragma once

#include <mpi.h>

#include "core/progress.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/pads/film_profile.h"
#include "lubrication/pads/pad_edges.h"
#include "theory/asperities.h"

namespace tribofem {

/// The way in which a rectangular pad repeats without end, so that its two edges there are one line.
enum class Repeats { no, along, across };

/// A pad over a runner that slides along x, in SI. x runs from the inlet, y from the center line.
struct Slider {
  double length = 0;
  double width = 0;
  /// From as_pad_outline(), with `length` and `width` its extent. With none, the pad is a rectangle.
  std::optional<CoarseMesh> outline;
  bool side_leakage = true;
  EdgeConditions edges;

  FilmProfile profile;
  Lubricant lubricant;
  /// For mixed lubrication. The profile then separates the mean planes, and the film is the mean gap.
  std::optional<theory::Asperities> asperities;
  double speed = 0;

  Support support = Support::held;
  double load = 0;            ///< of a guided or pivoted pad
  double inclination = 0;     ///< of a guided pad: the slope added to its profile, positive if the film converges
  double pivot_position = 0;  ///< from the inlet, over the length

  Accuracy accuracy;
  std::vector<Recess> recesses = {};  ///< with an outline, each names its edge
  double outline_error = 0;       ///< that the outline's own shape leaves in all results; it adds to their estimates
  Walls walls = {};               ///< `asperities` stand for their roughness, if they have none
  Repeats repeats = Repeats::no;  ///< loads and results are then those of the one strip
  double frequency = 0;           ///< of the vibration for which a gas's stiffness and damping are wanted

  bool is_pressurized() const { return !recesses.empty() || walls.porous; }
};

struct SliderResult : FilmState {
  double friction_force = 0;  ///< on the runner
  double asperity_load = 0;
  double height_ratio = 0;  ///< inlet over outlet, on the center line
  double inclination = 0;
  PadFlows flows;

  /// These two are not defined for a film that carries nothing.
  std::optional<double> center_of_pressure;
  std::optional<double> load_factor;  ///< the film's load over that with sealed sides; none with a temperature field
  std::string why_no_load_factor;     ///< if the solve with sealed sides failed

  /// Of a pad that is pressurized or runs on a gas, against lifting it without a tilt.
  std::optional<double> stiffness = {};
  std::optional<double> damping = {};
};

/// The pad's mesh before refinement. A rectangle's edges are named inlet, outlet and side.
CoarseMesh slider_outline(const Slider& slider);

/// Throws the bad input that can be seen without a solve, caused by "film", "edges", "inclination", "pivot",
/// "recess", "supply", "carry-over", "repeats", "gas" or "porous".
void check_slider(const Slider& slider);

/// Also throws bad input caused by "load", "pivot" or "heat" if there is no equilibrium.
SliderResult solve_slider(MPI_Comm comm, const Slider& slider, const Progress& progress = ignore_progress);

}  // namespace tribofem
