// At each node, cliques are packed until the bound would pass the incumbent. A better set must then hold one of the
// vertices that still have weight left, so those alone are branched on.
#include "solver/search/dense.hpp"

#include <array>
#include <bit>
#include <numeric>

#include "solver/parallel/team.hpp"

namespace wvc::core {
namespace {

constexpr std::uint64_t kNodesPerTick = 1024;
constexpr std::uint64_t kNodesBeforeSharing = 4096;
constexpr std::size_t kMaxSharedDepth = 2;

template <std::size_t Words>
struct Bits {
  std::array<std::uint64_t, Words> words{};

  void set(Vertex v) { words[v / 64] |= std::uint64_t{1} << v % 64; }
  void clear(Vertex v) { words[v / 64] &= ~(std::uint64_t{1} << v % 64); }
  bool has(Vertex v) const { return (words[v / 64] >> v % 64 & 1) != 0; }
  bool any() const { return std::reduce(words.begin(), words.end(), std::uint64_t{0}, std::bit_or()) != 0; }
  Vertex last() const {
    std::size_t i = Words - 1;
    while (words[i] == 0) --i;
    return 64 * i + 63 - std::countl_zero(words[i]);
  }
  Bits without(const Bits& other) const {
    Bits result;
    for (std::size_t i = 0; i < Words; ++i) result.words[i] = words[i] & ~other.words[i];
    return result;
  }
};

// Puts last the vertices with the most neighbours among those before them, as they are the best to branch on.
template <class W>
std::vector<Vertex> branching_order(const Subgraph<W>& graph) {
  std::vector<Vertex> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> weights, score;
  const W heaviest = *std::ranges::max_element(graph.weights);
  for (const W& weight : graph.weights) weights.push_back(ratio(weight, heaviest));
  score.resize(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    score[v] = -weights[v];
    for (const Vertex u : graph.neighbours(v)) score[v] += weights[u];
  }
  for (auto end = order.end(); end != order.begin(); --end) {
    std::iter_swap(std::max_element(order.begin(), end, [&](Vertex a, Vertex b) { return score[a] < score[b]; }),
                   end - 1);
    for (const Vertex u : graph.neighbours(end[-1])) score[u] -= weights[end[-1]];
  }
  return order;
}

template <class W, std::size_t Words>
class DenseSearch final : public TreeSearch {
 public:
  DenseSearch(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run)
      : graph_(graph),
        incumbent_(incumbent),
        run_(run),
        ids_(branching_order(graph)),
        adjacent_(graph.size()),
        rest_(graph.size()) {
    std::vector<Vertex> place(graph.size());
    for (Vertex v = 0; v < graph.size(); ++v) place[ids_[v]] = v;
    for (Vertex v = 0; v < graph.size(); ++v) {
      weights_.push_back(graph.weight(ids_[v]));
      for (const Vertex u : graph.neighbours(ids_[v])) adjacent_[v].set(place[u]);
    }
    Bits<Words> all;
    for (Vertex v = 0; v < ids_.size(); ++v) all.set(v);
    enter(all, 0, kNoVertex, std::nullopt);
  }

  bool advance(Work until) override {
    while (!levels_.empty()) {
      Level& level = levels_.back();
      if (!level.branches.any() || run_.stopped() || incumbent_.closed()) {
        leave();
        continue;
      }
      const Vertex v = level.branches.last();
      level.branches.clear(v);
      level.candidates.clear(v);
      Scope scope = run_.out.with(kBranch, std::array{ids_[v]});
      run_.counters.count(kBranch);
      const Bits<Words> candidates = level.candidates.without(adjacent_[v]);
      if (levels_.size() <= kMaxSharedDepth && nodes_ > kNodesBeforeSharing && candidates.any() && forks_.wanted()) {
        share(candidates, level.bank + weights_[v], v);
      } else {
        enter(candidates, level.bank + weights_[v], v, std::move(scope));
      }
      if (++nodes_ % kNodesPerTick == 0 && tick() >= until) return false;
    }
    return true;
  }

  void wind_up() override {
    while (!levels_.empty()) leave();
    run_.add_nodes(1 + nodes_ % kNodesPerTick);
    forks_.join();
    incumbent_.sync();
  }

 private:
  struct Level {
    Bits<Words> candidates;
    Bits<Words> branches;
    W bank;
    Vertex taken;
    std::size_t cliques;  // Where its cliques start.
    std::optional<Scope> scope;
  };
  struct Clique {
    W amount;
    std::size_t end;  // In `members_`.
  };

  void enter(const Bits<Words>& candidates, const W& bank, Vertex taken, std::optional<Scope> scope) {
    Level& level = levels_.emplace_back(Level{candidates, candidates, bank, taken, cliques_.size(), std::move(scope)});
    if (bank > incumbent_.cutoff()) incumbent_.offer(taken_set());
    pack(level.branches, incumbent_.cutoff() - bank);
    run_.counters.leaves += !level.branches.any();
  }

  std::vector<Vertex> taken_set() const {
    std::vector<Vertex> set;
    for (const Level& level : std::span(levels_).subspan(1)) set.push_back(ids_[level.taken]);
    return set;
  }

  Work tick() {
    incumbent_.sync();
    run_.add_nodes(kNodesPerTick);
    return run_.work += kNodesPerTick * 3 * ids_.size();
  }

  // Hands the branch that takes v to another thread.
  void share(const Bits<Words>& candidates, const W& bank, Vertex v) {
    std::vector<Vertex> ids;
    for (Vertex u = 0; u < ids_.size(); ++u) {
      if (candidates.has(u)) ids.push_back(ids_[u]);
    }
    std::vector<Vertex> taken = taken_set();
    taken.push_back(ids_[v]);
    const auto lift = [ids, taken](Vertices places) {
      std::vector<Vertex> set = taken;
      for (const Vertex place : places) set.push_back(ids[place]);
      return set;
    };
    run_.counters.count(kSubtree);
    const Scope part = run_.out.part(kSubtree, ids);
    Marks marks;
    forks_.fork([graph = induce(graph_, ids, marks), link = incumbent_.link(bank, lift)](Run& run) {
      Incumbent<W> incumbent(graph, link);
      search_to_the_end(search_dense(graph, incumbent, run), incumbent, run);
    });
  }

  // Packs cliques worth at most `budget`, and removes from `open` the vertices whose weight they use up.
  void pack(Bits<Words>& open, W budget) {
    for (std::size_t i = 0; i < Words; ++i) {
      for (std::uint64_t word = open.words[i]; word != 0; word &= word - 1) {
        const Vertex v = 64 * i + std::countr_zero(word);
        rest_[v] = weights_[v];
      }
    }
    std::size_t end = cliques_.empty() ? 0 : cliques_.back().end;
    while (budget > 0 && open.any()) {
      if (members_.size() < end + ids_.size()) members_.resize(2 * (end + ids_.size()));
      Vertex* first = members_.data() + end;
      Vertex* last = first;
      W amount = budget;
      Bits<Words> common = open;
      for (std::size_t i = 0; i < Words; ++i) {
        while (common.words[i] != 0) {
          const Vertex v = 64 * i + std::countr_zero(common.words[i]);
          for (std::size_t j = i; j < Words; ++j) common.words[j] &= adjacent_[v].words[j];
          amount = std::min(amount, rest_[v]);
          *last++ = v;
        }
      }
      for (const Vertex v : std::span(first, last)) {
        rest_[v] -= amount;
        open.words[v / 64] ^= std::uint64_t{rest_[v] == 0} << v % 64;
      }
      budget -= amount;
      if (!run_.out.enabled()) continue;
      end += last - first;
      cliques_.push_back({amount, end});
    }
  }

  void leave() {
    const std::size_t first = levels_.back().cliques;
    for (std::size_t i = first; i < cliques_.size(); ++i) {
      const std::span members(members_.data() + (i == 0 ? 0 : cliques_[i - 1].end), members_.data() + cliques_[i].end);
      for (Vertex& v : members) v = ids_[v];
      run_.out.clique(kBranch, cliques_[i].amount, members);
    }
    cliques_.resize(first);
    levels_.pop_back();
  }

  const Subgraph<W>& graph_;
  Incumbent<W>& incumbent_;
  Run& run_;
  std::vector<Vertex> ids_;
  std::vector<Bits<Words>> adjacent_;
  std::vector<W> weights_, rest_;
  std::vector<Level> levels_;
  std::vector<Clique> cliques_;
  std::vector<Vertex> members_;
  std::uint64_t nodes_ = 0;
  Forks forks_{run_};
};

}  // namespace

template <class W>
SearchPointer search_dense(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run) {
  if constexpr (std::is_same_v<W, std::int64_t>) {
    if (graph.size() <= 128) return std::make_unique<DenseSearch<W, 2>>(graph, incumbent, run);
    if (graph.size() <= 256) return std::make_unique<DenseSearch<W, 4>>(graph, incumbent, run);
    if (graph.size() <= 512) return std::make_unique<DenseSearch<W, 8>>(graph, incumbent, run);
  }
  return std::make_unique<DenseSearch<W, kMaxDenseSize / 64>>(graph, incumbent, run);
}

#define WVC_INSTANTIATE(W) template SearchPointer search_dense(const Subgraph<W>&, Incumbent<W>&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
