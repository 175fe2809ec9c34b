#include "solver/search/peeling.hpp"

#include <numeric>

#include "solver/graph/graded.hpp"
#include "solver/model/request.hpp"

namespace wvc::solver {
namespace {

template <class W>
class Peeling final : public Task<W> {
 public:
  Peeling(Goal<W> goal, Starter<W> start, bool in_cell, Run& run)
      : start_(start), in_cell_(in_cell), run_(run), order_(degeneracy_order(goal.graph.adjacency)) {
    std::erase_if(order_, [&](Vertex v) { return !goal.graph.live(v); });
    std::vector<Vertex> place(goal.graph.size(), kNoVertex);
    for (Vertex i = 0; i < order_.size(); ++i) place[order_[i]] = i;
    later_.adjacency.reserve(order_.size(), goal.graph.adjacency.edge_count());
    const auto list_later = [&](Vertex v) {
      later_.weights.push_back(goal.graph.weight(v));
      for (const Vertex u : goal.graph.neighbours(v)) {
        if (place[u] > place[v] && place[u] != kNoVertex) later_.adjacency.push_neighbour(place[u]);
      }
      later_.adjacency.finish_vertex();
    };
    walk(
        goal.graph, order_, [&](Vertex u) { __builtin_prefetch(&place[u]); }, list_later);
    best_ = {goal.start, goal.graph.weight_of(goal.start), 0};
    cutoff_ = std::max(goal.cutoff, best_.weight);
    colours_.resize(later_.size());
    for (Vertex v = later_.size(); v-- > 0;) {
      if (colour(v) > cutoff_) grow_from(v);
    }
  }

  bool done() const override { return next_ == later_.size(); }

  void step() override {
    const Phase phase(run_, "peeling");
    for (const Work until = run_.work + run_.settings.long_turn; !done() && run_.work < until && !run_.stopped();) {
      if (!rest_) {
        open(true);
      } else if (!rest_->done()) {
        rest_->step();
      } else {
        close();
      }
    }
  }

  W gap() const override { return later_.total(); }

  Standing<W> standing() override {
    Standing<W> now{best_.weight, best_.bound, later_.size() - next_};
    for (Vertex v = next_; v < later_.size(); ++v) now.bound = std::max(now.bound, reach(v));
    return now;
  }

  Outcome<W> finish() override {
    if (rest_) close();
    while (!done()) open(false);
    return std::move(best_);
  }

 private:
  W reach(Vertex v) const { return later_.weight(v) + later_.weight_of(later_.neighbours(v)); }

  // Gives v the first colour that no vertex after it has. A set holds one vertex of a colour at most, so it returns a
  // bound on those that start with v.
  W colour(Vertex v) {
    W bound = later_.weight(v);
    marks_.reset(later_.size() + 1);
    heaviest_.clear();
    for (const Vertex u : later_.neighbours(v)) {
      if (!marks_.has(colours_[u])) {
        marks_.set(colours_[u], heaviest_.size());
        heaviest_.emplace_back(0);
      }
      W& most = heaviest_[marks_[colours_[u]]];
      most = std::max(most, later_.weight(u));
    }
    for (const W& weight : heaviest_) bound += weight;
    for (colours_[v] = 0; marks_.has(colours_[v]);) ++colours_[v];
    return bound;
  }

  // Needs `colour(v)` as the last call.
  void write_colours(Vertex v) {
    const Vertices rest = later_.neighbours(v);
    classes_.resize(std::max(classes_.size(), heaviest_.size()));
    for (Vertex i = 0; i < rest.size(); ++i) classes_[marks_[colours_[rest[i]]]].push_back(i);
    for (std::size_t i = 0; i < heaviest_.size(); classes_[i++].clear()) {
      if (classes_[i].size() > 1) run_.out.clique(kBranch, heaviest_[i], classes_[i]);
    }
  }

  Scope open_frame(Vertex v) {
    ids_.clear();
    for (const Vertex u : later_.neighbours(v)) ids_.push_back(order_[u]);
    return in_cell_ ? run_.out.bound(kBranch, ids_) : run_.out.part(kBranch, ids_);
  }

  void offer(std::vector<Vertex> set) {
    const W weight = later_.weight_of(set);
    if (weight <= best_.weight) return;
    for (Vertex& v : set) v = order_[v];
    best_.set = std::move(set);
    best_.weight = weight;
    cutoff_ = std::max(cutoff_, weight);
  }

  // A first set, greedily from the last of the vertices that follow v.
  void grow_from(Vertex v) {
    W possible = reach(v);
    std::vector<Vertex> set;
    const Vertices rest = later_.neighbours(v);
    for (auto u = rest.rbegin(); u != rest.rend() && possible > cutoff_; ++u) {
      if (std::ranges::all_of(set, [&](Vertex z) { return later_.adjacency.adjacent(*u, z); })) {
        set.push_back(*u);
      } else {
        possible -= later_.weight(*u);
      }
    }
    if (possible <= cutoff_) return;
    set.push_back(v);
    offer(std::move(set));
  }

  // The graph on the vertices that follow v and go with it.
  Subgraph<W> rest_of(Vertex v) {
    const Vertices rest = later_.neighbours(v);
    if (rest.size() > kMaxExplicitClique) throw InputError("the graph is too dense for the clique problem at its size");
    marks_.reset(later_.size());
    for (Vertex i = 0; i < rest.size(); ++i) marks_.set(rest[i], i);
    std::vector<bool> together(rest.size() * rest.size());
    Subgraph<W> graph;
    for (std::size_t i = 0; i < rest.size(); ++i) {
      for (const Vertex u : later_.neighbours(rest[i])) {
        if (marks_.has(u)) together[i * rest.size() + marks_[u]] = together[marks_[u] * rest.size() + i] = true;
      }
      for (Vertex j = 0; j < rest.size(); ++j) {
        if (j != i && !together[i * rest.size() + j]) graph.adjacency.push_neighbour(j);
      }
      graph.adjacency.finish_vertex();
      graph.weights.push_back(later_.weight(rest[i]));
    }
    run_.work += 5 * together.size();
    return graph;
  }

  // Takes the next vertex. Its branch stays open if the rest has to be solved.
  void open(bool solve) {
    run_.work += 50;
    run_.counters.count(kBranch);
    Scope branch = run_.out.with(kBranch, std::array{order_[next_]});
    const W plain = reach(next_);
    if (const W bound = plain <= cutoff_ ? plain : colour(next_); bound <= cutoff_ || !solve) {
      if (bound < plain && run_.out.enabled()) {
        const Scope frame = open_frame(next_);
        write_colours(next_);
      }
      ++run_.counters.nodes;
      ++run_.counters.leaves;
      best_.bound = std::max(best_.bound, bound);
      ++next_;
      return;
    }
    branch_.emplace(std::move(branch));
    frame_.emplace(open_frame(next_));
    rest_ = start_({rest_of(next_), std::max(cutoff_ - later_.weight(next_), W(0))}, run_);
  }

  void close() {
    Outcome<W> outcome = std::exchange(rest_, nullptr)->finish();
    frame_.reset();
    branch_.reset();
    best_.bound = std::max(best_.bound, later_.weight(next_) + outcome.bound);
    for (Vertex& u : outcome.set) u = later_.neighbours(next_)[u];
    outcome.set.push_back(next_++);
    offer(std::move(outcome.set));
  }

  Starter<W> start_;
  bool in_cell_;
  Run& run_;
  std::vector<Vertex> order_;
  Subgraph<W> later_;  // Numbered in that order. Each vertex lists the later ones that it can go with.
  Outcome<W> best_;    // Its bound is that of the closed branches.
  W cutoff_ = 0;
  Vertex next_ = 0;
  std::optional<Scope> branch_, frame_;
  TaskPointer<W> rest_;
  std::vector<Vertex> colours_, ids_;
  std::vector<W> heaviest_;  // Of each colour around one vertex.
  std::vector<std::vector<Vertex>> classes_;
  Marks marks_;
};

}  // namespace

std::vector<Vertex> degeneracy_order(const Adjacency& graph) {
  std::vector<Vertex> degree(graph.size()), starts(graph.size() + 1), order(graph.size()), place(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) ++starts[degree[v] = graph[v].size()];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Vertex v = graph.size(); v-- > 0;) order[place[v] = --starts[degree[v]]] = v;
  for (std::size_t i = 0; i < order.size(); ++i) {
    // The order ahead may yet change, but mostly does not.
    if (constexpr std::size_t kAhead = 4; i + 3 * kAhead < order.size()) {
      graph.prefetch(order[i + 3 * kAhead]);
      __builtin_prefetch(graph[order[i + 2 * kAhead]].data());
      for (const Vertex u : graph[order[i + kAhead]]) __builtin_prefetch(&degree[u]);
    }
    const Vertex v = order[i];
    for (const Vertex u : graph[v]) {
      if (degree[u] <= degree[v]) continue;
      const Vertex first = order[starts[degree[u]--]++];
      std::swap(order[place[first]], order[place[u]]);
      std::swap(place[first], place[u]);
    }
  }
  return order;
}

template <class W>
TaskPointer<W> start_peeling(Goal<W> goal, Starter<W> start, bool in_cell, Run& run) {
  const Phase phase(run, "peeling");
  return std::make_unique<Peeling<W>>(std::move(goal), start, in_cell, run);
}

WVC_INSTANTIATE(start_peeling)

}  // namespace wvc::solver
