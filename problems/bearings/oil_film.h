#pragma once

#include "app/problem.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"
#include "problems/bearings/oil_heat.h"
#include "problems/common/oil_keys.h"
#include "problems/common/rough_walls.h"

/// The lubricant, its cavitation and heat, and the roughness: what every problem with an oil film shares.
namespace tribofem::oil_film {

extern Declarations declared;

/// The oil of a film that may warm.
extern Declarations lubricant;

/// These come first in a table; `declared` has the others.
extern Declarations leading;
extern const Result& load;
extern const Result& minimum_film;
extern const Result& power_loss;
extern const Result& peak_pressure;

/// Of a mineral oil or of air, for the checks of a case that gives none.
constexpr double typical_density(bool of_gas) { return of_gas ? 1.2 : 860; }

struct Oil {
  Lubricant lubricant;
  rough_walls::Rough roughness;
  Walls walls = {};
};

/// It reads the keys of oil_heat, oil_supply and the walls too. `pads_follow` if the oil out of one pad comes to
/// another.
Oil read(Case& input, bool pads_follow);

/// For a film that can have one temperature, and no field of it.
Lubricant read_with_effective_heat(Case& input);

const Key& density_key();

/// The oil, its kind of flow and its cavitation. A heating has only its curve and its density so far.
Lubricant read_lubricant(Case& input, const OilKeys& keys, const CaseOil& given);

/// The estimate of a product or a quotient of figures. Those that were given add nothing.
std::optional<double> error_of(const FilmState& state, std::initializer_list<Figure> factors);

void report_leading(const FilmState& state, Report& report);

/// The share of the cavities, and how finely the film was solved.
void report_resolution(const Lubricant& oil, const FilmState& state, Report& report);
/// That, and the other results. A journal also has its cold clearance.
void report_rest(const Oil& oil, const FilmState& state, Run& run, double clearance = 0);

/// Sets it as a result or, for a laminar film, warns if it is above the `critical` one.
void report_reynolds_number(const Lubricant& oil, double reynolds, double critical, Report& report);

}  // namespace tribofem::oil_film
