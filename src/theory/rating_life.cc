#include "theory/rating_life.h"

#include <cmath>

namespace tribofem::theory {
namespace {

double life_exponent(RollingElement element) { return element == RollingElement::ball ? 3 : 10.0 / 3; }

}  // namespace

double equivalent_load(RollingElement element, const std::vector<Duty>& cycle) {
  double damage = 0;
  double revolutions = 0;
  for (const Duty& part : cycle) {
    damage += part.revolutions * std::pow(part.load, life_exponent(element));
    revolutions += part.revolutions;
  }
  return std::pow(damage / revolutions, 1 / life_exponent(element));
}

double rating_life(RollingElement element, double load_rating, double load) {
  return 1e6 * std::pow(load_rating / load, life_exponent(element));
}

}  // namespace tribofem::theory
