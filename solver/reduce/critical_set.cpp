// After a flow between two copies of the graph, take a set of nodes that no residual arc leaves, that has no
// unmet demand, and that holds no vertex twice. Its left nodes are independent, and their flow pays for all of their
// neighbours. Building it from strong components, sinks first, also finds the sets that only break even.
#include "solver/reduce/critical_set.hpp"

#include "solver/reduce/flow.hpp"

namespace wvc::solver {
namespace {

// Node 2v is the left copy of v, and 2v + 1 the right.
template <class W>
class ClosedSet {
 public:
  ClosedSet(const Adjacency& graph, const Flow<W>& flow)
      : graph_(graph), flow_(flow), state_(2 * graph.size(), kNew), low_(state_.size()) {
    for (std::uint32_t node = 0; node < state_.size(); ++node) {
      if (state_[node] == kNew) search(node);
    }
  }
  bool has_left(Vertex v) const { return state_[2 * v] == kInside; }
  bool has_right(Vertex v) const { return state_[2 * v + 1] == kInside; }

 private:
  enum State : std::uint8_t { kNew, kOpen, kCandidate, kInside, kOutside };
  struct Visit {
    std::uint32_t node;
    std::uint32_t next;
    std::uint32_t index;  // Its place in `open_`.
  };

  // The head of the node's i-th possible arc, or the node itself if that arc is not in the residual graph.
  std::uint32_t head(std::uint32_t node, std::uint32_t i) const {
    const Vertex u = graph_[node / 2][i];
    if (node % 2 == 0) return 2 * u + 1;
    return flow_.inflow(node / 2, i) > 0 ? 2 * u : node;
  }

  // Tarjan's algorithm.
  void search(std::uint32_t root) {
    const auto enter = [&](std::uint32_t node) {
      state_[node] = kOpen;
      low_[node] = open_.size();
      visits_.push_back({node, 0, low_[node]});
      open_.push_back(node);
    };
    for (enter(root); !visits_.empty();) {
      Visit& visit = visits_.back();
      if (visit.next == graph_[visit.node / 2].size()) {
        if (low_[visit.node] == visit.index) close(visit.index);
        visits_.pop_back();
      } else if (const std::uint32_t next = head(visit.node, visit.next); state_[next] == kNew) {
        enter(next);
      } else {
        if (state_[next] == kOpen) low_[visit.node] = std::min(low_[visit.node], low_[next]);
        ++visit.next;
      }
    }
  }

  bool fits(std::uint32_t node) const {
    if (state_[node ^ 1] == kCandidate || state_[node ^ 1] == kInside) return false;
    if (node % 2 == 1 && flow_.unmet_demand(node / 2) > 0) return false;
    for (std::uint32_t i = 0; i < graph_[node / 2].size(); ++i) {
      if (state_[head(node, i)] == kOutside) return false;
    }
    return true;
  }

  void close(std::size_t first) {
    const auto component = std::span(open_).subspan(first);
    for (const std::uint32_t node : component) state_[node] = kCandidate;
    const bool inside = std::ranges::all_of(component, [&](std::uint32_t node) { return fits(node); });
    for (const std::uint32_t node : component) state_[node] = inside ? kInside : kOutside;
    open_.resize(first);
  }

  const Adjacency& graph_;
  const Flow<W>& flow_;
  std::vector<State> state_;
  std::vector<std::uint32_t> low_, open_;
  std::vector<Visit> visits_;
};

}  // namespace

template <class W>
TakeCrown<W> find_critical_set(const Graph<W>& graph, Run& run) {
  if (run.settings.flow_phases == 0) return {};
  const std::vector<Vertex> ids = graph.live_vertices();
  Marks marks;
  const Subgraph<W> live = induce(graph, ids, marks);
  // Any flow gives a valid set. One that is slow to finish has long paths, and then the set is seldom worth the wait.
  Flow<W> flow(live, {}, run);
  for (std::uint32_t phase = 0; phase < run.settings.flow_phases && !run.stopped() && flow.improve();) ++phase;
  flow.return_excess();
  TakeCrown<W> crown;
  if (run.stopped()) return crown;
  const ClosedSet<W> closed(live.adjacency, flow);
  for (Vertex v = 0; v < live.size(); ++v) {
    if (closed.has_left(v)) crown.set.push_back(ids[v]);
    if (!closed.has_right(v)) continue;
    for (std::size_t i = 0; i < live.neighbours(v).size(); ++i) {
      if (flow.inflow(v, i) > 0) crown.payments.push_back({ids[live.neighbours(v)[i]], ids[v], flow.inflow(v, i)});
    }
  }
  return crown;
}

WVC_INSTANTIATE(find_critical_set)

}  // namespace wvc::solver
