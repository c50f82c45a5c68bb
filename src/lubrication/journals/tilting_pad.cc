#include "lubrication/journals/tilting_pad.h"

#include "numerics/roots.h"

namespace tribofem {

TiltingPad::TiltingPad(const JournalBearing& bearing, const Bore& bore, std::size_t index)
    : bearing_(bearing),
      arcs_(*bearing.arcs),
      pivots_(*arcs_.pivots),
      bore_(bore),
      index_(index),
      outward_(direction(position_of(arcs_, index))),
      across_{-outward_.y, outward_.x},
      has_recess_(std::any_of(bearing.recesses.begin(), bearing.recesses.end(),
                              [&](const Recess& recess) {
                                return bore.land_at()({recess.across, bearing.radius * recess.along}) == index;
                              })),
      is_plain_(!bearing.relief && !bearing.dam && !has_recess_) {
  find_pivot_gap();
}

void TiltingPad::feel_warp(const std::vector<Vec2>& points, const std::vector<double>& depths) {
  std::vector<double> products(9);
  std::vector<double> sums(3);
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (bore_.land_at()(points[k]) != index_) continue;
    const Vec2 way = direction(points[k].y / bearing_.radius);
    const std::array terms{1.0, 1 - dot(way, outward_), dot(way, across_)};
    for (std::size_t i = 0; i < 9; ++i) products[i] += terms[i / 3] * terms[i % 3];
    for (std::size_t i = 0; i < 3; ++i) sums[i] += terms[i] * depths[k];
  }
  const std::vector<double> fit = solve_dense(products, sums);
  warped_crown_ = fit.at(1);
  level_wedge_ = fit.at(2);
  find_pivot_gap();
}

void TiltingPad::find_pivot_gap() {
  const bool is_round = !bearing_.relief && !bearing_.walls.change_shape() && !bearing_.walls.can_touch();
  pivot_gap_ = is_round ? bearing_.clearance - std::abs(dot(bearing_.misalignment, outward_)) * bearing_.length / 2
                        : 1.01 * bore_.thickest(index_, {});
  // A journal that is twisted against the pad reaches two of its corners first, and a shaped pad its high places.
  const auto range_of_wedges = [&](double approach) {
    return bore_.room(index_, approach * outward_, across_) + bore_.room(index_, approach * outward_, -1 * across_);
  };
  const double nearest = (1 - 1e-6) * pivot_gap_;
  if (range_of_wedges(nearest) < 0 && range_of_wedges(0) > 0)
    pivot_gap_ = root_between(range_of_wedges, 0, nearest, 1e-9 * nearest);
}

double TiltingPad::room(Vec2 way) const { return dot(way, outward_) > 0 ? pivot_gap_ / dot(way, outward_) : infinity; }

double TiltingPad::crown(double z) const {
  return bearing_.clearance * arcs_.preload / (1 - arcs_.preload) + dot(center_ + z * bearing_.misalignment, outward_) -
         yield_ + warped_crown_;
}

double TiltingPad::largest_crown() const { return std::max(crown(-bearing_.length / 2), crown(bearing_.length / 2)); }

/// Without a crown, the center of pressure is behind the middle, unless the oil thins on its way.
bool TiltingPad::needs_crown() const {
  return is_plain_ && arcs_.offset <= 0.5 && !bearing_.lubricant.has_temperature_field();
}

/// The film widens all along the pad while b is below a tan s. A starved one is narrowest at the pivot if b is 0: if
/// its oil does not fill that gap, no wedge is in balance with a load, and if it does, the balance is at a steeper one.
double TiltingPad::unloading_wedge() const {
  if (!is_plain_) return -infinity;
  if (floats_when_idle()) return level_wedge_;
  double wedge = infinity;
  for (const double z : {-bearing_.length / 2, bearing_.length / 2})
    for (const double edge : {-arcs_.offset, 1 - arcs_.offset})
      wedge = std::min(wedge, crown(z) * std::tan(edge * arcs_.angle) - z * dot(bearing_.misalignment, across_));
  return wedge + level_wedge_;
}

bool TiltingPad::unload() {
  if (yield_ > 0) {
    yield_ = 0;
    return restart({});
  }
  unloaded_ = true;
  slopes_.reset();
  wedge_ = bearing_.speed == 0 ? 0 : is_plain_ ? unloading_wedge() : lowest_;
  return bore_.thinnest(index_, seen_center(wedge_)) > 0;
}

bool TiltingPad::restart(std::optional<double> guess) {
  lost_load_ = false;
  if (bearing_.speed == 0 && !has_recess_ && !bearing_.walls.can_touch()) return unload();
  if (is_plain_ && !is_crowned() && (needs_crown() || crown(0) <= idle_below_)) return unload();
  highest_ = bore_.room(index_, seen_center(0), across_);
  lowest_ = std::max(-bore_.room(index_, seen_center(0), -1 * across_), unloading_wedge());
  if (pivot_film() <= 0) return false;
  if (lowest_ >= highest_) return is_plain_ && unload();
  const double margin = 0.01 * (highest_ - lowest_);
  from_steep_ = !guess || *guess <= lowest_ + (lowest_ < 0 ? -0.01 * lowest_ : 0) || *guess >= highest_ - margin;
  wedge_ = !from_steep_ ? *guess : unloaded_ && floats_when_idle() ? lowest_ : highest_ - 35 * margin;
  unloaded_ = has_root_ = has_idled_ = false;
  idle_margin_ = infinity;
  idle_below_ = -infinity;
  return bore_.thinnest(index_, seen_center(wedge_)) > 0;
}

bool TiltingPad::follow(Vec2 center, bool is_starved) {
  is_starved_ = is_starved;
  const double film_before = pivot_film();
  const double approach = dot(center - center_, outward_);
  center_ = center;
  if (slopes_ && !((*slopes_)[1].y > 0)) slopes_.reset();
  if (pivots_.stiffness < infinity) {
    const double stiffness = slopes_ ? std::max(cross((*slopes_)[0], (*slopes_)[1]) / (*slopes_)[1].y, 0.0) : 0;
    yield_ += approach * stiffness / (stiffness + pivots_.stiffness);
    yield_ = std::max(yield_ + std::max(0.3 * film_before - pivot_film(), 0.0), 0.0);
  }
  if (!slopes_ || std::abs(pivot_film() - film_before) > 0.5 * film_before) return restart({});
  return restart(wedge_ + (*slopes_)[1].x / (*slopes_)[1].y * (pivot_film() - film_before));
}

std::array<double, 2> TiltingPad::steps(Vec2 force) const {
  const auto [of_load, of_moment] = *slopes_;
  const double turn = dot(force, across_) / of_moment.y;
  const double load = -dot(force, outward_) + of_load.y * turn;
  if (pivots_.stiffness == infinity) return {turn, 0};
  const double yield = (load - pivots_.stiffness * yield_) /
                       (pivots_.stiffness + std::max(cross(of_load, of_moment) / of_moment.y, 0.0));
  // The load rises as the root of a slight crown, so a whole step would take more than all of it away.
  return {turn, needs_crown()
                    ? std::min(yield, 0.8 * std::max(largest_crown() - 4 * least_crown * bearing_.clearance, 0.0))
                    : yield};
}

bool TiltingPad::is_balanced(Vec2 force, double slack) const {
  if (unloaded_) return true;
  if (!slopes_ || !((*slopes_)[1].y > 0) || std::abs(dot(force, across_)) >= -1e-3 * dot(force, outward_)) return false;
  const auto [turn, yield] = steps(force);
  return std::abs(turn) + std::abs(yield) < std::max(slack, 1e-9) * pivot_film();
}

bool TiltingPad::correct(Vec2 force, const Coefficients& film) {
  if (unloaded_) return true;
  const auto slopes_along = [&, &k = film.stiffness](Vec2 way) {
    const Vec2 row{way.x * k[0][0] + way.y * k[1][0], way.x * k[0][1] + way.y * k[1][1]};
    return Vec2{dot(row, outward_), dot(row, across_)};
  };
  const auto [of_load, of_moment] = slopes_.emplace(std::array{slopes_along(outward_), slopes_along(across_)});
  if (is_balanced(force)) return true;
  const double load = -dot(force, outward_);
  const double moment = -dot(force, across_);

  if (load <= 0 && floats_when_idle()) return unload();
  has_idled_ = has_idled_ || load <= 0;

  // Where the center of pressure is behind the pivot, and a flatter wedge would take it further back, no root is near.
  const bool recedes = load <= 0 || (moment > 0 && of_moment.y * load <= moment * of_load.y);
  if (load > 0) idle_margin_ = std::min(idle_margin_, std::abs(moment / (of_moment.x - moment / load * of_load.x)) / 2);
  // A crown makes sure of one, unless the oil's layers warm so unevenly that they act as a widening film.
  const bool may_lack_root =
      is_plain_ && !floats_when_idle() && (!is_crowned() || (load > 0 && bearing_.lubricant.has_temperature_field()));
  if (recedes && !has_root_ && may_lack_root) {
    if (!from_steep_) return restart({});
    lost_load_ = is_crowned();
    if (!lost_load_)
      idle_below_ = crown(0) + yield_ + std::min(stays_idle_ ? infinity : idle_margin_, 0.15 * pivot_film());
    return unload();
  }
  has_root_ = has_root_ || (load > 0 && moment < 0);
  if (load > 0 && moment > 0)
    highest_ = wedge_;
  else
    lowest_ = wedge_;
  if (!has_root_ && highest_ - lowest_ < 1e-8 * pivot_film()) return (is_plain_ || has_idled_) && unload();
  if (highest_ - lowest_ < 1e-12 * pivot_film()) return false;  // it tips until it touches

  const auto [turn, yield] = load > 0 && of_moment.y > 0 ? steps(force) : std::array{infinity, 0.0};
  if (yield != 0 && std::abs(turn) < std::min(0.02 * pivot_film(), 0.1 * (wedge_ - unloading_wedge())) &&
      std::abs(moment) < 0.01 * load) {
    const double step = std::clamp(yield, -std::min(yield_, pivot_film() / 2), pivot_film());
    yield_ += step;
    return restart(wedge_ + turn + of_moment.x / of_moment.y * step);
  }
  wedge_ = wedge_ + turn >= lowest_ && wedge_ + turn <= highest_ ? wedge_ + turn : (lowest_ + highest_) / 2;
  return bore_.thinnest(index_, seen_center(wedge_)) > 0;
}

}  // namespace tribofem
