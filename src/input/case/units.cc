#include "input/case/units.h"

#include <udunits2.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>
#include <memory>
#include <set>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

using Unit = std::unique_ptr<ut_unit, decltype(&ut_free)>;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }

Unit parse_unit(const std::string& text) {
  static ut_system* const system = [] {
    ut_set_error_message_handler(ut_ignore);
    return ut_read_xml(nullptr);
  }();
  if (system == nullptr) throw failure("cannot read the UDUNITS-2 database: install it, or set UDUNITS2_XML_PATH.");
  return {ut_parse(system, text.c_str(), UT_UTF8), ut_free};
}

/// What engineers write, where UDUNITS lacks it or means something else by it (C is its coulomb).
std::string translate_word(const std::string& word) {
  static const std::map<std::string, std::string> exact = {{"Nm", "(N m)"},   {"NM", "(N m)"},     {"kNm", "(kN m)"},
                                                           {"Nmm", "(N mm)"}, {"mPas", "(mPa s)"}, {"P", "poise"},
                                                           {"C", "degC"},     {"F", "degF"},       {"Ns", "(N s)"}};
  // In any letter case, since no other unit that fits here shares their letters. Not so mPa and MPa, or mm and Mm.
  static const std::map<std::string, std::string> any_case = {{"cp", "(mPa s)"},
                                                              {"pas", "(Pa s)"},
                                                              {"cst", "(mm^2/s)"},
                                                              {"reyn", "(psi s)"},
                                                              {"ureyn", "(1e-6 psi s)"},
                                                              {"deg", "arc_degree"},
                                                              {"rev", "turn"},
                                                              {"revs", "turn"},
                                                              {"rpm", "(turn/min)"},
                                                              {"rps", "(turn/s)"},
                                                              {"rad", "rad"},
                                                              {"kgm", "kg m"},
                                                              {"uin", "(1e-6 in)"},
                                                              {"thou", "mil"},
                                                              {"mpsi", "(1e6 psi)"},
                                                              {"kpsi", "ksi"},
                                                              {"psi", "psi"},
                                                              {"kn", "kN"},
                                                              {"n", "N"},
                                                              {"pa", "Pa"},
                                                              {"kpa", "kPa"},
                                                              {"gpa", "GPa"},
                                                              {"um", "um"},
                                                              {"cm", "cm"},
                                                              {"kg", "kg"},
                                                              {"in", "in"},
                                                              {"ft", "ft"},
                                                              {"lbf", "lbf"},
                                                              {"hz", "Hz"},
                                                              {"kw", "kW"},
                                                              {"degc", "degC"},
                                                              {"degf", "degF"},
                                                              {"min", "min"},
                                                              {"s", "s"},
                                                              {"km", "km"},
                                                              {"microreyn", "(1e-6 psi s)"}};
  if (const auto found = exact.find(word); found != exact.end()) return found->second;
  if (const auto found = any_case.find(lower_case(word)); found != any_case.end()) return found->second;
  if (word == "Mm" || word == "MM") throw bad_input(quote(word) + " is ambiguous: write mm for millimeters.");
  if (lower_case(word) == "grad")  // a degree in German, a 400th of a turn in English, and a gigaradian to UDUNITS
    throw bad_input(quote(word) + " is ambiguous: write deg for degrees, or degC for a temperature.");
  return word;
}

std::string translate(std::string unit) {
  const std::array<std::pair<std::string_view, const char*>, 11> signs = {{{"µ", "u"},
                                                                           {"μ", "u"},
                                                                           {"º", "°"},
                                                                           {"°C", "degC"},
                                                                           {"°F", "degF"},
                                                                           {"deg C", "degC"},
                                                                           {"deg F", "degF"},
                                                                           {"°", "deg"},
                                                                           {"²", "^2"},
                                                                           {"³", "^3"},
                                                                           {"·", " "}}};
  for (const auto& [sign, plain] : signs)
    for (auto at = unit.find(sign); at != std::string::npos; at = unit.find(sign)) unit.replace(at, sign.size(), plain);
  if (unit.front() == '/') unit.insert(0, "1");

  std::string translated;
  for (std::size_t i = 0; i < unit.size();) {
    std::size_t end = i;
    while (end < unit.size() && (is_letter(unit[end]) || unit[end] == '_')) ++end;
    if (end > i) {
      translated += translate_word(unit.substr(i, end - i));
      while (end < unit.size() && (unit[end] == '^' || unit[end] == '-')) translated += unit[end++];
      if (end < unit.size() && is_digit(unit[end])) translated += unit[end++];
      i = end;
      continue;
    }
    // UDUNITS would multiply by a stray number, as in "1 500 N", and shift by one after an @.
    const bool exponent = i > 1 && (unit[i - 1] == '^' || unit.compare(i - 2, 2, "^-") == 0);
    const bool reciprocal = i == 0 && starts_with(unit, "1/");
    if ((is_digit(unit[i]) && !exponent && !reciprocal) || unit[i] == '@')
      throw bad_input("expected one number and its unit, but " + quote(unit) + " is not a unit.");
    translated += unit[i++];
  }
  return translated;
}

/// To UDUNITS a radian is the number 1, so that it would take degrees for a ratio and hertz for rad/s.
bool involves_angle(const Unit& unit) {
  std::array<char, 256> definition{};
  ut_format(unit.get(), definition.data(), definition.size() - 1, UT_ASCII | UT_DEFINITION);
  return std::string_view(definition.data()).find("rad") != std::string_view::npos;
}

struct Conversion {
  double factor;
  double offset;
};

Conversion find_conversion(const std::string& text, const Dimension& dimension) {
  const std::string wanted = std::string("a ") + dimension.name +
                             (dimension.unit == std::string("1") ? "" : std::string(", in ") + dimension.unit + " say");
  const Unit from = text.size() > 60 ? Unit(nullptr, ut_free) : parse_unit(translate(text));
  if (!from) throw bad_input("the unit " + quote(text) + " is unknown (letter case matters); expected " + wanted + ".");
  const Unit to = parse_unit(dimension.unit);
  const std::string_view name = dimension.name;
  const bool slope_as_angle = name == si::angle.name;
  const bool turns_per_time = name == si::angular_speed.name && !involves_angle(from);
  if (ut_are_convertible(from.get(), to.get()) == 0 ||
      (involves_angle(from) != involves_angle(to) && !slope_as_angle && !turns_per_time)) {
    const bool pounds = text.find("lb") != std::string::npos && text.find("lbf") == std::string::npos;
    throw bad_input("the unit " + quote(text) + " does not fit: expected " + wanted + "." +
                    (pounds ? " A pound of force is lbf." : ""));
  }

  const std::unique_ptr<cv_converter, decltype(&cv_free)> converter(ut_get_converter(from.get(), to.get()), cv_free);
  const double offset = cv_convert_double(converter.get(), 0);
  const double factor = cv_convert_double(converter.get(), 1) - offset;
  if (!std::isfinite(offset) || std::abs(cv_convert_double(converter.get(), 2) - offset - 2 * factor) > 1e-9 * factor)
    throw bad_input("the unit " + quote(text) + " is not linear; expected " + wanted + ".");
  if (turns_per_time && factor == 1 && lower_case(text) != "hz" && lower_case(text) != "hertz")
    throw bad_input(quote(text) + " is ambiguous for a shaft: write rad/s, rev/s or Hz.");
  return {turns_per_time ? 2 * pi * factor : factor, name == si::temperature.name ? offset : 0};
}

/// Turns a decimal comma into a point.
void settle_comma(std::string& text) {
  const std::size_t first = text[0] == '-' ? 1 : 0;
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,", first), text.size());
  const std::string digits = text.substr(first, end - first);
  const std::size_t comma = digits.find(',');
  if (comma == std::string::npos) return;
  if (comma != digits.rfind(',') || digits.find('.') != std::string::npos || comma + 1 == digits.size())
    throw bad_input("expected one number, with no separator between thousands.");
  const bool exponent = end < text.size() && (text[end] == 'e' || text[end] == 'E');
  if (!exponent && digits.size() - comma == 4 && comma >= 1 && comma <= 3 && digits[0] != '0') {
    const std::string whole = digits.substr(0, comma);
    const std::string rest = digits.substr(comma + 1);
    throw bad_input("the comma in " + quote(digits) + " is ambiguous: write " + whole + rest + " or " + whole + "." +
                    rest + ".");
  }
  text[first + comma] = '.';
}

}  // namespace

NumberAndUnit split_quantity(const std::string& text) {
  std::string plain = trim(text);
  if (starts_with(plain, "+") && !starts_with(plain, "+-")) plain.erase(0, 1);
  if (plain.empty()) throw bad_input("the value is missing.");
  settle_comma(plain);
  double number = 0;
  const auto [end, fault] = std::from_chars(plain.data(), plain.data() + plain.size(), number);
  if (fault == std::errc::invalid_argument) throw bad_input("expected a number.");
  if (fault != std::errc() || !std::isfinite(number)) throw bad_input("expected a finite number.");
  return {number, trim(plain.substr(end - plain.data()))};
}

Dimension dimension_of(const std::string& text) {
  if (text.empty()) return si::number;
  const Unit unit = text.size() > 60 ? Unit(nullptr, ut_free) : parse_unit(translate(text));
  if (!unit) throw bad_input("the unit " + quote(text) + " is unknown (letter case matters).");
  for (const Dimension& known : {si::number, si::length, si::time, si::angle, si::speed, si::angular_speed, si::force,
                                 si::pressure, si::viscosity, si::temperature})
    if (const Unit other = parse_unit(known.unit); involves_angle(unit) == involves_angle(other)) {
      // To UDUNITS a unit is convertible to its reciprocal too, so their ratio must decide.
      const Unit ratio(ut_divide(unit.get(), other.get()), ut_free);
      if (ratio && ut_is_dimensionless(ratio.get()) != 0) return known;
    }

  // Any other is named by its base units, which follow the factor in its definition.
  static std::set<std::string> spellings;
  std::array<char, 256> definition{};
  ut_format(unit.get(), definition.data(), definition.size() - 1, UT_ASCII | UT_DEFINITION);
  const char* spelling = spellings.insert(split(definition.data(), ' ').back()).first->c_str();
  return {spellings.insert("value of " + std::string(spelling)).first->c_str(), spelling, spelling};
}

double parse_unit_size(const std::string& text, const Dimension& dimension) {
  const bool has_factor = text.find_first_of("0123456789.+-") == 0;
  const NumberAndUnit unit = has_factor ? split_quantity(text) : NumberAndUnit{1, text};
  if (unit.unit.empty()) throw bad_input("a factor needs its unit, as in 600 nm.");
  const double size = to_si(unit, dimension);
  if (!(size >= 1e-30 && size <= 1e30)) throw bad_input("a unit's size in SI must be between 1e-30 and 1e30.");
  return size;
}

double to_si(const NumberAndUnit& value, const Dimension& dimension) {
  if (value.unit.empty() || value.unit == dimension.unit) {
    if (value.unit == "1") throw bad_input("expected one number.");
    return value.number;
  }
  static std::map<std::pair<std::string, std::string>, Conversion> known;
  const auto key = std::make_pair(value.unit, std::string(dimension.name));
  auto found = known.find(key);
  if (found == known.end()) found = known.emplace(key, find_conversion(value.unit, dimension)).first;
  const double converted = value.number * found->second.factor + found->second.offset;
  if (!std::isfinite(converted)) throw bad_input("expected a finite number.");
  return converted;
}

}  // namespace tribofem
