// In a minimal cover, each corner c of a triangle of G[U] has one neighbour x outside U. The corner is linked if the
// other two neighbours of x are a component of G[U], which can then be f of the triangle. If it is not, trading c for x
// destroys the triangle, and either makes no new one or lets a vertex leave U. So the trading ends.
#include "solver/tsur/mapping.hpp"

#include <array>

namespace wvc::solver::tsur {
namespace {

class Exchange {
 public:
  Exchange(const Adjacency& graph, const VertexSet& live, VertexSet& cover)
      : graph_(graph), live_(live), cover_(cover) {}

  std::vector<Vertex> run() {
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (live_[v] == 0 || outside_neighbour(v) == kNoVertex) cover_[v] = 0;
    }
    // A trade can spoil the link of another triangle, so only a pass without one gives f.
    while (!pass()) {
    }
    return std::move(image_);
  }

 private:
  struct Few {
    std::array<Vertex, 3> vertices{};
    std::size_t size = 0;
  };

  bool pass() {
    image_.assign(graph_.size(), kNoVertex);
    bool settled = true;
    for (Vertex c = 0; c < graph_.size(); ++c) {
      if (cover_[c] == 0) continue;
      const Few others = inside_neighbours(c);
      const std::array triangle{c, others.vertices[0], others.vertices[1]};
      if (others.size != 2 || triangle[1] < c || !graph_.adjacent(triangle[1], triangle[2])) continue;
      const Vertex x = outside_neighbour(c);
      if (graph_.adjacent(x, triangle[1]) && graph_.adjacent(x, triangle[2])) continue;  // A K4, left to rule 2.
      Vertex image = kNoVertex;
      for (const Vertex corner : triangle) {
        if (image == kNoVertex) image = link(corner);
      }
      for (const Vertex corner : triangle) image_[corner] = image;
      if (image != kNoVertex) continue;
      trade(c, x);
      settled = false;
    }
    return settled;
  }

  // The lower vertex of the edge that the corner is linked to, or kNoVertex.
  Vertex link(Vertex corner) const {
    const Few pair = inside_neighbours(outside_neighbour(corner), corner);
    const Vertex p = pair.vertices[0];
    const Vertex q = pair.vertices[1];
    const bool linked =
        pair.size == 2 && graph_.adjacent(p, q) && inside_neighbours(p).size == 1 && inside_neighbours(q).size == 1;
    return linked ? p : kNoVertex;
  }

  void trade(Vertex corner, Vertex x) {
    cover_[corner] = 0;
    cover_[x] = 1;
    for (const Vertex u : graph_[x]) {
      if (outside_neighbour(u) == kNoVertex) cover_[u] = 0;
    }
  }

  Vertex outside_neighbour(Vertex v) const {
    for (const Vertex u : graph_[v]) {
      if (live_[u] != 0 && cover_[u] == 0) return u;
    }
    return kNoVertex;
  }

  Few inside_neighbours(Vertex v, Vertex except = kNoVertex) const {
    Few result;
    for (const Vertex u : graph_[v]) {
      if (cover_[u] != 0 && u != except) result.vertices[result.size++] = u;
    }
    return result;
  }

  const Adjacency& graph_;
  const VertexSet& live_;
  VertexSet& cover_;
  std::vector<Vertex> image_;
};

}  // namespace

Guidance map_triangles(const Adjacency& graph, const VertexSet& live, VertexSet cover) {
  std::vector<Vertex> image = Exchange(graph, live, cover).run();
  return {std::move(cover), std::move(image)};
}

}  // namespace wvc::solver::tsur
