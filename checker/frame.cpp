#include "frame.hpp"

#include <new>

#include "scanner.hpp"

namespace wvc_check {
namespace {

constexpr Vertex kMaxVertices = 2'000'000'000;
// Past this many vertices, only a dense graph is worth the memory of an adjacency matrix.
constexpr std::size_t kSmallFrame = 4096;

}  // namespace

void Frame::start(Rows neighbours, std::vector<Number> weights) {
  rows_ = std::move(neighbours);
  weights_ = std::move(weights);
  finish_start();
}

void Frame::start(Frame& outer, std::span<const Term> members, bool complemented) {
  std::vector<Vertex>& inner_ids = outer.inner_ids_;
  inner_ids.resize(std::max<std::size_t>(inner_ids.size(), outer.size()));
  weights_.clear();
  weights_.reserve(members.size() + members.size() / 4);  // With room for fresh vertices.
  for (const Term& member : members) {
    require(inner_ids[member.vertex] == 0, "a vertex is listed twice");
    weights_.push_back(member.weight);
    inner_ids[member.vertex] = size();
  }
  rows_.truncate(0);
  std::vector<Vertex>& entries = rows_.entries;
  for (std::size_t at = 0; at < members.size(); ++at) {
    // The members of a large subgraph lie all over the memory.
    const auto ahead = [&](std::size_t distance) {
      return members[std::min(at + distance, members.size() - 1)].vertex;
    };
    __builtin_prefetch(&outer.rows_.starts[ahead(16)]);
    __builtin_prefetch(&outer.slots_[ahead(16)]);
    __builtin_prefetch(outer.rows_[ahead(8)].data());
    const Vertex v = members[at].vertex;
    if (outer.rows_[v].size() + outer.slots_[v].links > 8 * members.size()) {
      // A hub must not cost its degree in each of many small subgraphs.
      for (Vertex i = 0; i < size(); ++i) {
        if (outer.adjacent(v, members[i].vertex)) entries.push_back(i);
      }
    } else {
      outer.for_neighbours(v, [&](Vertex u) {
        if (inner_ids[u] != 0) entries.push_back(inner_ids[u] - 1);
      });
      std::sort(entries.begin() + rows_.starts.back(), entries.end());
    }
    rows_.close_row();
  }
  for (const Term& member : members) inner_ids[member.vertex] = 0;
  if (complemented) rows_ = complement(rows_);
  finish_start();
}

void Frame::finish_start() {
  total_ = unit_ = 0;
  bool integers = true;
  for (const Number& weight : weights_) {
    total_ += weight;
    integers = integers && weight.is_integer();
    unit_ = integers ? gcd(unit_, weight) : 0;
  }
  const std::size_t n = size();
  slots_.reserve(weights_.capacity());
  slots_.assign(n, {});
  links_.resize(1);
  lemmas.clear();
  matrix_side_ = n <= kSmallFrame || n * n <= 64 * rows_.entries.size() ? n : 0;
  matrix_.clear();
  matrix_.resize(std::size_t{matrix_side_} * matrix_side_);
  for (Vertex v = 0; v < matrix_side_; ++v) {
    for (const Vertex u : rows_[v]) matrix_[v * n + u] = true;
  }
}

void Frame::require_live(Vertex v) const {
  if (!live(v)) fail(vertex_name(v) + " is not live");
}

void Frame::add_vertex(Number weight, std::span<const Vertex> neighbours) {
  require(size() < kMaxVertices, "the frame has more than 2000000000 vertices");
  if (links_.size() + neighbours.size() > UINT32_MAX) throw std::bad_alloc();
  for (const Vertex u : neighbours) {
    links_.push_back({size(), slots_[u].newest_link});
    slots_[u].newest_link = links_.size() - 1;
    ++slots_[u].links;
  }
  rows_.entries.insert(rows_.entries.end(), neighbours.begin(), neighbours.end());
  rows_.close_row();
  // The vertex goes when the branch ends, so that branch need not save its weight.
  slots_.push_back({.saved_at = static_cast<std::uint32_t>(branches_.size())});
  total_ += weight;
  weights_.push_back(std::move(weight));
}

void Frame::open_branch() { branches_.push_back({trail_.size(), lemmas.size(), size(), total_}); }

void Frame::undo_branch() {
  Branch& branch = branches_.back();
  for (; trail_.size() > branch.trail_size; trail_.pop_back()) {
    Saved& saved = trail_.back();
    weights_[saved.vertex] = std::move(saved.weight);
    slots_[saved.vertex].saved_at = saved.saved_at;
  }
  for (; size() > branch.size; weights_.pop_back()) {
    const std::span<const Vertex> row = rows_[size() - 1];
    for (const Vertex u : row) {
      slots_[u].newest_link = links_[slots_[u].newest_link].older;
      --slots_[u].links;
    }
    links_.resize(links_.size() - row.size());
  }
  rows_.truncate(size());
  slots_.resize(size());
  lemmas.resize(branch.lemma_count);
  total_ = std::move(branch.total);
  branches_.pop_back();
}

}  // namespace wvc_check
