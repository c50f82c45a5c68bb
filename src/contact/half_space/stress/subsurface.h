#pragma once

#include <functional>
#include <memory>

#include "contact/half_space/grid_contact.h"
#include "contact/model/stress.h"

namespace tribofem::half_space {

class CoatedBody;
class Convolution;

/// What the stresses in a body depend on, besides the pressure. They are in the body's own axes, with z the depth.
struct BodyLoading {
  double poisson_ratio = 0;  ///< at the surface
  double friction = 0;       ///< the traction on this body along x, over the pressure
  std::shared_ptr<const CoatedBody> coated = {};
  double traction = 0;  ///< the sign with which it takes the surface's own traction, if that has one

  bool is_sheared() const { return friction != 0 || traction != 0; }
  bool operator==(const BodyLoading& other) const {
    return poisson_ratio == other.poisson_ratio && friction == other.friction && coated == other.coated &&
           traction == other.traction;
  }
};

/// The stress under all cell centers at one depth. It is exact for a pressure that is constant in each cell.
class StressLayers {
 public:
  StressLayers(const Grid& grid, CellValues pressure, std::optional<CellVectors> traction = {});
  explicit StressLayers(const GridContact& surface) : StressLayers(surface.grid, surface.pressure, surface.traction) {}

  /// For the rank's own cells.
  std::vector<Stress> at(double depth, const BodyLoading& loading);

  /// The same for any primitives, in the sense of theory/surface_loads.h, of the pressure and of `friction` times it.
  using Primitive = std::function<Stress(double x, double y)>;
  std::vector<Stress> sum(double pressure, const Primitive& of_pressure, double friction, const Primitive& of_traction);

  /// Adds what a coating changes of the stresses from the `pressure` times this one, and from `friction` times it.
  void add_coating(const CoatedBody& body, double depth, double pressure, double friction,
                   std::vector<Stress>& stresses);

  /// Adds those of the surface's own traction, with what a coating changes. The primitive is that along x.
  void add_traction(const BodyLoading& loading, double depth,
                    const std::function<Stress(Vec2 at, Vec2 cell)>& primitive, std::vector<Stress>& stresses);

 private:
  /// For each component, what the pressure and the traction on one cell cause under the others.
  using Influences = std::array<CellValues, 6>;
  void add(Influences normal, Influences sliding, std::vector<Stress>& stresses);
  /// Wave by wave, for a window that repeats.
  std::vector<Stress> periodic_at(double depth, const BodyLoading& loading);

  Grid grid_;
  CellValues pressure_;
  std::optional<CellVectors> traction_;
  std::shared_ptr<Convolution> convolution_;
};

/// The stress under single cell centers, at a cost that grows with the logarithm of the grid's size: distant cells are
/// taken together in blocks, as in a tree code. All ranks ask together, and get the same answer.
class StressProbe {
 public:
  /// A block stands for its parts from so many of its widths away. The errors are about 3e-3 and 2e-4.
  static constexpr double quick = 6;
  static constexpr double accurate = 24;

  struct Level {
    Grid grid;
    CellValues pressure;
    double width = 0;  ///< of its blocks, along the sides that the next finer level divides
    std::optional<CellVectors> traction = {};
  };

  /// It knows nothing of a window that repeats.
  StressProbe(const Grid& grid, const CellValues& pressure, const std::optional<CellVectors>& traction = {});
  explicit StressProbe(const GridContact& surface) : StressProbe(surface.grid, surface.pressure, surface.traction) {}

  Stress at(std::array<int, 2> cell, double depth, const BodyLoading& loading, double widths = accurate) const;

  /// From the grid itself to a single block.
  const std::vector<Level>& levels() const { return levels_; }

 private:
  std::vector<Level> levels_;
};

/// The largest value of a measure of stress, under a cell's center.
struct StressPeak {
  double value = 0;
  std::array<int, 2> cell{};
  double depth = 0;
};

struct BodyPeaks {
  StressPeak shear;
  StressPeak von_mises;
};

/// Needs no grid below the surface: it looks under the highest pressures at every scale, and climbs from the best of
/// these places. With friction it also looks at the whole surface.
BodyPeaks find_stress_peaks(const StressProbe& probe, const BodyLoading& loading);

/// A stress for each own cell, at one depth.
struct StressPlane {
  double depth;
  std::vector<Stress> stresses;
};

/// The same within one material, whose top and, unless it is the substrate, bottom are searched whole.
BodyPeaks find_stress_peaks(const StressProbe& probe, const BodyLoading& loading,
                            const std::vector<StressPlane>& faces);

/// The depth of a bond's upper side.
inline double just_above(double bond) { return bond * (1 - 1e-12); }

/// Raises the peaks to the stresses on the rim of a smooth contact, where friction puts the largest. They have a cusp
/// there, which the centers of cells miss by the root of the cells' size.
void include_rim(const GridContact& contact, const BodyLoading& loading, BodyPeaks& peaks);

/// The largest principal stress on the surface, or 0. Beside a rim that is not `ragged`, it is read on the rim itself.
double surface_tension(const GridContact& contact, const BodyLoading& loading, bool ragged);

}  // namespace tribofem::half_space
