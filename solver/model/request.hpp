// What a caller asks of the solver, and what it gets back.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "certify/rational.hpp"
#include "certify/sink.hpp"
#include "certify/vertex.hpp"

namespace wvc::core {

enum class Problem { kCover, kIndependentSet, kClique };
enum class Algorithm { kAuto, kTsur, kShachnaiZehavi };
enum class NumberType { kInt64, kInt128, kRational };

// `weight` and `bound` are in the terms of the problem: the bound is a lower one for a cover, and else an upper one.
struct Progress {
  double seconds = 0;
  Rational weight;
  Rational bound;
  std::uint64_t nodes = 0;
};

struct Request {
  Problem problem = Problem::kCover;
  Algorithm algorithm = Algorithm::kAuto;
  bool as_published = false;
  unsigned threads = 1;  // 0 for every core that the process may use.
  // The solver takes the narrowest type that cannot overflow, but none narrower than this.
  NumberType narrowest = NumberType::kInt64;
  // If set, independent sets up to this weight are of no interest: the proved bound may be as high as it.
  std::optional<Rational> cutoff;
  // For the paper's algorithms: the cover U that guides them, in place of a smallest one.
  std::optional<std::vector<Vertex>> guide;
  // For `auto` on a subcubic graph: the nodes after which it hands over, in place of the paper's bound.
  std::optional<std::uint64_t> node_budget;
  // Once true, the solver winds up with its best solution and a proved bound. It never returns to false.
  const std::atomic<bool>* stop = nullptr;
  // Called about once a second during a long search, from one thread at a time.
  std::function<void(const Progress&)> progress;
  Sink* certificate = nullptr;
};

struct Statistics {
  std::uint64_t nodes = 0;
  std::uint64_t leaves = 0;
  std::map<std::string, std::uint64_t> rules;
  std::optional<std::uint64_t> t;  // The size of a smallest cover, if the paper's algorithms were asked for.
};

struct Answer {
  bool optimal = false;
  Rational weight;
  Rational bound;
  std::vector<Vertex> vertices;  // The cover, independent set or clique, in increasing order.
  Statistics statistics;
};

}  // namespace wvc::core
