#pragma once

#include "app/problem.h"
#include "contact/lubricated/solver.h"

/// The oil of an elastohydrodynamic contact, and the film that it makes.
namespace tribofem::contact_oil {

class Keys {
 public:
  /// The starter case of a problem that needs no oil has them as comments.
  Keys(Declarations& declared, bool needed);

  bool is_given(const Case& input) const { return input.has(viscosity_) || input.has(grade_); }
  /// Its shear is Newtonian.
  ehl::Oil read(Case& input) const;

 private:
  double read_viscosity(Case& input) const;

  Key& viscosity_;
  const Key& grade_;
  const Key& temperature_;
  const Key& density_;
  const Key& viscosity_law_;
  Key& pressure_coefficient_;
  const Key& density_law_;
};

/// A problem that lists these lists the roughness too.
extern Declarations results;
extern const Result& central_film;
extern const Result& minimum_film;

/// The films and the lambda ratio, with the warnings about them.
void report(const ehl::Problem& problem, const ehl::Solution& solution, std::optional<double> roughness,
            Report& report);

}  // namespace tribofem::contact_oil
