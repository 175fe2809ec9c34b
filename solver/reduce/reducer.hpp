// Applies the local reductions until none fits. Only vertices that changed are looked at again, cheap rules first.
#pragma once

#include <array>

#include "solver/graph/kernel.hpp"
#include "solver/reduce/rules.hpp"

namespace wvc::core {

// Each level includes the ones before it.
enum class Effort {
  kLowDegree,  // Constant time for a vertex, and the graph gets no denser.
  kShrinking,  // Domination, twins, and structions that remove vertices.
  kThorough,   // Confining sets, and structions that keep the number of vertices.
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
  static constexpr int kLevels = 3;

  void collect(int levels);
  void drain(int levels);
  bool try_level(int level, Vertex v);
  bool try_low_degree(Vertex v);
  bool try_shrinking(Vertex v);
  bool try_thorough(Vertex v);

  template <class Proposal>
  bool apply(Rule rule, const Proposal& proposal) {
    if (proposal) kernel_.apply(rule, *proposal);
    return static_cast<bool>(proposal);
  }

  Kernel<W>& kernel_;
  Scratch<W> scratch_;
  std::array<std::vector<Vertex>, kLevels> queues_;
  std::vector<std::uint8_t> queued_;  // Bit i is set while the vertex is in queue i.
  std::vector<Vertex>* visited_ = nullptr;
  std::uint64_t work_ = 0;
};

}  // namespace wvc::core
