#include "solver/search/tiers.hpp"

#include <optional>

#include "solver/heuristic/greedy_set.hpp"

namespace wvc::solver {
namespace {

const Rule kTier("tier");

template <class W>
W magnitude(const W& value) {
  return value < 0 ? -value : value;
}

template <class W>
W nearest_multiple(const W& value, const W& unit) {
  return round_down<W>(value + unit / 2, unit);
}

// M, by Euclid's algorithm with whatever is tiny counted as 0. Returns 0 if M would not be far above that.
template <class W>
W heavy_unit(const std::vector<W>& weights, std::uint32_t bits) {
  W unit = *std::ranges::max_element(weights);
  const W tiny = unit / W(std::int64_t{1} << bits);
  if (tiny == 0) return 0;
  for (W rest : weights) {
    while ((rest = magnitude<W>(rest - nearest_multiple(rest, unit))) > tiny) {
      if (rest / W(1024) < tiny) return 0;
      std::swap(rest, unit);
    }
  }
  return unit;
}

template <class W>
class Tiers final : public Task<W> {
 public:
  Tiers(const Goal<W>& goal, Subgraph<W> upper, const W& heavy, Starter<W> start, Run& run)
      : goal_(goal), upper_(std::move(upper)), heavy_(heavy), start_(start), run_(run) {
    for (Vertex v = 0; v < upper_.size(); ++v) {
      modest_ = std::max(modest_, magnitude(lower(v)) * growth_);
      spread_ += magnitude(lower(v));
    }
    begin(upper_);
  }

  bool done() const override { return second_ || (single() && task_->done()); }
  void step() override {
    if (!task_->done()) return task_->step();
    conclude();
    if (second_ && upper_.weight_of(second_->set) >= first_->weight) return;
    if (second_) modest_ *= growth_;
    begin_mixed();
  }
  W gap() const override { return goal_.graph.total(); }
  Standing<W> standing() override {
    const Standing<W> now = task_->standing();
    const W weight = std::max(heavy_ * (first_ ? first_->weight : now.weight) - spread_, W(0));
    if (first_) return {weight, (heavy_ - modest_) * first_->bound + now.bound, now.vertices};
    return {weight, (heavy_ - modest_) * now.bound + modest_ * upper_.total() + spread_, upper_.size()};
  }
  Outcome<W> finish() override {
    if (single()) {
      conclude();
      run_.out.use(kTier, heavy_, lemmas_[0]);
      return {std::move(first_->set), heavy_ * first_->weight, heavy_ * first_->bound};
    }
    if (!first_) {
      conclude();
      begin_mixed();
    }
    if (!second_) conclude();
    run_.out.use(kTier, heavy_ - modest_, lemmas_[0]);
    run_.out.use(kTier, W(1), lemmas_[1]);
    std::vector<Vertex> set = combine(goal_.graph, first_->set, second_->set);
    const W weight = goal_.graph.weight_of(set);
    return {std::move(set), weight, (heavy_ - modest_) * first_->bound + second_->bound};
  }

 private:
  // There is no lower tier.
  bool single() const { return spread_ == 0; }
  W lower(Vertex v) const { return goal_.graph.weight(v) - heavy_ * upper_.weight(v); }

  void begin(Subgraph<W> graph) {
    run_.counters.count(kTier);
    scope_.emplace(run_.out.lemma(kTier, graph.weights));
    task_ = start_({std::move(graph), W(0), first_ ? first_->set : goal_.start}, run_);
  }
  void begin_mixed() {
    Subgraph<W> mixed = upper_;
    for (Vertex v = 0; v < mixed.size(); ++v) mixed.weights[v] = modest_ * upper_.weight(v) + lower(v);
    second_.reset();
    begin(std::move(mixed));
  }
  void conclude() {
    const bool first = !first_;
    (first ? first_ : second_) = task_->finish();
    lemmas_[first ? 0 : 1] = scope_->conclude();
  }

  const Goal<W>& goal_;
  Subgraph<W> upper_;
  W heavy_;
  W modest_ = 0;
  W spread_ = 0;  // The lower tier changes no set by more.
  Starter<W> start_;
  Run& run_;
  W growth_ = std::int64_t{run_.settings.tier_growth};
  std::optional<Scope> scope_;
  TaskPointer<W> task_;
  std::optional<Outcome<W>> first_, second_;
  std::array<Lemma, 2> lemmas_{};
};

}  // namespace

template <class W>
TaskPointer<W> start_tiers(const Goal<W>& goal, Starter<W> start, Run& run) {
  const Subgraph<W>& graph = goal.graph;
  const W heavy = graph.size() < run.settings.tier_size ? W(0) : heavy_unit(graph.weights, run.settings.tier_bits);
  if (heavy == 0) return nullptr;
  std::vector<W> upper;
  W sum = 0;
  for (const W& weight : graph.weights) {
    upper.push_back(nearest_multiple(weight, heavy) / heavy);
    sum += magnitude<W>(weight - upper.back() * heavy);
  }
  // One tier alone only saves digits.
  if (sum == 0 && (std::is_same_v<W, std::int64_t> || goal.cutoff > 0)) return nullptr;
  // Any m above the sum makes the upper tier decide, so m stays below M.
  if (sum > heavy / W(std::int64_t{run.settings.tier_growth})) return nullptr;
  return std::make_unique<Tiers<W>>(goal, Subgraph<W>{graph.adjacency, std::move(upper)}, heavy, start, run);
}

WVC_INSTANTIATE(start_tiers)

}  // namespace wvc::solver
