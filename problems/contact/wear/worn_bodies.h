#pragma once

#include "contact/wear/sliding_wear.h"
#include "problems/contact/methods/half_space_method.h"
#include "problems/contact/methods/hardness.h"

/// What sliding wear and fretting wear share: the bodies and their laws, the run, and most of the report.
namespace tribofem::worn_bodies {

/// After the problem's own.
std::vector<const Declarations*> with_declarations(std::vector<const Declarations*> own);

struct Request {
  sliding_wear::Model model;  ///< with no motion yet
  hardness::Hardness hardness;
  std::optional<map_file::Facts> scan;
  double interval;  ///< of the checkpoints
};

Request read(Case& input);
/// The key that makes Body 2 wear.
const Key& second_wear_key(const Case& input);
/// Operation/Speed.
double read_speed(Case& input);

/// Solves, reports and writes all but the history.
sliding_wear::Result solve(Request request, Run& run);

/// Its first column counts the model's distance.
Table history_table(const sliding_wear::Model& model, const sliding_wear::Result& result, Table::Column clock);

/// Sets a body's "wear_through" as that result or, if it is coated, leaves it beyond the run.
void report_wear_through(const sliding_wear::Model& model, const sliding_wear::Result& result,
                         const std::array<const Result*, 2>& results, Report& report);

/// Sets a rigid body's depth beside that of a body.
void compare_depth(int body, double rigid, Report& report);

}  // namespace tribofem::worn_bodies
