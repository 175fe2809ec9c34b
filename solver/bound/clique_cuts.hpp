// Finds violated cliques, greedily.
#pragma once

#include "solver/bound/separation.hpp"

namespace wvc::solver {

class CliqueCuts {
 public:
  CliqueCuts(Run& run, Random& random) : run_(run), random_(random) {}

  void separate(const Separation& round);

 private:
  void join(const Adjacency& graph, Vertex u);
  void add_clique_around(const Separation& round, Vertex v, Vertex u);

  Run& run_;
  Random& random_;
  Marks marks_;
  std::vector<Vertex> members_, others_, seed_;
};

}  // namespace wvc::solver
