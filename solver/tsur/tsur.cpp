#include "solver/tsur/tsur.hpp"

#include "solver/search/frame.hpp"
#include "solver/tsur/attempt.hpp"
#include "solver/tsur/budget.hpp"
#include "solver/tsur/search.hpp"
#include "solver/tsur/smallest_cover.hpp"

namespace wvc::core::tsur {
namespace {

// No search gets this far, so it need not be ready to be taken back.
constexpr std::uint64_t kUnreachableNodes = std::uint64_t{1} << 50;
// Under so small a bound the steps can wait in memory, and then a small graph's trace has no lemma around it.
constexpr std::uint64_t kHeldNodes = 1 << 12;

VertexSet as_set(Vertices vertices, Vertex size) {
  VertexSet set(size);
  for (const Vertex v : vertices) set[v] = 1;
  return set;
}

void check_guide(const Instance& instance, Vertices guide, const Adjacency& frame) {
  if (std::ranges::any_of(guide, [&](Vertex v) { return v >= frame.size(); })) {
    throw InputError("the guide names a vertex that the graph does not have");
  }
  const VertexSet cover = as_set(guide, frame.size());
  for (Vertex v = 0; v < frame.size(); ++v) {
    for (const Vertex u : frame[v]) {
      if (cover[v] != 0 || cover[u] != 0) continue;
      throw InputError("the guide is no cover: it misses the edge from " + instance.name(v) + " to " +
                       instance.name(u));
    }
  }
}

// A run that is stopped early may know no better set than the one that the guide leaves.
template <class W>
Outcome<W> solve_from(const Subgraph<W>& frame, const VertexSet& cover, const Options<W>& options, Run& run) {
  Outcome<W> outcome = solve_guided(frame, cover, options, run);
  if (outcome.weight == outcome.bound) return outcome;
  std::vector<Vertex> outside;
  for (Vertex v = 0; v < frame.size(); ++v) {
    if (frame.live(v) && cover[v] == 0) outside.push_back(v);
  }
  const W weight = frame.weight_of(outside);
  if (weight > outcome.weight) return {std::move(outside), weight, outcome.bound};
  return outcome;
}

}  // namespace

void check_request(const Instance& instance, const Request& request, const Adjacency& frame) {
  if (request.algorithm == Algorithm::kAuto) {
    if (request.as_published) throw InputError("--as-published needs --algorithm tsur or --algorithm shachnai-zehavi");
    if (request.guide) throw InputError("a guide needs the algorithm tsur or shachnai-zehavi");
    return;
  }
  if (const Vertex v = first_beyond_cubic(frame); v != kNoVertex) {
    throw InputError("vertex " + instance.name(v) + " has degree " + std::to_string(frame[v].size()) +
                     (request.problem == Problem::kClique ? " in the complement graph" : "") + ", but the algorithm " +
                     (request.algorithm == Algorithm::kTsur ? "tsur" : "shachnai-zehavi") +
                     " takes degrees up to 3; use --algorithm auto");
  }
  if (request.guide) check_guide(instance, *request.guide, frame);
}

template <class W>
Outcome<W> solve_subcubic(const Subgraph<W>& frame, Run& run) {
  VertexSet live(frame.size());
  for (Vertex v = 0; v < frame.size(); ++v) live[v] = frame.live(v);
  return solve_from(frame, smallest_cover(frame.adjacency, live, run), {}, run);
}

template <class W>
Outcome<W> solve_as_requested(const Instance& instance, const Request& request, const Subgraph<W>& frame, Run& run,
                              std::optional<std::uint64_t>& t) {
  // t knows nothing of weights, so the vertices that the frame starts without count like any other. A loop forces its
  // vertex into the cover.
  VertexSet loopless(frame.size(), 1);
  for (const auto [u, v] : instance.edges) {
    if (u == v && request.problem != Problem::kClique) loopless[v] = 0;
  }
  VertexSet cover = smallest_cover(frame.adjacency, loopless, run);
  if (!run.stopped()) t = std::ranges::count(cover, 1) + std::ranges::count(loopless, 0);
  if (request.guide) cover = as_set(*request.guide, frame.size());
  return solve_from(frame, cover, {request.algorithm == Algorithm::kTsur, request.as_published}, run);
}

template <class W>
Outcome<W> solve_or_hand_over(Subgraph<W> frame, const W& cutoff, std::optional<std::uint64_t> budget, Run& run) {
  const std::uint64_t bound = node_budget(frame.adjacency);
  const std::uint64_t limit = budget.value_or(bound);
  if (limit >= kUnreachableNodes || first_beyond_cubic(frame.adjacency) != kNoVertex) {
    return solve_first_frame(std::move(frame), cutoff, run);
  }
  Outcome<W> first;
  const auto search = [&] {
    run.node_limit = limit;
    first = solve_first_frame(frame, cutoff, run);
    const bool stands = !run.stopped() || run.interrupted() || first.weight == first.bound;
    run.node_limit = UINT64_MAX;
    return stands;
  };
  if (std::max(limit, bound) <= kHeldNodes) {
    const Writer::Hold hold = run.out.hold();
    if (search()) {
      run.out.release();
      return first;
    }
    run.out.discard(hold);
  } else if (attempt_as_lemma(frame, run, search)) {
    return first;
  }
  // The practical form names lemmas only inside parts, so the unused one shifts none of their numbers.
  Outcome<W> second = solve_subcubic(frame, run);
  if (first.weight > second.weight) return {std::move(first.set), first.weight, second.bound};
  return second;
}

#define WVC_INSTANTIATE(W)                                                                          \
  template Outcome<W> solve_subcubic(const Subgraph<W>&, Run&);                                     \
  template Outcome<W> solve_as_requested(const Instance&, const Request&, const Subgraph<W>&, Run&, \
                                         std::optional<std::uint64_t>&);                            \
  template Outcome<W> solve_or_hand_over(Subgraph<W>, const W&, std::optional<std::uint64_t>, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core::tsur
