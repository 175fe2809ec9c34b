#pragma once

#include "solver/reduce/reducer.hpp"

namespace wvc::solver {

// Reduces thoroughly. Then it tries structions that add vertices, cheapest first, and keeps each one after which the
// reductions leave fewer than before.
template <class W>
class Growth {
 public:
  explicit Growth(Kernel<W>& kernel) : kernel_(kernel) { reducer_.wake_all(); }

  // Returns true once it is over, or its pace would not empty the graph within its budget.
  bool advance(Work until = kEndless);

 private:
  // Candidates wait in bucket b while their struction is thought to add at most 2^b vertices.
  static constexpr int kBuckets = 8;

  void push(Vertex v, int bucket);
  std::pair<Vertex, int> pop();
  bool on_pace() const;
  void try_struction(Vertex v, int bucket);

  Kernel<W>& kernel_;
  const Graph<W>& graph_ = kernel_.graph();
  double budget_ = 1.0 * kernel_.run().settings.growth_work * graph_.size();  // Edges that the reducer may read.
  Reducer<W> reducer_{kernel_};
  Site<W> site_{graph_, kernel_.run().settings};
  std::array<std::vector<Vertex>, kBuckets> buckets_;
  std::vector<std::uint8_t> bucket_of_;
  std::vector<Vertex> visited_;
  Vertex start_size_ = kNoVertex;  // Set once the thorough reductions are over.
  std::uint64_t start_degrees_ = 0;
};

}  // namespace wvc::solver
