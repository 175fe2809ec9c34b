#include "solver/explain/proof_tree.hpp"

#include <algorithm>

#include "solver/explain/dot.hpp"

namespace wvc::explain {
namespace {

constexpr std::size_t kDeepestKept = 12;
constexpr std::size_t kMostKept = 100'000;
constexpr std::size_t kMostSubproofs = 8;  // Of one node.
constexpr std::size_t kMostDrawn = 48;
constexpr std::size_t kMostRules = 4;
constexpr std::size_t kMostNames = 2;

constexpr std::string_view kSplitColour = "#ffffff";
constexpr std::string_view kFinishedColour = "#dcebfa";
constexpr std::string_view kCutColour = "#e4e4e4";

}  // namespace

void ProofTree::record(const Step& step) {
  if (ends_scope(step.kind)) return close(step);
  const Scope& scope = scopes_.back();
  if (step.kind == Kind::kFix) raise(scope, step.last_bound, step.scale);
  if (opens_branch(step.kind) || opens_frame(step.kind)) return open(step);
  if (scope.hidden) return;
  names_.record(step);
  ++nodes_[scope.path.back()].rules[step.rule];
}

std::size_t ProofTree::add_child(std::size_t parent, std::string edge) {
  nodes_[parent].children.push_back(nodes_.size());
  nodes_.push_back({.edge = std::move(edge), .depth = nodes_[parent].depth + 1, .branchings_before = branchings_});
  return nodes_.size() - 1;
}

void ProofTree::open(const Step& step) {
  Scope& outer = scopes_.back();
  const bool branch = opens_branch(step.kind);
  branchings_ += branch ? 1 : 0;
  if (outer.hidden || nodes_[outer.path.back()].depth == kDeepestKept || nodes_.size() >= kMostKept ||
      (!branch && nodes_[outer.path.back()].children.size() == kMostSubproofs)) {
    outer.hidden = outer.hidden || branch;
    scopes_.emplace_back();
    return;
  }
  const std::string kind = step.kind == Kind::kPart ? "part" : step.kind == Kind::kLemma ? "lemma" : "bound";
  const std::size_t child =
      add_child(outer.path.back(), branch ? names_.case_of(step, kMostNames)
                                          : kind + " on " + counted(step.subjects.size(), "vertex", "vertices"));
  nodes_[child].subproof = !branch;
  scopes_.push_back({{child}, false});
}

void ProofTree::close(const Step& step) {
  const Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  raise(scope, step.last_bound, step.scale);
  for (const std::size_t id : scope.path) nodes_[id].branchings = branchings_ - nodes_[id].branchings_before;
  if (!scope.path.empty()) absorb_wrapper(nodes_[scope.path.back()]);
  if (step.kind == Kind::kEndProof) return;

  Scope& outer = scopes_.back();
  if (ends_branch(step.kind)) raise(outer, step.bound, step.scale);
  if (!step.discounted.empty()) raise(outer, step.lacking, step.scale);
  if (scope.path.empty()) return;
  if (ends_branch(step.kind)) {
    outer.path.push_back(add_child(outer.path.back(), names_.case_of(step, kMostNames)));
  } else if (nodes_[scope.path.front()].branchings == 0) {
    // Without branchings it kept no children, and so it is the newest node.
    Node& parent = nodes_[outer.path.back()];
    for (const auto& [rule, count] : nodes_.back().rules) parent.rules[rule] += count;
    parent.children.pop_back();
    nodes_.pop_back();
  }
}

// A subproof that gives its parent's whole bound is the same case under another name, and is drawn as one with it.
void ProofTree::absorb_wrapper(Node& node) {
  if (node.children.size() != 1) return;
  const Node& inner = nodes_[node.children.front()];
  if (inner.bound != node.bound) return;
  for (const auto& [rule, count] : inner.rules) node.rules[rule] += count;
  node.children = inner.children;
}

void ProofTree::raise(const Scope& scope, const Rational& bound, const Rational& scale) {
  if (scope.path.empty()) return;
  const Rational weight = bound / scale;
  for (const std::size_t id : scope.path) nodes_[id].bound = std::max(nodes_[id].bound, weight);
}

std::string ProofTree::draw_node(std::size_t id, bool expanded, Marks& marks) const {
  const Node& node = nodes_[id];
  std::vector<std::string> lines = {"at most " + node.bound.str()};
  std::vector<std::pair<std::string, std::uint64_t>> rules(node.rules.begin(), node.rules.end());
  std::ranges::stable_sort(rules, [](const auto& a, const auto& b) { return a.second > b.second; });
  for (std::size_t i = 0; i < rules.size() && i < kMostRules; ++i) {
    lines.push_back(std::to_string(rules[i].second) + " × " + rule_name(rules[i].first));
  }
  if (rules.size() > kMostRules) lines.push_back(counted(rules.size() - kMostRules, "other rule", "other rules"));

  std::uint64_t undrawn = node.branchings;
  if (expanded && !node.children.empty()) {
    for (const std::size_t child : node.children) undrawn -= nodes_[child].branchings;
    undrawn -= nodes_[node.children.back()].subproof ? 0 : 1;
  }
  if (undrawn > 0) lines.push_back(counted(undrawn, "more branching", "more branchings"));
  const std::string_view colour = undrawn > 0 ? kCutColour : node.branchings == 0 ? kFinishedColour : kSplitColour;
  marks.colours.insert(colour);
  marks.rules |= !rules.empty();
  return "  " + std::to_string(id) + " [label=" + dot_label(lines) + ", fillcolor=\"" + std::string(colour) + "\"];\n";
}

// An HTML label, which holds no text of the user's.
std::string ProofTree::key(const Marks& marks, const std::string& noun) {
  std::string table = R"(<<table border="0" cellspacing="3">)";
  const auto add = [&](bool used, const std::string& cell, const std::string& meaning) {
    if (used) table += "\n    <tr>" + cell + R"(</td><td align="left">)" + meaning + "</td></tr>";
  };
  const auto add_colour = [&](std::string_view colour, const std::string& meaning) {
    add(marks.colours.contains(colour), R"(<td border="1" bgcolor=")" + std::string(colour) + "\"> ", meaning);
  };
  add(true, "<td>at most W", "No " + noun + " of this case weighs more than W");
  add(marks.rules, "<td>N × rule", "The case takes N steps by that rule of the solver");
  add_colour(kSplitColour, "A case that splits into the cases below it");
  add_colour(kFinishedColour, "A case that its steps finish");
  add_colour(kCutColour, "A case whose further cases are not drawn");
  add(marks.cases, "<td>with, without", "The " + noun + " holds these vertices, or lacks this one");
  add(marks.made, "<td>&lt;a &amp; b&gt;", "A vertex that the proof made, to stand for a and b together");
  add(marks.subproofs, "<td>dashed arrow", "A proof about some vertices alone, whose bounds leave out the rest");
  return table + "</table>>";
}

std::string ProofTree::draw(const std::vector<std::string>& title, const std::string& noun) const {
  std::string text =
      "digraph {\n  ordering=out; pad=0.2; fontname=Helvetica;\n"
      "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11];\n"
      "  edge [fontname=Helvetica, fontsize=10, color=gray45];\n"
      "  title [shape=plain, style=solid, fontsize=14, label=" +
      dot_label(title) + "];\n  title -> 0 [style=invis];\n";
  Marks marks;
  std::vector<std::size_t> drawn = {0};
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    const std::size_t id = drawn[i];
    const bool expanded = drawn.size() + nodes_[id].children.size() <= kMostDrawn;
    text += draw_node(id, expanded, marks);
    if (!expanded) continue;
    for (const std::size_t child : nodes_[id].children) {
      drawn.push_back(child);
      (nodes_[child].subproof ? marks.subproofs : marks.cases) = true;
      marks.made |= nodes_[child].edge.find(" <") != std::string::npos;
      text += "  " + std::to_string(id) + " -> " + std::to_string(child) +
              " [label=" + dot_label({' ' + nodes_[child].edge + ' '}) +
              (nodes_[child].subproof ? ", style=dashed];\n" : "];\n");
    }
  }
  return text + "  fontsize=11; label=" + key(marks, noun) + ";\n}\n";
}

}  // namespace wvc::explain
