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

void Frame::start(Frame& outer, std::span<const Vertex> members, std::vector<Number>& weights, bool complemented) {
  weights_.clear();
  weights_.swap(weights);
  std::vector<Vertex>& inner_ids = outer.inner_ids_;
  inner_ids.resize(std::max<std::size_t>(inner_ids.size(), outer.size()));
  for (Vertex i = 0; i < size(); ++i) {
    require(inner_ids[members[i]] == 0, "a vertex is listed twice");
    inner_ids[members[i]] = i + 1;
  }
  rows_.truncate(0);
  rows_.starts.reserve(with_room(size() + 1));
  if (outer.matrix_side_ > 0) rows_.entries.reserve(std::min(outer.rows_.entries.size(), members.size() * size()));
  // The members of a large subgraph lie all over the memory, and each of these reads needs the one before.
  const auto member = [&](std::size_t i) { return members[std::min(i, members.size() - 1)]; };
  for (Vertex i = 0; i < size(); ++i) {
    __builtin_prefetch(&outer.rows_.starts[member(i + 32)]);
    __builtin_prefetch(outer.rows_[member(i + 16)].data());
    const std::span<const Vertex> row = outer.rows_[member(i + 8)];
    for (std::size_t k = 0; k < row.size() && k < 4; ++k) __builtin_prefetch(&inner_ids[row[k]]);
    append_row(outer, members[i], members);
  }
  for (const Vertex v : members) inner_ids[v] = 0;
  if (complemented) rows_ = complement(rows_);
  finish_start();
}

void Frame::append_row(const Frame& outer, Vertex v, std::span<const Vertex> members) {
  std::vector<Vertex>& entries = rows_.entries;
  const std::size_t degree = outer.rows_[v].size() + outer.slot(v).links;
  // A hub must not cost its degree in each of many small subgraphs. With a matrix, even a sort costs more than this.
  if (degree > 8 * members.size() || (v < outer.matrix_side_ && degree > 32 + members.size() / 8)) {
    std::size_t end = entries.size();
    entries.resize(end + members.size());
    for (Vertex i = 0; i < members.size(); ++i) {
      entries[end] = i;
      end += outer.adjacent(v, members[i]) ? 1 : 0;
    }
    entries.resize(end);
  } else {
    outer.for_neighbours(v, [&](Vertex u) {
      if (outer.inner_ids_[u] != 0) entries.push_back(outer.inner_ids_[u] - 1);
    });
    std::sort(entries.begin() + rows_.starts.back(), entries.end());
  }
  rows_.close_row();
}

void Frame::finish_start() {
  total_ = unit_ = 0;
  surplus_ = 0;
  bool integers = true;
  for (const Number& weight : weights_) {
    total_ += weight;
    integers = integers && weight.is_integer();
    unit_ = integers ? gcd(unit_, weight) : 0;
  }
  const std::size_t n = size();
  slots_.clear();
  links_.resize(1);
  lemmas.clear();
  matrix_side_ = n <= kSmallFrame || n * n <= 64 * rows_.entries.size() ? n : 0;
  matrix_.assign(matrix_side_ * matrix_width(), 0);
  for (Vertex v = 0; v < matrix_side_; ++v) {
    std::uint64_t* line = &matrix_[v * matrix_width()];
    // The row is sorted, so a word is complete before the next begins, and need not be read back.
    std::uint64_t word = 0;
    Vertex place = 0;
    for (const Vertex u : rows_[v]) {
      word = (u / 64 == place ? word : 0) | std::uint64_t{1} << u % 64;
      line[place = u / 64] = word;
    }
  }
}

void Frame::make_slots() {
  if (!slots_.empty()) return;
  slots_.reserve(with_room(size()));
  slots_.resize(size());
}

void Frame::require_live(Vertex v) const {
  if (!live(v)) fail(vertex_name(v) + " is not live");
}

void Frame::add_vertex(Number weight, std::span<const Vertex> neighbours) {
  require(size() < kMaxVertices, "the frame has more than 2000000000 vertices");
  if (links_.size() + neighbours.size() > UINT32_MAX) throw std::bad_alloc();
  make_slots();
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
  if (weight.positive()) ++surplus_;
  weights_.push_back(std::move(weight));
}

void Frame::open_branch() {
  make_slots();
  branches_.push_back({trail_.size(), lemmas.size(), size(), surplus_, total_});
}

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
  surplus_ = branch.surplus;
  total_ = std::move(branch.total);
  branches_.pop_back();
}

}  // namespace wvc_check
