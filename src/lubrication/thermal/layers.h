#pragma once

#include <vector>

namespace tribofem {

/// The heights across a film, from 0 at the runner to 1 at the pad, at which its temperature is known: the nodes of one
/// Gauss-Lobatto polynomial. A single layer stands for the whole film.
class Layers {
 public:
  static constexpr int most = 32;

  /// A `crowding` above 0 draws them toward both walls, by a hyperbolic tangent of that argument.
  explicit Layers(int count, double crowding = 0);

  int size() const { return static_cast<int>(heights.size()); }
  /// Layer k's slope, and the integral up to it, per unit of the value in layer m.
  double slope(int k, int m) const { return slopes_[k * size() + m]; }
  double integral(int k, int m) const { return integrals_[k * size() + m]; }
  /// Each layer's part in the value at a height.
  std::vector<double> shapes_at(double height) const;

  std::vector<double> heights;
  std::vector<double> weights;  ///< of the mean

 private:
  std::vector<double> shapes_at_node(double node) const;

  double crowding_;
  std::vector<double> nodes_;  // from -1 to 1, before the crowding
  std::vector<double> slopes_;
  std::vector<double> integrals_;
};

/// A function of the film's nodes for each layer.
using Layered = std::vector<std::vector<double>>;

/// The sum of the layers, each times its share.
std::vector<double> blend(const Layered& function, const std::vector<double>& shares);

}  // namespace tribofem
