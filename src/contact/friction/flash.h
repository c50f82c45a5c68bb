#pragma once

#include "contact/half_space/convolution.h"
#include "contact/half_space_solver.h"

/// The steady temperature of two half-spaces that pass through a contact, and share its heat so that they are equally
/// hot wherever they touch.
namespace tribofem::friction {

struct HeatedBody {
  double conductivity = 0;
  double heat_capacity = 0;  ///< of a unit volume
  double resistance = 0;  ///< what a thin coating adds to the temperature for a unit flux; if negative, it is left out
};

struct Flash {
  std::array<HeatedBody, 2> bodies;
  std::optional<std::array<double, 2>> temperatures = {};  ///< far from the contact
};

/// At the cells' centers, from a unit flux into one cell of a surface that moves along x.
half_space::Kernel heat_kernel(const half_space::Grid& grid, const HeatedBody& body, double speed);

/// For the heat of each area and time, and the surfaces' speeds along x. Adds the figures "peak_temperature_rise" and
/// "body_1_heat_share", which are those of that heat alone, and with temperatures "peak_temperature" and
/// "body_1_heat_flow". The fields are "temperature_rise", "body_2_temperature_rise" and "body_1_heat_flux".
void add_flash(const Flash& flash, std::array<double, 2> speeds, const half_space::CellValues& heat,
               half_space::Solution& solution);

}  // namespace tribofem::friction
