// Names the vertices of a proof in the user's words. One that the proof makes is named after the user's vertices that
// it stands for, as in <Ashby & Cole>.
#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "solver/model/instance.hpp"
#include "solver/replay/step.hpp"

namespace wvc::explain {

class VertexNames {
 public:
  explicit VertexNames(const Instance& instance) : instance_(instance) {}

  // Learns the vertices that the step makes. Needs those that they stand for to be known.
  void record(const replay::Step& step);

  // In quotes, if need be.
  std::string of(replay::Label label) const;
  // "a, b, c", or "a, b and 7 more" past `most` names.
  std::string list(std::span<const replay::Label> labels, std::size_t most = 12) const;
  // "with a, b" or "without a": the case that a branch opens, or that follows its end.
  std::string case_of(const replay::Step& step, std::size_t most = 12) const;

 private:
  struct Made {
    std::vector<Vertex> first;  // A few of the user's vertices.
    std::uint64_t count = 0;    // Of them all.
    std::size_t namesakes = 0;  // Earlier ones of its step.
  };

  const Instance& instance_;
  std::unordered_map<replay::Label, Made> made_;
};

}  // namespace wvc::explain
