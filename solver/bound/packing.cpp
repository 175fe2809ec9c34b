#include "solver/bound/packing.hpp"

namespace wvc::solver {

template <class W>
void Packing<W>::assign(const Subgraph<W>& graph, const Rows& rows, const W& scale) {
  rows_ = &rows;
  multipliers_.clear();
  loads_.assign(graph.size(), 0);
  bound_ = 0;
  // Multipliers that bank more than all the weight are useless, and leaving them out rules out overflow.
  const W total = graph.total();
  double room = ratio(total, scale);
  for (const Rows::Row& row : rows) {
    const bool usable = row.multiplier > 0 && (room -= row.multiplier * row.limit) >= 0;
    W& multiplier = multipliers_.emplace_back(usable ? approximate_product(scale, row.multiplier) : W(0));
    if (row.is_half()) multiplier = multiplier / W(2) * W(2);
    if (multiplier == 0) continue;
    bound_ += multiplier * W(static_cast<std::int64_t>(row.limit));
    for (const Vertex v : rows.members(row)) loads_[v] += multiplier;
  }
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.weight(v) > loads_[v]) bound_ += graph.weight(v) - loads_[v];
  }
}

template <class W>
std::vector<Vertex> Packing<W>::hopeless(const Subgraph<W>& graph, const W& needed) const {
  std::vector<W> limits(graph.size(), bound_);
  for (Vertex v = 0; v < graph.size(); ++v) {
    const W gain = graph.weight(v) - loads_[v];
    if (gain <= 0) {
      limits[v] += gain;
      continue;
    }
    for (const Vertex u : graph.neighbours(v)) limits[u] -= gain;
  }
  std::vector<Vertex> result;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (limits[v] < needed) result.push_back(v);
  }
  return result;
}

// The terms prove twice the row with an odd bound, which the lemma's `end` rounds down.
template <class W>
void Packing<W>::write_half(Writer& out, Rule rule, std::size_t index, Vertices ids) const {
  const Rows::Row& row = (*rows_)[index];
  std::vector<std::int64_t> doubled;
  places_.reset(loads_.size());
  line_.clear();
  for (const Vertex v : rows_->members(row)) {
    if (!places_.has(v)) {
      places_.set(v, line_.size());
      line_.push_back(ids.empty() ? v : ids[v]);
      doubled.push_back(0);
    }
    doubled[places_[v]] += 2;
  }
  Scope lemma = out.lemma(rule, doubled, line_);
  line_.clear();
  for (const Vertex v : rows_->terms(row)) {
    if (v < Rows::kCycleEnd) {
      line_.push_back(places_[v]);
    } else if (!line_.empty()) {
      v == Rows::kCycleEnd ? out.cycle(rule, std::int64_t{1}, line_) : out.clique(rule, std::int64_t{1}, line_);
      line_.clear();
    }
  }
  out.use(rule, multipliers_[index] / W(2), lemma.conclude());
}

template <class W>
void Packing<W>::write(Run& run, Rule rule, Vertices ids) const {
  run.counters.count(rule);
  if (!run.out.enabled()) return;
  for (std::size_t i = 0; i < multipliers_.size(); ++i) {
    if (multipliers_[i] == 0) continue;
    const Rows::Row& row = (*rows_)[i];
    if (row.is_half()) {
      write_half(run.out, rule, i, ids);
      continue;
    }
    Vertices members = rows_->members(row);
    if (!ids.empty()) {
      line_.resize(members.size());
      std::ranges::transform(members, line_.begin(), [&](Vertex v) { return ids[v]; });
      members = line_;
    }
    row.limit == 1 ? run.out.clique(rule, multipliers_[i], members) : run.out.cycle(rule, multipliers_[i], members);
  }
}

WVC_INSTANTIATE_CLASS(Packing)

}  // namespace wvc::solver
