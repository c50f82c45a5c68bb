#include "problems/common/history_run.h"

#include "output/checkpoint.h"

namespace tribofem::history_run {

Declarations declared;

namespace {

const Key& interval =
    declared.quantity("Checkpoint/Interval", si::time, "The wall time between checkpoints; 0 saves after every step.")
        .usually(0, 1e10)
        .at_least(0)
        .by_default("1 s");

}  // namespace

const Key& declare_frames(Declarations& group, const std::string& help) {
  return group.integer("Output/Frames", help).at_least(1).at_most(2000).by_default("20");
}

double read_interval(Case& input) { return input.quantity(interval); }

CheckpointStore* store(const Run& run, double interval) {
  if (run.checkpoint != nullptr) run.checkpoint->set_interval(interval);
  return run.checkpoint;
}

HistoryObserver observer(const Run& run) {
  FieldSink* fields = run.fields;
  if (fields == nullptr) return {run.progress};
  const auto show = [fields](const auto& piece, double time) { fields->write(piece, time); };
  return {run.progress, show, [fields] { fields->clear(); }, show};
}

}  // namespace tribofem::history_run
