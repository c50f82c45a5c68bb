#pragma once

#include <vector>

#include "materials/oil_laws.h"

namespace tribofem::ehl {

/// A law of shear turned around: the rate that a stress causes. A table serves any law, and a caller's own too.
class ShearTable {
 public:
  ShearTable(const ShearLaw& law, double highest_pressure);

  /// By how many times the oil is more fluid than a Newtonian one, under a stress and for a change of that stress.
  struct Thinning {
    double secant = 1;
    double tangent = 1;
  };

  /// The law at one pressure.
  class Section {
   public:
    /// It is quickest for a stress near the last one.
    Thinning operator()(double stress);
    double stress_of(double newtonian) const;
    /// One over the stress at which it has thinned as much as Eyring's oil has at its own; zero if it never does.
    double softness() const;

   private:
    friend class ShearTable;
    Section(const double* below, double share) : below_(below), share_(share) {}
    double at(int point) const { return below_[point] + share_ * (below_[point + points] - below_[point]); }

    const double* below_;
    double share_;
    int last_ = 0;
  };
  Section at(double pressure) const;

 private:
  /// Of the Newtonian stress, evenly spaced in its logarithm.
  static constexpr int points = 1200;
  static constexpr double least = 1e2;
  static constexpr double step = 0.05;
  static constexpr int pressures = 32;

  double pressure_step_;
  std::vector<double> stresses_;
};

}  // namespace tribofem::ehl
