// Keeps the top of a proof's tree of cases, in bounded memory, and draws it.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "solver/explain/vertex_names.hpp"
#include "solver/explain/words.hpp"
#include "solver/model/instance.hpp"

namespace wvc::explain {

class ProofTree {
 public:
  explicit ProofTree(const Instance& instance) : names_(instance) {}

  void record(const Step& step);
  // DOT text, with the lines of the title above the tree and a key below. `noun` is what the steps bound, and goes into
  // the key as it is. Needs the proof to have ended.
  std::string draw(const std::vector<std::string>& title, const std::string& noun) const;

 private:
  // A case, up to where it splits. A part or lemma is a node of its own only if it has cases.
  struct Node {
    std::string edge = {};  // The label of the edge that leads here.
    bool subproof = false;
    std::size_t depth = 0;
    std::map<std::string, std::uint64_t> rules = {};
    Rational bound = 0;
    std::uint64_t branchings_before = 0;
    std::uint64_t branchings = 0;  // Here and below.
    std::vector<std::size_t> children = {};
  };
  // The second case of a branch is the rest of its scope. So a scope is a path of nodes, each within the one before.
  struct Scope {
    std::vector<std::size_t> path = {};
    bool hidden = true;  // Whether its current case lies below the nodes that are kept.
  };

  // What a picture uses, and so its key explains.
  struct Marks {
    std::set<std::string_view> colours;
    bool rules = false, cases = false, made = false, subproofs = false;
  };

  std::size_t add_child(std::size_t parent, std::string edge);
  void open(const Step& step);
  void close(const Step& step);
  void absorb_wrapper(Node& node);
  void raise(const Scope& scope, const Rational& bound, const Rational& scale);
  std::string draw_node(std::size_t id, bool expanded, Marks& marks) const;
  static std::string key(const Marks& marks, const std::string& noun);

  VertexNames names_;
  std::vector<Node> nodes_ = {Node()};
  std::vector<Scope> scopes_ = {Scope{{0}, false}};
  std::uint64_t branchings_ = 0;
};

}  // namespace wvc::explain
