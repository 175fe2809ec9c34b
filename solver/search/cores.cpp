#include "solver/search/cores.hpp"

#include <map>
#include <numeric>

namespace wvc::solver {
namespace {

const Rule kCore("core");

}  // namespace

template <class W>
Cores<W>::Cores(Subproblem<W>& problem, Starter<W> start) : problem_(problem), start_(start) {
  steps_.signals.team = nullptr;  // Its task may be dropped half done, which one with jobs on other threads may not.
  // The ascent spreads the multipliers over all rows that would do. Disjoint cliques give far smaller cores.
  for (const std::vector<Vertex>& group : problem.groups) {
    const auto weight = [&](Vertex v) { return problem.lp.weights[v]; };
    rows_.add(group, 1).multiplier = weight(std::ranges::max(group, {}, weight));
  }
  packing_.assign(graph_, rows_, problem.mean);
  if (packing_.bound() >= problem.bound() + problem.incumbent.unit()) {
    rows_ = problem.lp.rows;
    packing_.assign(graph_, rows_, problem.mean);
  }
  bound_ = packing_.bound();
  std::vector<Vertex> all(graph_.size());
  std::iota(all.begin(), all.end(), 0);
  frame_.emplace(steps_.out.part(kCore, all));
  const double least = settings_.least_cost;
  for (std::uint32_t i = 0; i < rows_.size(); ++i) {
    const double cost = ratio(packing_.multiplier(i), problem.mean);
    if (cost > least && !rows_[i].is_half()) demand({i, true, filled(rows_[i]), cost});
  }
  for (Vertex v = 0; v < graph_.size(); ++v) {
    const double cost = ratio(gain(v), problem.mean);
    if (std::abs(cost) > least) demand({v, false, cost > 0 ? in_set(v) : -in_set(v), std::abs(cost)});
  }
}

template <class W>
W Cores<W>::bound_of(const Term& term) const {
  if (!term.is_row) return std::max(gain(term.index), W(0));
  return packing_.multiplier(term.index) * W(std::int64_t{rows_[term.index].limit});
}

template <class W>
void Cores<W>::demand(const Term& term) {
  demands_.push_back({{term}, term.met, bound_of(term)});
}

// An odd cycle is filled if the set misses just one of its edges.
template <class W>
Literal Cores<W>::filled(const Rows::Row& row) {
  const Vertices members = rows_.members(row);
  if (row.is_clique()) return sat_.any_of(members);
  std::vector<Cost> missed;
  for (std::size_t i = 0; i < members.size(); ++i) {
    missed.push_back({-sat_.any_of(std::array{members[i], members[(i + 1) % members.size()]}), 1});
  }
  return sat_.at_most(missed, 1);
}

template <class W>
void Cores<W>::run(Work until) {
  Run& run = problem_.run;
  while (run.work < until && !exhausted_ && !problem_.settled() && !run.stopped()) {
    if (!task_) {
      seek();
    } else if (!task_->done()) {
      task_->step();
    } else {
      close();
    }
    run.collect(steps_);
  }
}

template <class W>
std::optional<bool> Cores<W>::meet(std::span<const Demand> demands) {
  for (const Demand& demand : demands) sat_.assume(demand.met);
  return sat_.solve(static_cast<int>(settings_.core_conflicts));
}

// Moves those that the last refutation has used to the end, and returns them.
template <class W>
auto Cores<W>::failed(std::span<Demand> demands) -> std::span<Demand> {
  const auto unused = [&](const Demand& demand) { return !sat_.failed(demand.met); };
  return {std::stable_partition(demands.begin(), demands.end(), unused), demands.end()};
}

template <class W>
void Cores<W>::seek() {
  const std::optional<bool> met = meet(demands_);
  if (met == true) problem_.offer(descend(graph_, sat_.set()));
  exhausted_ = met == true || ++fruitless_ > settings_.core_patience;
  if (met != false) return;
  std::span<Demand> core = failed(demands_);
  // In another order, the same demands often have a smaller core.
  for (std::size_t before = SIZE_MAX; core.size() < before;) {
    before = core.size();
    std::ranges::reverse(core);
    if (meet(core) == false) core = failed(core);
  }
  open(core);
}

template <class W>
void Cores<W>::open(std::span<const Demand> core) {
  std::map<Vertex, W> shares;
  for (const Demand& demand : core) {
    for (const auto& [index, is_row, met, cost] : demand.terms) {
      if (is_row) {
        for (const Vertex v : rows_.members(rows_[index])) shares[v] += packing_.multiplier(index);
      } else {
        shares[index] += gain(index);
      }
    }
  }
  std::erase_if(shares, [](const auto& share) { return share.second <= 0; });
  exhausted_ = shares.empty() || static_cast<double>(shares.size()) > settings_.core_share * graph_.size();
  if (exhausted_) return;
  std::vector<Vertex> members;
  members.reserve(shares.size());
  for (const auto& [v, share] : shares) members.push_back(v);
  Marks marks;
  Goal<W> goal{induce(graph_, members, marks)};
  for (const auto& [v, share] : shares) goal.graph.weights[marks[v]] = share;
  steps_.counters.count(kCore);
  lemma_.emplace(steps_.out.lemma(kCore, goal.graph.weights, members));
  task_ = start_(std::move(goal), steps_);
  core_size_ = core.size();
}

// The new demand counts the costs of the missed terms in a few coarse steps, rounded down, so no best set fails it.
template <class W>
void Cores<W>::close() {
  Demand merged{.terms = {}, .bound = std::exchange(task_, nullptr)->finish().bound, .lemma = lemma_->conclude()};
  W before = 0;
  for (const Demand& demand : std::span(demands_).last(core_size_)) {
    merged.terms.insert(merged.terms.end(), demand.terms.begin(), demand.terms.end());
    before += demand.bound;
  }
  exhausted_ = merged.bound > before;
  if (exhausted_) return;
  if (merged.bound < before) fruitless_ = 0;
  bound_ -= before - merged.bound;
  W shortfall = -merged.bound;
  for (const Term& term : merged.terms) shortfall += bound_of(term);
  const double allowed = ratio(shortfall, problem_.mean) + settings_.least_cost;
  const double step = std::max(std::ranges::min(merged.terms, {}, &Term::cost).cost, allowed / settings_.core_steps);
  std::vector<Cost> missed;
  for (const Term& term : merged.terms) missed.push_back({-term.met, static_cast<std::uint32_t>(term.cost / step)});
  merged.met = sat_.at_most(missed, static_cast<std::uint32_t>(allowed / step));
  demands_.resize(demands_.size() - core_size_);
  demands_.push_back(std::move(merged));
  problem_.prove(bound_, [this] { write(); });
}

template <class W>
void Cores<W>::write() {
  if (task_) {
    std::exchange(task_, nullptr)->finish();
    lemma_.reset();
  }
  for (const Demand& demand : demands_) {
    if (!demand.lemma) continue;
    steps_.out.use(kCore, W(1), *demand.lemma);
    for (const Term& term : demand.terms) {
      if (term.is_row) packing_.omit(term.index);
    }
  }
  packing_.write(steps_, kLpBound);
  frame_.reset();
  steps_.hand_in();
  steps_.place();
}

WVC_INSTANTIATE_CLASS(Cores)

}  // namespace wvc::solver
