#include "contact/fatigue/fatigue.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/constants.h"
#include "core/text.h"

namespace tribofem {
namespace {

constexpr double psi = 6894.757293168361;

std::vector<std::string> words_of(std::string name) {
  for (char& c : name)
    if (std::isalnum(static_cast<unsigned char>(c)) == 0) c = ' ';
  std::vector<std::string> words = split(lower_case(name), ' ');
  words.erase(std::remove(words.begin(), words.end(), ""), words.end());
  std::sort(words.begin(), words.end());
  return words;
}

}  // namespace

double FatigueCurve::log_cycles(double load_factor) const { return zeta - lambda * std::log10(load_factor / psi); }

double fatigue_load_factor(double peak_pressure, double modulus) { return pi * square(peak_pressure) / modulus; }

const std::vector<FatigueData>& fatigue_table() {
  constexpr bool tool_steel = true;
  constexpr bool itself = false;
  constexpr bool sliding = true;
  constexpr bool rolling = false;
  static const std::vector<FatigueData> table{
      {"4340 steel, induction hardened, 0.040 in. min-depth HRC 50-58", tool_steel, sliding, {14.02, 63.44}},
      {"Gray iron, class 20, HB 140-180", tool_steel, rolling, {3.83, 19.09}},
      {"Gray iron, class 20, HB 140-180", tool_steel, sliding, {4.08, 19.72}},
      {"Gray iron, class 30, HB 200-230", tool_steel, rolling, {4.24, 20.92}},
      {"Gray iron, class 30, heat-treated (austempered) HB 225-300, phosphate-coated",
       tool_steel,
       sliding,
       {6.01, 28.44}},
      {"Nodular iron, Gr. 80-60-03, heat-treated HB 207-241", tool_steel, sliding, {5.56, 26.21}},
      {"Nickel bronze, HB 80-90", tool_steel, rolling, {6.01, 26.89}},
      {"SAE 65 phosphor-bronze sand casting, HB 65-75", tool_steel, rolling, {2.84, 16.13}},
      {"1020 steel, HB 130-170, and same but phosphate coated", itself, rolling, {7.84, 35.17}},
      {"1020 steel, HB 130-170, and same but phosphate coated", itself, sliding, {6.38, 28.23}},
      {"1144 cold-drawn steel, HB 260-290, (stress-proof)", itself, sliding, {4.1, 21.79}},
      {"4150 steel, heat-treated, HB 270-300, and same but phosphate coated", itself, rolling, {10.46, 48.09}},
      {"4150 steel, heat-treated, HB 270-300, and same but phosphate coated", itself, sliding, {9.58, 40.24}},
      {"4150 leaded steel, phosphate coated, heat-treated, HB 270-300", itself, sliding, {6.63, 31.1}},
      {"4340 steel, heat-treated, HB 320-340, and same but phosphate coated", itself, rolling, {18.13, 80.74}},
      {"4340 steel, heat-treated, HB 320-340, and same but phosphate coated", itself, sliding, {26.19, 105.31}},
      {"Gray iron, class 20, HB 130-180", itself, rolling, {3.05, 17.1}},
      {"Gray iron, class 20, HB 130-180", itself, sliding, {3.55, 18.52}},
      {"Gray iron, class 30, heat-treated (austempered) HB 270-290", itself, rolling, {7.25, 33.97}},
      {"Gray iron, class 30, heat-treated (austempered) HB 270-290", itself, sliding, {7.87, 35.9}},
      {"Nodular iron, Gr. 80-60-03, heat-treated HB 207-241", itself, rolling, {4.69, 24.65}},
      {"Nodular iron, Gr. 80-60-03, heat-treated HB 207-241", itself, sliding, {4.18, 21.56}},
      {"Meehanite, HB 190-240", itself, rolling, {4.77, 23.27}},
      {"Meehanite, HB 190-240", itself, sliding, {4.94, 23.64}},
      {"6061-T6 aluminum, hard anodized coating", itself, rolling, {10.27, 34.15}},
      {"6061-T6 aluminum, hard anodized coating", itself, sliding, {5.02, 20.12}},
      {"HK31XA-T6 magnesium, HAE coating", itself, rolling, {6.46, 22.53}},
      {"HK31XA-T6 magnesium, HAE coating", itself, sliding, {11.07, 35.02}},
  };
  return table;
}

std::vector<FatigueData> find_fatigue_data(const std::string& name) {
  const std::vector<std::string> wanted = words_of(name);
  std::vector<FatigueData> same;
  std::vector<FatigueData> alike;
  for (const FatigueData& data : fatigue_table()) {
    const std::vector<std::string> words = words_of(data.material);
    if (words == wanted) same.push_back(data);
    if (!wanted.empty() && std::includes(words.begin(), words.end(), wanted.begin(), wanted.end()))
      alike.push_back(data);
  }
  return same.empty() ? alike : same;
}

}  // namespace tribofem
