#pragma once

#include <string>
#include <utility>
#include <vector>

#include "output/report.h"

namespace tribofem {

/// What summary.json says of a run besides its report.
struct RunFacts {
  std::string problem;
  int ranks = 1;
  std::vector<std::pair<std::string, double>> timings = {};  ///< in seconds
  std::vector<std::string> swept_keys = {};
  std::size_t sweep_points = 0;
  std::vector<std::pair<std::string, double>> best_design = {};  ///< the varied keys, in SI
  std::size_t designs_tried = 0;
};

std::string to_summary_json(const Report& report, const RunFacts& facts);

}  // namespace tribofem
