#include "solver/bound/node_bound.hpp"

#include <numeric>

namespace wvc::solver {
namespace {

const Rule kReducedCost("reduced-cost");

}  // namespace

template <class W>
NodeBound<W>::NodeBound(Kernel<W>& kernel, const W& scale, Relaxation root)
    : kernel_(kernel),
      run_(kernel.run()),
      scale_(scale),
      node_{std::vector<Vertex>(root.x.size()), std::move(root)},
      max_saved_(run_.settings.saved_entries / (kernel.graph().size() + node_.lp.rows.entries() + 1)) {
  std::iota(node_.ids.begin(), node_.ids.end(), 0);
  kernel.track_folds();
}

template <class W>
void NodeBound<W>::follow() {
  std::swap(node_, old_);
  node_.ids = kernel_.graph().live_vertices();
  live_ = induce(kernel_.graph(), node_.ids, places_);
  Relaxation& lp = node_.lp;
  lp.weights.clear();
  for (const W& weight : live_.weights) lp.weights.push_back(ratio(weight, scale_));
  lp.x.assign(live_.size(), 0.5);
  moved_.clear();
  for (Vertex v = 0; v < old_.ids.size(); ++v) {
    const Vertex now = kernel_.representative(old_.ids[v]);
    moved_.push_back(now < kFolded ? places_[now] : now);
    if (now < kFolded) lp.x[places_[now]] = old_.lp.x[v];
  }
  lp.leaning.clear();
  lp.halves = old_.lp.halves;
  lp.rows.clear();
  for (const Rows::Row& row : old_.lp.rows) carry(row);
  run_.work += 100 * live_.size() + 10 * (live_.adjacency.edge_count() + lp.rows.entries());
}

// A clique stays one whatever it loses, and so a sum of them stays valid. A cycle ends with any of its vertices, but
// passes through a fold: there the centre goes and its two neighbours become one, so the length stays odd.
template <class W>
void NodeBound<W>::carry(const Rows::Row& row) {
  if (!row.is_cycle()) {
    return node_.lp.rows.add_mapped(old_.lp.rows, row,
                                    [&](Vertex v) { return moved_[v] < kFolded ? moved_[v] : kNoVertex; });
  }
  line_.clear();
  for (const Vertex v : old_.lp.rows.members(row)) {
    const Vertex now = moved_[v];
    if (now == kNoVertex) return;
    if (now < kFolded && (line_.empty() || line_.back() != now)) line_.push_back(now);
  }
  if (line_.size() > 1 && line_.front() == line_.back()) line_.pop_back();
  if (line_.size() < 2) return;
  assert(line_.size() % 2 == 1);
  Rows::Row& carried = node_.lp.rows.add(line_, line_.size() / 2);
  carried.multiplier = row.multiplier;
  carried.idle = row.idle;
}

template <class W>
double NodeBound<W>::tighten(Rounds rounds) {
  const double bank = ratio(kernel_.bank(), scale_);
  if (live_.size() == 0) return bank;
  // Heavy vertices may be gone by now, and the step must suit those that are left.
  Relaxation& lp = node_.lp;
  rounds.step =
      run_.settings.node_step * live_.size() / std::max(std::reduce(lp.weights.begin(), lp.weights.end()), 1e-100);
  return bank + relaxer_.tighten(live_.adjacency, lp, rounds);
}

template <class W>
void NodeBound<W>::tighten(const Incumbent<W>& incumbent) {
  tighten({.count = run_.settings.node_rounds,
           .passes = run_.settings.node_passes,
           .target = ratio(incumbent.ceiling() - kernel_.bank(), scale_)});
}

template <class W>
bool NodeBound<W>::prune(const Incumbent<W>& incumbent) {
  packing_.assign(live_, node_.lp.rows, scale_);
  if (!incumbent.settles(kernel_.bank() + packing_.bound())) return false;
  packing_.write(run_, kLpBound, node_.ids, std::max<W>(incumbent.ceiling() - kernel_.bank() - packing_.bound(), 0));
  return true;
}

template <class W>
bool NodeBound<W>::fix(const Incumbent<W>& incumbent) {
  const W needed = incumbent.ceiling() - kernel_.bank();
  auto [hopeless, limit] = packing_.hopeless(live_, needed);
  // The proof is as long as that of a leaf, however few go.
  if (static_cast<double>(hopeless.size()) <= run_.settings.least_fixed * live_.size()) return false;
  for (Vertex& v : hopeless) v = node_.ids[v];
  Scope lemma = run_.out.lemma(kReducedCost, packing_.loads(), node_.ids);
  packing_.write(run_, kReducedCost, {}, std::max<W>(needed - limit, 0));
  kernel_.fix(kReducedCost, lemma.conclude(), hopeless);
  return true;
}

// Deeper branches restart cold, so that the open ones of a huge graph do not fill the memory.
template <class W>
void NodeBound<W>::save() {
  const std::size_t depth = kernel_.open_branches();
  if (depth >= max_saved_) return;
  if (saved_.size() <= depth) saved_.resize(depth + 1);
  saved_[depth] = node_;
}

template <class W>
void NodeBound<W>::restore() {
  if (kernel_.open_branches() < saved_.size()) {
    std::swap(node_, saved_[kernel_.open_branches()]);
  } else {
    node_ = {};
  }
}

WVC_INSTANTIATE_CLASS(NodeBound)

}  // namespace wvc::solver
