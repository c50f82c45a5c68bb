#include "lubrication/equilibrium/pad_equilibrium.h"

#include "numerics/roots.h"
#include "theory/infinite_slider.h"

namespace tribofem {
namespace {

/// Under the mean pressure.
double give_of(const MountedPad& pad) {
  return pad.walls.liner ? pad.walls.liner->compliance() * pad.load / (pad.length * pad.width) : 0;
}

/// Films are sought between a few atoms and a tenth of the pad's length. The mean gap of rough faces can be less.
double log_thinnest(const MountedPad& pad) {
  const RoughGap* rough = pad.walls.roughness.get();
  return std::log(std::max(rough != nullptr && rough->gap ? 1e-5 * rough->roughness : 1e-9, give_of(pad) / 30));
}
double log_thickest(const MountedPad& pad) { return std::log(0.1 * pad.length); }
constexpr double steepest_tilt = 9;  // a height ratio of 4000

Vec2 sideways(const MountedPad& pad) { return {-pad.toward_inlet.y, pad.toward_inlet.x}; }

Lands lands_of(const MountedPad& pad) {
  const auto modes = [pivot = pad.pivot, along = pad.toward_inlet, across = sideways(pad)](Vec2 at) {
    return Coordinates{1, dot(along, at - pivot), dot(across, at - pivot)};
  };
  Lands lands{pad.face, modes, pad.count};
  const Vec2 about_pivot = pad.holes.moment - pad.holes.force * pad.pivot;
  lands.feed_forces = {pad.holes.force, dot(pad.toward_inlet, about_pivot), dot(sideways(pad), about_pivot)};
  return lands;
}

}  // namespace

double gas_layer(const Lubricant& oil, const MountedPad& pad, double held) {
  if (pad.support == Support::held) return gas_layer(oil, pad.speed, held);
  if (pad.is_pressurized) return infinity;
  return gas_layer(oil, pad.speed, pad.length * std::sqrt(0.05 * oil.viscosity * pad.speed * pad.width / pad.load));
}

PadEquilibrium::PadEquilibrium(const MountedPad& pad, const FilmSurvey& survey, Film film, double aim)
    : Equilibrium(lands_of(pad), std::move(film),
                  {pad.is_ring     ? "the ring"
                   : pad.count > 1 ? "the bearing"
                                   : "the pad",
                   pad.support == Support::held ? std::nullopt : std::optional(pad.load), log_thinnest(pad),
                   log_thickest(pad), 1e-8, aim}),
      pad_(pad),
      survey_(survey) {}

/// The plane slider of infinite width, with a rough allowance for side leakage.
Equilibrium::Position PadEquilibrium::first_guess(double viscosity) const {
  if (!has_load()) return {};
  const auto off_pivot = [&](double n) { return theory::plane_slider(n).center_of_pressure - pad_.pivot_position; };
  const double n = pad_.free_tilts == 0 ? 2 : root_of_rising(off_pivot, 2, 10, 1.01, 100, 1e-3).value_or(1.5);
  const double leakage = pad_.side_leakage ? 1 + 1.3 * square(pad_.length / pad_.width) : 1;
  const double capacity = theory::plane_slider(n).load * viscosity * pad_.speed * pad_.width / leakage;
  const double dragged = pad_.length * std::sqrt(capacity / pad_.load);
  const double lifted = pad_.is_pressurized ? 2e-4 * pad_.length : 0;  // a usual film of hydrostatic pads
  const double film =
      std::max({dragged, lifted, pad_.walls.roughness ? 2 * pad_.walls.roughness->roughness : 0, give_of(pad_)});
  Position position(1 + pad_.free_tilts);
  position[0] = std::clamp(std::log(film), log_thinnest(pad_) + 1, log_thickest(pad_));
  if (position.size() > 1) position[1] = std::asinh(n - 1) * (dragged < lifted ? dragged / lifted : 1);
  return position;
}

double PadEquilibrium::least_separation() const {
  if (!has_load()) return survey_.lowest();
  const double film = std::exp(position_[0]);
  return (pad_.walls.roughness ? pad_.walls.roughness->separation_at(film) : film) - square(give_of(pad_)) / film;
}

void PadEquilibrium::feel_warp(const std::vector<Vec2>& points, const std::vector<double>& depths) {
  warped_.resize(points.size());
  for_each_foreseen(points.size(), [&](std::size_t k) { warped_[k] = {points[k], pad_.face(points[k]) + depths[k]}; });
}

double PadEquilibrium::lowest() const {
  double least = warped_.empty() ? survey_.lowest(slope_) : infinity;
  for (const Minimum& sample : warped_) least = std::min(least, sample.value + dot(slope_, sample.place));
  return least;
}

bool PadEquilibrium::place_lands() {
  if (!has_load()) return true;
  Coordinates& q = lands_.coordinates = {0, pad_.pitch};
  for (std::size_t k = 1; k < position_.size(); ++k) {
    if (std::abs(position_[k]) > steepest_tilt) return false;
    q[k] = std::sinh(position_[k]) * (std::exp(position_[0]) + give_of(pad_)) / pad_.length;
  }
  slope_ = q[1] * pad_.toward_inlet + q[2] * sideways(pad_);
  q[0] = least_separation() - lowest() + dot(slope_, pad_.pivot);
  return true;
}

/// Down from the steepest pitch, the center of pressure moves toward the inlet, and where it first passes the pivot the
/// pad is stable.
bool PadEquilibrium::bracket_pitch() {
  double above = not_a_number;
  double step = 0.7;
  for (double pitch = steepest_tilt; pitch > -steepest_tilt && step > 1e-4;) {
    const double offset = moment_at(pitch);
    if (offset <= 0 && !std::isnan(above)) return find_angle_between(pitch, above);
    if (offset > 0) above = pitch;
    if (std::isnan(offset) && !std::isnan(above)) step /= 2;  // the load is lost somewhere in between
    pitch = (std::isnan(above) ? pitch : above) - step;
  }
  return false;
}

void PadEquilibrium::search(const Position& guess) {
  for (const double extra_pitch : pad_.free_tilts > 0 ? Position{0, 1.5, -1.5} : Position{0}) {
    position_ = guess;
    if (pad_.free_tilts > 0) position_[1] += extra_pitch;
    if (carry_load() && (pad_.free_tilts == 0 || continue_from(position_))) return;
  }
  position_[0] = guess[0];
  if ((pad_.free_tilts == 1 && bracket_pitch()) || scan_openings(guess)) return;
  position_.clear();
  if (pad_.free_tilts == 0)
    throw bad_input("the pad has no equilibrium: its film carries no load at any height. It must converge.", "load");
  throw bad_input(std::string("the pad has no equilibrium: no tilt puts the center of pressure at this pivot. Try one "
                              "behind the middle") +
                      (pad_.free_tilts == 2 ? " and just outside the mean radius, or a crown." : "."),
                  "pivot");
}

}  // namespace tribofem
