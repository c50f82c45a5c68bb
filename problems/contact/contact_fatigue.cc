#include "problems/contact/contact_fatigue.h"

#include "core/text.h"

namespace tribofem::contact_fatigue {

Declarations declared;

namespace {

constexpr Dimension hours{"time", "s", "h", 1.0 / 3600};

const Key& material = declared
                          .text("Fatigue/Material",
                                "A material of the built-in roller data, in place of Lambda and Zeta. Enough words of "
                                "its name to tell it apart will do; docs/problems/contact.md lists the names.")
                          .example("1020 steel");
const Key& against = declared
                         .choice("Fatigue/Against", {"same material", "tool steel", "tool steel HRC 60-62"},
                                 "What the material runs on, where the data offer a choice.")
                         .example("same material");
const Key& motion =
    declared.choice("Fatigue/Motion", {"rolling", "9% sliding"}, "How the material runs.").example("9% sliding");
const Key& lambda = declared.number("Fatigue/Lambda", "The slope in log10(cycles) = zeta - lambda log10(K / psi).")
                        .positive()
                        .example("6.38");
const Key& zeta = declared.number("Fatigue/Zeta", "The intercept of that line.").positive().example("28.23");
const Key& required_cycles =
    declared.number("Fatigue/Required cycles", "The life wanted; gives the safety factor.").positive().example("1e8");
const Key& required_life =
    declared.quantity("Fatigue/Required life", si::time, "In place of the cycles, where a speed is given.")
        .positive()
        .example("20000 h");
const Key& speed = declared
                       .quantity("Operation/Speed", si::angular_speed,
                                 "How fast the body at risk of fatigue turns; gives its life as a time.")
                       .positive()
                       .example("500 rpm");
const Key& per_revolution =
    declared.number("Fatigue/Cycles per revolution", "How often a point of the surface is loaded in one turn.")
        .positive()
        .by_default("1");

const Result& load_factor = declared.result("fatigue_load_factor", si::pressure, "K = pi p0^2 / E*.");
const Result& life = declared.result("fatigue_life", si::number, "The load cycles until the surface pits.");
const Result& life_time = declared.result("fatigue_life_time", hours, "How long those cycles take.");
const Result& safety = declared.result("life_safety_factor", si::number, "The life over the required life.");

std::string names_of(const std::vector<FatigueData>& rows) {
  std::vector<std::string> names;
  for (const FatigueData& row : rows) {
    const std::string name = "'" + row.material + "'";
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  return join(names, "; ");
}

FatigueCurve read_material(Case& input) {
  std::vector<FatigueData> rows = find_fatigue_data(input.text(material));
  if (rows.empty())
    throw input.refusal(material, "no such material. The data cover " + names_of(fatigue_table()) + ".");
  const auto keep = [&](const Key& key, bool FatigueData::*property, bool wanted) {
    const std::string names = names_of(rows);
    rows.erase(std::remove_if(rows.begin(), rows.end(), [&](const auto& row) { return row.*property != wanted; }),
               rows.end());
    if (rows.empty()) throw input.refusal(key, "there are no such data for " + names + ".");
  };
  if (input.has(against)) keep(against, &FatigueData::against_tool_steel, input.choice(against) != "same material");
  keep(motion, &FatigueData::sliding, input.choice(motion) != "rolling");
  if (rows.size() > 1)
    throw input.refusal(material, "several entries fit, for " + names_of(rows) + ". Give more of the name, or set " +
                                      against.path + ".");
  if (!input.has(against))
    input.warn(against.path + " is not set: the data used are those against " +
               (rows[0].against_tool_steel ? "tool steel." : "the same material."));
  return rows[0].curve;
}

}  // namespace

std::optional<Duty> read(Case& input) {
  const bool by_numbers = input.has(lambda) || input.has(zeta);
  if (!by_numbers && !input.has(material)) {
    for (const Key* key : {&required_cycles, &required_life})
      if (input.has(*key)) throw input.refusal(*key, "a life needs " + material.path + ", or Lambda and Zeta.");
    return std::nullopt;
  }
  if (by_numbers && input.has(material))
    throw input.refusal(material, "give a material, or Lambda and Zeta, not both.");
  if (input.has(required_cycles) && input.has(required_life))
    throw input.refusal(required_life, "give this or " + required_cycles.path + ", not both.");

  Duty duty{by_numbers ? FatigueCurve{input.quantity(lambda), input.quantity(zeta)} : read_material(input),
            {},
            input.optional_quantity(required_cycles)};
  if (!by_numbers) duty.tested_slip = input.choice(motion) == "rolling" ? 0 : 0.09;
  if (input.has(speed) || input.has(required_life)) {
    const double rate = input.quantity(speed) / (2 * pi) * input.quantity(per_revolution);
    duty.cycles_per_second = rate;
    if (input.has(required_life)) duty.required_cycles = input.quantity(required_life) * rate;
  }
  return duty;
}

void report(const std::optional<Duty>& duty, const Contact& contact, const ContactSummary& summary, Report& report,
            bool has_life) {
  if (!duty) return;
  const double factor = fatigue_load_factor(summary.peak_pressure, contact.modulus());
  report.set(load_factor, factor, scaled(summary.errors.peak_pressure, 2));
  if (!has_life) return;
  if (!contact.length)
    report.warn("the fatigue data come from rollers in line contact: for a point contact the life is a rough guide.");
  if (contact.has_coating())
    report.warn(
        "the fatigue life takes the peak pressure with the moduli under the coatings; it does not judge a coating.");

  const double log_cycles = duty->curve.log_cycles(factor);
  if (log_cycles > 200) {
    report.set_beyond(life);
    if (duty->cycles_per_second) report.set_beyond(life_time);
    if (duty->required_cycles) report.set_beyond(safety);
  }
  if (std::abs(log_cycles) > 200)
    return report.warn("the fatigue curve gives 10^" + to_text(log_cycles, 3) + " cycles, so no life is reported.");
  if (log_cycles < 3) report.warn("the fatigue life is under a thousand cycles, far outside what roller tests cover.");
  const double cycles = std::pow(10.0, log_cycles);
  const auto error = scaled(summary.errors.peak_pressure, 2 * duty->curve.lambda);  // the life goes as p0^(-2 lambda)
  report.set(life, cycles, error);
  if (duty->cycles_per_second) report.set(life_time, cycles / *duty->cycles_per_second, error);
  if (duty->required_cycles) report.set(safety, cycles / *duty->required_cycles, error);
}

void check_slip(const Duty& duty, double slip, Report& report) {
  if (!duty.tested_slip || slip <= 0.03 + 2.5 * *duty.tested_slip) return;
  report.warn("the surfaces slide by " + to_text(100 * slip, 3) + " %, and the fatigue data are for " +
              (*duty.tested_slip > 0 ? "9 %" : "pure rolling") + ". Sliding shortens the life, often tenfold: set " +
              (*duty.tested_slip == 0 && slip < 0.25 ? motion.path + " = 9% sliding."
                                                     : lambda.path + " and Zeta from tests that slide as much."));
}

}  // namespace tribofem::contact_fatigue
