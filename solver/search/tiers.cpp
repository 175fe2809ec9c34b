#include "solver/search/tiers.hpp"

#include "solver/search/frame.hpp"

namespace wvc::core {
namespace {

// Smaller graphs are solved as they are, and keep a plain trace.
constexpr Vertex kLeastSize = 100;
constexpr std::int64_t kSeparation = 1 << 20;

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
W heavy_unit(const std::vector<W>& weights) {
  W unit = *std::ranges::max_element(weights);
  const W tiny = unit / W(kSeparation);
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
Outcome<W> solve_as_lemma(const Subgraph<W>& graph, Run& run) {
  run.counters.count(Rule::kTier);
  run.out.lemma<W>(Rule::kTier, graph.weights);
  Outcome<W> outcome = solve_frame(graph, W(0), run);
  run.out.end();
  return outcome;
}

}  // namespace

template <class W>
std::optional<Outcome<W>> solve_in_tiers(const Subgraph<W>& graph, Run& run) {
  const W heavy = graph.size() < kLeastSize ? W(0) : heavy_unit(graph.weights);
  if (heavy == 0) return std::nullopt;
  Subgraph<W> upper{graph.adjacency, {}};
  std::vector<W> lower;
  W largest = 0;
  W sum = 0;
  for (const W& weight : graph.weights) {
    const W multiple = nearest_multiple(weight, heavy);
    upper.weights.push_back(multiple / heavy);
    lower.push_back(weight - multiple);
    largest = std::max(largest, magnitude(lower.back()));
    sum += magnitude(lower.back());
  }
  // Any m above the sum makes the heavy tier decide, so the loop below ends with m still below M.
  constexpr std::int64_t kGrowth = 8;
  if (sum == 0 || sum > heavy / W(kGrowth)) return std::nullopt;

  const Outcome<W> first = solve_as_lemma(upper, run);
  Subgraph<W> mixed = upper;
  std::int64_t lemma = 2;
  for (W modest = largest * W(kGrowth);; modest *= W(kGrowth), ++lemma) {
    for (Vertex v = 0; v < graph.size(); ++v) mixed.weights[v] = modest * upper.weight(v) + lower[v];
    Outcome<W> second = solve_as_lemma(mixed, run);
    if (upper.weight_of(second.set) < first.weight && !run.stopped()) continue;
    run.out.use(Rule::kTier, heavy - modest, 1);
    run.out.use(Rule::kTier, W(1), lemma);
    if (graph.weight_of(first.set) > graph.weight_of(second.set)) second.set = first.set;
    const W weight = graph.weight_of(second.set);
    return Outcome<W>{std::move(second.set), weight, (heavy - modest) * first.bound + second.bound};
  }
}

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a type.
#define WVC_INSTANTIATE(W) template std::optional<Outcome<W>> solve_in_tiers(const Subgraph<W>&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
