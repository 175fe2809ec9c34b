#include "solver/search/dense.hpp"

#include "solver/search/dense/walk.hpp"

namespace wvc::solver {
namespace {

static_assert(kMaxDenseSize == dense::kMaxSize);

template <class W>
std::vector<Vertex> live_vertices(const Subgraph<W>& graph) {
  std::vector<Vertex> live = dense::identity(graph.size());
  std::erase_if(live, [&](Vertex v) { return !graph.live(v); });
  return live;
}

template <class W>
class DenseSearch final : public TreeSearch {
 public:
  // Without a planner, the order is by degree.
  DenseSearch(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run, std::shared_ptr<dense::Planner<W>> planner)
      : graph_(graph), incumbent_(incumbent), run_(run), planner_(std::move(planner)), walk_(graph, incumbent, run) {}

  bool advance(Work until) override {
    const Work start = run_.work;
    while (!walking_) {
      if (run_.stopped() || incumbent_.closed()) return true;
      if (!planner_ || !planner_->improve(incumbent_.cutoff())) {
        open();
      } else if (run_.work >= until) {
        break;
      }
    }
    const bool over = walking_ && walk_.advance(until, may_share);
    spent_ += static_cast<double>(run_.work - start);
    return over;
  }
  void wind_up() override { walk_.wind_up(); }
  double progress() const override { return planner_ ? spent_ / (spent_ + planner_->best().cost) : 1; }

 private:
  void open() {
    walking_ = true;
    if (planner_) return walk_.open(planner_->best().graph, planner_->best().order, planner_->best().cost);
    dense::BitGraph<W> whole(graph_), live;
    live.induce(whole, live_vertices(graph_));
    const dense::Order order = dense::Order::kWeightedDegree;
    whole.induce(live, dense::make_order(order, live, dense::rough_weights(live), 0, run_.work));
    walk_.open(std::move(whole), order, run_.settings.plan_limit);
  }

  const Subgraph<W>& graph_;
  Incumbent<W>& incumbent_;
  Run& run_;
  std::shared_ptr<dense::Planner<W>> planner_;
  dense::Walk<W> walk_;
  bool walking_ = false;
  double spent_ = 0;
};

}  // namespace

template <class W>
SearchPointer search_dense(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run) {
  if (graph.size() > run.settings.planned_size) return DensePlan<W>(graph, run).search(incumbent);
  return std::make_unique<DenseSearch<W>>(graph, incumbent, run, nullptr);
}

template <class W>
DensePlan<W>::DensePlan(const Subgraph<W>& graph, Run& run)
    : graph_(graph),
      run_(run),
      planner_(
          std::make_shared<dense::Planner<W>>(dense::BitGraph<W>(graph), live_vertices(graph), std::nullopt, run)) {
  run.work += 2 * graph.adjacency.edge_count();
}

template <class W>
bool DensePlan<W>::improve(const W& cutoff) {
  return planner_->improve(cutoff);
}

template <class W>
double DensePlan<W>::estimate() const {
  return planner_->best().cost;
}

template <class W>
bool DensePlan<W>::has_tried_each_kind() const {
  return planner_->surveyed();
}

template <class W>
SearchPointer DensePlan<W>::search(Incumbent<W>& incumbent) const {
  return std::make_unique<DenseSearch<W>>(graph_, incumbent, run_, planner_);
}

WVC_INSTANTIATE_CLASS(DensePlan)
WVC_INSTANTIATE(search_dense)

}  // namespace wvc::solver
