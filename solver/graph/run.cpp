#include "solver/graph/run.hpp"

#include "solver/graph/monitor.hpp"

namespace wvc::solver {

Run::Run(const Settings& settings, Sink* sink, const Signals& signals)
    : joiner_(sink != nullptr ? std::make_unique<Joiner>(*sink) : nullptr),
      strand_(joiner_ ? std::optional(joiner_->first_strand()) : std::nullopt),
      settings(settings),
      signals(signals),
      out(strand_ ? &*strand_ : nullptr, settings.format) {}

Run::Run(Run& parent)
    : strand_(parent.strand_ ? std::optional(parent.strand_->aside()) : std::nullopt),
      parent_(&parent),
      placed_(false),
      settings(parent.settings),
      signals(parent.signals),
      out(strand_ ? &*strand_ : nullptr, settings.format),
      job_depth(parent.job_depth),
      timed(parent.timed) {}

Run::~Run() {
  if (strand_ && !placed_) strand_->drop();
}

void Run::place() {
  if (std::exchange(placed_, true)) return;
  parent_->out.flush();
  if (strand_ && parent_->strand_) parent_->strand_->place(*strand_);
}

void Run::close() {
  out.flush();
  if (strand_) strand_->finish();
}

void Run::collect(Run& child) {
  const Counters other = std::exchange(child.counters, {});
  counters.nodes += other.nodes;
  counters.leaves += other.leaves;
  for (std::size_t rule = 0; rule < Rule::kMaxCount; ++rule) counters.rules[rule] += other.rules[rule];
  work += std::exchange(child.work, 0);
}

void Run::add_nodes(std::uint64_t nodes) {
  counters.nodes += nodes;
  if (signals.nodes_left != nullptr) *signals.nodes_left -= static_cast<std::int64_t>(nodes);
  if (signals.monitor != nullptr) signals.monitor->add_nodes(nodes);
}

Phase::Phase(Run& run, std::string_view name)
    : run_(run.timed || run.signals.monitor == nullptr ? nullptr : &run), name_(name) {
  if (run_ == nullptr) return;
  run.timed = true;
  start_ = run.signals.monitor->seconds();
}

Phase::~Phase() {
  if (run_ == nullptr) return;
  run_->timed = false;
  run_->signals.monitor->add_time(name_, run_->signals.monitor->seconds() - start_);
}

}  // namespace wvc::solver
