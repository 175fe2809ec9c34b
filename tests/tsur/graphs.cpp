#include "tests/tsur/graphs.hpp"

#include <algorithm>
#include <set>

#include "tests/support/generators.hpp"

namespace wvc::test {
namespace {

Instance weighted(Vertex size, std::vector<Edge> edges, std::mt19937& random) {
  Instance instance{{}, std::move(edges), {}};
  const int least = random() % 2 == 0 ? 1 : 100;
  for (Vertex v = 0; v < size; ++v) {
    const Rational thirds = Rational(static_cast<int>(random() % 40)) / 3;
    instance.weights.push_back(thirds + Rational(least) / 2);
  }
  return instance;
}

// Builds G[U] first, and then joins its free edge ends to vertices outside U.
class Planter {
 public:
  explicit Planter(std::mt19937& random) : random_(random) {}

  std::size_t cover_size() const { return cover_.size(); }

  // Returns the first vertex.
  Vertex add_path(Vertex length, bool closed = false) {
    const auto first = static_cast<Vertex>(degrees_.size());
    for (Vertex v = first; v < first + length; ++v) {
      cover_.push_back(add_vertex());
      if (v > first) join(v - 1, v);
    }
    if (closed) join(first, first + length - 1);
    return first;
  }

  void add_pair_under_triangles(Vertex triangles) {
    const Vertex p = add_path(2);
    for (; triangles > 0; --triangles) {
      const Vertex corner = add_path(3, true);
      const Vertex x = add_vertex();
      for (const Vertex u : {p, p + 1, corner}) join(x, u);
    }
  }

  void add_pair_with_common_neighbour() {
    const Vertex p = add_path(2);
    const Vertex x = add_vertex();
    join(x, p);
    join(x, p + 1);
    half_used_.push_back(x);
  }

  Planted finish() {
    std::vector<Vertex> ends;
    for (const Vertex v : cover_) ends.insert(ends.end(), 3 - degrees_[v], v);
    std::ranges::shuffle(ends, random_);
    while (!ends.empty()) {
      if (half_used_.empty()) half_used_.push_back(add_vertex());
      const Vertex x = half_used_.back();
      half_used_.pop_back();
      for (const int wanted = random_() % 8 == 0 ? 2 : 3; degrees_[x] < wanted && !ends.empty(); ends.pop_back()) {
        join(x, ends.back());
      }
    }
    return {weighted(degrees_.size(), {edges_.begin(), edges_.end()}, random_), cover_};
  }

 private:
  Vertex add_vertex() {
    degrees_.push_back(0);
    return degrees_.size() - 1;
  }
  void join(Vertex u, Vertex v) {
    if (!edges_.insert({std::min(u, v), std::max(u, v)}).second) return;
    ++degrees_[u];
    ++degrees_[v];
  }

  std::mt19937& random_;
  std::set<Edge> edges_;
  std::vector<int> degrees_;
  std::vector<Vertex> cover_, half_used_;
};

}  // namespace

std::mt19937 seeded() { return std::mt19937(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<unsigned>()))); }

Vertex size_in(Vertex least, Vertex most) { return *rc::gen::resize(100, rc::gen::inRange(least, most + 1)); }

Instance random_cubic(Vertex size, std::mt19937& random) {
  std::vector<Vertex> ends;
  for (Vertex v = 0; v < size; ++v) ends.insert(ends.end(), 3, v);
  std::set<Edge> edges;
  while (2 * edges.size() < ends.size()) {
    edges.clear();
    std::ranges::shuffle(ends, random);
    for (std::size_t i = 0; i < ends.size() && ends[i] != ends[i + 1]; i += 2) {
      edges.insert({std::min(ends[i], ends[i + 1]), std::max(ends[i], ends[i + 1])});
    }
  }
  return weighted(size, {edges.begin(), edges.end()}, random);
}

Instance truncated(const Instance& cubic, std::mt19937& random) {
  std::vector<Edge> edges;
  std::vector<Vertex> free_corner;
  for (Vertex v = 0; v < 3 * cubic.size(); v += 3) {
    edges.insert(edges.end(), {{v, v + 1}, {v, v + 2}, {v + 1, v + 2}});
    free_corner.push_back(v);
  }
  for (const auto [u, v] : cubic.edges) edges.push_back({free_corner[u]++, free_corner[v]++});
  return weighted(3 * cubic.size(), std::move(edges), random);
}

Planted planted_pairs(Vertex size, std::mt19937& random) {
  Planter planter(random);
  const bool common_neighbours = random() % 2 == 0;
  while (planter.cover_size() < size) {
    if (common_neighbours && random() % 4 != 0) {
      planter.add_pair_with_common_neighbour();
    } else {
      planter.add_path(random() % 8 == 0 ? 1 : 2);
    }
  }
  return planter.finish();
}

Planted planted_shapes(Vertex size, std::mt19937& random) {
  Planter planter(random);
  while (planter.cover_size() < size) {
    switch (random() % 4) {
      case 0: planter.add_path(1 + random() % 6); break;
      case 1: planter.add_path(3 + random() % 5, true); break;
      default: planter.add_pair_under_triangles(1 + random() % 2);
    }
  }
  return planter.finish();
}

}  // namespace wvc::test
