#include "solver/reduce/reducer.hpp"

namespace wvc::core {

template <class W>
bool Reducer<W>::try_low_degree(Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  const std::uint32_t degree = graph.degree(v);
  if (degree <= 1) return apply(degree == 0 ? Rule::kIsolated : Rule::kPendant, std::optional(PackSimplicial{v}));
  return apply(Rule::kNeighbourhood, find_heavy_vertex(graph, v, scratch_)) ||
         (degree <= 3 && apply(Rule::kSimplicial, find_simplicial(graph, v))) ||
         (degree == 2 && apply(Rule::kFold, find_struction(graph, v, 1, scratch_)));
}

template <class W>
bool Reducer<W>::try_shrinking(Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  return apply(Rule::kSimplicial, find_simplicial(graph, v)) ||
         apply(Rule::kDomination, find_dominated(graph, v, scratch_)) ||
         (structions_ && apply(Rule::kStruction, find_struction(graph, v, graph.degree(v), scratch_))) ||
         apply(Rule::kTwin, find_twin(graph, v));
}

template <class W>
bool Reducer<W>::try_thorough(Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  const Chain& chain = confine(graph, v, scratch_);
  return apply(Rule::kUnconfined, chain.excludes() ? &chain : nullptr) ||
         (structions_ && apply(Rule::kStruction, find_struction(graph, v, graph.degree(v) + 1, scratch_)));
}

template <class W>
bool Reducer<W>::try_level(int level, Vertex v) {
  if (!kernel_.graph().live(v)) return false;
  if (level == 0) return try_low_degree(v);
  work_ += std::min(kernel_.graph().degree(v), kHubDegree);
  if (level == 1 && visited_ != nullptr) visited_->push_back(v);
  return level == 1 ? try_shrinking(v) : try_thorough(v);
}

template <class W>
void Reducer<W>::collect(int levels) {
  const Vertex size = kernel_.graph().size();
  if (queued_.size() < size) queued_.resize(size + size / 8);
  for (const Vertex v : kernel_.changed()) {
    for (int level = 0; level < levels; ++level) {
      if ((queued_[v] >> level & 1) == 0) queues_[level].push_back(v);
    }
    queued_[v] |= (1U << levels) - 1;
  }
  kernel_.changed().clear();
}

template <class W>
void Reducer<W>::drain(int levels) {
  collect(levels);
  for (int level = 0; level < levels;) {
    if (queues_[level].empty()) {
      ++level;
      continue;
    }
    const Vertex v = queues_[level].back();
    queues_[level].pop_back();
    queued_[v] &= ~(1U << level);
    if (kernel_.run().stopped() || !try_level(level, v)) continue;
    kernel_.changed().push_back(v);
    collect(levels);
    level = 0;
  }
}

// Returns the number of levels in use.
template <class W>
int Reducer<W>::prepare(Effort effort) {
  structions_ = effort == Effort::kThorough;
  return effort == Effort::kLowDegree ? 1 : kLevels;
}

template <class W>
void Reducer<W>::reduce(Effort effort) {
  drain(prepare(effort));
}

// One sweep a level, in the order of the ids, so that a large graph is read from memory a few times in all.
template <class W>
void Reducer<W>::reduce_all(Effort effort) {
  const int levels = prepare(effort);
  for (int level = 0; level < levels; ++level) {
    drain(level + 1);
    const Vertex size = kernel_.graph().size();
    for (Vertex v = 0; v < size && !kernel_.run().stopped(); ++v) {
      if (!try_level(level, v)) continue;
      kernel_.changed().push_back(v);
      drain(level + 1);
    }
  }
}

#define WVC_INSTANTIATE(W) template class Reducer<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
