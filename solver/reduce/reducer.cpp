#include "solver/reduce/reducer.hpp"

namespace wvc::core {
namespace {

constexpr std::uint32_t kMaxLowDegree = 8;
// Vertices of a higher degree cost more, and wait until the others are done.
constexpr std::uint32_t kMaxUncrowdedDegree = 4;

}  // namespace

template <class W>
bool Reducer<W>::try_low_degree(Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  const std::uint32_t degree = graph.degree(v);
  if (degree <= 1) return apply(degree == 0 ? Rule::kIsolated : Rule::kPendant, std::optional(PackSimplicial{v}));
  return degree <= kMaxLowDegree && (apply(Rule::kNeighbourhood, find_heavy_vertex(graph, v, scratch_)) ||
                                     (degree == 2 && (apply(Rule::kFold, find_fold(graph, v, scratch_)) ||
                                                      apply(Rule::kSimplicial, find_simplicial(graph, v)))));
}

template <class W>
bool Reducer<W>::try_shrinking(Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  const std::uint32_t degree = graph.degree(v);
  work_ += std::min(degree, kHubDegree);
  if (visited_ != nullptr) visited_->push_back(v);
  if (degree == 0 || degree > kMaxStructionDegree) {
    return apply(Rule::kNeighbourhood, find_heavy_vertex(graph, v, scratch_)) ||
           apply(Rule::kSimplicial, find_simplicial(graph, v)) ||
           apply(Rule::kDomination, find_dominated(graph, v, scratch_));
  }
  near_.survey(graph, v);
  if (near_.is_clique()) return apply(Rule::kSimplicial, std::optional(PackSimplicial{v}));
  if (apply(Rule::kDomination, find_dominated(graph, near_, scratch_))) return true;
  if (effort_ != Effort::kThorough) return false;
  const Struction<W>* step = find_struction(graph, near_, degree + 1, scratch_);
  if (step == nullptr || step->fresh.size() <= degree) return apply(Rule::kStruction, step);
  flags_[v] |= kHasPlateau;
  return false;
}

template <class W>
bool Reducer<W>::try_last(Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  const std::uint32_t degree = graph.degree(v);
  work_ += std::min(degree, kHubDegree);
  const bool plateau = (flags_[v] & kHasPlateau) != 0 && effort_ == Effort::kThorough;
  flags_[v] &= ~kHasPlateau;
  if (apply(Rule::kTwin, find_twin(graph, v))) return true;
  if (const Chain& chain = confine(graph, v, scratch_); chain.excludes()) return apply(Rule::kUnconfined, &chain);
  if (!plateau || degree == 0 || degree > kMaxStructionDegree) return false;
  near_.survey(graph, v);
  return apply(Rule::kStruction, find_struction(graph, near_, degree + 1, scratch_));
}

template <class W>
void Reducer<W>::visit(Stage stage, Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  if (!graph.live(v)) return;
  if (stage == kLowDegree ? try_low_degree(v) : stage == kLast ? try_last(v) : try_shrinking(v)) {
    if (graph.live(v)) kernel_.changed().push_back(v);
    collect();
  } else if (stage == kLowDegree) {
    if (effort_ != Effort::kLowDegree) push(v, graph.degree(v) <= kMaxUncrowdedDegree ? kShrinking : kCrowded);
  } else if (stage != kLast) {
    push(v, kLast);
  }
}

template <class W>
void Reducer<W>::push(Vertex v, Stage stage) {
  if ((flags_[v] >> stage & 1) != 0) return;
  flags_[v] |= 1U << stage;
  queues_[stage].push_back(v);
}

template <class W>
void Reducer<W>::collect() {
  const Graph<W>& graph = kernel_.graph();
  if (flags_.size() < graph.size()) flags_.resize(graph.size() + graph.size() / 4);
  for (const Vertex v : kernel_.changed()) {
    if (graph.live(v)) push(v, kLowDegree);
  }
  kernel_.changed().clear();
}

// Empties the first `stages` queues.
template <class W>
void Reducer<W>::drain(int stages) {
  for (int stage = 0; stage < stages;) {
    std::vector<Vertex>& queue = queues_[stage];
    if ((stage == kCrowded ? crowded_head_ : 0) == queue.size()) {
      queue.clear();
      if (stage++ == kCrowded) crowded_head_ = 0;
      continue;
    }
    Vertex v = 0;
    // The latest vertex is in the cache. But a crowded one changes often, and is better seen once after many changes.
    if (stage == kCrowded) {
      v = queue[crowded_head_++];
    } else {
      v = queue.back();
      queue.pop_back();
    }
    flags_[v] &= ~(1U << stage);
    if (!kernel_.run().stopped()) visit(static_cast<Stage>(stage), v);
    stage = 0;
  }
}

template <class W>
void Reducer<W>::reduce(Effort effort) {
  effort_ = effort;
  collect();
  drain(kStages);
}

// The cheapest stage follows one sweep in the order of the ids, so that a large graph is read from memory once.
template <class W>
void Reducer<W>::reduce_all(Effort effort) {
  effort_ = effort;
  collect();
  const Vertex size = kernel_.graph().size();
  for (Vertex v = 0; v < size && !kernel_.run().stopped(); ++v) {
    visit(kLowDegree, v);
    drain(kLowDegree + 1);
  }
  drain(kStages);
}

#define WVC_INSTANTIATE(W) template class Reducer<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
