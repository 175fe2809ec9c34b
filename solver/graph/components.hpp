// The connected components of a kernel, and solving them apart.
#pragma once

#include <optional>
#include <vector>

#include "solver/graph/kernel.hpp"
#include "solver/graph/task.hpp"

namespace wvc::solver {

// The components of the live vertices, smallest first, each in breadth-first order.
template <class W>
std::vector<std::vector<Vertex>> components(const Graph<W>& graph, Marks& marks) {
  std::vector<std::vector<Vertex>> result;
  marks.reset(graph.size());
  for (Vertex root = 0, seen = 0; seen < graph.live_count(); ++root) {
    if (!graph.live(root) || marks.has(root)) continue;
    std::vector<Vertex>& members = result.emplace_back(1, root);
    marks.set(root);
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Vertex u : graph.neighbours(members[i])) {
        if (marks.has(u)) continue;
        marks.set(u);
        members.push_back(u);
      }
    }
    seen += members.size();
  }
  std::ranges::stable_sort(result, {}, [](const auto& members) { return members.size(); });
  return result;
}

// A component that has left its kernel for a task of its own, which writes to `run` inside a `part`.
template <class W>
class Part {
 public:
  // `start(graph)` makes the task. The graph's weights are those of the kernel times `scale`.
  template <class Start>
  Part(Kernel<W>& kernel, Rule rule, std::vector<Vertex> vertices, Run& run, const Start& start, const W& scale = 1)
      : kernel_(kernel), vertices_(std::move(vertices)), scale_(scale), scope_(run.out.part(rule, vertices_, scale)) {
    run.counters.count(rule);
    task_ = start(kernel.extract(vertices_, scale));
  }

  Task<W>& task() { return *task_; }
  const W& scale() const { return scale_; }
  // Banks the task's set in the kernel. Returns by how much the proved bound exceeds it: the bank leaves this gap out.
  W finish() {
    const Outcome<W> outcome = task_->finish();
    scope_.close();
    kernel_.take(vertices_, outcome.set, outcome.weight / scale_);
    return (outcome.bound - outcome.weight) / scale_;
  }

 private:
  Kernel<W>& kernel_;
  std::vector<Vertex> vertices_;
  W scale_;
  Scope scope_;
  TaskPointer<W> task_;
};

// Solves components of a kernel one after another, as a search does with those that come loose.
template <class W>
class PartSolver {
 public:
  explicit PartSolver(Kernel<W>& kernel) : kernel_(kernel) {}

  // Leaves the last and largest in the kernel. The others have at most half the vertices, which bounds the recursion.
  // `start(graph, vertices)` makes a task. Returns false if it has paused.
  template <class Parts, class Start>
  bool solve_all_but_last(const Parts& parts, const Start& start, Work until = kEndless) {
    for (std::size_t i = 0; i + 1 < parts.size() && !kernel_.run().stopped(); ++i) {
      const Vertices vertices = parts[i];
      open_.emplace(kernel_, kComponent, std::vector(vertices.begin(), vertices.end()), kernel_.run(),
                    [&](Subgraph<W> graph) { return start(std::move(graph), vertices); });
      if (!resume(until)) return false;
    }
    return true;
  }
  // Goes on with the component at which it has paused, if any. Returns false if it pauses again.
  bool resume(Work until) {
    while (open_ && !open_->task().done() && !kernel_.run().stopped()) {
      open_->task().step();
      if (kernel_.run().work >= until && !open_->task().done()) return false;
    }
    wind_up();
    return true;
  }
  void wind_up() {
    if (open_) open_->finish();
    open_.reset();
  }

 private:
  Kernel<W>& kernel_;
  std::optional<Part<W>> open_;
};

}  // namespace wvc::solver
