#pragma once

#include "app/problem.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"

namespace tribofem {

/// The section Recess of a bearing. Only the keys that place a recess differ from one kind of face to another.
class RecessKeys {
 public:
  enum class Face { slider, sector, bore };

  RecessKeys(Declarations& group, Face face);

  /// None unless the case asks for them. A `Position` is a share of the pad's `span` along the sliding, and a recess
  /// lies at the `middle` across it unless it is told otherwise. An orifice needs the key of the oil's `density`.
  std::vector<Recess> read(Case& input, const Key& density, double span = 1, double middle = 0) const;

  /// Throws bad input unless they name edges if, and only if, the pad is a mesh file.
  static void check_edges(const std::vector<Recess>& recesses, bool has_mesh_file);

 private:
  Restrictor read_restrictor(Case& input, const Key& density) const;

  Face face_;
  const Key* along_;
  const Key* across_;
  const Key* length_;
  const Key* width_;
  const Key* diameter_;
  const Key* edges_ = nullptr;
  const Key* restrictor_;
  const Key* supply_pressure_;
  const Key* capillary_diameter_;
  const Key* capillary_length_;
  const Key* orifice_diameter_;
  const Key* discharge_coefficient_;
  const Key* flow_;
  const Key* depth_;
};

namespace recess_results {

extern Declarations declared;
extern const Result& recess_pressure;
extern const Result& pump_power;

/// The pump's power of a steady bearing, the results of its recesses, their table, and the checks of their restrictors.
void report(const std::vector<Recess>& recesses, const Lubricant& oil, const FilmState& state, Run& run);

}  // namespace recess_results
}  // namespace tribofem
