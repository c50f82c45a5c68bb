#pragma once

#include <mpi.h>

#include "clutch/accuracy.h"

namespace tribofem {

/// A ring as wide as the face that rubs on it.
struct Plate {
  double inner_radius = 0;
  double outer_radius = 0;
  double thickness = 0;
  double conductivity = 0;
  double heat_capacity = 0;  ///< per volume
  double heat_transfer = 0;  ///< from the back and both rims, to air at the initial temperature
  double initial_temperature = 0;
  /// Half of a plate that is rubbed on both sides: its back is the middle plane, which no heat crosses.
  bool mirrored = false;
};

/// A flux into the plate's face of radial(r) times temporal(t), repeated in every cycle.
struct PlateHeating {
  std::function<double(double)> radial;
  std::function<double(double)> temporal;
  std::vector<double> phases;  ///< rising from 0: the flux is smooth between them, and zero after the last
  double period = 0;           ///< at least the last phase
  int cycles = 1;
};

/// Temperatures are rises over the initial one.
struct PlateRecord {
  double time;
  double hottest;
  double mean;
};

struct PlateResult {
  double peak_rise = 0;
  double peak_time = 0;
  double stored_heat = 0;       ///< at the end of the last period
  std::optional<double> error;  ///< relative, of the peak; none on a fixed mesh
  std::size_t unknowns = 0;
  std::vector<PlateRecord> history;
  std::optional<double> stored_heat_error;  ///< relative, and also that of the last mean
};

/// Transient conduction on an axisymmetric mesh, refined in space and time until the peak settles. Fixed cells are
/// those along the radius and through the thickness. The frames show the section, with x the radius and the face at
/// y = 0, and have the fields temperature and temperature_rise.
PlateResult solve_plate_heat(MPI_Comm comm, const Plate& plate, const PlateHeating& heating,
                             const ClutchAccuracy& accuracy, const HistoryObserver& observer = {});

/// Along either side of a fixed mesh; more cells than make these are not used. The matrices of a side are dense, and
/// so many nodes leave no error that a result would show.
inline constexpr int most_plate_nodes = 1000;

/// The degree of its elements.
int plate_degree(const ClutchAccuracy& accuracy);

}  // namespace tribofem
