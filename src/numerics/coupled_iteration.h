#pragma once

#include <mpi.h>

#include <optional>
#include <string>
#include <vector>

#include "core/constants.h"

namespace tribofem {

/// What a block's own solver would do while all others are held.
struct Correction {
  bool is_settled = false;
  std::vector<double> change = {};  ///< to add to its values
  double miss = 0;                  ///< the largest entry of that change, over the size of the values
  double longest_move = infinity;   ///< of any value in one sweep
  /// Far from the solution, a move against the change may lead to a state that is not stable. This allows one.
  bool is_near = true;
};

/// The unknowns of one effect, such as a film's temperatures or a journal's position. All ranks call each function
/// together.
class Block {
 public:
  virtual ~Block() = default;

  /// The others are still `slack` from their solution, relatively, so this block need not come closer to its own.
  virtual Correction correct(double slack) = 0;

  /// A block without values moves by itself, within correct(). For one with values, the iteration does so.
  virtual bool has_values() const { return false; }
  /// The rank's share of them; 0 is the state without the effect.
  virtual std::vector<double> values() const { return {}; }
  /// Takes new values, and lets the other blocks feel them.
  virtual void move_to(const std::vector<double>& /*values*/) {}
  /// A value that has a strong effect. It weighs this block against the others.
  virtual double scale() const { return 1; }
};

/// Corrects the blocks in turn until all are settled in one sweep, which is then the last that each has seen. Between
/// the sweeps, Anderson's method moves the values of all blocks together.
///
/// If a block without values throws an Error, the others may have moved too far for it, and they go part of the way
/// back. Returns why it gave up, or nothing. All other Errors pass through.
std::optional<std::string> settle_together(MPI_Comm comm, const std::vector<Block*>& blocks, int most_sweeps = 120);

/// The same, but it throws "not converged" where it would give up.
void settle_or_throw(MPI_Comm comm, const std::vector<Block*>& blocks);

}  // namespace tribofem
