#include "solver/bound/packing.hpp"

namespace wvc::solver {
namespace {

// Writes rows in `pack` statements, with each multiplier rounded up to a multiple of the unit. With the unit 0, or
// where a row does not fit, it writes a plain step.
template <class W>
struct RowWriter {
  Writer& out;
  Rule rule;
  W unit;
  Packer& packer;

  void add(const W& multiplier, bool cycle, Vertices members) {
    if constexpr (!std::is_same_v<W, Rational>) {
      const W multiple = unit == 0 ? 0 : (multiplier - 1) / unit + 1;
      if (unit != 0 && multiple <= Packer::kMostMultiple && members.size() <= Packer::kMostMembers) {
        packer.add(static_cast<std::int64_t>(multiple), cycle, members);
        if (packer.full()) flush();
        return;
      }
    }
    cycle ? out.cycle(rule, multiplier, members) : out.clique(rule, multiplier, members);
  }
  void flush() {
    if (unit != 0) out.pack(rule, unit, packer);
  }
};

}  // namespace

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
auto Packing<W>::hopeless(const Subgraph<W>& graph, const W& needed) const -> Hopeless {
  std::vector<W> limits(graph.size(), bound_);
  for (Vertex v = 0; v < graph.size(); ++v) {
    const W gain = graph.weight(v) - loads_[v];
    if (gain <= 0) {
      limits[v] += gain;
      continue;
    }
    for (const Vertex u : graph.neighbours(v)) limits[u] -= gain;
  }
  Hopeless result;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (limits[v] >= needed) continue;
    result.vertices.push_back(v);
    result.limit = std::max(result.limit, limits[v]);
  }
  return result;
}

// The terms prove twice the row with an odd bound, which the lemma's `end` rounds down.
template <class W>
void Packing<W>::write_half(Writer& out, Rule rule, std::size_t index, Vertices ids, bool packed) const {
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
  RowWriter<std::int64_t> terms{out, rule, packed ? 1 : 0, term_packer_};
  line_.clear();
  for (const Vertex v : rows_->terms(row)) {
    if (v < Rows::kCycleEnd) {
      line_.push_back(places_[v]);
    } else if (!line_.empty()) {
      terms.add(1, v == Rows::kCycleEnd, line_);
      line_.clear();
    }
  }
  terms.flush();
  out.use(rule, multipliers_[index] / W(2), lemma.conclude());
}

// Raising a multiplier leaves no more weight uncovered, so it costs only what it banks.
template <class W>
W Packing<W>::coarsest_unit(const Run& run, const W& slack) const {
  if (std::is_same_v<W, Rational> || run.out.format() < 2) return 0;
  std::size_t rows = 0;
  std::int64_t limits = 0;
  for (std::size_t i = 0; i < multipliers_.size(); ++i) {
    if (multipliers_[i] == 0 || (*rows_)[i].is_half()) continue;
    ++rows;
    limits += (*rows_)[i].limit;
  }
  return rows < run.settings.least_packed ? W(0) : slack / W(limits) + 1;
}

template <class W>
void Packing<W>::write(Run& run, Rule rule, Vertices ids, const W& slack) const {
  assert(slack >= 0);
  run.counters.count(rule);
  if (!run.out.enabled()) return;
  RowWriter<W> writer{run.out, rule, coarsest_unit(run, slack), packer_};
  for (std::size_t i = 0; i < multipliers_.size(); ++i) {
    if (multipliers_[i] == 0) continue;
    const Rows::Row& row = (*rows_)[i];
    if (row.is_half()) {
      write_half(run.out, rule, i, ids, writer.unit != 0);
      continue;
    }
    Vertices members = rows_->members(row);
    if (!ids.empty()) {
      line_.resize(members.size());
      std::ranges::transform(members, line_.begin(), [&](Vertex v) { return ids[v]; });
      members = line_;
    }
    writer.add(multipliers_[i], row.limit != 1, members);
  }
  writer.flush();
}

WVC_INSTANTIATE_CLASS(Packing)

}  // namespace wvc::solver
