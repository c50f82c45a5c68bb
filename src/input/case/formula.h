#pragma once

#include <initializer_list>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "input/case/given_objects.h"

namespace tribofem {

/// A formula in SI, such as "20e-6 + if(x < 0.01, 5e-6, 0)". Copies share their state: one thread at a time.
class Formula {
 public:
  /// Throws bad input on a syntax error or an unknown name.
  Formula(const std::string& text, const std::vector<std::string>& variables,
          const std::map<std::string, double>& parameters = {});
  /// The function's arguments are found by their names. If there is one variable, a lone argument may have any name.
  Formula(const GivenFunction& function, const std::vector<std::string>& variables,
          const std::map<std::string, double>& parameters);

  /// Whether a text has this name as a word of its own, in any letter case.
  static bool mentions(const std::string& text, const std::string& name);

  /// The values follow the order of the variables, and any more are ignored. The result may be NaN or infinite: the
  /// caller judges it.
  double operator()(std::initializer_list<double> values) const;
  bool uses(const std::string& variable) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace tribofem
