#include "solver/bound/separator.hpp"

namespace wvc::solver {

void Separator::retire_idle(Relaxation& lp, bool cliques_only) {
  std::swap(spare_, lp.rows);
  lp.rows.clear();
  cliques_ = clique_entries_ = 0;
  for (const Rows::Row& row : spare_) {
    const std::uint16_t idle = row.multiplier > 0 ? 0 : row.idle + 1;
    // The greedy search misses many cliques that it has once found, and idle ones are terms of deeper cuts.
    const bool precious = row.is_clique() && row.end - row.begin > 2;
    if (idle > (precious ? settings_.idle_cliques : settings_.idle_rounds) || (cliques_only && !row.is_clique()))
      continue;
    const bool first = known_.insert(spare_.members(row));
    if (!first && idle > 0) continue;
    Rows::Row& kept = lp.rows.add(spare_.members(row), row.limit, spare_.terms(row));
    kept.multiplier = row.multiplier;
    kept.idle = idle;
    cliques_ += row.is_clique();
    clique_entries_ += row.is_clique() ? row.end - row.begin : 0;
  }
}

// Threads take the ranges one by one, as some have far more to find than others.
template <class Search>
void Separator::share(const Adjacency& graph, const Adjacency& support, Relaxation& lp, const Search& search) {
  const std::size_t threads = threads_for(lp.rows.entries() + 2 * graph.edge_count(), run_);
  if (threads == 1) return search(own_, Separation{graph, support, lp, 0, graph.size(), known_, lp.rows});
  while (helpers_.size() < threads) helpers_.push_back(std::make_unique<Helper>(run_, helpers_.size()));
  const std::uint64_t ranges = std::min<std::uint64_t>(settings_.ranges * threads, graph.size());
  std::atomic<std::uint64_t> next = 0;
  Forks(run_).for_each(threads, [&](std::size_t index) {
    Helper& helper = *helpers_[index];
    for (std::uint64_t i = 0, turn = 0; (i = next++) < ranges; ++turn) {
      const auto first = static_cast<Vertex>(graph.size() * i / ranges);
      const auto last = static_cast<Vertex>(graph.size() * (i + 1) / ranges);
      search(helper.searches, Separation{graph, support, lp, first, last, known_, helper.found, turn > 0});
    }
  });
  for (const std::unique_ptr<Helper>& helper : helpers_) {
    run_.work += std::exchange(helper->run.work, 0);
    lp.rows.add(helper->found);
    helper->found.clear();
  }
}

void Separator::refresh(const Adjacency& graph, Relaxation& lp, std::uint32_t reach, Cuts cuts) {
  const bool cliques_only = cuts == Cuts::kCliques;
  if (run_.stopped() || graph.size() == 0) return;
  known_.reset(lp.rows.size(), graph.size());
  retire_idle(lp, cliques_only);
  const std::size_t kept = lp.rows.size();
  const bool very_sparse = graph.mean_degree() <= settings_.clique_degree;
  if (!very_sparse) {
    support_.assign_induced(graph, [&](Vertex v) { return lp.x[v] > 0; });
    run_.work += 2 * graph.edge_count();
  }
  const Adjacency& support = very_sparse ? graph : support_;
  share(graph, support, lp, [](Searches& searches, const Separation& round) { searches.cliques.separate(round); });
  // Passes over short rows that follow each other along the graph would make waves. So each swaps with a recent one.
  for (std::size_t i = kept; i < lp.rows.size(); ++i) {
    std::swap(lp.rows[i], lp.rows[i - own_.random.below(std::min<std::size_t>(i - kept + 1, settings_.shuffle))]);
  }
  run_.work += 15 * (graph.size() + lp.rows.size()) + lp.rows.entries();

  // Deeper cuts are wasted on a point that the cliques are still moving far.
  const auto cliques = static_cast<double>(cliques_);
  const auto fresh = static_cast<double>(lp.rows.size() - kept);
  if (cliques_only || (!very_sparse && fresh > settings_.half_start * cliques && ++waited_ <= settings_.cut_wait))
    return;
  waited_ = 0;
  const bool large =
      lp.halves != Halves::kNone && static_cast<double>(clique_entries_) > settings_.half_degree * cliques;
  const bool halves = large || (lp.halves == Halves::kOfCycles && fresh <= settings_.cycle_half_start * cliques &&
                                ++calm_rounds_ % settings_.cycle_half_period == 0);
  share(graph, support, lp, [&](Searches& searches, const Separation& round) {
    if (halves && cuts == Cuts::kHalves) searches.halves.separate(round, !large);
    searches.cycles.separate(round, reach);
  });
}

}  // namespace wvc::solver
