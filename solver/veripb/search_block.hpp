// Turns a `search` block into the steps of format 1 that it stands for, with the solver's own rule and writer.
#pragma once

#include <deque>
#include <memory>

#include "certify/sink.hpp"
#include "certify/tree_writer.hpp"
#include "solver/replay/replay.hpp"
#include "solver/search/dense/bound.hpp"

namespace wvc::veripb {

class SearchBlock final : private Sink {
 public:
  // The observer is told the steps of a proof on `root`, whose vertices are the block's candidates in their order.
  SearchBlock(replay::Frame root, replay::FrameObserver& observer);

  // As FrameObserver::continue_search. After `end`, the observer has seen the whole proof.
  void read(std::string_view word, replay::Line line);

 private:
  using Graph = solver::dense::BitGraph<std::int64_t>;
  struct Node {
    std::shared_ptr<const Graph> graph;  // Its vertices are in the order of the list P.
    solver::dense::Set candidates;
    std::int64_t taken = 0;
    solver::dense::Set open = {};
    Reasons<std::int64_t> reasons = {};  // In the ids of the root.
  };

  void write(std::string_view steps) override;
  void order(replay::Line& line);
  void enter();
  bool push_child();
  bool leaf();
  void pop();
  void settle();

  replay::Replay replay_;
  Writer writer_;
  TreeWriter<std::int64_t> tree_;
  solver::dense::Bound<std::int64_t> bound_;
  std::deque<Node> nodes_;
  std::int64_t bar_ = 0;
};

}  // namespace wvc::veripb
