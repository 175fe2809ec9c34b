// The C++ interface of wvc, an exact solver for minimum weight vertex cover. It needs C++20.
//
//   find_package(wvc 1 REQUIRED)
//   target_link_libraries(my_program PRIVATE wvc::wvc)
//
// Every function may be called from several threads at once.
#pragma once

#include <chrono>
#include <concepts>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#define WVC_EXPORT __attribute__((visibility("default")))

namespace wvc {

// Bad input, or a file that cannot be read or written. The message gives the cause.
class WVC_EXPORT Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// An exact rational number. A double does not convert to one, since 0.1 as a double is not a tenth: write
// Weight("0.1").
class WVC_EXPORT Weight {
 public:
  Weight() = default;
  template <std::integral Integer>
  Weight(Integer value) : text_(std::to_string(value)) {}
  // Reads "7", "-0.1", "8e+20" or "1/3". Throws Error.
  explicit Weight(std::string_view text);

  // "42", "2.6" or "1/3": a decimal where one is exact.
  const std::string& str() const { return text_; }
  double to_double() const;

  friend bool operator==(const Weight&, const Weight&) = default;

 private:
  std::string text_ = "0";
};

// The vertices are 0 to weights.size() - 1; files and certificates count them from 1. Edges may repeat. A loop forces
// its vertex into the cover. Weights may have any sign.
struct Graph {
  std::vector<Weight> weights = {};
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges = {};
  std::vector<std::string> names = {};  // One for each vertex, or none.
};

enum class Problem { kCover, kIndependentSet, kClique };
enum class Algorithm { kAuto, kTsur, kShachnaiZehavi };

enum class GuideKind { kSmallest, kFast };

struct Progress {
  double seconds = 0;
  Weight weight;  // Of the best solution so far.
  Weight bound;   // As in Result.
  std::uint64_t nodes = 0;
  std::uint64_t solutions = 0;  // How many a list holds so far.
};

// One of a list.
struct Solution {
  std::vector<std::uint32_t> vertices;  // The cover, independent set or clique, in increasing order.
  Weight weight;
};

// What is proved about a list. One that is neither complete nor capped was stopped.
struct Listing {
  std::uint64_t count = 0;
  bool complete = false;  // It holds all optima, the best so many solutions, or all that there are.
  bool capped = false;    // There are more optima than `max_solutions`.
  Weight last_weight;
  std::optional<Weight> others_bound = {};  // No solution that is left out is better. Empty if there is none.
  bool others_are_worse = false;            // Than the last one.
};

// One of the solver's thresholds and switches. Any values in range give a right answer. The names may change.
struct Option {
  std::string name;
  double initial = 0;
  double min = 0;
  double max = 0;
  std::string help;
};

struct Options {
  Problem problem = Problem::kCover;
  Algorithm algorithm = Algorithm::kAuto;
  unsigned threads = 0;  // 0 for one on each core.
  // The time limit and the stop token end the search early, with the best solution so far and a proved bound.
  std::optional<std::chrono::duration<double>> time_limit = {};
  std::stop_token stop = {};
  // Called about once a second during a long search, by one thread at a time, but not always by the caller's.
  std::function<void(const Progress&)> progress = {};
  // Where to write a certificate for wvc-check. The file appears whole or not at all.
  std::filesystem::path certificate = {};
  int certificate_format = 0;  // 1 or 2, or 0 for the lowest that can state the result.
  std::optional<std::uint32_t> seed = {};
  std::map<std::string, double> options = {};  // By the names of list_options().
  // Gets a line for each phase of the solve, as --verbose prints it. It is called as `progress` is.
  std::function<void(const std::string&)> verbose = {};
  // The solution must, or must not, hold these. The result and its certificate are then about such solutions only.
  std::vector<std::uint32_t> include = {};
  std::vector<std::uint32_t> exclude = {};
  std::optional<std::vector<std::uint32_t>> start = {};  // A solution that the result is to be no worse than.
  // For kTsur and kShachnaiZehavi: the cover that guides them, or else the kind of cover to find.
  std::optional<std::vector<std::uint32_t>> guide = {};
  GuideKind guide_kind = GuideKind::kSmallest;
  bool as_published = false;  // They use the paper's rules alone.
  // A list of distinct solutions: every optimum, up to `max_solutions`, or else the `best` so many.
  bool all_optima = false;
  std::optional<std::uint64_t> max_solutions = {};
  std::optional<std::uint64_t> best = {};
  // Gets them in the caller's thread, best first. If it is empty, they are kept in the result.
  std::function<void(const Solution&)> on_solution = {};
};

struct Result {
  bool optimal = false;
  std::vector<std::uint32_t> vertices;  // The cover, independent set or clique, in increasing order.
  Weight weight;
  Weight bound;                               // No cover is lighter; no independent set or clique is heavier.
  std::uint64_t nodes = 0;                    // The size of the search tree.
  std::map<std::string, double> phases = {};  // Seconds, summed over the threads.
  // For kTsur and kShachnaiZehavi: the sizes of a smallest cover, if they sought one, and of their guide.
  std::optional<std::uint64_t> t = {};
  std::optional<std::uint64_t> guide_size = {};
  // For a list. The members above are then about its first solution, but `optimal` is false if it was stopped.
  std::optional<Listing> listing = {};
  std::vector<Solution> solutions = {};
};

// The members stand for the flags of the same names. One that is left empty is worked out from the content.
struct ReadOptions {
  std::string format = {};
  std::filesystem::path weights = {};
  std::string weight_key = {};
  std::string name_key = {};
  std::vector<std::string> columns = {};  // Two, by heading or by number from 1.
  std::optional<bool> header = {};
  std::optional<char> delimiter = {};
  std::optional<char> decimal = {};
  std::string encoding = {};
  std::vector<std::string> where = {};  // Conditions such as "kinship>0.1".
  bool ignore_loops = false;
  // Gets what the command would print as a note: whatever was assumed, skipped or merged.
  std::function<void(const std::string&)> notice = {};
};

// Throws Error, std::bad_alloc, or whatever a callback throws.
WVC_EXPORT Result solve(const Graph& graph, const Options& options = {});

WVC_EXPORT std::vector<Option> list_options();

// These read any graph file that the wvc command reads. They throw Error.
WVC_EXPORT Graph read_graph(const std::filesystem::path& path);
WVC_EXPORT Graph read_graph(const std::filesystem::path& path, const ReadOptions& options);

// Writes the graph as DIMACS, which the checkers read. Throws Error.
WVC_EXPORT void write_dimacs(const Graph& graph, const std::filesystem::path& path);

}  // namespace wvc

#undef WVC_EXPORT
