#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/refinement/figures.h"
#include "lubrication/walls/compliance.h"
#include "lubrication/walls/pad_bending.h"
#include "lubrication/walls/wear_steps.h"

namespace tribofem {

/// What a kind of bearing tells of its walls.
struct WallSetting {
  Walls walls = {};
  std::vector<Feed> feeds = {};
  std::function<PadMount()> mount = {};  ///< for pads that bend
  std::shared_ptr<const BoreCompliance> housing = {};
  double radius = 0;  ///< of a journal
  /// Of tilting pads: the distance of their pivots from the axis, and the cosine of a point's angle from its own.
  std::optional<double> pivot_radius = {};
  PlaneFunction from_pivot = {};
};

/// The walls of a steady bearing, from mesh to mesh.
///
/// As a block, its values are the warp at the film's nodes: what the pads bend, and what shaft and housing grow. Wear
/// adds to that, and the film's solver is given what gives way with the film itself.
class BearingWalls final : public Block {
 public:
  using Temperatures = std::function<WallTemperatures()>;

  BearingWalls(const WallSetting& setting, Equilibrium& equilibrium, Temperatures temperatures,
               const Accuracy& accuracy);

  bool is_block() const { return walls_.pad || walls_.growth; }
  /// Starts on new walls, from the shape that they had on the last mesh.
  void set_solver(FilmSolver& solver);
  /// After the film has settled: wears the face by one step, or says that its time is up.
  bool wear();

  void measure(FilmState& state, Figures& figures) const;
  /// Runs work in which the film's response to a motion includes the bending of the pads.
  Figures with_pads_responding(const std::function<Figures()>& work) const;

 private:
  Correction correct(double slack) override;
  bool has_values() const override { return true; }
  std::vector<double> values() const override { return {warp_.begin(), warp_.begin() + space_->owned_nodes}; }
  void move_to(const std::vector<double>& values) override;
  double scale() const override { return film_ + (walls_.roughness ? walls_.roughness->roughness : 0); }

  void start_pads();
  std::vector<double> forces() const;
  /// How far the journal and the housing have grown.
  std::array<double, 2> growth() const;
  void share_warp();
  double crown_of(const Nodal& bent) const;

  const WallSetting& setting_;
  const Walls& walls_ = setting_.walls;
  Equilibrium& equilibrium_;
  Temperatures temperatures_;
  double tolerance_;
  double wear_step_;  // over the roughness, for quadratic elements

  FilmSolver* solver_ = nullptr;
  std::shared_ptr<const ElementSpace> space_;
  std::optional<LoadPoints> points_;
  std::shared_ptr<PadBending> pads_;
  std::optional<WearSteps> wear_;
  Nodal warp_;
  Nodal bent_;  // the pads' part of it, at the last correction
  // These three are of the last film that has settled, or else a guess.
  Nodal deflection_;
  Nodal pressure_;
  double film_ = 0;
};

}  // namespace tribofem
