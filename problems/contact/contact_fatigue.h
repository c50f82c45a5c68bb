#pragma once

#include "app/problem.h"
#include "contact/fatigue/fatigue.h"
#include "contact/model/bodies.h"

/// The Fatigue section of the contact problems.
namespace tribofem::contact_fatigue {

extern Declarations declared;

struct Duty {
  FatigueCurve curve;
  std::optional<double> cycles_per_second;
  std::optional<double> required_cycles;
};

/// Nothing if the case does not ask about fatigue.
std::optional<Duty> read(Case& input);

void report(const std::optional<Duty>& duty, const Contact& contact, const ContactSummary& summary, Report& report);

}  // namespace tribofem::contact_fatigue
