// Writes a `search` block by the words of docs/search.md, on plain lists.
#include <map>
#include <utility>

#include "tests/support/model.hpp"
#include "tests/support/random_proof.hpp"

namespace wvc::test {
namespace {

constexpr std::size_t kKeptCliques = 64;

struct Clique {
  Vertices members;
  Rational amount;
};

class Searcher {
 public:
  Searcher(const Model& frame, Choices& choices, std::string& text) : frame_(frame), choices_(choices), text_(text) {}

  Rational search(Vertices members, const Rational& first_bar) {
    text_ += "search" + ids(members) + "\n";
    std::erase_if(members, [&](Vertex v) { return frame_.weights[v] == 0; });
    const Vertices all_open = open(members, 0);
    set_bar(first_bar);
    explore(members, 0, all_open);
    text_ += "end\n";
    return highest_;
  }

 private:
  using Cliques = std::vector<Clique*>;

  void set_bar(const Rational& bar) {
    bar_ = bar;
    highest_ = std::max(highest_, bar);
    text_ += "bar " + bar.fraction() + "\n";
  }

  void explore(Vertices candidates, const Rational& taken, Vertices waiting) {
    if (taken > bar_) set_bar(taken);
    if (taken == 0 ? !choices_.one_in(8) : choices_.one_in(8)) {
      candidates = reordered(candidates);
      waiting = open(candidates, bar_ - taken);
    }
    for (int leaves = 0; !waiting.empty(); waiting.pop_back()) {
      const Vertex v = waiting.back();
      std::erase(candidates, v);
      const Vertices inner = apart_from(candidates, v);
      const Rational inner_taken = taken + frame_.weights[v];
      const Vertices inner_open = open(inner, bar_ - inner_taken);
      if (inner_taken <= bar_ && inner_open.empty() && !choices_.one_in(16)) {
        ++leaves;
        continue;
      }
      text_ += "go " + std::to_string(std::exchange(leaves, 0)) + "\n";
      explore(inner, inner_taken, inner_open);
      text_ += "go .\n";
    }
  }

  Vertices reordered(const Vertices& candidates) {
    Vertices places;
    for (Vertex i = choices_.one_in(2) ? 0 : candidates.size(); i < candidates.size(); ++i) {
      places.insert(places.end() - choices_.below(i + 1), i);
    }
    text_ += "order" + ids(places) + "\n";
    for (Vertex& place : places) place = candidates[place];
    return places.empty() ? candidates : places;
  }

  Vertices apart_from(Vertices set, Vertex v) const {
    std::erase_if(set, [&](Vertex u) { return frame_.adjacent(u, v); });
    return set;
  }

  static Vertices common(Vertices set, const Vertices& other) {
    std::erase_if(set, [&](Vertex v) { return !has(other, v); });
    return set;
  }

  Vertices open(const Vertices& candidates, Rational budget) const {
    std::vector<Rational> rests = frame_.weights;
    const auto unpaid = [&] {
      Vertices left = candidates;
      std::erase_if(left, [&](Vertex v) { return rests[v] == 0; });
      return left;
    };
    std::vector<Clique> kept;
    while (budget > 0 && !unpaid().empty()) {
      Clique clique{{}, budget};
      for (const Vertex v : unpaid()) {
        if (!apart_from(clique.members, v).empty()) continue;
        clique.members.push_back(v);
        clique.amount = std::min(clique.amount, rests[v]);
      }
      budget -= clique.amount;
      for (const Vertex v : clique.members) rests[v] -= clique.amount;
      kept.push_back(clique);
      if (kept.size() > kKeptCliques) kept.erase(kept.begin());
    }
    for (const Vertex v : unpaid()) {
      for (Cliques found; rests[v] > 0 && !(found = conflict(candidates, v, kept)).empty();) {
        Rational paid = rests[v];
        for (const Clique* clique : found) paid = std::min(paid, clique->amount);
        for (Clique* clique : found) clique->amount -= paid;
        rests[v] -= paid;
      }
    }
    return unpaid();
  }

  Cliques conflict(const Vertices& candidates, Vertex v, std::vector<Clique>& kept) const {
    Vertices alive = apart_from(candidates, v);
    Cliques unused;
    for (Clique& clique : kept) {
      if (clique.amount > 0 && !has(clique.members, v)) unused.push_back(&clique);
    }
    std::vector<std::pair<Clique*, Vertices>> trail;  // The latest first.
    const auto causes = [&](Clique* empty) {
      Cliques found = {empty};
      for (const auto& entry : trail) {
        const auto is_hit = [&](const Clique* other) { return !common(entry.second, other->members).empty(); };
        if (std::ranges::any_of(found, is_hit)) found.push_back(entry.first);
      }
      return found;
    };
    while (true) {
      std::map<std::size_t, Cliques> by_size;
      for (Clique* clique : unused) by_size[common(clique->members, alive).size()].push_back(clique);
      if (by_size.contains(0)) return causes(by_size[0].front());
      if (!by_size.contains(1)) return {};
      for (Clique* unit : by_size[1]) {
        std::erase(unused, unit);
        const Vertices forced = common(unit->members, alive);
        if (forced.empty()) return causes(unit);
        trail.insert(trail.begin(), {unit, common(frame_.neighbours(forced), alive)});
        alive = apart_from(alive, forced[0]);
      }
    }
  }

  const Model& frame_;
  Choices& choices_;
  std::string& text_;
  Rational bar_;
  Rational highest_;
};

}  // namespace

Rational append_search(const Model& frame, const std::vector<Vertex>& members, const Rational& first_bar,
                       Choices& choices, std::string& text) {
  return Searcher(frame, choices, text).search(members, first_bar);
}

std::string random_search_proof(const Instance& instance, Choices& choices) {
  Model frame = conflict_graph(instance, Problem::kIndependentSet);
  frame.weights = instance.weights;
  std::string text = header(2, Problem::kIndependentSet, instance.size(), 1);
  const Rational bound = append_search(frame, others(instance, {}), 0, choices, text);
  return text + "end\ncover" + ids(others(instance, {})) + "\nclaim bounds 0 " + bound.fraction() + "\nqed\n";
}

}  // namespace wvc::test
