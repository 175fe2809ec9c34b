#include "solver/reduce/reducer.hpp"

#include "solver/reduce/table.hpp"

namespace wvc::solver {
namespace {

template <std::size_t Row>
const Rule kRuleOfRow(kReductions<std::int64_t>[Row].name);

}  // namespace

// The table is walked at compile time, so that the cheap reductions are inlined.
template <class W>
template <Stage Wanted, std::size_t Row>
inline bool Reducer<W>::try_rows() {
  if constexpr (Row == kReductions<W>.size()) {
    return false;
  } else {
    constexpr Reduction<W> kRow = kReductions<W>[Row];
    if constexpr (kRow.stage == Wanted) {
      const bool allowed = effort_ >= kRow.effort && site_.settings.reductions[Row];
      if (allowed && kRow.find(site_)) {
        apply(kernel_, kRuleOfRow<Row>, site_.proposal);
        return true;
      }
    }
    return try_rows<Wanted, Row + 1>();
  }
}

template <class W>
bool Reducer<W>::try_stage(Stage stage, Vertex v) {
  site_.move_to(v);
  if (stage == kLowDegree) return site_.degree <= site_.settings.low_degree && try_rows<kLowDegree>();
  degrees_ += std::min(site_.degree, site_.settings.hub_degree);
  site_.plateau = (flags_[v] & kHasPlateau) != 0;
  if (stage == kLast) {
    flags_[v] &= ~kHasPlateau;
    return try_rows<kLast>();
  }
  if (visited_ != nullptr) visited_->push_back(v);
  const bool applied = try_rows<kShrinking>();
  if (site_.plateau) flags_[v] |= kHasPlateau;
  return applied;
}

template <class W>
void Reducer<W>::visit(Stage stage, Vertex v) {
  const Graph<W>& graph = kernel_.graph();
  if (!graph.live(v)) return;
  const bool applied = try_stage(stage, v);
  kernel_.run().work += (applied ? 100 : 20) + site_.take_work();
  if (applied) {
    if (graph.live(v)) kernel_.changed().push_back(v);
    collect();
  } else if (stage == kLowDegree) {
    if (effort_ != Effort::kLowDegree) push(v, site_.degree < site_.settings.crowded_degree ? kShrinking : kCrowded);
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
bool Reducer<W>::drain(int stages, Work until) {
  const Run& run = kernel_.run();
  for (int stage = 0; stage < stages;) {
    std::vector<Vertex>& queue = queues_[stage];
    if ((stage == kCrowded ? crowded_head_ : 0) == queue.size()) {
      queue.clear();
      if (stage++ == kCrowded) crowded_head_ = 0;
      continue;
    }
    if (run.work >= until || run.stopped()) return false;
    Vertex v = 0;
    // The latest vertex is in the cache. But a crowded one changes often, and is better seen once after many changes.
    if (stage == kCrowded) {
      v = queue[crowded_head_++];
    } else {
      v = queue.back();
      queue.pop_back();
    }
    flags_[v] &= ~(1U << stage);
    visit(static_cast<Stage>(stage), v);
    stage = 0;
  }
  return true;
}

// The cheapest stage follows one sweep in the order of the ids, so that a large graph is read from memory once.
template <class W>
bool Reducer<W>::reduce(Effort effort, Work until) {
  constexpr Vertex kAhead = 6;
  effort_ = effort;
  site_.eager = effort == Effort::kThorough;
  collect();
  while (next_ < end_) {
    if (end_ - next_ > kAhead) kernel_.graph().prefetch_around(next_ + kAhead);
    visit(kLowDegree, next_++);
    if (!queues_[kLowDegree].empty() && !drain(kLowDegree + 1, until)) return false;
    if (kernel_.run().work >= until || kernel_.run().stopped()) return false;
  }
  return drain(kStages, until);
}

WVC_INSTANTIATE_CLASS(Reducer)

}  // namespace wvc::solver
