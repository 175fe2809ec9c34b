#include "tests/tsur/audit.hpp"

#include <cmath>

namespace wvc::test {
namespace {

using Guide = solver::tsur::Guide<Rational>;
using solver::tsur::Branching;
using solver::tsur::Split;

constexpr double kBase = 1.402;
constexpr double kAlpha = 0.156;
constexpr double kBeta = 0.175;

void require_at_most(double value, double limit, const std::string& what) {
  if (value <= limit * (1 + 1e-9)) return;
  throw std::runtime_error(what + ": " + std::to_string(value) + " > " + std::to_string(limit));
}

double path_potential(std::size_t length) {
  std::vector<double> p{1, std::pow(kBase, kAlpha), kBase * kBase};
  for (std::size_t k = 3; k <= length; ++k) p.push_back(p[1] * p[k - 2] + p[k - 3]);
  return p[length];
}

// The product over the paths and cycles of G[U].
double potential_of_shapes(const Guide& guide) {
  double product = 1;
  std::vector<bool> seen(guide.graph().size());
  for (const Vertex root : guide.graph().live_vertices()) {
    if (!guide.inside(root) || seen[root]) continue;
    std::vector<Vertex> members{root};
    seen[root] = true;
    std::size_t degrees = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Vertex u : guide.graph().neighbours(members[i])) {
        degrees += guide.inside(u);
        if (guide.inside(u) && !seen[u]) members.push_back(u);
        seen[u] = true;
      }
    }
    const std::size_t k = members.size();
    product *= degrees < 2 * k ? path_potential(k)
               : k == 3        ? std::pow(kBase, 3)
                               : path_potential(k - 1) + path_potential(k - 3);
  }
  return product;
}

// Also checks Lemma 2, if rule 10 has found the cover good.
double potential(const Guide& guide) {
  if (guide.state() == 0) return potential_of_shapes(guide);
  double v1 = 0;
  double v2 = 0;
  double big_m = 0;
  for (const Vertex v : guide.graph().live_vertices()) {
    if (guide.inside(v)) require_at_most(guide.inner_degree(v), 1, "a degree in G[U] after rule 10");
    v1 += guide.in_v1(v);
    v2 += guide.in_v2(v);
    if (guide.in_v2(v)) big_m += guide.h_quarters(v) / 4.0;
  }
  require_at_most(v2 - 3 * v1, big_m, "Lemma 2");
  if (guide.state() == 1) return std::pow(kBase, (1 + kAlpha * kBeta) * v2);
  return std::pow(std::sqrt(2), v2) * std::pow(0.9808, big_m);
}

int children(const Branching& branching, int index = 0) {
  if (index == Split::kDone) return 1;
  const Split& split = branching.splits[index];
  return children(branching, split.after_with) + children(branching, split.after_without);
}

class Auditor {
 public:
  Auditor(std::size_t cover_size, bool as_published)
      : path_{{std::pow(kBase, cover_size), 1, 1}}, as_published_(as_published) {}

  const std::set<int>& fired() const { return fired_; }

  void see(const Event& event) {
    fired_.insert(event.rule);
    const double now = potential(event.guide);
    if (before_reduction_) require_at_most(now, *before_reduction_, "the potential after a reduction");
    before_reduction_.reset();
    if (event.branching != nullptr) return branch(event, now);
    // In practice, a bound may end the branch before the next rule.
    if (as_published_ && event.rule != 1) before_reduction_ = now;
  }

 private:
  struct Ancestor {
    double potential;
    double children;  // The sum of their potentials. Each counts as a leaf until it branches.
    double leaves;
  };

  void branch(const Event& event, double now) {
    path_.resize(event.depth + 1);
    path_.back().children += now - 1;
    require_at_most(path_.back().children, path_.back().potential, "the potential of the children");
    const double count = children(*event.branching);
    path_.push_back({now, count, 1});
    for (Ancestor& ancestor : path_) {
      ancestor.leaves += count - 1;
      require_at_most(ancestor.leaves, ancestor.potential, "the leaves under a call, as in Lemma 1");
    }
  }

  std::vector<Ancestor> path_;
  bool as_published_;
  std::optional<double> before_reduction_;
  std::set<int> fired_;
};

}  // namespace

std::set<int> audit(const Instance& instance, const std::vector<Vertex>& cover, bool as_published) {
  Auditor auditor(cover.size(), as_published);
  observe(instance, cover, as_published, [&](const Event& event) { auditor.see(event); });
  return auditor.fired();
}

}  // namespace wvc::test
