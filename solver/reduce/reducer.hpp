// Applies the local reductions until none fits. Only vertices that changed are looked at again, cheap rules first.
#pragma once

#include <array>

#include "solver/graph/kernel.hpp"
#include "solver/reduce/site.hpp"

namespace wvc::solver {

enum class Effort {
  kLowDegree,  // Rules that take constant time for a vertex.
  kDeleting,   // Also domination, twins and confining sets. None of these makes the graph denser.
  kThorough,   // Also structions that add no vertices.
};

// A vertex passes through the stages in order, and starts again whenever it changes. A stage is served only while those
// before it are empty. kCrowded has the reductions of kShrinking, for the vertices at which they cost more.
enum Stage : std::uint8_t { kLowDegree, kShrinking, kCrowded, kLast, kStages };

template <class W>
class Reducer {
 public:
  explicit Reducer(Kernel<W>& kernel) : kernel_(kernel), site_(kernel.graph(), kernel.run().settings) {}

  // Makes the next `reduce` look at every vertex.
  Reducer& wake_all() {
    next_ = 0;
    end_ = kernel_.graph().size();
    return *this;
  }
  // Looks at the kernel's changed vertices. Returns false if it has paused, because the run's work has reached `until`
  // or the run is stopped.
  bool reduce(Effort effort, Work until = kEndless);

  // If set, receives each vertex that a later call looks at.
  void report_to(std::vector<Vertex>* visited) { visited_ = visited; }
  // The sum of the degrees of the vertices that it has looked at closely.
  std::uint64_t degrees() const { return degrees_; }

 private:
  static constexpr std::uint8_t kHasPlateau = 1 << kStages;

  void push(Vertex v, Stage stage);
  void collect();
  bool drain(int stages, Work until);
  void visit(Stage stage, Vertex v);
  bool try_stage(Stage stage, Vertex v);
  template <Stage Wanted, std::size_t Row = 0>
  [[gnu::always_inline]] bool try_rows();

  Kernel<W>& kernel_;
  Effort effort_ = Effort::kLowDegree;
  Site<W> site_;
  std::array<std::vector<Vertex>, kStages> queues_;
  std::size_t crowded_head_ = 0;
  std::vector<std::uint8_t> flags_;  // Bit i is set while the vertex waits for stage i.
  std::vector<Vertex>* visited_ = nullptr;
  std::uint64_t degrees_ = 0;
  Vertex next_ = 0, end_ = 0;  // What is left of a sweep.
};

template <class W>
void apply(Kernel<W>& kernel, Rule rule, const Proposal<W>& proposal) {
  const auto apply_step = [&]<class Step>(const Step& step) {
    if constexpr (std::is_pointer_v<Step>) {
      kernel.apply(rule, *step);
    } else {
      kernel.apply(rule, step);
    }
  };
  std::visit(apply_step, proposal);
}

}  // namespace wvc::solver
