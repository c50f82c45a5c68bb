#pragma once

#include "app/problem.h"
#include "theory/oil.h"

/// An oil that is known by its grade.
namespace tribofem::oil_grade {

/// Lubricant/Grade.
Key& declare(Declarations& declared);

theory::OilCurve read(Case& input, const Key& grade, double density);

}  // namespace tribofem::oil_grade
