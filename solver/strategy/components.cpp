#include "solver/strategy/components.hpp"

#include <bit>
#include <map>

#include "solver/graph/components.hpp"
#include "solver/parallel/team.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {
namespace {

// Rounding a multiplier costs about 1 a vertex, so a unit should be worth far more than the number of vertices.
template <class W>
W fine_scale(const Graph<W>& graph, Vertices part) {
  if constexpr (std::is_same_v<W, Rational>) {
    return 1;
  } else {
    Rational unit = 0;
    for (const Vertex v : part) unit = gcd(unit, Rational(graph.weight(v)));
    const auto size_bits = static_cast<int>(std::bit_width(part.size()));
    const int wanted = size_bits + 7 - static_cast<int>(unit.bits());
    const int room =
        static_cast<int>(kSafeBits<W>) - static_cast<int>(Rational(graph.weight_of(part)).bits()) - size_bits - 12;
    return W{1} << std::max(0, std::min(wanted, room));
  }
}

template <class W>
class Components final : public Task<W> {
 public:
  Components(std::shared_ptr<Kernel<W>> kernel, PartStarter<W> starter, bool fine, const W& cutoff, Vertices start)
      : kernel_(std::move(kernel)), run_(kernel_->run()), starter_(std::move(starter)), fine_(fine), cutoff_(cutoff) {
    const Phase phase(run_, "components");
    if (Marks marks; !run_.stopped()) waiting_ = components(graph_, marks);
    std::ranges::reverse(waiting_);
    for (const std::vector<Vertex>& part : waiting_) {
      for (const Vertex v : part) gap_ += graph_.weight(v);
    }
    unit_ = std::max(gap_, W(1));
    if (!start.empty()) in_start_.resize(graph_.size());
    for (const Vertex v : start) in_start_[v] = true;
  }

  bool done() const override { return waiting_.empty() && open_.empty(); }

  void step() override {
    // The cutoff is for the largest part, and is known only once the others are solved.
    const bool may_start = !waiting_.empty() && (cutoff_ == 0 || waiting_.size() > 1 || open_.empty());
    if (may_start && waiting_.back().size() <= run_.settings.tiny_size) {
      solve_tiny_parts();
      // The last part may be nearly all of the graph. It starts at once, so that its figures are always its own.
      if (waiting_.size() != 1 || !open_.empty() || run_.stopped()) return;
    }
    Forks forks(run_);
    std::vector<std::unique_ptr<Open>> batch;
    const std::size_t count = forks.threads() == 1 ? 1 : (may_start ? run_.settings.batch : 1) * forks.threads();
    while (batch.size() < count && (may_start ? !waiting_.empty() : !open_.empty())) {
      batch.push_back(may_start ? start_next() : std::move(open_.extract(open_.begin()).mapped()));
      if (may_start && cutoff_ != 0) break;
    }
    forks.for_each(batch.size(), [&](std::size_t i) { take_turn(*batch[i], batch.size() > 1); });
    for (std::unique_ptr<Open>& open : batch) book(std::move(open));
    // The text of the others waits in memory or in a file, so the largest should not.
    if (open_.size() == 1 && waiting_.empty()) open_.begin()->second->run.place();
  }

  W gap() const override { return gap_; }

  Standing<W> standing() override {
    Standing<W> sum{kernel_->bank(), kernel_->bank() + lost_, graph_.live_count()};
    if (graph_.live_count() > 0) {
      sum.weight += graph_.weight_of(descend(graph_));
      sum.bound += pack_greedily(graph_, run_.settings, nullptr);
    }
    for (const auto& [due, open] : open_) {
      const Standing<W> part = open->part->task().standing();
      sum.weight += part.weight / open->part->scale();
      sum.bound += part.bound / open->part->scale();
      sum.vertices += part.vertices;
    }
    return sum;
  }

  Outcome<W> finish() override {
    for (const auto& [due, open] : open_) close(*open);
    open_.clear();
    const Phase phase(run_, "components");
    const Outcome<W> rest = graph_.live_count() == 0 ? Outcome<W>() : greedy_outcome(graph_, {}, run_);
    return {kernel_->lift(rest.set), kernel_->bank() + rest.weight, kernel_->bank() + lost_ + rest.bound};
  }

 private:
  struct Open {
    explicit Open(Run& parent) : run(parent) {}

    Run run;
    std::optional<Part<W>> part;
    Work first_turn = 0;
    double due = 0;  // Its work so far, each turn divided by its gap.
    W gap = 0;
  };

  void open_next(std::optional<Part<W>>& part, Run& run) {
    std::vector<Vertex> vertices = std::move(waiting_.back());
    waiting_.pop_back();
    const W total = graph_.weight_of(vertices);
    const W scale = fine_ && vertices.size() > run_.settings.tiny_size ? fine_scale(graph_, vertices) : W(1);
    const W cutoff = waiting_.empty() ? std::clamp(cutoff_ - kernel_->bank(), W(0), total) * scale : W(0);
    gap_ -= total;
    const auto start = [&](Subgraph<W> graph) {
      Goal<W> goal{std::move(graph), cutoff};
      for (Vertex i = 0; i < vertices.size() && !in_start_.empty(); ++i) {
        if (in_start_[vertices[i]]) goal.start.push_back(i);
      }
      return starter_(std::move(goal), vertices, run);
    };
    part.emplace(*kernel_, kComponent, vertices, run, start, scale);
  }

  // These are over in a moment, and need no run of their own.
  void solve_tiny_parts() {
    const Phase phase(run_, "tiny-components");
    const Work until = run_.work + run_.settings.long_turn;
    do {
      std::optional<Part<W>> part;
      open_next(part, run_);
      while (!part->task().done() && !run_.stopped()) part->task().step();
      lost_ += part->finish();
    } while (waiting_.size() > 1 && waiting_.back().size() <= run_.settings.tiny_size && run_.work < until &&
             !run_.stopped());
  }

  std::unique_ptr<Open> start_next() {
    auto open = std::make_unique<Open>(run_);
    open->first_turn = waiting_.size() == 1 ? 0
                                            : std::min<Work>(Work{run_.settings.first_turn} * waiting_.back().size(),
                                                             run_.settings.first_turn_cap);
    open_next(open->part, open->run);
    if (waiting_.empty()) open->run.place();
    return open;
  }

  // Threads wait for each other after a turn, so theirs are long.
  void take_turn(Open& open, bool shared) const {
    const Work until = std::max<Work>(std::exchange(open.first_turn, 0), shared ? run_.settings.long_turn : 0);
    Task<W>& task = open.part->task();
    while (!task.done() && !open.run.stopped()) {
      task.step();
      if (open.run.work >= until) break;
    }
  }

  void book(std::unique_ptr<Open> open) {
    gap_ -= open->gap;
    if (open->part->task().done()) return close(*open);
    open->gap = open->part->task().gap() / open->part->scale();
    gap_ += open->gap;
    open->due += static_cast<double>(open->run.work + 1) / std::max(ratio(open->gap, unit_), 1e-12);
    run_.work += std::exchange(open->run.work, 0);
    const double due = open->due;
    open_.emplace(due, std::move(open));
  }

  void close(Open& open) {
    open.run.place();
    lost_ += open.part->finish();
    open.run.hand_in();
  }

  std::shared_ptr<Kernel<W>> kernel_;
  const Graph<W>& graph_ = kernel_->graph();
  Run& run_;
  PartStarter<W> starter_;
  bool fine_;
  W cutoff_;
  std::vector<bool> in_start_;
  std::vector<std::vector<Vertex>> waiting_;  // The smallest is last.
  std::multimap<double, std::unique_ptr<Open>> open_;
  W gap_ = 0;
  W unit_ = 1;  // Gaps are compared as shares of this.
  W lost_ = 0;  // The gaps of the finished parts.
};

}  // namespace

template <class W>
TaskPointer<W> start_components(std::shared_ptr<Kernel<W>> kernel, PartStarter<W> starter, bool fine, const W& cutoff,
                                Vertices start) {
  return std::make_unique<Components<W>>(std::move(kernel), std::move(starter), fine, cutoff, start);
}

WVC_INSTANTIATE(start_components)

}  // namespace wvc::solver
