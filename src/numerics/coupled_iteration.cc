#include "numerics/coupled_iteration.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "numerics/anderson.h"

namespace tribofem {
namespace {

constexpr int most_retreats = 5;
/// The share of a move that a retreat keeps.
constexpr double kept_in_retreat = 0.4;
/// A block's slack, over the others' last miss. More would disturb Anderson's method.
constexpr double slack_per_miss = 0.02;

/// The values of all blocks as one vector, in which each block weighs the same however many values it has.
class JointValues {
 public:
  JointValues(MPI_Comm comm, const std::vector<Block*>& blocks) : comm_(comm) {
    for (Block* block : blocks) {
      if (!block->has_values()) continue;
      const std::size_t count = block->values().size();
      const double weight = 1 / (block->scale() * std::sqrt(sum_over(comm, static_cast<double>(count))));
      parts_.push_back({block, size_, count, weight});
      size_ += count;
    }
  }

  bool has_blocks() const { return !parts_.empty(); }
  std::size_t size() const { return size_; }

  template <class Of>
  std::vector<double> joined(const Of& values_of) const {
    std::vector<double> joint;
    joint.reserve(size_);
    for (std::size_t k = 0; k < parts_.size(); ++k)
      for (const double value : values_of(k, *parts_[k].block)) joint.push_back(parts_[k].weight * value);
    return joint;
  }
  std::vector<double> values() const {
    return joined([](std::size_t, const Block& block) { return block.values(); });
  }

  /// The largest share of a move, up to all of it, that each block allows.
  double allowed_share(const std::vector<double>& move, const std::vector<Correction>& corrections) const {
    double share = 1;
    for (std::size_t k = 0; k < parts_.size(); ++k)
      share = std::min(share, corrections[k].longest_move / largest_size(comm_, parts_[k].of(move)));
    return share;
  }

  void move(std::vector<double> from, double share, const std::vector<double>& by) const {
    for (std::size_t i = 0; i < size_; ++i) from[i] += share * by[i];
    for (const Part& part : parts_) part.block->move_to(part.of(from));
  }

 private:
  struct Part {
    Block* block;
    std::size_t first;
    std::size_t count;
    double weight;

    std::vector<double> of(const std::vector<double>& joint) const {
      std::vector<double> own(count);
      for (std::size_t i = 0; i < count; ++i) own[i] = joint[first + i] / weight;
      return own;
    }
  };

  MPI_Comm comm_;
  std::vector<Part> parts_;
  std::size_t size_ = 0;
};

/// One correction of each block.
struct Sweep {
  Sweep(const std::vector<Block*>& blocks, double slack, bool may_retreat) {
    for (Block* block : blocks) {
      try {
        add(block->correct(slack), block->has_values());
      } catch (const Error& error) {
        if (block->has_values() || !may_retreat) throw;
        failure = error.what();
        return;
      }
    }
  }

  void add(Correction correction, bool has_values) {
    is_settled = is_settled && correction.is_settled;
    is_near = is_near && correction.is_near;
    if (!correction.is_settled) miss = std::isnan(correction.miss) ? infinity : std::max(miss, correction.miss);
    if (has_values) corrections.push_back(std::move(correction));
  }

  std::vector<Correction> corrections;  // of the blocks with values
  bool is_settled = true;
  bool is_near = true;
  double miss = 0;
  std::optional<std::string> failure;
};

}  // namespace

std::optional<std::string> settle_together(MPI_Comm comm, const std::vector<Block*>& blocks, int most_sweeps) {
  const JointValues joint(comm, blocks);
  Anderson anderson(comm, 12);
  std::vector<double> last_sound(joint.size());  // at which no block failed
  int retreats = 0;
  double miss = 0;
  for (int count = 0; count < most_sweeps && std::isfinite(miss); ++count) {
    const Sweep sweep(blocks, slack_per_miss * miss, joint.has_blocks());
    const std::vector<double> now = joint.values();
    if (sweep.failure) {
      ++retreats;
      if (retreats > most_retreats) return sweep.failure;
      std::vector<double> way(now.size());
      std::transform(now.begin(), now.end(), last_sound.begin(), way.begin(), std::minus<>());
      joint.move(last_sound, kept_in_retreat, way);
      continue;
    }
    if (sweep.is_settled) return std::nullopt;
    last_sound = now;
    miss = sweep.miss;
    if (miss == 0 || std::isinf(miss)) continue;  // with no miss, only blocks that move by themselves are left

    const std::vector<double> plain =
        joint.joined([&](std::size_t k, const Block&) { return sweep.corrections[k].change; });
    std::vector<double> move = anderson.improve(now, plain);
    const double agreement = sum_over(comm, std::inner_product(move.begin(), move.end(), plain.begin(), 0.0));
    if (std::isnan(agreement) || (!sweep.is_near && agreement <= 0)) move = plain;
    joint.move(now, joint.allowed_share(move, sweep.corrections), move);
  }
  return "a step still changes them by " + to_text(miss, 2) + " of their size.";
}

void settle_or_throw(MPI_Comm comm, const std::vector<Block*>& blocks) {
  if (const auto why = settle_together(comm, blocks))
    throw not_converged("the effects did not settle on each other: " + *why);
}

}  // namespace tribofem
