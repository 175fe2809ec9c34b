// Applies the local reductions until none fits. Only vertices that changed are looked at again, cheap rules first.
#pragma once

#include <array>

#include "solver/graph/kernel.hpp"
#include "solver/reduce/rules.hpp"

namespace wvc::core {

enum class Effort {
  kLowDegree,  // Rules that take constant time for a vertex.
  kDeleting,   // Also domination, twins and confining sets. None of these makes the graph denser.
  kThorough,   // Also structions that add no vertices.
};

template <class W>
class Reducer {
 public:
  explicit Reducer(Kernel<W>& kernel) : kernel_(kernel) {}

  // Looks at every vertex.
  void reduce_all(Effort effort);
  // Looks at the kernel's changed vertices. Both return early if the run is stopped.
  void reduce(Effort effort);

  // If set, receives each vertex that a later call looks at.
  void report_to(std::vector<Vertex>* visited) { visited_ = visited; }
  // A measure of the time spent so far that is the same in every run.
  std::uint64_t work() const { return work_; }

 private:
  // A vertex passes through the stages in order, and starts again whenever it changes. A stage is served only while
  // those before it are empty.
  enum Stage : std::uint8_t { kLowDegree, kShrinking, kCrowded, kLast, kStages };
  static constexpr std::uint8_t kHasPlateau = 1 << kStages;

  void push(Vertex v, Stage stage);
  void collect();
  void drain(int stages);
  void visit(Stage stage, Vertex v);
  bool try_low_degree(Vertex v);
  bool try_shrinking(Vertex v);
  bool try_last(Vertex v);

  template <class Proposal>
  bool apply(Rule rule, const Proposal& proposal) {
    if (proposal) kernel_.apply(rule, *proposal);
    return static_cast<bool>(proposal);
  }

  Kernel<W>& kernel_;
  Effort effort_ = Effort::kLowDegree;
  Scratch<W> scratch_;
  Surroundings<W> near_;
  std::array<std::vector<Vertex>, kStages> queues_;
  std::size_t crowded_head_ = 0;
  std::vector<std::uint8_t> flags_;  // Bit i is set while the vertex waits for stage i.
  std::vector<Vertex>* visited_ = nullptr;
  std::uint64_t work_ = 0;
};

}  // namespace wvc::core
