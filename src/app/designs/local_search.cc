#include "app/designs/local_search.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>

#include "core/constants.h"
#include "core/errors.h"

namespace tribofem {
namespace {

/// No exception may pass through NLopt's C.
struct Callback {
  const Costs& costs;
  nlopt_opt search;
  std::size_t constraints;
  std::exception_ptr fault = {};
  double least_merit = infinity;
  unsigned calls_in_vain = 0;

  /// Near a bound, NLopt's COBYLA can circle until its trials run out. It asks twice at each place.
  void stop_if_circling(const std::vector<double>& found, unsigned count) {
    double merit = found[0];
    for (std::size_t k = 1; k < found.size(); ++k) merit += 100 * std::max(found[k], 0.0);
    if (merit + 1e-5 * std::abs(merit) < least_merit) {
      least_merit = merit;
      calls_in_vain = 0;
    }
    ++calls_in_vain;
    if (constraints > 0 && calls_in_vain > 16 * (count + 1)) nlopt_force_stop(search);
  }

  std::vector<double> operator()(unsigned count, const double* place) {
    try {
      if (!fault) {
        std::vector<double> found = costs({place, place + count});
        stop_if_circling(found, count);
        return found;
      }
    } catch (...) {
      fault = std::current_exception();
      nlopt_force_stop(search);
    }
    return std::vector<double>(1 + constraints);
  }
};

}  // namespace

bool search_locally(const Costs& costs, std::vector<double> start, std::size_t constraints, double first_step,
                    double last_step, double enough) {
  const auto count = static_cast<unsigned>(start.size());
  const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> owner(
      nlopt_create(constraints > 0 ? NLOPT_LN_COBYLA : NLOPT_LN_BOBYQA, count), nlopt_destroy);
  nlopt_opt search = owner.get();
  Callback callback{costs, search, constraints};
  nlopt_set_lower_bounds1(search, 0);
  nlopt_set_upper_bounds1(search, 1);
  nlopt_set_initial_step1(search, first_step);
  nlopt_set_xtol_abs1(search, last_step);
  nlopt_set_stopval(search, enough);
  nlopt_set_maxeval(search, static_cast<int>(60 + 60 * count * count));
  nlopt_set_min_objective(
      search,
      [](unsigned size, const double* place, double*, void* data) {
        return (*static_cast<Callback*>(data))(size, place)[0];
      },
      &callback);
  if (constraints > 0)
    nlopt_add_inequality_mconstraint(
        search, constraints,
        [](unsigned many, double* excesses, unsigned size, const double* place, double*, void* data) {
          const std::vector<double> all = (*static_cast<Callback*>(data))(size, place);
          for (unsigned k = 0; k < many; ++k) excesses[k] = all.at(k + 1);
        },
        &callback, nullptr);

  double least = 0;
  const nlopt_result ending = nlopt_optimize(search, start.data(), &least);
  if (callback.fault) std::rethrow_exception(callback.fault);
  invariant(ending != NLOPT_INVALID_ARGS && ending != NLOPT_OUT_OF_MEMORY, "NLopt takes the search");
  return ending != NLOPT_MAXEVAL_REACHED;
}

}  // namespace tribofem
