#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/feeds/oil_circuit.h"

namespace tribofem {

/// Keeps each land from taking more oil than its groove has.
///
/// The runner leaves a groove with an even layer of oil. Where the land would take more than that brings, its film
/// starts as a cavity; elsewhere the excess is pushed aside within the groove. This block finds the layer at which the
/// land takes just what is available. Its values are the logarithms of a flooding layer over each groove's own.
class Starvation final : public Block {
 public:
  /// Starts from flooded inlets, and makes the equilibrium's film conserve its oil.
  Starvation(const Lubricant& oil, const Grooves& grooves, Equilibrium& equilibrium, double aim);

  void set_solver(const FilmSolver& solver) { solver_ = &solver; }
  /// In the whole bearing, at the last correction.
  int starved_pads() const { return starved_pads_; }

 private:
  Correction correct(double slack) override;
  bool has_values() const override { return true; }
  std::vector<double> values() const override { return thinning_; }
  void move_to(const std::vector<double>& values) override;

  const Lubricant& oil_;
  const Grooves& grooves_;
  Equilibrium& equilibrium_;
  double tolerance_;
  double flooding_layer_;
  std::vector<double> thinning_;
  const FilmSolver* solver_ = nullptr;
  int starved_pads_ = 0;
};

}  // namespace tribofem
