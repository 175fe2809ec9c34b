// Finds {0, 1/2}-cuts: an odd number of cliques that hold nearly every vertex in use an even number of times. Half
// their sum, rounded down, is an odd cycle whose corners are whole groups of vertices. Where cliques are large, as on a
// map, these cut far deeper than plain cycles. The search is Gaussian elimination modulo 2, on one small neighbourhood
// at a time.
#pragma once

#include <functional>

#include "solver/bound/relaxation.hpp"
#include "solver/graph/marks.hpp"
#include "solver/graph/random.hpp"

namespace wvc::solver {

class HalfCuts {
 public:
  explicit HalfCuts(Run& run) : run_(run), random_(run.settings.seed) {}

  // Adds violated cuts whose members pass `is_new`.
  void separate(Relaxation& lp, const std::function<bool(Vertices)>& is_new);

 private:
  using Bits = unsigned __int128;
  static constexpr std::size_t kWidth = 128;

  // A clique that is nearly tight, and its members that are in use.
  struct Tight {
    std::uint32_t row;
    std::uint32_t begin, end;  // In `used_`.
    float slack;
  };
  // A sum of cliques. It is violated if their number is odd, and their slacks and odd members add up to less than 1.
  struct Sum {
    Bits odd;
    Bits cliques;
  };

  void list_tight_cliques(const Relaxation& lp);
  void gather(const Relaxation& lp, Vertex root);
  float loss_of(const Sum& sum) const;
  void eliminate();
  void add_cut(Relaxation& lp, Bits cliques, const std::function<bool(Vertices)>& is_new);

  Run& run_;
  Random random_;
  std::vector<Tight> tight_;
  std::vector<Vertex> used_;
  std::vector<std::uint32_t> starts_, cliques_at_;  // The tight cliques at each vertex.
  std::vector<std::uint8_t> covered_;
  Marks places_, seen_;

  // One neighbourhood. The vertices are by falling value, and the cliques by rising slack.
  std::vector<Vertex> columns_;
  std::vector<float> values_;
  std::vector<Tight> near_;
  std::vector<Sum> sums_;
  std::vector<std::pair<float, Bits>> found_;
  std::vector<Vertex> members_, lists_;
};

}  // namespace wvc::solver
