#include "solver/reduce/growth.hpp"

#include "solver/reduce/reducer.hpp"

namespace wvc::core {
namespace {

// Candidates wait in bucket b while their struction is thought to add at most 2^b vertices.
constexpr int kBuckets = 8;
// The work for each vertex that may pass before any result.
constexpr double kTrialWork = 10;

class Candidates {
 public:
  void push(Vertex v, int bucket) {
    if (v >= bucket_of_.size()) bucket_of_.resize(v + v / 4 + 1, kBuckets);
    if (bucket >= bucket_of_[v]) return;
    bucket_of_[v] = static_cast<std::uint8_t>(bucket);
    buckets_[bucket].push_back(v);
  }
  // Returns kNoVertex if none is left.
  std::pair<Vertex, int> pop() {
    for (int bucket = 0; bucket < kBuckets; ++bucket) {
      while (!buckets_[bucket].empty()) {
        const Vertex v = buckets_[bucket].back();
        buckets_[bucket].pop_back();
        if (bucket_of_[v] != bucket) continue;
        bucket_of_[v] = kBuckets;
        return {v, bucket};
      }
    }
    return {kNoVertex, 0};
  }

 private:
  std::array<std::vector<Vertex>, kBuckets> buckets_;
  std::vector<std::uint8_t> bucket_of_;
};

}  // namespace

template <class W>
void reduce_with_growth(Kernel<W>& kernel, std::uint64_t budget) {
  Reducer<W> reducer(kernel);
  reducer.reduce_all(Effort::kThorough);
  const Graph<W>& graph = kernel.graph();
  Candidates candidates;
  for (const Vertex v : graph.live_vertices()) candidates.push(v, 0);
  Scratch<W> scratch;
  Surroundings<W> near;
  std::vector<Vertex> visited;
  reducer.report_to(&visited);
  const Vertex start = graph.live_count();
  const std::uint64_t start_work = reducer.work();
  const auto on_pace = [&] {
    const double done = static_cast<double>(start - graph.live_count()) / start;
    return static_cast<double>(reducer.work() - start_work) < kTrialWork * start + done * static_cast<double>(budget);
  };
  while (graph.live_count() > 0 && on_pace()) {
    const auto [v, bucket] = candidates.pop();
    if (v == kNoVertex || kernel.run().stopped()) break;
    if (!graph.live(v) || graph.degree(v) == 0 || graph.degree(v) > kMaxStructionDegree) continue;
    near.survey(graph, v);
    const Struction<W>* step = find_struction(graph, near, graph.degree(v) + 1 + (1U << bucket), scratch);
    if (step == nullptr) {
      candidates.push(v, bucket + 1);
      continue;
    }
    const Vertex before = graph.live_count();
    visited.clear();
    kernel.attempt();
    kernel.apply(Rule::kGrowth, *step);
    reducer.reduce(Effort::kThorough);
    if (graph.live_count() >= before) {
      kernel.discard();
      continue;
    }
    kernel.keep();
    for (const Vertex u : visited) {
      if (graph.live(u)) candidates.push(u, 0);
    }
  }
}

#define WVC_INSTANTIATE(W) template void reduce_with_growth(Kernel<W>&, std::uint64_t);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
