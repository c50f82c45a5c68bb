#pragma once

#include "input/case/case.h"
#include "materials/oil_laws.h"
#include "materials/rheology.h"
#include "theory/oil.h"

namespace tribofem {

/// An oil as a case describes it, in the same way for every film and contact.
struct CaseOil {
  double viscosity = 0;  ///< dynamic, at rest and at ambient pressure; 0 if a model of heat is to find the temperature
  std::optional<theory::OilCurve> curve = {};  ///< in that case
  double temperature = 0;                      ///< if it is given
  std::optional<PressureLaw> thickening = {};  ///< at that viscosity
  std::optional<ShearLaw> shear = {};
  /// All of it as one law, if the oil feels the pressure or the shear.
  std::optional<Rheology> rheology = {};
  /// For a contact: the logarithm of the viscosity at a pressure and at so much above that temperature, over the one at
  /// that temperature. It is empty for an oil that does not depend on it.
  std::function<double(double pressure, double rise)> warming = {};

  std::optional<PressureLaw> compression = {};
  /// The density falls as exp(-expansion (T - density_temperature)). The `curve` is the dynamic viscosity over the
  /// density at that temperature.
  double expansion = 0;
  double density_temperature = 0;
};

class OilKeys {
 public:
  enum class Use {
    warming_film,  ///< without a Temperature, a model of heat finds one
    film,
    contact,          ///< Roelands's law unless another is named
    optional_contact  ///< the starter case has the keys as comments
  };

  OilKeys(Declarations& declared, Use use);

  bool is_given(const Case& input) const { return source_in(input) != nullptr; }
  const Key& density() const { return *density_; }
  const Key& temperature() const { return *temperature_; }
  CaseOil read(Case& input) const;

 private:
  bool is_contact() const { return use_ == Use::contact || use_ == Use::optional_contact; }
  const Key* source_in(const Case& input) const;
  theory::OilCurve read_given_curve(Case& input, const Key& source) const;
  theory::OilCurve read_curve(Case& input, const Key& source, const CaseOil& oil) const;
  CaseOil read_density(Case& input, bool has_temperature) const;
  CaseOil read_formula(Case& input) const;
  void read_pressure_and_shear(Case& input, CaseOil& oil) const;

  Use use_;
  const Key* viscosity_;
  const Key* coefficient_;
  const Key* reference_;
  const Key* grade_;
  const Key* kinematic_;
  const Key* dynamic_;
  const Key* temperatures_;
  const Key* formula_;
  const Key* temperature_;
  const Key* density_;
  const Key* law_;
  const Key* pressure_coefficient_;
  const Key* density_law_;
  const Key* expansion_;
  const Key* density_temperature_;
  const Key* eyring_stress_;
  const Key* limiting_stress_;
  const Key* limiting_rise_;
};

}  // namespace tribofem
