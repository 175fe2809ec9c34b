#include "solver/tsur/pruner.hpp"

#include <limits>
#include <numeric>

namespace wvc::core::tsur {

template <class W>
Pruner<W>::Pruner(const Subgraph<W>& start, const Run& run)
    : start_(start),
      now_(start),
      scale_(start.total() / W(static_cast<std::int64_t>(start.size()))),
      separator_(run),
      ascent_(run) {
  lp_.weights.resize(start.size());
  lp_.x.assign(start.size(), 0.5);
}

template <class W>
bool Pruner<W>::cuts_off(Kernel<W>& kernel, const Incumbent<W>& incumbent) {
  for (Vertex v = 0; v < now_.size(); ++v) {
    now_.weights[v] = kernel.graph().weight(v);
    lp_.weights[v] = ratio(now_.weight(v), scale_);
    if (!now_.live(v)) lp_.x[v] = 0;
  }
  tighten(ratio(incumbent.ceiling() - kernel.bank(), scale_), kernel.run());
  packing_.assign(now_, lp_.rows, scale_);
  if (!incumbent.settles(kernel.bank() + packing_.bound())) return false;
  packing_.write(kernel.run(), Rule::kLpBound);
  return true;
}

template <class W>
void Pruner<W>::tighten(double target, const Run& run) {
  constexpr int kRounds = 20;
  constexpr int kPasses = 10;
  constexpr double kPatience = 3;  // Give up if this many more rounds like the last would not reach the target.
  double previous = std::numeric_limits<double>::infinity();
  for (int round = 0; round < kRounds; ++round) {
    if (run.stopped()) return;
    separator_.refresh(now_.adjacency, lp_);
    const double bound = ascent_.run(lp_, kPasses, 1);
    if (bound < target || (first_rows_ && (previous - bound) * kPatience < bound - target)) break;
    previous = bound;
  }
  if (!first_rows_) first_rows_ = lp_.rows;
}

template <class W>
bool Pruner<W>::deletes_hopeless(Kernel<W>& kernel, const Incumbent<W>& incumbent) {
  std::vector<Vertex> hopeless = packing_.hopeless(now_, incumbent.ceiling() - kernel.bank());
  std::erase_if(hopeless, [&](Vertex v) { return !now_.live(v); });
  if (hopeless.empty()) return false;
  std::vector<Vertex> all(now_.size());
  std::iota(all.begin(), all.end(), 0);
  kernel.begin_lemma(Rule::kReducedCost, all, packing_.loads());
  packing_.write(kernel.run(), Rule::kReducedCost);
  kernel.fix(Rule::kReducedCost, kernel.end_lemma(), hopeless);
  return true;
}

template <class W>
std::optional<W> Pruner<W>::write_first_bound(Run& run) {
  if (!first_rows_) return std::nullopt;
  packing_.assign(start_, *first_rows_, scale_);
  packing_.write(run, Rule::kLpBound);
  return packing_.bound();
}

#define WVC_INSTANTIATE(W) template class Pruner<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core::tsur
