#pragma once

#include "app/problem.h"
#include "lubrication/lubricant/lubricant.h"
#include "problems/common/oil_keys.h"

/// The keys and results of a film of gas.
namespace tribofem::gas_keys {

extern Declarations declared;
/// What only a steady film has, and what only a steady pad or ring has.
extern Declarations steady;
extern Declarations vibration;
extern const Key& mean_free_path;
extern const Result& bearing_number;
extern const Result& knudsen_number;

bool is_gas(Case& input);
/// For a case that is_gas(), whose viscosity has been read as an oil's.
Gas read(Case& input, const OilKeys& keys, const CaseOil& viscosity);
/// Asks for the keys that an orifice needs.
void read_for_orifice(Case& input);
/// 0 for a slow motion.
double read_frequency(Case& input);

/// Sets the mass of a flow of gas, if its density is known.
void report_mass_flow(const Lubricant& oil, double flow, std::optional<double> error, Report& report);

}  // namespace tribofem::gas_keys
