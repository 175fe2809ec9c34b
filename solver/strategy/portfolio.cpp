#include "solver/strategy/portfolio.hpp"

#include "solver/graph/locality.hpp"
#include "solver/strategy/engines.hpp"
#include "solver/strategy/rota.hpp"

namespace wvc::solver {
namespace {

template <class W>
class Portfolio final : public Task<W> {
 public:
  Portfolio(Goal<W> goal, Run& run, const std::vector<std::uint8_t>& guide) : goal_(std::move(goal)), run_(run) {
    const Adjacency& graph = goal_.graph.adjacency;
    facts_.mesh = is_spread_out(graph, run.settings);
    facts_.bipartite = !sides(graph).empty();
    facts_.guided = !guide.empty();
    problem_.guide = guide;
    problem_.relaxed = run.settings.shares[row_of<W>("relaxation")] == 0;
  }

  bool done() const override { return problem_.settled(); }

  void step() override {
    facts_.telling = problem_.telling || problem_.relaxed;
    facts_.relaxed = problem_.relaxed;
    facts_.spent = problem_.spent;
    facts_.gap = ratio(gap(), problem_.mean);
    facts_.groups = static_cast<double>(problem_.groups.size());
    facts_.out_of_reach = problem_.out_of_reach;
    facts_.quality = ratio(problem_.incumbent.cutoff(), problem_.bound());
    const std::size_t row = choose();
    Slot& slot = slots_[row];
    const Phase phase(run_, kEngines<W>[row].name);
    const Work start = run_.work;
    if (!slot.engine) slot.engine = kEngines<W>[row].make(problem_, facts_);
    const auto turn = [&] {
      slot.engine->run(run_.work + turn_length(run_.settings, goal_.graph.adjacency, facts_.work));
    };
    // With another thread, local search takes its share during the turns of engines that write nothing.
    Slot& partner = slots_[row_of<W>("local-search")];
    bool beside = partner.engine && partner.share > 0 && &partner != &slot && !kEngines<W>[row].proves &&
                  facts_.slow() && Forks(run_).threads() > 1;
    if (beside) {
      beside = partner.engine->run_beside(turn, static_cast<Work>(slot.last_turn * partner.share / slot.share) + 1);
    } else {
      turn();
    }
    const double work = slot.last_turn = static_cast<double>(++run_.work - start);
    facts_.work += work;
    rota_.charge(row, work / slot.share);
    // A first result may have come at more than the engine's share, which it now pays back.
    slot.work += work;
    if (!slot.warm && (slot.warm = slot.engine->has_result()) && slot.own_share > 0) {
      rota_.charge(row, slot.work * (1 / slot.own_share - 1 / slot.share));
    }
    if (!beside) return;
    rota_.keep_up(row_of<W>("local-search"), row);
    partner.warm = partner.engine->has_result();
  }

  W gap() const override { return problem_.bound() - problem_.incumbent.cutoff(); }
  Standing<W> standing() override { return problem_.standing(); }

  Outcome<W> finish() override {
    for (std::size_t row = 0; row < slots_.size(); ++row) {
      if (!slots_[row].engine || (done() && !slots_[row].engine->in_scope())) continue;
      const Phase phase(run_, kEngines<W>[row].name);
      slots_[row].engine->wind_up();
    }
    const Phase phase(run_, "bound-proof");
    return problem_.finish();
  }

 private:
  struct Slot {
    EnginePointer engine;
    bool warm = false;  // It has had a result.
    double share = 0;
    double own_share = 0;
    double work = 0;
    double last_turn = 0;
  };

  // Sets each engine's share, and returns the one whose turn is due. Only one engine proves at a time, and not before
  // each of the others has had the time for a first result.
  std::size_t choose() {
    bool waiting = false;
    std::size_t prover = slots_.size();
    for (std::size_t row = 0; row < slots_.size(); ++row) {
      Slot& slot = slots_[row];
      const bool exhausted = slot.engine && slot.engine->exhausted();
      slot.share = slot.own_share = exhausted ? 0 : share_of<W>(row, facts_);
      if (slot.share > 0 && kEngines<W>[row].alone) return row;
      if (slot.engine && slot.engine->in_scope()) {
        prover = row;
        if (slot.share == 0) slot.share = 1;
      } else if (slot.share > 0 && kEngines<W>[row].proves) {
        prover = std::min(prover, row);
      } else if (slot.share > 0 && !slot.warm) {
        waiting = true;
        if (facts_.relaxed) slot.share = std::max(slot.share, 1.0);
      }
    }
    const auto applies = [&](std::size_t row) {
      return slots_[row].share > 0 && (!kEngines<W>[row].proves || (!waiting && row == prover));
    };
    return rota_.next(applies).value();
  }

  Goal<W> goal_;
  Run& run_;
  Subproblem<W> problem_{goal_, run_};
  Facts facts_ = first_facts(problem_);
  std::array<Slot, kEngines<W>.size()> slots_;
  Rota<kEngines<W>.size()> rota_;
};

}  // namespace

template <class W>
TaskPointer<W> start_portfolio(Goal<W> goal, Run& run, const std::vector<std::uint8_t>& guide) {
  const Phase phase(run, "greedy");
  return std::make_unique<Portfolio<W>>(std::move(goal), run, guide);
}

WVC_INSTANTIATE(start_portfolio)

}  // namespace wvc::solver
