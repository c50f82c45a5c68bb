#pragma once

#include "app/problem.h"

/// The files from which ROSS, a code for rotors, loads a BearingElement.
namespace tribofem::ross_file {

/// "speed", "kxx" to "cyy", and perhaps "mxx" to "myy".
using Coefficients = std::map<std::string, double>;

/// Writes STEM.toml, and STEM_v2.toml for the releases before 3. The `title` may run on over lines of comment.
void write(std::vector<Coefficients> speeds, const std::string& stem, const std::string& title, OutputFolder& folder);

/// The points of a sweep over the speed that agree in all other swept keys.
struct Bearing {
  std::string stem;
  std::string remark;  ///< lines of comment, with those keys
  std::vector<SweptPoint*> points;
};
/// None unless the speed is swept. It warns of too few speeds.
std::vector<Bearing> bearings_in(std::vector<SweptPoint>& points, const Key& speed, Report& report);

}  // namespace tribofem::ross_file
