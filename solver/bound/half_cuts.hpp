// Finds {0, 1/2}-cuts: some rows whose limits add up to an odd number, and that hold nearly every vertex in use an even
// number of times. Half their sum, rounded down, cuts far deeper than a plain cycle. Of large cliques, as on a map, it
// is an odd cycle whose corners are whole groups of vertices. Of odd cycles and edges, as in a mesh, it is mostly a
// subdivided K4. The search is Gaussian elimination modulo 2, on one small neighbourhood at a time.
#pragma once

#include "solver/bound/separation.hpp"

namespace wvc::solver {

class HalfCuts {
 public:
  HalfCuts(Run& run, Random& random) : run_(run), random_(random) {}

  // The terms of the cuts are cliques, and odd cycles too if asked for.
  void separate(const Separation& round, bool with_cycles);

 private:
  using Bits = unsigned __int128;
  static constexpr std::size_t kWidth = 128;

  // A row that is nearly tight, and its members that are in use.
  struct Tight {
    std::uint32_t row;
    std::uint32_t begin, end;  // In `used_`.
    float slack;
    std::uint32_t limit;
  };
  // A sum of rows. It is violated if its limit is odd, and their slacks and odd members add up to less than 1.
  struct Sum {
    Bits odd;
    Bits terms;
  };

  void list_tight_rows(const Relaxation& lp);
  void consider(const Relaxation& lp, Tight row, std::size_t room);
  void gather(const Adjacency& graph, const Relaxation& lp, Vertex root);
  float loss_of(const Sum& sum) const;
  void eliminate();
  void add_cut(const Separation& round, Bits terms);

  Run& run_;
  Random& random_;
  bool with_cycles_ = false;
  std::vector<Tight> tight_;
  std::vector<Vertex> used_;
  std::vector<std::uint32_t> starts_, tight_at_;  // The tight rows at each vertex.
  std::vector<std::uint8_t> covered_;
  Marks places_, seen_;

  // One neighbourhood. The vertices are by falling value, and the rows by rising slack.
  std::vector<Vertex> columns_;
  std::vector<float> values_;
  std::vector<Tight> near_;
  Bits odd_limits_ = 0;
  std::vector<Sum> sums_;
  std::vector<std::pair<float, Bits>> found_;
  std::vector<Vertex> members_, lists_;
  Rows cut_;
};

}  // namespace wvc::solver
