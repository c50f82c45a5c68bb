#pragma once

#include "problems/bearings/recess_keys.h"

namespace tribofem {

/// The section Sensors of a bearing: points of its face at which a field of temperature is read.
class SensorKeys {
 public:
  using Face = RecessKeys::Face;

  /// Where the pads lie along the sliding.
  struct Pads {
    std::vector<double> inlets;
    double span;        ///< from the inlet to the outlet, with its sign
    double middle = 0;  ///< across the sliding
  };

  SensorKeys(Declarations& group, Face face);

  /// Into the oil's field of temperature, pad after pad.
  void read(Case& input, const Pads& pads, Lubricant& oil) const;
  void report(const Lubricant& oil, const FilmState& state, Run& run) const;

 private:
  Face face_;
  const Key* position_;
  const Key* angles_ = nullptr;
  const Key* across_;
  const Result* hottest_;
};

}  // namespace tribofem
