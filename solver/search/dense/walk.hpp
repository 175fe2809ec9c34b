// The depth-first walk of the tree, by one thread. Nodes that promise much work get a new order first.
#pragma once

#include "solver/graph/incumbent.hpp"
#include "solver/parallel/team.hpp"
#include "solver/search/dense/planner.hpp"

namespace wvc::solver::dense {

template <class W>
class Walk {
 public:
  Walk(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run);

  // Enters the root.
  void open(BitGraph<W> graph, Order order, double estimate);
  // Returns true once no node is left, or the search is called off.
  bool advance(Work until, bool may_share);
  // Gives up the nodes that are left, and joins the other threads.
  void wind_up();

 private:
  struct Node {
    const BitGraph<W>* graph = nullptr;  // Its own, or that of a node above it in the tree.
    std::unique_ptr<BitGraph<W>> own = std::make_unique<BitGraph<W>>();
    Set candidates;
    Set open;
    W taken = 0;
    Reasons<W> reasons;
    std::size_t renumberings = 0;
    std::size_t nesting = 0;  // The renumberings from the root down to it.
    Order order{};            // The kind that its vertices have.
    std::size_t breadth = 0;  // A measure of how many vertices it had open at first.
    double start = 0;         // The run's work when it was entered.
    double overdue = 0;       // From then on, it has been misjudged and what is left of it gets a new plan.
  };
  // What a thread needs to carry on with the deepest nodes of another.
  struct State {
    std::vector<Node> nodes;              // Those from `depth` on are kept for their memory.
    std::size_t depth = 0;                // The number of open nodes.
    std::vector<Vertex> path;             // The vertices taken, in the frame.
    std::array<double, 64> usual_work{};  // Of a subtree, by the breadth of its node.
    W bar = 0;
    bool has_root = false;
  };

  Node& top() { return state_.nodes[state_.depth - 1]; }
  double now() const { return static_cast<double>(run_.work); }
  bool called_off() const { return run_.stopped() || incumbent_.closed(); }
  bool visit_child(Vertex v);
  bool find_open(Node& node, Work& work);
  void prepare(Node& node);
  void plan(Node& node, double at_least);
  void reconsider(Node& node);
  void adopt(Node& node, Vertices places);
  void renumber(Node& node, Vertices vertices);
  void note_renumbering(Node& node, Vertices places);
  void close();
  void raise_bar();
  void share();
  void count_nodes();

  const Subgraph<W>& graph_;
  Incumbent<W>& incumbent_;
  Run& run_;
  TreeWriter<W> out_{run_.out};
  Bound<W> bound_{Instructions{run_.settings.instructions}};
  State state_;
  std::unique_ptr<BitGraph<W>> spare_ = std::make_unique<BitGraph<W>>();
  std::vector<Vertex> listed_;
  Set old_open_;
  std::uint64_t nodes_ = 0;  // Not yet counted in the run.
  std::uint64_t leaves_ = 0;
  Work next_look_ = 0;
  Forks forks_{run_};
};

}  // namespace wvc::solver::dense
