#include "lubrication/refinement/figures.h"

namespace tribofem {

Fall fall_with_degree(Figure figure, bool cavitates) {
  switch (figure) {
    // A cavity's edge lies on nodes, and moves the coefficients at first order in their spacing. From degree 2 to 3,
    // that falls by 3 / 2.
    case Figure::stiffness:
    case Figure::damping:
    case Figure::whirl_stiffness:
    case Figure::whirl_damping:
    case Figure::critical_mass:
    case Figure::whirl_ratio:
    case Figure::fit_stiffness:
    case Figure::fit_damping:
    case Figure::fit_mass:
    case Figure::added_mass:
      return cavitates ? Fall{1.5, infinity} : one_more_degree;
    // These are read where the fields are singular, so that a degree gains no more than a halving of the cells would:
    // the flows in the corners that share them out, the peaks of temperature in a corner or in
    // a hot streak beside a groove, and the heat into a wall where oil of another temperature first meets it.
    case Figure::inlet_flow:
    case Figure::outlet_flow:
    case Figure::side_flow:
    case Figure::supply_flow:
    case Figure::oil_flow:
    case Figure::least_flow:
    case Figure::drain_temperature:
    case Figure::peak_temperature:
    case Figure::peak_pad_temperature:
    case Figure::pad_temperatures:
    case Figure::oil_heat:
    case Figure::runner_heat:
    case Figure::pad_heat:
    // So are the stress under a pivot, and the wear where a journal's edge touches.
    case Figure::largest_stress:
    case Figure::wear_depth:
      return first_to_second_order;
    default:
      return one_more_degree;
  }
}

}  // namespace tribofem
