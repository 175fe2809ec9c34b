#include "solver/search/dense/planner.hpp"

#include <numeric>

namespace wvc::solver::dense {
namespace {

// The cheap and the likely come first. With equal weights, the last two repeat others.
constexpr std::array kOrders{Order::kDegree, Order::kGreedyCliquesLast, Order::kLargeCliques, Order::kHeavyCliques,
                             Order::kWeightedDegree};
constexpr std::size_t kUnweightedOrders = 3;

}  // namespace

template <class W>
Planner<W>::Planner(const BitGraph<W>& graph, Vertices candidates, std::optional<Order> present, Run& run) : run_(run) {
  graph_.induce(graph, candidates);
  weights_ = rough_weights(graph_);
  run.work += 5 * graph_.size() * (graph.words() + 4);
  if (present) plans_.push_back({*present, identity(graph_.size()), graph_});
}

template <class W>
bool Planner<W>::improve(const W& budget, double at_least) {
  const Work start = spent_;
  if (budget != std::exchange(budget_, budget)) {
    for (Plan& plan : plans_) plan.sampled = 0;
  } else if (steps_ > 0 && !worth_more(at_least)) {
    return false;
  }
  if (std::ranges::none_of(plans_, [](const Plan& plan) { return plan.sampled == 0; })) extend();
  double cheapest = std::numeric_limits<double>::infinity();
  for (Plan& plan : plans_) {
    if (plan.sampled < sample_) estimate(plan, sample_, settings_.plan_contender * cheapest);
    // The lowest of many estimates tends to be too low, so a plan must show twice that it beats the best.
    if (plan.cost < cheapest && &plan != &best())
      estimate(plan, settings_.plan_recheck * sample_, settings_.plan_contender * cheapest);
    cheapest = std::min(cheapest, plan.cost);
  }
  std::ranges::stable_sort(plans_, {}, &Plan::cost);
  run_.work += spent_ - start;
  return worth_more(at_least);
}

template <class W>
bool Planner<W>::worth_more(double at_least) const {
  // An order of a new kind has far more to gain than another of a known kind.
  const double share = settings_.plan_share * (surveyed() ? 1 : settings_.plan_survey);
  return static_cast<double>(spent_) < std::min(share * std::max(plans_.front().cost, at_least), settings_.plan_limit);
}

template <class W>
std::size_t Planner<W>::kinds() const {
  return graph_.equal_weights ? kUnweightedOrders : kOrders.size();
}

// Each kind of order is tried once. Then come rounds of three with other ties, which decide much in a graph with
// symmetries, and after each round the best few get a larger sample.
template <class W>
void Planner<W>::extend() {
  constexpr std::size_t kRound = 4;
  const std::size_t step = steps_++;
  if (step < kinds()) return add_plan(kOrders[step], false);
  switch ((step - kinds()) % kRound) {
    case 0:
    case 1: return add_plan(best().order, true);
    case 2: return add_plan(kOrders[(step / kRound + 2) % kinds()], true);
    default:
      sample_ += (sample_ + 1) / 2;
      while (plans_.size() > settings_.plans_kept || plans_.back().cost > settings_.plan_contender * best().cost)
        plans_.pop_back();
  }
}

template <class W>
void Planner<W>::add_plan(Order order, bool shuffled) {
  Plan plan{order, {}, {}};
  const Work patience = Work{settings_.plan_patience} * sample_ / settings_.plan_sample;
  if (shuffled) {
    std::vector<Vertex> shuffle = identity(graph_.size());
    for (Vertex i = 1; i < shuffle.size(); ++i) std::swap(shuffle[i], shuffle[random_.below(i + 1)]);
    plan.graph.induce(graph_, shuffle);
    plan.places = make_order(order, plan.graph, rough_weights(plan.graph), patience, spent_);
    for (Vertex& place : plan.places) place = shuffle[place];
  } else {
    plan.places = make_order(order, graph_, weights_, patience, spent_);
  }
  plan.graph.induce(graph_, plan.places);
  spent_ += (shuffled ? 10 : 5) * graph_.size() * (graph_.words() + 4);
  plans_.push_back(std::move(plan));
}

// Goes down the tree level by level, with a sample of each. It stops early at an estimate of `enough`. The result is
// averaged with the plan's earlier ones.
template <class W>
void Planner<W>::estimate(Plan& plan, std::uint32_t sample, double enough) {
  constexpr double kBeyondReach = 1e100;
  const BitGraph<W>& graph = plan.graph;
  double cost = 0;
  std::vector<Node> level{{{}, {}, 0, 1}};
  graph.fill(level[0].candidates);
  while (!level.empty() && cost <= std::min(enough, kBeyondReach) && !run_.stopped()) {
    for (Node& node : level) {
      Work work = 0;
      bound_.find_open(graph, node.candidates, budget_ - node.taken, node.open, work);
      cost += node.count * static_cast<double>(work);
      spent_ += work * (graph.words() + 4) / 6;
    }
    level = draw_children(graph, level, sample);
  }
  plan.cost = (plan.cost * plan.sampled + cost * sample) / (plan.sampled + sample);
  plan.sampled += sample;
}

// A child with many candidates is likelier to be drawn, and then counts for less.
template <class W>
auto Planner<W>::draw_children(const BitGraph<W>& graph, const std::vector<Node>& level, std::uint32_t sample)
    -> std::vector<Node> {
  Set rest, child(graph.words());
  const auto make_child = [&](Vertex v) -> const Set& {
    for (std::size_t i = 0; i < graph.words(); ++i) child[i] = rest[i] & ~graph.row(v)[i];
    return child;
  };
  const auto for_children = [&](auto visit) {
    for (const Node& node : level) {
      rest = node.candidates;
      for (std::size_t i = 0; i < graph.words(); ++i) rest[i] &= ~node.open[i];
      for_members(node.open, [&](Vertex v) {
        visit(node, v);
        add(rest.data(), v);
      });
    }
  };

  std::vector<double> importances;
  double total = 0;
  for_children([&](const Node& node, Vertex v) {
    const double size = count(make_child(v)) + 1;
    total += node.count * importances.emplace_back(size * size * size * size);
  });
  spent_ += importances.size() * (15 + 2 * graph.words());

  std::vector<Node> drawn;
  const double stride = total / sample;
  double ahead = stride * random_.below(1 << 20) / (1 << 20);
  auto next = importances.begin();
  for_children([&](const Node& node, Vertex v) {
    const double importance = *next++;
    ahead -= node.count * importance;
    const double hits = ahead < 0 ? std::ceil(-ahead / stride) : 0;
    ahead += hits * stride;
    const double stands_for = importances.size() <= sample ? node.count : hits * stride / importance;
    if (stands_for > 0) drawn.push_back({make_child(v), {}, node.taken + graph.weights[v], stands_for});
  });
  spent_ += 100 * drawn.size();
  return drawn;
}

WVC_INSTANTIATE_CLASS(Planner)

}  // namespace wvc::solver::dense
