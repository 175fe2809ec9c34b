// The best set of a cell is listed by taking its vertices one by one. On the way back, each of them leaves a cell
// without it, which is solved in turn. The small cells come first, so the large ones meet a cutoff that is nearly
// final.
#include "solver/strategy/listing.hpp"

#include "solver/graph/monitor.hpp"
#include "solver/search/list/frame.hpp"
#include "solver/search/list/moves.hpp"
#include "solver/search/peeling.hpp"
#include "solver/strategy/pipeline.hpp"

namespace wvc::solver {
namespace {

constexpr std::size_t kMaxOpenCells = 1'000'000;  // The checkers' limit.

class Lister {
 public:
  Lister(Cell& cell, Outcome<Rational> first, const Request& request, NumberType type, Listeners listeners, Run& run)
      : cell_(cell),
        type_(type),
        first_(std::move(first)),
        ranking_(start_ranking(request, std::move(listeners), run)),
        run_(ranking_->run()),
        work_per_vertex_(static_cast<double>(run.work) / static_cast<double>(cell.free().size() + 1)) {}

  void list_from_first() {
    cap_ = cell_.taken_weight() + first_.bound;
    explore(&first_.set);
  }

  // Taking any vertex leaves a small cell.
  void peel() {
    plenty_.reset();
    std::vector<Vertex> rest = first_.set;
    std::ranges::sort(rest);
    for (const Vertex v : degeneracy_order(cell_.edges())) {
      if (!cell_.is_free(v)) continue;
      branch(v, true);
      if (std::ranges::binary_search(rest, v)) {
        std::erase(rest, v);
        explore_with(std::exchange(rest, {}));
      } else {
        explore();
      }
      take_other_side();
    }
    first_.set.empty() ? explore_with({}) : explore();
  }

  Remainder finish() {
    ranking_->finish();
    return {std::max(given_up_, ranking_->left_out()), ranking_->left_out().has_value()};
  }

 private:
  struct Branch {
    Vertex vertex;
    bool with;
    Cell::State before;
    std::optional<Rational> cap;
  };

  // The first cutoff lies a unit below the lightest set that can be of interest.
  std::unique_ptr<Ranking> start_ranking(const Request& request, Listeners listeners, Run& run) {
    const Rational below = cell_.taken_weight() + cell_.weight_of(first_.set) - unit_;
    const std::uint64_t most = request.best.value_or(request.max_solutions.value_or(UINT64_MAX));
    if (most < UINT64_MAX && !run.stopped()) {
      moves_.price(first_.set);
      plenty_ = moves_.find_plenty(first_.set, request.best ? most : most + 1);
    }
    if (request.best) {
      return rank_best(plenty_ ? std::optional(below - plenty_->loss) : std::nullopt, most, cell_, std::move(listeners),
                       run);
    }
    if (plenty_ && plenty_->loss > 0) plenty_.reset();
    return rank_optima(below, most, std::move(listeners), run);
  }

  // No set of the cell weighs more.
  Rational limit() const { return cap_ ? std::min(*cap_, cell_.reach()) : cell_.reach(); }
  void give_up(const Rational& weight) {
    if (!given_up_ || weight > *given_up_) given_up_ = weight;
  }
  void end_cell() {
    give_up(limit());
    run_.out.end_cell();
  }

  void branch(Vertex v, bool with) {
    if (run_.out.enabled() && open_.size() + 1 >= kMaxOpenCells) {
      throw InputError("a certificate cannot list solutions that leave a million vertices in doubt");
    }
    open_.push_back({v, with, cell_.state(), cap_});
    (with ? run_.out.with(kCell, {&v, 1}) : run_.out.without(kCell, {&v, 1})).release();
    with ? cell_.take(v) : cell_.put_out(v);
    run_.work += 50;
  }

  // After the step that has closed the innermost cell.
  void take_other_side() {
    Branch& last = open_.back();
    cell_.restore(std::move(last.before));
    cap_ = std::move(last.cap);
    last.with ? cell_.put_out(last.vertex) : cell_.take(last.vertex);
    open_.pop_back();
  }

  // Lists what the cell has, and closes it. Its best set may be `known`.
  void explore(const std::vector<Vertex>* known = nullptr) {
    const std::size_t depth = open_.size();
    for (known != nullptr ? list(*known) : visit(); open_.size() > depth; visit()) take_other_side();
  }

  // The set is listed even after a stop, unless one as good is.
  void explore_with(const std::vector<Vertex>& set) {
    const Rational weight = cell_.taken_weight() + cell_.weight_of(set);
    if (ranking_->wants(weight) && !run_.stopped()) solve_cell(cell_.weight_of(set));
    explore(ranking_->wants(weight) ? &set : nullptr);
  }

  // Closes the innermost cell, or one that it opens.
  void visit() {
    if (!ranking_->wants(limit()) || run_.stopped()) return end_cell();
    std::vector<Vertex> set = solve_cell(ranking_->cutoff().value_or(cell_.taken_weight()) - cell_.taken_weight());
    ranking_->wants(cell_.taken_weight() + cell_.weight_of(set)) ? list(std::move(set)) : end_cell();
  }

  // Returns the best set of free vertices, if that is above the cutoff, and lowers the cap.
  std::vector<Vertex> solve_cell(const Rational& cutoff) {
    CellFrame frame(cell_, {}, places_);
    work_per_vertex_ = 0;
    if (!frame.has_conflicts()) return frame.vertices();
    const Work start = run_.work;
    Outcome<Rational> outcome = solve(frame, cutoff, {}, run_);
    work_per_vertex_ = static_cast<double>(run_.work - start) / static_cast<double>(frame.vertices().size());
    cap_ = std::min(limit(), cell_.taken_weight() + outcome.bound);
    return std::move(outcome.set);
  }

  void list(std::vector<Vertex> set) {
    const Rational weight = cell_.taken_weight() + cell_.weight_of(set);
    ranking_->admit(weight);
    if (ranking_->wants(weight) && !run_.stopped()) isolate(set, weight);
    plenty_.reset();
    if (!cell_.free().empty()) give_up(limit());
    for (const Vertex v : set) cell_.take(v);
    ranking_->add(weight, cell_.taken());
    report();
  }

  // Opens cells until the innermost holds just this set. The vertices that are easiest to do without come last.
  void isolate(std::vector<Vertex>& set, const Rational& weight) {
    if (set.size() > 1) {
      moves_.price(set);
      std::ranges::stable_sort(set, [&](Vertex u, Vertex v) { return moves_.hold(u) > moves_.hold(v); });
      if (ranking_->cutoff()) take_certain(set, weight);
    }
    if (run_.stopped()) return;
    for (const Vertex v : std::exchange(set, {})) branch(v, true);
    while (!cell_.free().empty()) {
      const Vertex v = cell_.free().back();
      const bool wanted = ranking_->wants(weight + cell_.weight(v));
      branch(v, !wanted);
      if (wanted) continue;
      end_cell();
      take_other_side();
    }
  }

  // A solve for each vertex of the set is too much if there are many, or if small cells are no easier than large ones.
  // So this takes those that all wanted sets hold, in groups whose size follows their success. If even a small group
  // fails, a rival set may lie far off, which a few branches will shut out.
  void take_certain(std::vector<Vertex>& set, const Rational& weight) {
    const Settings& settings = run_.settings;
    if (set.size() < settings.list_long_set && work_per_vertex_ > settings.list_easy_work) return;
    // With plenty of sets at hand, the others that tie with the last of them are not wanted either.
    const Rational gap = plenty_ ? plenty_->loss : weight - ranking_->cutoff().value_or(weight);
    if (gap == 0 && set.size() < kMaxOpenCells / 2) return;
    std::vector<Vertex> queue;
    std::ranges::copy_if(set, std::back_inserter(queue), [&](Vertex v) {
      return moves_.hold(v) >= gap && !(plenty_ && std::ranges::binary_search(plenty_->dropped, v));
    });
    const std::size_t least = settings.list_least_group;
    for (std::size_t size = queue.size(), pause = least; queue.size() >= least && !run_.stopped();) {
      size = std::min(size, queue.size());
      if (size < least) {
        for (std::size_t i = 0; i < std::min(pause, queue.size()); ++i) branch(queue[i], true);
        size = pause *= 2;
      } else if (2 * take_group({queue.begin(), queue.begin() + size}, set, weight, gap) >= size) {
        std::rotate(queue.begin(), queue.begin() + size, queue.end());
        size *= 2;
      } else {
        size /= 4;
      }
      for (std::vector<Vertex>* list : {&set, &queue}) {
        std::erase_if(*list, [&](Vertex v) { return !cell_.is_free(v); });
      }
    }
  }

  // Discounts the group by the gap. A set that then beats the cell's best one shows which vertices to leave out of the
  // next try. Returns how many it has taken.
  std::size_t take_group(std::vector<Vertex> group, Vertices best, const Rational& weight, const Rational& gap) {
    const Settings& settings = run_.settings;
    // The checkers round down to the unit, so the last unit of the gap needs only a sliver of discount.
    const std::int64_t multiplier = unit_.is_integer() ? settings.list_fineness : 1;
    const Rational amount = std::max((gap - unit_) * multiplier + unit_, Rational());
    for (std::size_t tries = 0; tries < std::min<std::size_t>(settings.list_tries, (group.size() + 1) / 2); ++tries) {
      if (run_.stopped()) break;
      std::ranges::sort(group);
      CellFrame frame(cell_, {group, multiplier, amount}, places_);
      const Rational target = frame.weight_of(best);
      Run attempt(run_);
      Outcome<Rational> outcome = solve(frame, target, best, attempt);
      attempt.hand_in();
      if (outcome.bound <= target) {
        attempt.place();
        give_up(weight - gap);
        for (const Vertex v : group) cell_.take(v);
        return group.size();
      }
      std::ranges::sort(outcome.set);
      std::erase_if(group, [&](Vertex v) { return !std::ranges::binary_search(outcome.set, v); });
    }
    return 0;
  }

  Outcome<Rational> solve(CellFrame& frame, const Rational& cutoff, Vertices start, Run& run) {
    run.counters.count(kCell);
    const auto solve_goal = [&](auto goal) { return solve_subproblem(std::move(goal), run, [this] { report(); }); };
    if (type_ == NumberType::kInt64) return frame.solve<std::int64_t>(cutoff, start, run, solve_goal);
    if (type_ == NumberType::kInt128) return frame.solve<Int128>(cutoff, start, run, solve_goal);
    return frame.solve<Rational>(cutoff, start, run, solve_goal);
  }

  void report() const {
    if (run_.signals.monitor == nullptr) return;
    run_.signals.monitor->update([&](Progress& progress) {
      progress.weight = first_.weight;
      progress.bound = first_.bound;
      progress.solutions = ranking_->count();
    });
  }

  Cell& cell_;
  NumberType type_;
  Outcome<Rational> first_;
  Moves moves_{cell_};
  Rational unit_ = cell_.unit();
  std::optional<Plenty> plenty_;  // Until the first set is listed.
  std::unique_ptr<Ranking> ranking_;
  Run& run_;
  double work_per_vertex_;  // Of the latest solve of a cell.
  std::vector<Branch> open_;
  std::optional<Rational> cap_, given_up_;
  Marks places_;
};

}  // namespace

Remainder list_sets(Cell& cell, Outcome<Rational> first, bool peeled, const Request& request, NumberType type,
                    Listeners listeners, Run& run) {
  const Phase phase(run, "list");
  Lister lister(cell, std::move(first), request, type, std::move(listeners), run);
  peeled ? lister.peel() : lister.list_from_first();
  return lister.finish();
}

}  // namespace wvc::solver
