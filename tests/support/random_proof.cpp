#include "tests/support/random_proof.hpp"

#include <map>

#include "tests/support/certificates.hpp"
#include "tests/support/model.hpp"

namespace wvc::test {
namespace {

constexpr int kMaxDepth = 3;
constexpr std::size_t kMaxLive = 14;
constexpr std::size_t kMaxSize = 40;

class Prover {
 public:
  Prover(const Instance& instance, Choices& choices, std::string& text)
      : instance_(instance), graph_file_(to_dimacs(instance)), choices_(choices), text_(text) {}

  std::string certificate() {
    const auto problem = static_cast<Problem>(choices_.below(3));
    const Rational scale = choices_.one_in(4) ? choices_.below(12) + 1 : 1;
    text_ = header(choices_.below(2) + 1, problem, instance_.size(), scale);
    const Rational heaviest = prove_frame(first_frame(problem, scale), 0) / scale;

    const Vertices solution = best_solution(instance_, problem);
    const Rational weight = weight_of(instance_, solution);
    const bool cover = problem == Problem::kCover;
    const Rational bound = cover ? weight_of(instance_, others(instance_, {})) - heaviest : heaviest;
    return text_ + "cover" + ids(cover ? solution : others(instance_, solution)) + "\nclaim " +
           (bound == weight ? "optimal " : "bounds " + weight.fraction() + " ") + bound.fraction() + "\nqed\n";
  }

  Rational prove_frame(const Model& frame, int depth) { return rounded_down(prove_scope(frame, depth), frame.weights); }

 private:
  Model first_frame(Problem problem, const Rational& scale) const {
    Model frame = conflict_graph(instance_, problem);
    for (Vertex v = 0; v < instance_.size(); ++v) {
      const bool loop = frame.edges.erase({v, v}) > 0;
      frame.weights.push_back(loop || instance_.weights[v] < 0 ? 0 : instance_.weights[v] * scale);
    }
    return frame;
  }

  // Random steps, then branches until no vertex is left. Returns the bound of the `end`.
  Rational prove_scope(Model scope, int depth) {
    for (int tries = depth > kMaxDepth ? 0 : choices_.below(depth == 0 ? 16 : 5); tries > 0; --tries) {
      if (scope.size() > 0) guess_step(scope, depth);
    }
    for (const Vertex v : scope.live()) {
      if (scope.neighbours({v}).empty()) {
        text_ += "clique " + scope.weights[v].fraction() + ids({v}) + "\n";
        scope.take({v});
      } else {
        text_ += "with" + ids({v}) + "\n";
        branch(scope, {v}, /*with=*/true, kMaxDepth);
      }
    }
    text_ += "end\n";
    return std::max(scope.best, scope.bank);
  }

  void branch(Model& scope, const Vertices& set, bool with, int depth) {
    Model inner = scope;
    (with ? inner : scope).take(set);
    (with ? scope : inner).remove({set[0]});
    scope.best = prove_scope(inner, depth + 1);
  }

  // Writes the line if the checker finds no fault before the text runs out.
  bool passes(const std::string& line) {
    if (!check(graph_file_, text_ + line + "\n").reason.ends_with("the certificate is cut short")) return false;
    text_ += line + "\n";
    return true;
  }

  bool worth_it(const Model& before, const Model& after) {
    return after.size() <= kMaxSize && after.live().size() <= kMaxLive &&
           (choices_.one_in(16) || after.value() <= before.value());
  }

  // Usually one of the likely vertices, but sometimes any.
  Vertex pick(const Model& scope, const Vertices& likely) {
    return likely.empty() || choices_.one_in(12) ? choices_.below(scope.size()) : likely[choices_.below(likely.size())];
  }

  Rational amount(const Model& scope, const Vertices& near) {
    Rational least = scope.weights[near[0]];
    for (const Vertex v : near) least = std::min(least, scope.weights[v]);
    switch (choices_.below(5)) {
      case 0: return least;
      case 1: return least / 2;
      case 2: return scope.weights[near[choices_.below(near.size())]];
      case 3: return scope.weight(near) - least;
      default: return choices_.below(4);
    }
  }

  void guess_step(Model& scope, int depth) {
    const Vertex v = pick(scope, scope.live());
    Model after = scope;
    std::string line;
    switch (choices_.below(scope.lemmas.empty() ? 11 : 15)) {
      case 0: line = guess_packing(after, v, /*clique=*/true); break;
      case 1: line = guess_packing(after, v, /*clique=*/false); break;
      case 2:
        after.struction(v);
        line = "struction" + ids({v});
        break;
      case 3:
      case 4: line = guess_replace(after, v); break;
      case 5:
      case 6: return guess_chain(scope, v, depth);
      case 7: return guess_part(scope, v, depth);
      case 8: return guess_lemma(scope, v, depth);
      case 9:
        if (choices_.one_in(2)) return guess_search(scope, v);
        line = "by rule-" + std::to_string(v);
        break;
      case 10: line = guess_pack(after, v); break;
      default: line = guess_citation(after, v);
    }
    if (worth_it(scope, after) && passes(line)) scope = after;
  }

  Vertices guess_walk(const Model& scope, Vertex first, bool clique) {
    Vertices members = {first};
    for (int more = clique ? choices_.below(4) : choices_.below(5) + 1; more > 0; --more) {
      members.push_back(pick(scope, scope.neighbours({members.back()})));
    }
    return members;
  }

  static void charge(Model& scope, const Rational& multiplier, const Vertices& members, bool clique) {
    Inequality inequality{std::vector<Rational>(scope.size()), clique ? 1 : static_cast<int>(members.size() - 1) / 2};
    for (const Vertex v : members) inequality.coefficients[v] += 1;
    scope.pack(multiplier, inequality);
  }

  std::string guess_packing(Model& scope, Vertex first, bool clique) {
    const Vertices members = guess_walk(scope, first, clique);
    const Rational multiplier = amount(scope, members);
    charge(scope, multiplier, members, clique);
    return (clique ? "clique " : "cycle ") + multiplier.fraction() + ids(members);
  }

  static std::string code(std::size_t value) {
    return value < 32 ? std::string(1, static_cast<char>('0' + value))
                      : static_cast<char>('P' + value % 32) + code(value / 32);
  }

  // Most rows are edges near the first vertex, so that all are often valid and have partners to name.
  std::string guess_pack(Model& scope, Vertex first) {
    const int unit = choices_.below(3) + 1;
    std::string line = "pack " + std::to_string(unit);
    std::map<Vertex, Vertices> partners;
    for (int rows = choices_.below(4) + 1; rows > 0; --rows) {
      const bool clique = !choices_.one_in(6);
      const Vertices members = clique && !choices_.one_in(4) ? Vertices{first, pick(scope, scope.neighbours({first}))}
                                                             : guess_walk(scope, first, clique);
      const int multiple = choices_.below(3);
      charge(scope, unit * multiple, members, clique);
      line += ' ' + code(2 * multiple + (clique ? 0 : 1)) + code(first + 16);
      for (std::size_t i = 1; i < members.size(); ++i) {
        Vertices& known = partners[members[i - 1]];
        const std::size_t place = std::ranges::find(known, members[i]) - known.begin();
        if (place < std::min<std::size_t>(known.size(), 16) && !choices_.one_in(4)) {
          line += code(place);
          continue;
        }
        line += code(members[i] + 16);
        known.push_back(members[i]);
        partners[members[i]].push_back(members[i - 1]);
      }
      first = members[choices_.below(members.size())];
    }
    return line;
  }

  std::string guess_citation(Model& scope, Vertex v) {
    const int index = choices_.below(scope.lemmas.size());
    if (choices_.one_in(2)) {
      const Rational multiplier = Rational(choices_.below(3) + 1) / 2;
      scope.pack(multiplier, scope.lemmas[index]);
      return "use " + multiplier.fraction() + " " + std::to_string(index + 1);
    }
    Vertices fixed = {v};
    while (fixed.size() < 4 && choices_.one_in(2)) fixed.push_back(pick(scope, scope.live()));
    scope.fix(scope.lemmas[index], fixed);
    return "fix " + std::to_string(index + 1) + ids(fixed);
  }

  // Each fresh vertex imitates a subset of the old ones.
  std::string guess_replace(Model& scope, Vertex first) {
    Vertices old = {first};
    for (int more = choices_.below(3); more > 0; --more) old.push_back(pick(scope, scope.neighbours({first})));
    const Model before = scope;
    const Rational banked = choices_.one_in(2) ? 0 : amount(before, old);
    std::string line = "replace " + banked.fraction() + ids(old);
    scope.bank += banked;
    scope.remove(old);
    for (int count = choices_.below(4); count > 0; --count) {
      Vertices subset = {old[count % old.size()]};
      if (choices_.one_in(3)) subset.push_back(old.back());
      const Rational weight = std::max(Rational(), before.weight(subset) - (choices_.one_in(4) ? 1 : banked));
      const Vertices neighbours = scope.live([&](Vertex u) {
        return u >= before.size() ? choices_.one_in(2) : before.touches(u, subset) != choices_.one_in(24);
      });
      scope.add(weight, neighbours);
      line += " : " + weight.fraction() + ids(neighbours);
    }
    return line;
  }

  void guess_chain(Model& scope, Vertex first, int depth) {
    Vertices set = {first};
    Vertices chain = {first};
    for (int pairs = choices_.below(3); pairs > 0; --pairs) {
      const Vertex rival = pick(scope, scope.neighbours(set));
      const Vertices rest =
          scope.live([&](Vertex y) { return scope.adjacent(rival, y) && !has(set, y) && !scope.touches(y, set); });
      set.push_back(pick(scope, rest));
      chain.insert(chain.end(), {rival, set.back()});
    }
    const int kind = choices_.below(4);
    if (kind < 2) {
      if (passes((kind == 0 ? "with" : "without") + ids(chain))) branch(scope, set, kind == 0, depth);
    } else if (passes("exclude" + ids(chain) + ids({pick(scope, scope.neighbours(set))}))) {
      scope.remove({first});
    }
  }

  // Grows from `first` along edges, in a random order.
  Vertices guess_members(const Model& scope, Vertex first) {
    Vertices members = {first};
    for (int more = choices_.below(12); more > 0; --more) {
      const Vertices border = scope.live([&](Vertex v) { return !has(members, v) && scope.touches(v, members); });
      if (!border.empty()) members.push_back(pick(scope, border));
    }
    return members;
  }

  void guess_part(Model& scope, Vertex first, int depth) {
    const Vertices members = guess_members(scope, first);
    const Rational multiplier = choices_.one_in(8) ? Rational::parse("1e18") : choices_.below(3) + 1;
    Model inner = scope.induced(members);
    Model after = scope;
    after.remove(members);
    after.bank += inner.value();
    if (!worth_it(scope, after) || !passes("part " + multiplier.fraction() + ids(members))) return;
    for (Rational& weight : inner.weights) weight *= multiplier;
    scope.bank += prove_frame(inner, depth + 1) / multiplier;
    scope.remove(members);
  }

  void guess_search(Model& scope, Vertex first) {
    const Vertices members = guess_members(scope, first);
    const Rational most = scope.induced(members).value();
    Model after = scope;
    after.remove(members);
    const std::string start = text_;
    if (!most.is_integer() || !passes("search" + ids(members))) return;
    text_ = start;
    after.bank += append_search(scope, members, choices_.one_in(2) ? 0 : most, choices_, text_);
    if (worth_it(scope, after)) {
      scope = after;
    } else {
      text_ = start;
    }
  }

  void guess_lemma(Model& scope, Vertex first, int depth) {
    const Vertices members = guess_members(scope, first);
    Model inner = scope.induced(members);
    Inequality lemma{std::vector<Rational>(scope.size()), 0};
    std::string line = "lemma";
    for (Vertex i = 0; i < members.size(); ++i) {
      if (choices_.one_in(4)) inner.weights[i] = amount(scope, members);
      lemma.coefficients[members[i]] = inner.weights[i];
      line += ids({members[i]}) + " " + inner.weights[i].fraction();
    }
    if (!passes(line)) return;
    lemma.bound = prove_frame(inner, depth + 1);
    scope.lemmas.push_back(lemma);
  }

  const Instance& instance_;
  std::string graph_file_;
  Choices& choices_;
  std::string& text_;
};

}  // namespace

std::string header(int format, Problem problem, Vertex vertices, const Rational& scale) {
  static const std::string kNames[] = {"cover", "independent-set", "clique"};
  return "wvc-certificate " + std::to_string(format) + "\nproblem " + kNames[static_cast<int>(problem)] +
         "\nvertices " + std::to_string(vertices) + "\nscale " + scale.fraction() + "\n";
}

std::string random_proof(const Instance& instance, Choices& choices) {
  std::string text;
  return Prover(instance, choices, text).certificate();
}

Rational append_frame_proof(const Instance& instance, const Model& frame, Choices& choices, std::string& text) {
  return Prover(instance, choices, text).prove_frame(frame, kMaxDepth);
}

}  // namespace wvc::test
