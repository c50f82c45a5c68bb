#include "app/designs/local_search.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>

#include "core/errors.h"

namespace tribofem {
namespace {

/// No exception may pass through NLopt's C.
struct Callback {
  const Costs& costs;
  nlopt_opt search;
  std::size_t constraints;
  double last_step;
  std::exception_ptr fault = {};
  std::vector<double> center = {};
  std::size_t calls_near_center = 0;

  /// COBYLA can circle for ever in the noise of the results, a few last steps wide.
  bool circles(const std::vector<double>& place) {
    const auto is_near = [&](double a, double b) { return std::abs(a - b) < 10 * last_step; };
    if (!std::equal(place.begin(), place.end(), center.begin(), center.end(), is_near))
      center = place, calls_near_center = 0;
    return ++calls_near_center > 20 * (place.size() + 1);
  }

  std::vector<double> operator()(unsigned count, const double* place) {
    if (circles({place, place + count})) nlopt_force_stop(search);
    try {
      if (!fault) return costs({place, place + count});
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
  Callback callback{costs, search, constraints, last_step};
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
