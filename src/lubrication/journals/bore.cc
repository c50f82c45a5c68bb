#include "lubrication/journals/bore.h"

#include "core/foresee.h"
#include "core/text.h"
#include "mesh/generators.h"

namespace tribofem {
namespace {

constexpr double ray_spacing = pi / 1440;

std::size_t arc_at(const JournalArcs& arcs, double angle) {
  const double first_middle = arcs.first_position + (0.5 - arcs.offset) * arcs.angle;
  return static_cast<std::size_t>(std::lround(within_turn(angle - first_middle) * arcs.count / (2 * pi)) % arcs.count);
}

PlaneFunction gap_of(const JournalBearing& bearing) {
  return [radius = bearing.radius, clearance = bearing.clearance, arcs = bearing.arcs, dam = bearing.dam,
          relief = bearing.relief ? bearing.relief->height : PlaneFunction()](Vec2 at) {
    const double angle = at.y / radius;
    double gap = clearance;
    if (arcs)
      gap += clearance * arcs->preload / (1 - arcs->preload) *
             (1 - std::cos(angle - position_of(*arcs, arc_at(*arcs, angle))));
    if (dam && within_turn(dam->position - angle) < dam->angle && std::abs(at.x) <= dam->length / 2) gap += dam->depth;
    return relief ? gap + relief({radius * within_turn(angle), at.x}) : gap;
  };
}

}  // namespace

std::array<std::vector<double>, 2> steps_of(const JournalBearing& bearing) {
  std::vector<double> around;
  std::vector<double> along;
  if (const auto& relief = bearing.relief) {
    around = with_ends(0, relief->x_breaks, 2 * pi * bearing.radius);  // a formula need not be periodic
    for (double& arc : around) arc /= bearing.radius;
    along = relief->y_breaks;
  }
  if (const auto& dam = bearing.dam) {
    around.insert(around.end(), {dam->position - dam->angle, dam->position});
    along.insert(along.end(), {-dam->length / 2, dam->length / 2});
  }
  return {around, along};
}

JournalBearing mirrored(JournalBearing bearing) {
  bearing.clockwise = !bearing.clockwise;
  for (double& groove : bearing.grooves) groove = -groove;
  for (Recess& recess : bearing.recesses) recess.along *= -1;
  if (bearing.lubricant.has_temperature_field())
    for (Vec2& sensor : bearing.lubricant.heating->field->sensors) sensor.x *= -1;
  bearing.misalignment.y *= -1;
  bearing.load_direction *= -1;
  if (bearing.arcs) bearing.arcs->first_position *= -1;
  if (bearing.dam) bearing.dam->position *= -1;
  if (bearing.walls.housing) {
    Housing housing = *bearing.walls.housing;
    for (Point3& point : housing.mesh.points) point[1] *= -1;
    bearing.walls.housing = std::make_shared<const Housing>(std::move(housing));
  }
  if (auto& relief = bearing.relief) {
    const double around = 2 * pi * bearing.radius;
    relief->height = [height = relief->height, around](Vec2 at) { return height({around - at.x, at.y}); };
    for (std::vector<double>* arcs : {&relief->x_breaks, relief->map_lines.data()})
      for (double& arc : *arcs) arc = around - arc;
  }
  return bearing;
}

Vec2 groove_force(const JournalBearing& bearing) {
  const double area =
      2 * bearing.radius * std::sin(bearing.groove_width / 2) * bearing.groove_length.value_or(bearing.length);
  Vec2 sum;
  for (const double groove : bearing.grooves) sum = sum - bearing.supply_pressure * area * direction(groove);
  return sum;
}

Bore::Bore(const JournalBearing& bearing) : bearing_(bearing), gap_(gap_of(bearing)), land_at_([](Vec2) { return 0; }) {
  if (const auto& arcs = bearing.arcs) {
    land_at_ = [arcs = *arcs, radius = bearing.radius](Vec2 at) { return arc_at(arcs, at.y / radius); };
    for (int arc = 0; arc < arcs->count; ++arc) {
      const double inlet = position_of(*arcs, arc) - arcs->offset * arcs->angle;
      rays_.push_back(survey(inlet, inlet + arcs->angle));
    }
  } else if (bearing.dam || bearing.relief) {
    rays_.push_back(survey(0, 2 * pi));
  }
}

double Bore::film_at(Vec2 place, Vec2 center) const {
  const double gap = gap_(place);
  if (!std::isfinite(gap))
    throw bad_input("the bore's shape is not a finite number at " +
                        to_text(within_turn(place.y / bearing_.radius) * 180 / pi) +
                        " deg and z = " + to_text(place.x) + " m.",
                    "relief");
  return gap - dot(center + place.x * bearing_.misalignment, direction(place.y / bearing_.radius));
}

std::vector<Bore::Ray> Bore::survey(double from, double to) const {
  constexpr double inside = 1e-10;
  const double half = bearing_.length / 2;
  std::vector<double> angles = even_lines(from + inside, to - inside, static_cast<int>((to - from) / ray_spacing) + 16);
  std::vector<double> stations = even_lines(-half, half, bearing_.relief ? 200 : 1);
  auto [around, along] = steps_of(bearing_);
  if (const auto& relief = bearing_.relief) {
    for (const double arc : relief->map_lines[0]) around.push_back(arc / bearing_.radius);
    along.insert(along.end(), relief->map_lines[1].begin(), relief->map_lines[1].end());
  }
  for (const double side : {-inside, inside}) {
    for (const double step : around)
      if (const double angle = from + within_turn(step + side - from); angle > from + inside && angle < to - inside)
        angles.push_back(angle);
    for (const double z : along) stations.push_back(std::clamp(z + side * half, -half, half));
  }
  std::sort(angles.begin(), angles.end());

  std::vector<Ray> rays;
  for (const double angle : angles) {
    Ray& ray = rays.emplace_back(Ray{direction(angle), infinity, -infinity, {}});
    foresee(stations.size(), [&](std::size_t k) { film_at({stations[k], angle * bearing_.radius}, {}); });
    for (const double z : stations) {
      const Vec2 place{z, angle * bearing_.radius};
      const double film = film_at(place, {});
      if (film < ray.least) {
        ray.least = film;
        ray.place = place;
      }
      ray.most = std::max(ray.most, film);
    }
  }
  return rays;
}

void Bore::warp(const std::vector<Vec2>& points, const std::vector<double>& depths) {
  rays_.assign(lands(), {});
  is_warped_ = true;
  foresee(points.size(), [&](std::size_t k) { film_at(points[k], {}); });
  for (std::size_t k = 0; k < points.size(); ++k) {
    const double film = film_at(points[k], {}) + depths[k];
    rays_[land_at_(points[k])].push_back({direction(points[k].y / bearing_.radius), film, film, points[k]});
  }
}

double Bore::room(std::size_t land, Vec2 center, Vec2 way) const {
  if (rays_.empty()) {  // until an end of the journal is a clearance off the center
    const Vec2 end = bearing_.length / 2 * bearing_.misalignment;
    const auto room_of = [&](Vec2 from) {
      return std::sqrt(square(dot(way, from)) + square(bearing_.clearance + widening_) - dot(from, from)) -
             dot(way, from);
    };
    return std::min(room_of(center + end), room_of(center - end));
  }
  double room = infinity;
  for (const Ray& ray : rays_[land])
    if (const double approach = dot(way, ray.outward); approach > 0)
      room = std::min(room, (ray.least + widening_ - dot(center, ray.outward)) / approach);
  return room;
}

Minimum Bore::narrowest(std::size_t land, Vec2 center) const {
  if (rays_.empty()) {
    const double lean = dot(center, bearing_.misalignment);
    const double z = norm(bearing_.misalignment) == 0 ? 0 : std::copysign(bearing_.length / 2, lean);
    const Vec2 offset = center + z * bearing_.misalignment;
    return {{z, bearing_.radius * std::atan2(offset.y, offset.x)}, bearing_.clearance + widening_ - norm(offset)};
  }
  const std::vector<Ray>& rays = rays_[land];
  const auto film = [&](const Ray& ray) { return ray.least - dot(center, ray.outward); };
  const Ray& nearest =
      *std::min_element(rays.begin(), rays.end(), [&](const Ray& a, const Ray& b) { return film(a) < film(b); });
  if (is_warped_) return {nearest.place, film(nearest) + widening_};
  const double half = bearing_.length / 2;
  return descend([&](Vec2 place) { return film_at(place, center) + widening_; }, nearest.place,
                 {half / 100, ray_spacing * bearing_.radius},
                 {{-half, rays.front().place.y}, {half, rays.back().place.y}}, 1e-6);
}

double Bore::thickest(std::size_t land, Vec2 center) const {
  if (rays_.empty()) return 2 * (bearing_.clearance + widening_) - thinnest(land, center);
  double thickest = 0;
  for (const Ray& ray : rays_[land]) thickest = std::max(thickest, ray.most + widening_ - dot(center, ray.outward));
  return thickest;
}

}  // namespace tribofem
