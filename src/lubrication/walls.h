#pragma once

#include <memory>
#include <optional>

#include "core/field_piece.h"
#include "core/plane.h"
#include "materials/rough_gap.h"
#include "materials/rubbing.h"
#include "mesh/solid_mesh.h"

namespace tribofem {

/// Pads of even thickness that bend under their film's pressure and with their own temperature.
struct BendingPad {
  double thickness = 0;
  double modulus = 0;
  double poisson_ratio = 0;
  double expansion = 0;  ///< per kelvin; it needs a ConductingPad
  /// A pivot presses evenly on a band or on a disk of the back. A pad without a pivot lies on a rigid seat.
  double pivot_width = 0;
  double pivot_diameter = 0;
};

/// A thin layer on the face, which gives way as columns that cannot spread.
struct Liner {
  double thickness = 0;
  double modulus = 0;
  double poisson_ratio = 0;
  double stiffness = 0;  ///< in place of those three: the pressure per depth of a bed of springs, such as a bump foil

  /// Depth per pressure.
  double compliance() const {
    if (stiffness > 0) return 1 / stiffness;
    return thickness * (1 + poisson_ratio) * (1 - 2 * poisson_ratio) / (modulus * (1 - poisson_ratio));
  }
};

/// The solid around a journal's bore, whose axis runs along z. The bearing lies in the middle of the bore.
struct Housing {
  SolidMesh mesh;
  std::string bore;                   ///< the name of that face
  std::vector<std::string> supports;  ///< those of the faces that cannot move
  double modulus = 0;
  double poisson_ratio = 0;
};

/// How a journal and its housing grow, per kelvin. The journal has the temperature of the runner, or else of the film.
struct Growth {
  double shaft_expansion = 0;
  double housing_expansion = 0;
  std::optional<double> housing_temperature = {};  ///< with none, the mean of a bush that conducts
};

/// The wear of a pad's face or of a bore, where asperities touch.
struct FaceWear {
  RubbingLaw law;
  double duration = 0;  ///< for which the bearing runs; its results are those at the end
};

/// A porous layer that makes the whole face. The fluid passes straight through it, from a supply at its back.
struct PorousFace {
  double thickness = 0;
  double permeability = 0;
  double supply_pressure = 0;
};

/// What makes the walls of a film real, in SI. With none of it, they are rigid and smooth.
struct Walls {
  std::optional<BendingPad> pad = {};
  std::optional<Liner> liner = {};
  std::shared_ptr<const Housing> housing = {};
  std::optional<Growth> growth = {};
  double assembly_temperature = 293.15;  ///< at which all parts have their given sizes
  std::shared_ptr<const RoughGap> roughness = {};
  std::optional<FaceWear> wear = {};
  std::optional<PorousFace> porous = {};

  bool can_touch() const { return roughness && roughness->contact_pressure; }
  /// Whether they may give way by more than the film, which must then be solved with them.
  bool yield() const { return liner || housing; }
  bool change_shape() const { return yield() || pad || growth || wear; }
};

/// What has become of them. Each is 0 unless the walls have that effect.
struct WallState {
  double asperity_load = 0;  ///< the integral of their pressure over the whole bearing
  double largest_deflection = 0;
  double crown = 0;           ///< from the highest point of a bent face to its lowest, with its rigid motion taken out
  double largest_stress = 0;  ///< von Mises's, in a pad
  double clearance_change = 0;
  double wear_depth = 0;
  double worn_volume = 0;
  double rubbing_work = 0;                  ///< of the asperities' friction, while the walls wear
  std::function<FieldPiece()> draw_pads{};  ///< their solids, where the film's fields have them
};

}  // namespace tribofem
