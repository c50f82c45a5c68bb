#pragma once

#include <array>

/// Kennedy and Carpenter's ESDIRK4(3)6L[2]SA: an L-stable Runge-Kutta method of order 4, with an embedded one of
/// order 3. The first stage is the start of the step and the last is its result.
namespace tribofem::esdirk {

inline constexpr int stages = 6;
inline constexpr double diagonal = 0.25;
inline constexpr double error_order = 4;  ///< of the difference between the two, over one step

using Weights = std::array<double, stages>;

inline constexpr Weights times{0, 0.5, 83.0 / 250, 31.0 / 50, 17.0 / 20, 1};
inline constexpr std::array<Weights, stages> table{
    {{},
     {0.25, diagonal},
     {8611.0 / 62500, -1743.0 / 31250, diagonal},
     {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108, diagonal},
     {15267082809.0 / 155376265600, -71443401.0 / 120774400, 730878875.0 / 902184768, 2285395.0 / 8070912, diagonal},
     {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, diagonal}}};
inline constexpr Weights weights = table[stages - 1];
inline constexpr Weights embedded_weights{4586570599.0 / 29645900160, 0,
                                          178811875.0 / 945068544,    814220225.0 / 1159782912,
                                          -3700637.0 / 11593932,      61727.0 / 225920};

/// For a stepper that has a choice.
struct Method {
  int stages;
  Weights times;
  std::array<Weights, esdirk::stages> table;
  Weights embedded_weights;

  constexpr double diagonal() const { return table[1][1]; }
  constexpr const Weights& weights() const { return table[stages - 1]; }
};

inline constexpr Method fourth_order{stages, times, table, embedded_weights};

/// TR-BDF2, as Hosea and Shampine write it: L-stable too, in two implicit stages. Its embedded method has order 3.
inline constexpr Method second_order = [] {
  constexpr double w = 0.35355339059327376220;  // sqrt(2) / 4
  constexpr double d = 1 - 2 * w;
  return Method{3, {0, 2 * d, 1}, {{{}, {d, d}, {w, w, d}}}, {(1 - w) / 3, (3 * w + 1) / 3, d / 3}};
}();

}  // namespace tribofem::esdirk
