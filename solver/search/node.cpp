#include "solver/search/node.hpp"

namespace wvc::core {

template <class W>
Subgraph<W> NodeFollower<W>::follow(Node& node) {
  const Graph<W>& graph = kernel_.graph();
  std::swap(node, old_);
  node.ids = graph.live_vertices();
  Subgraph<W> live = induce(graph, node.ids, places_);
  Relaxation& lp = node.lp;
  lp.weights.clear();
  for (const W& weight : live.weights) lp.weights.push_back(ratio(weight, scale_));
  lp.x.assign(live.size(), 0.5);
  moved_.clear();
  for (Vertex v = 0; v < old_.ids.size(); ++v) {
    const Vertex heir = kernel_.heir(old_.ids[v]);
    moved_.push_back(heir < kFolded ? places_[heir] : heir);
    if (heir < kFolded) lp.x[places_[heir]] = old_.lp.x[v];
  }
  lp.rows.clear();
  for (const Rows::Row& row : old_.lp.rows) carry(row, lp.rows);
  return live;
}

// A clique stays one whatever it loses. A cycle ends with any of its vertices, but passes through a fold: there the
// centre goes and its two neighbours become one, so the length stays odd.
template <class W>
void NodeFollower<W>::carry(const Rows::Row& row, Rows& rows) {
  const bool cycle = row.limit > 1;
  line_.clear();
  for (const Vertex v : old_.lp.rows.members(row)) {
    const Vertex now = moved_[v];
    if (now == kNoVertex && cycle) return;
    if (now < kFolded && (line_.empty() || line_.back() != now)) line_.push_back(now);
  }
  if (line_.size() > 1 && line_.front() == line_.back()) line_.pop_back();
  if (line_.size() > 1) rows.add(line_, cycle ? line_.size() / 2 : 1, row.multiplier, row.idle);
}

#define WVC_INSTANTIATE(W) template class NodeFollower<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
