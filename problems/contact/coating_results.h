#pragma once

#include "app/problem.h"
#include "contact/model/bodies.h"

/// The results of a coated body, whatever the method.
namespace tribofem::coating_results {

extern Declarations declared;

/// Also warns of a coating that is not thin, or is strained much.
void report(const Contact& contact, const ContactSummary& summary, int body, const InterfaceTractions& tractions,
            std::optional<double> shear_error, std::optional<double> coating_error, Report& report);

/// The columns of interface_stress.csv.
Table interface_table();

}  // namespace tribofem::coating_results
