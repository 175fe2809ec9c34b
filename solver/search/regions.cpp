#include "solver/search/regions.hpp"

#include <numeric>

#include "solver/search/sparse.hpp"
#include "solver/tune.hpp"

namespace wvc::core {

template <class W>
Regions<W>::Regions(const Subgraph<W>& graph, const Relaxation& lp, const W& scale, Run& run, std::int64_t& lemmas)
    : graph_(graph), lp_(lp), scale_(scale), run_(run), lemmas_(lemmas), rows_from_(graph.size()), regions_(graph.size()),
      region_of_(graph.size()) {
  packing_.assign(graph, lp.rows, scale);
  bound_ = packing_.bound();
  std::iota(region_of_.begin(), region_of_.end(), 0);
  for (Vertex v = 0; v < graph.size(); ++v) {
    rest_.push_back(graph.weight(v) - packing_.loads()[v]);
    regions_[v].bound = std::max(rest_[v], W(0));
  }
  for (std::uint32_t row = 0; row < lp.rows.size(); ++row) rows_from_[lp.rows.members(lp.rows[row]).front()].push_back(row);
}

// The bound exceeds the incumbent by the slack of the packed rows, plus what each region's bound exceeds its share by.
template <class W>
std::vector<Vertex> Regions<W>::find_open(const Incumbent<W>& incumbent) {
  chosen_.assign(graph_.size(), 0);
  std::vector<W> gaps(graph_.size());
  for (const Vertex v : incumbent.set()) {
    chosen_[v] = 1;
    gaps[region_of_[v]] -= rest_[v];
  }
  for (std::size_t i = 0; i < lp_.rows.size(); ++i) {
    std::int64_t slack = lp_.rows[i].limit;
    for (const Vertex v : lp_.rows.members(lp_.rows[i])) slack -= chosen_[v];
    if (slack == 0) continue;
    for (const Vertex v : lp_.rows.members(lp_.rows[i])) gaps[region_of_[v]] += packing_.multiplier(i) * W(slack);
  }
  // Gaps this small cannot add up to a unit.
  const double noise = std::max(0.4 * ratio(incumbent.unit(), scale_) / graph_.size(), 1e-9);
  std::vector<Vertex> open;
  for (Vertex id = 0; id < graph_.size(); ++id) {
    if (region_of_[id] != id) continue;
    Region& region = regions_[id];
    region.fresh = false;
    region.open = ratio(gaps[id] + region.bound, scale_) > TUNE(HOT, 2) * noise * static_cast<double>(size_of(id));
    if (region.open) open.push_back(id);
    if (region.lemma == 0 && lp_.x[id] > 0.02 && lp_.x[id] < 0.98) region.open = true;
  }
  std::ranges::stable_sort(open, [&](Vertex a, Vertex b) { return gaps[a] + regions_[a].bound > gaps[b] + regions_[b].bound; });
  return open;
}

// Adds whole regions breadth first: all open ones in reach, and a margin of others.
template <class W>
std::vector<Vertex> Regions<W>::grow(Vertex seed, Vertex max_size) {
  std::vector<Vertex> members;
  std::array<std::vector<Vertex>, 2> queues{std::vector{seed}, {}};
  std::array<std::size_t, 2> heads{}, sizes{};
  marks_.reset(graph_.size());
  marks_.set(seed);
  while (members.size() < max_size) {
    const std::size_t kind = heads[0] < queues[0].size() ? 0 : 1;
    if (kind == 1 && (heads[1] == queues[1].size() || sizes[1] > TUNE(MARGIN, 0.5) * sizes[0] + TUNE(MARGIN0, 16))) break;
    const Vertex id = queues[kind][heads[kind]++];
    if (id != seed && members.size() + size_of(id) > max_size) continue;
    sizes[kind] += size_of(id);
    const std::size_t first = members.size();
    if (regions_[id].members.empty()) members.push_back(id);
    members.insert(members.end(), regions_[id].members.begin(), regions_[id].members.end());
    for (const Vertex v : std::span(members).subspan(first)) {
      for (const Vertex u : graph_.neighbours(v)) {
        const Vertex next = region_of_[u];
        if (marks_.has(next)) continue;
        marks_.set(next);
        if (regions_[next].fresh && size_of(next) > max_size / 4) continue;
        queues[regions_[next].open ? 0 : 1].push_back(next);
      }
    }
  }
  return members;
}

template <class W>
void Regions<W>::solve(const std::vector<Vertex>& members, const W& slack, Incumbent<W>& incumbent, Annealer& annealer) {
  marks_.reset(graph_.size());
  std::vector<W> rest;
  W before = 0;
  for (const Vertex v : members) {
    marks_.set(v, rest.size());
    rest.push_back(rest_[v]);
    if (region_of_[v] == v) before += regions_[v].bound;
  }
  std::vector<std::uint32_t> inside;
  for (const Vertex first : members) {
    for (const std::uint32_t i : rows_from_[first]) {
      const Vertices row = lp_.rows.members(lp_.rows[i]);
      if (!std::ranges::all_of(row, [&](Vertex v) { return marks_.has(v); })) continue;
      inside.push_back(i);
      before += packing_.multiplier(i) * W(static_cast<std::int64_t>(lp_.rows[i].limit));
      for (const Vertex v : row) rest[marks_[v]] += packing_.multiplier(i);
    }
  }

  Subgraph<W> part = induce(graph_, members, marks_);
  Relaxation lp;
  std::vector<Vertex> line;
  for (Vertex v = 0; v < part.size(); ++v) {
    part.weights[v] = std::max(rest[v], W(0));
    lp.x.push_back(lp_.x[members[v]]);
    if (chosen_[members[v]] != 0) line.push_back(v);
  }
  const W share = part.weight_of(line);
  Incumbent<W> local(part, share + slack, approximate_product(scale_, TUNE(TOL, 0.01)));
  local.offer(line);
  for (const std::uint32_t i : inside) {
    line.clear();
    for (const Vertex v : lp_.rows.members(lp_.rows[i])) line.push_back(marks_[v]);
    lp.rows.add(line, lp_.rows[i].limit, lp_.rows[i].multiplier);
  }

  run_.counters.count(Rule::kRegion);
  run_.out.lemma<W>(Rule::kRegion, members, part.weights);
  const std::uint64_t nodes = run_.counters.nodes;
  const bool complete = search_sparse(part, lp, scale_, local, run_);
  run_.out.end();
  ++lemmas_;
  if (TUNE(V, 0) > 1) LOG("  region %zu nodes %lu before %.2f after %.2f", members.size(), run_.counters.nodes - nodes, ratio(before - share, incumbent.unit()), ratio(local.bar() - share, incumbent.unit()));
  if (local.weight() > share) {
    line.clear();
    for (const Vertex v : local.set()) line.push_back(members[v]);
    annealer.patch(members, line);
    incumbent.offer(annealer.best());
  }
  if (!complete) return;

  bound_ += local.bar() - before;
  for (const std::uint32_t i : inside) packing_.omit(i);
  for (Vertex v = 0; v < part.size(); ++v) {
    rest_[members[v]] = rest[v];
    regions_[members[v]] = {};
    region_of_[members[v]] = members.front();
  }
  regions_[members.front()] = {members, local.bar(), lemmas_, local.weight() > share + slack, true};
}

template <class W>
std::size_t Regions<W>::refine(Vertex max_size, Incumbent<W>& incumbent, Annealer& annealer) {
  std::size_t solved = 0;
  W known = incumbent.weight();
  for (const Vertex seed : find_open(incumbent)) {
    if (run_.stopped() || incumbent.settles(bound_)) break;
    if (regions_[region_of_[seed]].fresh) continue;
    const std::vector<Vertex> members = grow(seed, max_size);
    if (members.size() < size_of(seed) * TUNE(MINGROW, 1.2)) continue;
    if (known != incumbent.weight()) {
      known = incumbent.weight();
      chosen_.assign(graph_.size(), 0);
      for (const Vertex v : incumbent.set()) chosen_[v] = 1;
    }
    const W slack = approximate_product(incumbent.unit(), 0.5 * static_cast<double>(members.size()) / graph_.size());
    solve(members, slack, incumbent, annealer);
    solved += members.size();
  }
  return solved;
}

template <class W>
void Regions<W>::write() {
  packing_.write(run_, Rule::kLpBound);
  for (const Region& region : regions_) {
    if (region.lemma != 0) run_.out.step(Rule::kRegion, "use 1", region.lemma, {});
  }
}

#define WVC_INSTANTIATE(W) template class Regions<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
