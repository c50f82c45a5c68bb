#pragma once

#include "contact/half_space_solver.h"
#include "problems/common/map_file.h"
#include "problems/contact/contact_fatigue.h"

/// Contact/Method = half-space of the dry contacts.
namespace tribofem::half_space_method {

extern Declarations declared;
extern Declarations surface_section;

/// Reads what acts in the contact besides the pressure, and gives the problem that effect. It returns what reports on
/// it, or nothing.
using EffectReport = std::function<void(const half_space::Problem&, const half_space::Solution&, Run&)>;
using ReadEffect = EffectReport (*)(Case&, half_space::Problem&);

Job read(Case& input, const Contact& contact, const std::optional<contact_fatigue::Duty>& duty, ReadEffect read_effect,
         bool periodic = false);

/// For an effect that needs Contact/Friction coefficient to be above 0.
void require_friction(Case& input, const half_space::Problem& problem);

struct Scan {
  HeightMap rows;  ///< the rank's own
  map_file::Facts facts;
};

/// Sets the extra gap, the window and the punch and, for a file or a random surface, the cells.
std::optional<Scan> read_surface(Case& input, half_space::Problem& problem);

/// Takes the heights of a scan or of a random surface off the gap, once the cells are final. The gap is then known at
/// the rank's own cells only.
void subtract_heights(Case& input, const std::optional<Scan>& scan, half_space::Problem& problem);

/// Warns of the share of the load on points that were never measured, and on spikes.
void check_load_on_scan(const map_file::Facts& scan, const half_space::GridContact& surface, Report& report);

/// Mesh/Cells if it is given, and else the tolerance.
void read_grid(Case& input, const Key& cells, half_space::Problem& problem);

/// The unloaded surface with its radii, less a depth that is lost, as a scan.
void write_surface(const std::string& name, const half_space::Problem& problem, const half_space::Grid& grid,
                   const half_space::CellValues& lost, const Run& run);

void warn_of_few_cells(const half_space::Patch& patch, Report& report);

/// For a fixed grid, on which no refinement shows that the pressure at a punch's edge has no bound.
void warn_of_peak_on_outline(const half_space::Problem& problem, const half_space::Grid& grid,
                             const half_space::Patch& patch, Report& report);

/// The pressure, the gap and any traction in the row (direction 0) or the column (1) through a cell.
Table section_table(const half_space::GridContact& surface, int direction, std::array<int, 2> cell);

/// A further column of such a table.
void add_column(Table::Column column, const std::vector<double>& values, Table& table);

/// Whether Hertz's pressure is the exact one: the radii alone make the gap, no outline cuts the contact, and the
/// bodies are bare and elastic.
bool is_hertzian(const half_space::Problem& problem, const half_space::Solution& solution);

/// The surface along x and y through the peak pressure, and the stresses down through each body's largest,
/// and along the bonds.
void write_tables(const half_space::Problem& problem, const half_space::Solution& solution, const Run& run);
/// The last two alone, down to a depth.
void write_depth_tables(const half_space::Solution& solution, double depth,
                        const std::optional<theory::HertzPoint>& hertz, const Run& run);

}  // namespace tribofem::half_space_method
