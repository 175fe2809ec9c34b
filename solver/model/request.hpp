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

namespace wvc::solver {

enum class Problem { kCover, kIndependentSet, kClique };
enum class Algorithm { kAuto, kTsur, kShachnaiZehavi };
enum class GuideKind { kSmallest, kFast };
enum class NumberType { kInt64, kInt128, kRational };

// Beyond this, the clique problem must do without the complement graph.
inline constexpr std::size_t kMaxExplicitClique = 20'000;

// `weight` and `bound` are in the terms of the problem: the bound is a lower one for a cover, and else an upper one.
struct Progress {
  double seconds = 0;
  Rational weight;
  Rational bound;
  std::uint64_t nodes = 0;
  std::uint64_t vertices = 0;  // Those that are neither reduced away nor in a solved component.
  std::uint64_t certificate_bytes = 0;
  std::uint64_t solutions = 0;  // How many a list holds so far.
  // For a report on a phase: its name, and its time so far. Other reports name only `guide`, while that is sought.
  std::string phase = {};
  double phase_seconds = 0;
};

// By the names in the table of options.
using OptionValues = std::map<std::string, double>;

struct Request {
  Problem problem = Problem::kCover;
  Algorithm algorithm = Algorithm::kAuto;
  bool as_published = false;
  unsigned threads = 1;                      // 0 for every core that the process may use.
  std::vector<Vertex> include, exclude;      // The solution must, or must not, hold these.
  std::optional<std::vector<Vertex>> start;  // A solution that the answer is to be no worse than.
  // A list: every optimum, up to `max_solutions`, or else the `best` so many solutions.
  bool all_optima = false;
  std::optional<std::uint64_t> max_solutions, best;
  // Gets the weight and the vertices of each listed solution, best first, in the caller's thread. Optima come as they
  // are found, and the best once the search is over.
  std::function<void(const Rational&, Vertices)> on_solution;
  OptionValues options;
  // The solver takes the narrowest type that cannot overflow, but none narrower than this.
  NumberType narrowest = NumberType::kInt64;
  // If set, independent sets up to this weight are of no interest: the proved bound may be as high as it.
  std::optional<Rational> cutoff;
  // For the paper's algorithms: the cover U that guides them. If none is given, one of this kind is found.
  GuideKind guide_kind = GuideKind::kSmallest;
  std::optional<std::vector<Vertex>> guide;
  // Once true, the solver winds up with its best solution and a proved bound. It never returns to false.
  const std::atomic<bool>* stop = nullptr;
  // Called about once a second during a long search, from one thread at a time.
  std::function<void(const Progress&)> progress;
  // Called likewise when a phase has first run, whenever its time has doubled, and at the end.
  std::function<void(const Progress&)> on_phase;
  Sink* certificate = nullptr;
  int certificate_format = 0;  // 1 or 2, or 0 for the lowest that can state the result.

  bool lists() const { return all_optima || best.has_value(); }
};

struct Statistics {
  std::uint64_t nodes = 0;
  std::uint64_t leaves = 0;
  std::map<std::string, std::uint64_t> rules;
  std::map<std::string, double> phases;  // Seconds, summed over the threads.
  std::optional<std::uint64_t> t;        // The size of a smallest cover, if the paper's algorithms have sought one.
  std::optional<std::uint64_t> guide_size;
};

// What is proved about a list. A stopped one may lack solutions that beat some of its own.
struct List {
  enum class End { kComplete, kCapped, kStopped };

  End end = End::kComplete;
  std::uint64_t count = 0;
  Rational last_weight;
  // No solution that is left out is better than this. It is empty if there are none.
  std::optional<Rational> others_bound;
  bool others_are_worse = false;  // Than the last one.

  // As a claim of docs/cells.md puts it.
  std::string others(std::string (Rational::*spell)() const = &Rational::str) const {
    return !others_bound ? "none" : others_are_worse ? "worse" : (*others_bound.*spell)();
  }
};

// With a list, the solution is its first.
struct Answer {
  bool optimal = false;  // False too for a list that was stopped.
  Rational weight;
  Rational bound;
  std::vector<Vertex> vertices;  // The cover, independent set or clique, in increasing order.
  Statistics statistics;
  std::optional<List> list;
};

}  // namespace wvc::solver
