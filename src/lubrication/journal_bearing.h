#pragma once

#include <mpi.h>

#include <array>
#include <vector>

#include "core/plane.h"
#include "core/progress.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/pads/film_profile.h"

namespace tribofem {

/// What tilting pads have. Each is free to pitch on a pivot behind its face.
struct Pivots {
  double thickness = 0;  ///< from the face to the pivot
  double inertia = 0;    ///< of a pad about its pivot
  double mass = 0;
  double stiffness = infinity;
};

/// Equal arcs, evenly spaced, with ambient edges.
struct JournalArcs {
  int count = 1;
  double angle = 0;
  double preload = 0;         ///< an arc's own clearance is the bearing's over 1 - preload
  double offset = 0.5;        ///< of its nearest point or pivot: from the inlet, over the angle
  double first_position = 0;  ///< the angle of that point on the first arc
  std::optional<Pivots> pivots = {};
};

/// A pocket in the middle of the bearing's length, which ends downstream in a step.
struct PressureDam {
  double position = 0;  ///< the angle of the step
  double angle = 0;
  double length = 0;
  double depth = 0;
};

/// A journal bearing, in SI. z runs along the axis from the middle, and angles from x toward y. Unless it is told
/// otherwise, the load on the journal is along x, and the journal turns toward y.
struct JournalBearing {
  double radius = 0;
  double length = 0;
  double clearance = 0;      ///< radial, of the largest journal that fits
  bool side_leakage = true;  ///< without it, this is a piece of an infinitely long bearing

  /// The angles of the middles of axial grooves. One that spans the whole turn is a ring.
  std::vector<double> grooves;
  double groove_width = 0;              ///< an angle
  std::optional<double> groove_length;  ///< with none, grooves are open at both ends
  double supply_pressure = 0;

  Vec2 misalignment;  ///< dx/dz and dy/dz of the journal's axis

  Lubricant lubricant;
  double speed = 0;

  /// One of these two is given. The load may be 0 if recesses or preloaded arcs center the journal.
  std::optional<double> load;
  std::optional<double> eccentricity_ratio;

  Accuracy accuracy;

  std::optional<JournalArcs> arcs = {};  ///< in place of grooves
  std::optional<PressureDam> dam = {};
  /// What wear or a texture adds to the gap. Its x is the radius times an angle from 0 to 2 pi, and its y is z.
  std::optional<FilmProfile> relief = {};

  double load_direction = 0;
  bool clockwise = false;
  /// At which the coefficients are wanted, if pads tilt, walls give way or the film is a gas. With none, that is the
  /// speed.
  std::vector<double> whirl_frequencies = {};

  std::vector<Recess> recesses = {};
  /// Shares of the speed at which the coefficients are wanted too, with their fit. It takes two different ones.
  std::vector<double> whirl_ratios = {};
  Walls walls = {};  ///< the clearance is then that of the cold bearing with no load

  bool is_pressurized() const { return !recesses.empty() || walls.porous; }
  /// If not, the film is fed along the line of its widest gap. A gas needs no feed.
  bool has_fixed_feed() const { return !grooves.empty() || arcs || is_pressurized() || lubricant.gas; }
  bool has_ring_groove() const { return grooves.size() == 1 && groove_width > 2 * pi * (1 - 1e-9); }
  bool has_tilting_pads() const { return arcs && arcs->pivots; }
};

struct ArcResult {
  double position = 0;
  double load = 0;  ///< 0 for a tilting pad that finds none
  double tilt = 0;  ///< positive if it opens the inlet
  double minimum_film = 0;
  double peak_pressure = 0;
  std::optional<double> peak_temperature = {};  ///< of its face, from a temperature field
};

/// With F the film's force on the journal: -dF_i/dx_j and -dF_i/dv_j, in a small orbit of this frequency.
struct WhirlCoefficients {
  double frequency = 0;
  std::array<std::array<double, 2>, 2> stiffness{};
  std::array<std::array<double, 2>, 2> damping{};
};

/// The least-squares fit of such coefficients by constants: stiffness(w) = K - w^2 M, and damping(w) = C.
struct WhirlFit {
  std::array<std::array<double, 2>, 2> stiffness{};
  std::array<std::array<double, 2>, 2> damping{};
  std::array<std::array<double, 2>, 2> mass{};
  double deviation = 0;  ///< the largest of an impedance, over the largest impedance at its frequency
};

/// Where a rigid rotor starts to whirl.
struct WhirlThreshold {
  double critical_mass = 0;  ///< on this bearing; 0 if none is stable
  double whirl_ratio = 0;    ///< the frequency over the speed
};

struct JournalResult : FilmState {
  double eccentricity_ratio = 0;  ///< in the middle plane
  double attitude_angle = 0;      ///< from the load to the journal's center, with the rotation
  double sommerfeld_number = 0;   ///< (R / c)^2 mu N L D / W, with N in revolutions per second
  double friction_torque = 0;     ///< on the journal
  double inlet_flow = 0;          ///< from the feed line or the grooves onto the lands downstream
  double side_flow = 0;           ///< out of both ends
  Vec2 moment;                    ///< of the film on the journal, about x and y

  /// With F the film's force on the journal: -dF_i/dx_j and -dF_i/dv_j. The feed stays where it is. Tilting pads
  /// follow, at the first whirl frequency.
  std::array<std::array<double, 2>, 2> stiffness{};
  std::array<std::array<double, 2>, 2> damping{};

  /// In `film`, x is z, and y is the arc that runs with the rotation from this angle.
  double first_angle = 0;

  std::vector<ArcResult> arcs = {};
  std::vector<WhirlCoefficients> whirl = {};     ///< at each frequency
  std::optional<WhirlThreshold> threshold = {};  ///< none if any mass is stable
  double feed_flow = 0;                          ///< out of the feed line, the grooves or the gaps, in any direction
  double supply_flow = 0;                        ///< what all feeds give together
  std::vector<WhirlCoefficients> at_whirl_ratios = {};
  std::optional<WhirlFit> fit = {};
};

/// Throws the bad input that can be seen without a solve, caused by "clearance", "grooves", "groove length", "arcs",
/// "pivots", "recess", "supply", "whirl ratios", "dam", "relief" or "film", or by "side leakage" or "cavitation" if no
/// oil can carry the heat off; or by "bending", "pivot size", "housing", "housing growth" or "wear".
void check_journal_bearing(const JournalBearing& bearing);

/// Also throws bad input caused by "load", "heat" or "seizure" if there is no equilibrium.
JournalResult solve_journal_bearing(MPI_Comm comm, const JournalBearing& bearing,
                                    const Progress& progress = ignore_progress);

}  // namespace tribofem
