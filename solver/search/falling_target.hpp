// The engine around any branch and bound. A search that is cut short proves no more than its root does. So one that
// looks too long is run to a falling target instead: each pass proves that no set is heavier than the target, and takes
// a few times as long as the last. Once the incumbent is in reach, it is the target.
#pragma once

#include <cmath>

#include "solver/search/engine.hpp"
#include "solver/search/tree_search.hpp"

namespace wvc::solver {

template <class W>
class FallingTarget final : public Engine {
 public:
  // Unless it `may_fall`, there is just one pass, to the incumbent.
  FallingTarget(Subproblem<W>& problem, bool may_fall, std::function<SearchPointer(Incumbent<W>&)> make)
      : problem_(problem),
        run_(problem.run),
        make_(std::move(make)),
        on_trial_(may_fall && run_.settings.trial_pass > 0) {}

  void run(Work until) override {
    if (!pass_) begin();
    Incumbent<W>& best = problem_.incumbent;
    if (best.weight() > pass_->incumbent.weight()) pass_->incumbent.offer(best.set());
    pass_->search->may_share = !on_trial_;
    const Work start = run_.work;
    const bool over = pass_->search->advance(until);
    pass_->work += static_cast<double>(run_.work - start);
    if (pass_->incumbent.weight() > best.weight()) best.offer(pass_->incumbent.set());
    if (over || too_long()) end(over);
  }
  bool in_scope() const override { return pass_ != nullptr; }
  void wind_up() override {
    if (pass_) end(false);
  }

 private:
  struct Pass {
    Scope scope;
    Incumbent<W> incumbent;
    double drop;   // From the bound to the target, in mean weights.
    double limit;  // On its work.
    double work = 1;
    SearchPointer search = nullptr;
  };

  bool too_long() {
    if (!on_trial_) return pass_->work > pass_->limit && pass_->search->progress() * run_.settings.pass_growth < 1;
    const double trial = run_.settings.trial_pass;
    const bool in_reach = pass_->work < pass_->search->progress() * trial * run_.settings.last_pass;
    on_trial_ = !in_reach && pass_->work < trial;
    falling_ = !in_reach && !on_trial_;
    return falling_;
  }

  void begin() {
    const Settings& settings = run_.settings;
    const Incumbent<W>& best = problem_.incumbent;
    const W bound = best.rounded(problem_.bound());
    const double gap = ratio(bound - best.cutoff(), problem_.mean);
    W target = best.cutoff();
    if (falling_ && growth_ * gap > std::log(settings.last_pass * std::min(1.0, last_work_ / settings.trial_pass))) {
      const double drop =
          std::min(std::max(gap * settings.drop_share, settings.least_drop), std::log(settings.pass_growth) / growth_);
      target = std::max(target, best.rounded(bound - std::max(approximate_product(problem_.mean, drop), best.unit())));
      if (target >= bound) target = best.cutoff();
    }
    // A pass that could have been less ambitious is given up if it takes far longer than planned, and has far to go.
    const double limit =
        falling_ && target + best.unit() < bound
            ? settings.pass_growth * settings.last_pass * std::max(last_work_, settings.trial_pass / settings.last_pass)
            : std::numeric_limits<double>::infinity();
    const double drop = ratio(bound - target, problem_.mean);
    pass_.reset(new Pass{run_.out.lemma(kBranch, problem_.graph.weights), {problem_.graph, target}, drop, limit});
    pass_->incumbent.offer(best.set());
    pass_->search = make_(pass_->incumbent);
  }

  void end(bool over) {
    if (!over) pass_->incumbent.close();
    const Work start = run_.work;
    pass_->search->wind_up();
    const double work = pass_->work + static_cast<double>(run_.work - start);
    const Lemma lemma = pass_->scope.conclude();
    problem_.incumbent.offer(pass_->incumbent.set());
    if (over && !run_.stopped()) {
      problem_.prove(pass_->incumbent.cutoff(), [&run = run_, lemma] { run.out.use(kBranch, W(1), lemma); });
      if (last_work_ > 1)
        growth_ = std::max(growth_ / run_.settings.growth_decay, std::log(work / last_work_) / pass_->drop);
      last_work_ = work;
    } else if (work > pass_->limit) {
      growth_ = std::max(2 * growth_, std::log(work / last_work_) / pass_->drop);
      last_work_ *= run_.settings.pass_growth;
    }
    growth_ = std::min(growth_, run_.settings.most_growth);
    pass_.reset();
  }

  Subproblem<W>& problem_;
  Run& run_;
  std::function<SearchPointer(Incumbent<W>&)> make_;
  std::unique_ptr<Pass> pass_;
  bool on_trial_;  // The first pass goes for the incumbent, and has yet to show that it can get there.
  bool falling_ = false;
  double last_work_ = 1;
  double growth_ = run_.settings.tree_growth;  // Of the logarithm of the work, for each mean weight of the target.
};

}  // namespace wvc::solver
