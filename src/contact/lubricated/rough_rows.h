#pragma once

#include "contact/lubricated/flow_balance.h"

namespace tribofem::ehl {

/// The asperities of each cell at its separation, which is that of the surfaces' mean planes.
struct Roughness {
  CellValues pressure;
  CellValues stiffness;  ///< by which that falls as the surfaces part
  CellValues opening;    ///< by which the oil's film then grows
};

/// A pressure below the `negligible` one is left out. Also sets the `film`.
Roughness touch(const RoughGap& asperities, const CellValues& separation, double negligible, CellValues& film);

/// Turns the flows' derivatives by the oil's pressure and by the film into those by the whole pressure and by the
/// separation. Where there is no oil pressure, the whole one is to be the asperities'. `unexplained` is by how much
/// the two parts now exceed the whole.
void share_load(const GradedGrid& grid, const Roughness& roughness, const CellValues& unexplained,
                FlowBalance& balance);

}  // namespace tribofem::ehl
