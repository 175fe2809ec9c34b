#include "solver/reduce/growth.hpp"

#include "solver/reduce/struction.hpp"

namespace wvc::solver {
namespace {

const Rule kGrowth("growth");

}  // namespace

template <class W>
void Growth<W>::push(Vertex v, int bucket) {
  if (v >= bucket_of_.size()) bucket_of_.resize(v + v / 4 + 1, kBuckets);
  if (bucket >= bucket_of_[v]) return;
  bucket_of_[v] = static_cast<std::uint8_t>(bucket);
  buckets_[bucket].push_back(v);
}

// Returns kNoVertex if none is left.
template <class W>
std::pair<Vertex, int> Growth<W>::pop() {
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

template <class W>
bool Growth<W>::on_pace() const {
  const double done = static_cast<double>(start_size_ - graph_.live_count()) / start_size_;
  return static_cast<double>(reducer_.degrees() - start_degrees_) <
         site_.settings.growth_trial * start_size_ + done * budget_;
}

template <class W>
void Growth<W>::try_struction(Vertex v, int bucket) {
  site_.move_to(v);
  if (!site_.can_survey()) return;
  const Struction<W>* step = find_struction(site_, 1U << bucket);
  kernel_.run().work += 100 + site_.take_work();
  if (step == nullptr) return push(v, bucket + 1);
  const Vertex before = graph_.live_count();
  visited_.clear();
  kernel_.attempt();
  kernel_.apply(kGrowth, *step);
  reducer_.reduce(Effort::kThorough);
  if (graph_.live_count() >= before) return kernel_.discard();
  kernel_.keep();
  for (const Vertex u : visited_) {
    if (graph_.live(u)) push(u, 0);
  }
}

template <class W>
bool Growth<W>::advance(Work until) {
  if (start_size_ == kNoVertex) {
    if (!reducer_.reduce(Effort::kThorough, until)) return false;
    for (const Vertex v : graph_.live_vertices()) push(v, 0);
    reducer_.report_to(&visited_);
    start_size_ = graph_.live_count();
    start_degrees_ = reducer_.degrees();
  }
  while (graph_.live_count() > 0 && on_pace()) {
    if (kernel_.run().stopped()) return false;
    const auto [v, bucket] = pop();
    if (v == kNoVertex) break;
    if (graph_.live(v)) try_struction(v, bucket);
    if (kernel_.run().work >= until) return false;
  }
  return true;
}

WVC_INSTANTIATE_CLASS(Growth)

}  // namespace wvc::solver
