#pragma once

#include <array>
#include <vector>

#include "lubrication/transient/film_history.h"

namespace tribofem {

/// Keeps the steps in time from passing over anything that a film's inputs do: the load or the motion, and the speed.
/// The corners of a table are known, and steps land on them. A formula is sampled within each step.
class InputWatch {
 public:
  /// Steps are `shortening` times shorter than those of a first pass at the default aim. The model must outlive this.
  InputWatch(const MovingFilm& model, double shortening);

  /// The next time on which a step must end; infinity without a table.
  double next_landing(double time) const;

  /// Whether a table has a corner at this time.
  bool is_corner(double time) const;

  /// What the inputs do within a step that its ends do not show, over what is allowed.
  double unseen(double from, double step) const;

 private:
  using Signals = std::array<Vec2, 2>;

  Signals signals_at(double time) const;
  /// Of each signal over its largest size, the greater.
  double relative_size(const Signals& first, const Signals& second) const;
  std::vector<double> corners_that_matter() const;
  /// The first of some rising times, which repeat as the inputs do, that is later than this one.
  double next_of(const std::vector<double>& times, double time) const;

  const MovingFilm& model_;
  double shortening_;
  std::array<double, 2> largest_{};
  double largest_rate_ = 0;  // of a given motion
  std::vector<double> corners_;
  std::vector<double> landings_;
};

}  // namespace tribofem
