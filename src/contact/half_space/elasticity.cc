#include "contact/half_space/elasticity.h"

#include "contact/half_space/coating/block_rule.h"
#include "contact/half_space/coating/layered_wave.h"
#include "contact/half_space/coating/wave_table.h"
#include "contact/half_space/compliance.h"
#include "theory/surface_loads.h"

namespace tribofem::half_space {
namespace {

/// What a line's cell causes by the part of it that is drawn out beyond its real length, for each unit of a term.
double beyond_the_ends(const Grid& grid) {
  return grid.is_line ? 2 / pi * grid.cell.x * std::log(grid.in_plane_strain().cell.y / grid.cell.y) : 0;
}

/// The primitive of x / r^2.
double cosine_primitive(Vec2 at) { return at.y * std::log(norm(at)) + at.x * std::atan(at.y / at.x); }

std::array<Body, 2> without_coatings(const Contact& contact) {
  return {Body{contact.bodies[0].material}, Body{contact.bodies[1].material}};
}

}  // namespace

Elasticity::Terms Elasticity::terms_of_wave(const std::array<Body, 2>& bodies, double wavenumber) {
  Terms sum{};
  for (const int i : {0, 1}) {
    const auto of_body = LayeredWave(bodies[i].layers(), bodies[i].material, wavenumber).compliances();
    sum[normal] += of_body.normal;
    sum[tangential] += (of_body.across + of_body.along) / 2;
    sum[directed] += (of_body.across - of_body.along) / 2;
    sum[coupling] += i == 0 ? of_body.mixed : -of_body.mixed;
  }
  return sum;
}

// A wave of load moves the surfaces by 2 c(k) / k, so a point force moves them by the integral of c J_n(k r) / pi,
// where n counts the turns of the term. c runs from the substrates' value to that of the outermost layers. A step
// between those, whose transform is known, is taken out first.
Elasticity::Elasticity(const Contact& contact) : far_(terms_of_wave(without_coatings(contact), 1)) {
  if (!contact.has_coating()) return;
  double thinnest = infinity;
  double total = 0;
  for (const Body& body : contact.bodies) {
    if (body.coating) thinnest = std::min(thinnest, body.coating->thickness);
    for (const Coating& layer : body.layers()) total += layer.thickness;
  }
  Coated coated{HankelTransform(1e-15 / total, 1e9 / thinnest, 4096), {}, thinnest, contact.bodies};
  const HankelTransform& transform = coated.transform;
  const Terms outermost = terms_of_wave(contact.bodies, 1e3 / thinnest);
  std::vector<Terms> waves;
  for (int point = 0; transform.wavenumber(point) * thinnest < 50; ++point)
    waves.push_back(terms_of_wave(contact.bodies, transform.wavenumber(point)));

  for (const auto& [term, turns] : {std::pair{normal, 0}, {tangential, 0}, {directed, 2}, {coupling, 1}}) {
    const double step = far_[term] - outermost[term];
    std::vector<double> values(transform.size());
    for (int point = 0; point < static_cast<int>(waves.size()); ++point)
      values[point] = waves[point][term] - outermost[term] - step * std::exp(-transform.wavenumber(point) * thinnest);
    values = transform(turns, values);
    for (int point = 0; point < transform.size(); ++point) {
      const double depth = thinnest / transform.radius(point);
      const double slant = std::hypot(1, depth);
      values[point] += outermost[term] + step / (slant * std::pow(slant + depth, turns));
    }
    coated.terms[term] = std::move(values);
  }
  coated_ = std::make_shared<const Coated>(std::move(coated));
}

double Elasticity::term_at(Term term, double distance) const {
  return coated_ ? coated_->transform.stencil_at(distance)(coated_->terms[term]) : far_[term];
}

template <class Shape>
CellValues Elasticity::over_cells(const Grid& grid, Term term, const Shape& shape,
                                  const PlaneFunction& primitive) const {
  const Grid cells = grid.in_plane_strain();
  if (!coated_) return cell_integrals(cells, [&](Vec2 at) { return far_[term] / pi * primitive(at); });
  // Under a thin rubber, what the cells push in and what they squeeze up nearly cancel: hence so many digits.
  constexpr double error = 1e-8;
  const BlockRule rule(error);
  const double core = error * std::min({coated_->thinnest, cells.cell.x, cells.cell.y});
  CellValues values(cells.own_count());
  for (int j = cells.own.first; j < cells.own.end; ++j)
    for (int i = 0; i < cells.nx; ++i)
      rule({i * cells.cell.x, j * cells.cell.y}, cells.cell, core, [&](Vec2 at, double area) {
        const double r = norm(at);
        values[cells.index(i, j)] += area * term_at(term, r) * shape((1 / r) * at) / (pi * r);
      });
  return values;
}

Kernel Elasticity::kernel(const Grid& grid) const {
  Kernel kernel{over_cells(
      grid, normal, [](Vec2) { return 1; }, [](Vec2 at) { return theory::love_primitive(at.x, at.y); })};
  for (double& value : kernel.even_in_x) value -= far_[normal] * beyond_the_ends(grid);
  return kernel;
}

double Elasticity::under_block(Vec2 offset, Vec2 sides) const {
  const auto point = [&](Vec2 at) { return term_at(normal, norm(at)) / (pi * norm(at)); };
  if (dot(offset, offset) > std::max(square(6 * sides.y), square(40 * sides.x))) {  // two points of Gauss's will do
    const Vec2 shift{0, sides.y / std::sqrt(12.0)};
    return sides.x * sides.y / 2 * (point(offset - shift) + point(offset + shift));
  }
  double sum = 0;
  if (coated_) {
    static const BlockRule rule(1e-7);
    rule(offset, sides, 1e-7 * std::min({coated_->thinnest, sides.x, sides.y}),
         [&](Vec2 at, double area) { sum += area * point(at); });
    return sum;
  }
  for (const double sx : {-0.5, 0.5})
    for (const double sy : {-0.5, 0.5})
      sum += 4 * sx * sy * theory::love_primitive(offset.x + sx * sides.x, offset.y + sy * sides.y);
  return far_[normal] / pi * sum;
}

double Elasticity::sinking(const Grid& grid, Vec2 offset) const {
  const auto under = [&](Vec2 at, double area) { return area * term_at(normal, norm(at)) / (pi * norm(at)); };
  if (!grid.is_line) return under(offset, grid.cell_area());
  double sum = -far_[normal] * beyond_the_ends(grid);
  const BlockRule rule(1e-5);
  rule(offset, grid.in_plane_strain().cell, grid.cell.x / 2, [&](Vec2 at, double area) { sum += under(at, area); });
  return sum;
}

// A wave of pressure sinks the surfaces by 2 / (k E*). The mean pressure has no such depth, and takes that of a wave
// twice as long as the window, which keeps the response positive.
Response Elasticity::response(const Grid& grid) const {
  const WaveTable<1> table(grid, [&](double wavenumber) { return std::array{terms_over(1 / wavenumber)[normal]}; });
  const Vec2 size = grid.window().size();
  return [table, longest = pi / (grid.is_line ? size.x : std::max(size.x, size.y))](Vec2 k) {
    const double wavenumber = std::max(norm(k), longest);
    return 2 * table(wavenumber)[0] / wavenumber;
  };
}

Elasticity::Shear Elasticity::shear_kernels(const Grid& grid) const {
  const CellValues mean = over_cells(
      grid, tangential, [](Vec2) { return 1; }, [](Vec2 at) { return theory::love_primitive(at.x, at.y); });
  const CellValues uneven = over_cells(
      grid, directed, [](Vec2 way) { return square(way.x) - square(way.y); },
      [](Vec2 at) { return at.y * std::asinh(at.x / std::abs(at.y)) - at.x * std::asinh(at.y / std::abs(at.x)); });
  const CellValues across = over_cells(
      grid, directed, [](Vec2 way) { return 2 * way.x * way.y; }, [](Vec2 at) { return -2 * norm(at); });
  Shear shear{{mean}, {mean}, {{}, across, true}};
  for (std::size_t at = 0; at < mean.size(); ++at) {
    shear.xx.even_in_x[at] += uneven[at] - (far_[tangential] - far_[directed]) * beyond_the_ends(grid);
    shear.yy.even_in_x[at] -= uneven[at] + (far_[tangential] + far_[directed]) * beyond_the_ends(grid);
  }
  return shear;
}

bool Elasticity::is_coupled() const {
  const auto counts = [&](double value) { return std::abs(value) > 1e-6 * far_[normal]; };
  return coated_ ? std::any_of(coated_->terms[coupling].begin(), coated_->terms[coupling].end(), counts)
                 : counts(far_[coupling]);
}

std::array<Kernel, 2> Elasticity::coupling_kernels(const Grid& grid) const {
  const CellValues of_x = over_cells(
      grid, coupling, [](Vec2 way) { return way.x; }, cosine_primitive);
  const CellValues of_y = over_cells(
      grid, coupling, [](Vec2 way) { return way.y; },
      [](Vec2 at) {
        return cosine_primitive({at.y, at.x});
      });
  return {Kernel{{}, of_x}, Kernel{of_y, {}, true}};
}

}  // namespace tribofem::half_space
