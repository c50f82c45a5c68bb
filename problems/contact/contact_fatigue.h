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
  std::optional<double> tested_slip = {};  ///< of the rollers that the built-in data come from
};

/// Nothing if the case does not ask about fatigue.
std::optional<Duty> read(Case& input);

/// Without `has_life`, only the load factor.
void report(const std::optional<Duty>& duty, const Contact& contact, const ContactSummary& summary, Report& report,
            bool has_life = true);

/// Warns if the surfaces slide, over their mean speed, by much more than in the tests.
void check_slip(const Duty& duty, double slip, Report& report);

}  // namespace tribofem::contact_fatigue
