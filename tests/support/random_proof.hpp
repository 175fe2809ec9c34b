// Random certificates and changes to them, steered by bytes from RapidCheck or from libFuzzer.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::test {

// Once the bytes are spent every choice is 0, which is always the simplest one. So fewer bytes give a smaller case.
class Choices {
 public:
  explicit Choices(std::vector<std::uint8_t> bytes) : bytes_(std::move(bytes)) {}

  bool spent() const { return next_ == bytes_.size(); }
  // Needs count > 0.
  int below(std::size_t count) {
    const std::size_t value = count > 256 ? below(256) * std::size_t{256} : 0;
    return static_cast<int>((value + (spent() ? 0 : bytes_[next_++])) % count);
  }
  bool one_in(int count) { return below(count) == count - 1; }

 private:
  std::vector<std::uint8_t> bytes_;
  std::size_t next_ = 0;
};

// A certificate for a random problem on a graph of at most 12 vertices, with random steps of every kind.
//
// Steps are guessed, and kept if the checker lets them pass. A second implementation of their effects works out the
// bound, and the certificate claims exactly that. Most steps that lose anything are dropped, so the bound is usually
// tight. Hence if the checker passes an unsound step, the claim is false; if it gets an effect wrong, it rejects.
std::string random_proof(const Instance& instance, Choices& choices);
// The same for a proof by cells, which may force vertices and list solutions.
std::string random_cell_proof(const Instance& instance, Choices& choices);
// One `search` block on a graph of any size, with positive integer weights and no loops. Its bound is the optimum.
std::string random_search_proof(const Instance& instance, Choices& choices);

// The pieces that they share.
struct Model;
std::string header(int format, solver::Problem problem, Vertex vertices, const Rational& scale);
// `text` is a certificate that has just opened the frame. Returns the bound of the frame's `end`.
Rational append_frame_proof(const Instance& instance, const Model& frame, Choices& choices, std::string& text);
// Appends a `search` block that raises its bar as it must. Returns the highest bar.
Rational append_search(const Model& frame, const std::vector<Vertex>& members, const Rational& first_bar,
                       Choices& choices, std::string& text);

// One change to a line, a token or a byte.
std::string mutated(const std::string& certificate, Choices& choices);
// One change to a weight or an edge. The number of vertices stays.
Instance mutated(Instance instance, Choices& choices);

}  // namespace wvc::test
