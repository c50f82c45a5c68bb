#pragma once

namespace tribofem {

enum class Support {
  held,     ///< the profile is the film
  guided,   ///< the pad keeps its tilt and sinks until it carries the load
  pivoted,  ///< it also tilts, until the center of pressure is at the pivot
};

}  // namespace tribofem
