#pragma once

#include "app/designs/designs.h"

namespace tribofem {

/// The results for which any of the outcomes has such `numbers`, in the problem's order.
std::vector<const Result*> results_in(const Problem& problem, const std::vector<Outcome>& outcomes,
                                      std::map<std::string, double> Outcome::*numbers);

/// A design's own values, in engineering units.
std::vector<std::string> shown_inputs(const std::vector<const Key*>& keys, const Outcome& outcome);

/// A row for each design: the keys, the results that any has, their estimates, the status, the message, and its point's
/// label if there are any.
std::string to_csv(const Problem& problem, const std::vector<const Key*>& keys, const std::vector<Outcome>& outcomes,
                   const std::vector<std::string>& labels = {});

/// A dozen rows or so for the terminal. With no `shown` results, it has the first few.
std::string preview(const Problem& problem, const std::vector<const Key*>& keys, const std::vector<Outcome>& outcomes,
                    const std::vector<std::string>& labels, std::vector<const Result*> shown);

inline bool is_numeric(const Key& key) { return key.kind == Key::Kind::quantity || key.kind == Key::Kind::integer; }

}  // namespace tribofem
