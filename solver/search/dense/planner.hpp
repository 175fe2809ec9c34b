// Chooses the order in which a node's candidates are searched. It makes several, and estimates the tree of each from a
// sample of its nodes. The larger the best estimate, the more orders it tries and the larger the samples.
#pragma once

#include <optional>

#include "solver/search/dense/bound.hpp"
#include "solver/search/dense/orders.hpp"

namespace wvc::solver::dense {

template <class W>
class Planner {
 public:
  struct Plan {
    Order order{};
    std::vector<Vertex> places;  // Of its vertices among the candidates.
    BitGraph<W> graph;
    double cost = 0;            // The work that its search should take.
    std::uint32_t sampled = 0;  // How many nodes of a level that estimate rests on. 0 if it is out of date.
  };

  // If the candidates are in an order of the `present` kind, that is in the running.
  Planner(const BitGraph<W>& graph, Vertices candidates, std::optional<Order> present, Run& run);

  // Does a little more, for a search that must prove the budget. Returns false once that is no longer worth it.
  // The search is known to take `at_least` that much work.
  bool improve(const W& budget, double at_least = 0);
  // Each kind of order has been tried.
  bool surveyed() const { return steps_ >= kinds(); }
  // Needs a call of `improve`.
  Plan& best() { return plans_.front(); }

 private:
  struct Node {
    Set candidates;
    Set open;
    W taken;
    double count;  // How many nodes of the tree it stands for.
  };

  std::size_t kinds() const;
  bool worth_more(double at_least) const;
  void extend();
  void add_plan(Order order, bool shuffled);
  void estimate(Plan& plan, std::uint32_t sample, double enough);
  std::vector<Node> draw_children(const BitGraph<W>& graph, const std::vector<Node>& level, std::uint32_t sample);

  Run& run_;
  const Settings& settings_ = run_.settings;
  BitGraph<W> graph_;
  Rough weights_;
  Bound<W> bound_{Instructions{settings_.instructions}};
  Random random_{settings_.seed + run_.work};
  std::vector<Plan> plans_;  // Cheapest first.
  std::size_t steps_ = 0;
  std::uint32_t sample_ = settings_.plan_sample;
  W budget_ = 0;
  Work spent_ = 0;
};

}  // namespace wvc::solver::dense
