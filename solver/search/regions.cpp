#include "solver/search/regions.hpp"

#include <deque>

#include "solver/parallel/team.hpp"

namespace wvc::solver {
namespace {

const Rule kRegion("region");

}  // namespace

template <class W>
Regions<W>::Regions(Subproblem<W>& problem, Searcher search) : problem_(problem), search_(search) {
  packing_.assign(graph_, lp_.rows, problem.mean);
  bound_ = packing_.bound();
  regions_.resize(graph_.size());
  rows_from_.resize(graph_.size());
  for (Vertex v = 0; v < graph_.size(); ++v) {
    region_of_.push_back(v);
    rest_.push_back(graph_.weight(v) - packing_.loads()[v]);
    regions_[v].bound = std::max(rest_[v], W(0));
  }
  for (std::uint32_t i = 0; i < lp_.rows.size(); ++i) rows_from_[lp_.rows.members(lp_.rows[i]).front()].push_back(i);
}

// The bound exceeds the incumbent by the slack of the packed rows, plus what each region's bound exceeds its share by.
template <class W>
void Regions<W>::find_open() {
  const Incumbent<W>& incumbent = problem_.incumbent;
  const double fractional = 2 * run_.settings.fractional;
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
  const double noise =
      std::max(run_.settings.region_noise * ratio(incumbent.unit(), problem_.mean) / graph_.size(), 1e-9);
  std::vector<Vertex> open;
  for (Vertex id = 0; id < graph_.size(); ++id) {
    if (region_of_[id] != id) continue;
    Region& region = regions_[id];
    region.claimed = false;
    region.open = ratio(gaps[id] + region.bound, problem_.mean) > noise * static_cast<double>(size_of(id));
    if (region.open) open.push_back(id);
    if (!region.lemma && lp_.x[id] > fractional && lp_.x[id] < 1 - fractional) region.open = true;
  }
  std::ranges::stable_sort(
      open, [&](Vertex a, Vertex b) { return gaps[a] + regions_[a].bound > gaps[b] + regions_[b].bound; });
  seeds_.assign(open.rbegin(), open.rend());
  run_.work += 50 * graph_.size() + 4 * lp_.rows.entries();
}

// Adds whole regions breadth first: all open ones in reach, and a margin of others.
template <class W>
std::vector<Vertex> Regions<W>::grow(Vertex seed) {
  std::vector<Vertex> members;
  std::array<std::vector<Vertex>, 2> queues{std::vector{seed}, {}};
  std::array<std::size_t, 2> heads{}, sizes{};
  marks_.reset(graph_.size());
  marks_.set(seed);
  while (members.size() < max_size_) {
    const std::size_t kind = heads[0] < queues[0].size() ? 0 : 1;
    const double margin =
        run_.settings.region_margin + run_.settings.region_margin_share * static_cast<double>(sizes[0]);
    if (kind == 1 && (heads[1] == queues[1].size() || static_cast<double>(sizes[1]) > margin)) break;
    const Vertex id = queues[kind][heads[kind]++];
    if (id != seed && members.size() + size_of(id) > max_size_) continue;
    sizes[kind] += size_of(id);
    const std::size_t first = members.size();
    if (regions_[id].members.empty()) members.push_back(id);
    members.insert(members.end(), regions_[id].members.begin(), regions_[id].members.end());
    for (const Vertex v : std::span(members).subspan(first)) {
      for (const Vertex u : graph_.neighbours(v)) {
        const Vertex next = region_of_[u];
        if (marks_.has(next)) continue;
        marks_.set(next);
        if (regions_[next].claimed) continue;
        queues[regions_[next].open ? 0 : 1].push_back(next);
      }
    }
  }
  return members;
}

template <class W>
typename Regions<W>::Piece Regions<W>::prepare(std::vector<Vertex> members) {
  Piece piece;
  piece.lp.halves = lp_.halves;
  piece.graph = induce(graph_, members, marks_);
  for (const Vertex v : members) {
    if (chosen_[v] != 0) piece.outcome.set.push_back(marks_[v]);
    piece.rest.push_back(rest_[v]);
    piece.lp.x.push_back(lp_.x[v]);
    if (region_of_[v] != v) continue;
    piece.old_bound += regions_[v].bound;
    regions_[v].claimed = true;
  }
  for (const Vertex first : members) {
    for (const std::uint32_t i : rows_from_[first]) {
      const Rows::Row& row = lp_.rows[i];
      if (!std::ranges::all_of(lp_.rows.members(row), [&](Vertex v) { return marks_.has(v); })) continue;
      piece.rows.push_back(i);
      piece.old_bound += packing_.multiplier(i) * W(static_cast<std::int64_t>(row.limit));
      for (const Vertex v : lp_.rows.members(row)) piece.rest[marks_[v]] += packing_.multiplier(i);
      piece.lp.rows.add_mapped(lp_.rows, row, [&](Vertex v) { return marks_[v]; });
    }
  }
  for (Vertex v = 0; v < members.size(); ++v) piece.graph.weights[v] = std::max(piece.rest[v], W(0));
  // The regions share part of a unit, which spares them from telling near ties apart.
  piece.slack = approximate_product(problem_.incumbent.unit(),
                                    run_.settings.region_slack * static_cast<double>(members.size()) / graph_.size());
  // One with most of the gap may end the proof, if it leaves nothing over.
  const W own_gap = piece.old_bound - piece.graph.weight_of(piece.outcome.set);
  if (own_gap < approximate_product(bound_ - problem_.incumbent.weight(), run_.settings.region_exact))
    piece.tolerance = approximate_product(problem_.mean, run_.settings.region_tolerance);
  piece.members = std::move(members);
  return piece;
}

template <class W>
void Regions<W>::solve(Piece& piece, Run& run) const {
  const W share = piece.graph.weight_of(piece.outcome.set);
  Incumbent<W> local(piece.graph, std::min(share + piece.slack, piece.old_bound), piece.tolerance);
  local.offer(piece.outcome.set);
  // A region's weights are full of near ties, and now and then it is far harder than a larger one around it.
  const std::uint64_t last_node = run.counters.nodes + run.settings.region_nodes + piece.members.size();
  const SearchPointer search = search_(problem_, piece.members, piece.graph, piece.lp, local, run);
  while (run.counters.nodes < last_node && !(piece.complete = search->advance(run.work + 1))) {
  }
  if (!piece.complete) local.close();
  search->wind_up();
  piece.complete = piece.complete && !run.stopped();
  piece.outcome = local.outcome();
  piece.improved = local.weight() > share;
}

template <class W>
void Regions<W>::book(const Piece& piece) {
  if (piece.improved) {
    Patch& patch = patches_[patch_count_++ % patches_.size()];
    patch.area.insert(patch.area.end(), piece.members.begin(), piece.members.end());
    for (const Vertex v : piece.outcome.set) patch.set.push_back(piece.members[v]);
  }
  if (!piece.complete || piece.outcome.bound > piece.old_bound) return;
  bound_ += piece.outcome.bound - piece.old_bound;
  for (const std::uint32_t i : piece.rows) packing_.omit(i);
  for (Vertex v = 0; v < piece.members.size(); ++v) {
    rest_[piece.members[v]] = piece.rest[v];
    regions_[piece.members[v]] = {.members = {}, .claimed = true};
    region_of_[piece.members[v]] = piece.members.front();
  }
  regions_[piece.members.front()] = {piece.members, piece.outcome.bound, piece.lemma, false, true};
}

template <class W>
void Regions<W>::run(Work until) {
  if (seeds_.empty()) {
    max_size_ *= 2;
    if (max_size_ < graph_.size()) find_open();
  }
  std::deque<Piece> pieces;
  Forks forks(run_);
  while (!seeds_.empty() && !run_.stopped() &&
         (run_.work < until || pieces.size() <= std::size_t{run_.settings.batch} * 2 * (forks.threads() - 1))) {
    const Vertex seed = seeds_.back();
    seeds_.pop_back();
    if (regions_[seed].claimed) continue;
    std::vector<Vertex> members = grow(seed);
    if (static_cast<double>(members.size()) <= static_cast<double>(size_of(seed)) * (1 + run_.settings.region_growth))
      continue;
    Piece& piece = pieces.emplace_back(prepare(std::move(members)));
    run_.counters.count(kRegion);
    Scope scope = run_.out.lemma(kRegion, piece.graph.weights, piece.members);
    if (forks.wanted()) {
      forks.fork([this, &piece](Run& run) { solve(piece, run); });
    } else {
      solve(piece, run_);
    }
    piece.lemma = scope.conclude();
  }
  forks.join();
  for (const Piece& piece : pieces) book(piece);
  problem_.prove(bound_, [this] { write(); });
  if (seeds_.empty()) patch();
}

template <class W>
void Regions<W>::patch() {
  for (Patch& patch : patches_) {
    if (patch.set.empty()) continue;
    // A later vertex of the start evicts its earlier neighbours.
    marks_.reset(graph_.size());
    for (const Vertex v : patch.area) marks_.set(v);
    std::vector<Vertex> start = problem_.incumbent.set();
    std::erase_if(start, [&](Vertex v) { return marks_.has(v); });
    start.insert(start.end(), patch.set.begin(), patch.set.end());
    problem_.offer(descend(graph_, start));
    patch = {};
  }
}

template <class W>
void Regions<W>::write() {
  packing_.write(run_, kLpBound);
  for (const Region& region : regions_) {
    if (region.lemma) run_.out.use(kRegion, W(1), *region.lemma);
  }
}

WVC_INSTANTIATE_CLASS(Regions)

}  // namespace wvc::solver
