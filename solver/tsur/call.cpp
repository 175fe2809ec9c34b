#include "solver/tsur/call.hpp"

#include <bit>

#include "solver/reduce/flow.hpp"

namespace wvc::solver::tsur {
namespace {

// A minimum cut of a bipartite graph, as the independent set that it leaves and the flow that pays for the rest.
// `left` is one side. The result is in the numbering of `ids`, and is empty if the run is stopped.
template <class W>
TakeCrown<W> minimum_cut(const Subgraph<W>& graph, const VertexSet& left, Vertices ids, Run& run) {
  Flow<W> flow(graph, left, run);
  while (flow.improve()) {
    if (run.stopped()) return {};
    run.add_nodes(0);
  }
  flow.return_excess();
  TakeCrown<W> crown;
  for (Vertex v = 0; v < graph.size(); ++v) {
    const bool independent = flow.in_set(v, left[v] != 0);
    if (independent) crown.set.push_back(ids[v]);
    if (left[v] != 0) continue;
    for (std::size_t i = 0; i < graph.neighbours(v).size(); ++i) {
      if (flow.inflow(v, i) == 0) continue;
      const Vertex other = ids[graph.neighbours(v)[i]];
      crown.payments.push_back({independent ? ids[v] : other, independent ? other : ids[v], flow.inflow(v, i)});
    }
  }
  return crown;
}

// The heaviest independent set among a few vertices, given as bits, by branching until no edge is left.
template <class W>
Outcome<W> try_all_sets(const Subgraph<W>& graph, unsigned among, Writer& out) {
  Outcome<W> all;
  Vertex busiest = kNoVertex;
  unsigned its_neighbours = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if ((among >> v & 1) == 0) continue;
    all.set.push_back(v);
    all.weight += graph.weight(v);
    unsigned around = 0;
    for (const Vertex u : graph.neighbours(v)) around |= among & 1U << u;
    if (std::popcount(around) <= std::popcount(its_neighbours)) continue;
    busiest = v;
    its_neighbours = around;
  }
  if (busiest == kNoVertex) return all;
  among &= ~(1U << busiest);
  Scope branch = out.with(paper_rule(2), std::array{busiest});
  Outcome<W> with = try_all_sets(graph, among & ~its_neighbours, out);
  with.set.push_back(busiest);
  with.weight += graph.weight(busiest);
  branch.close();
  Outcome<W> without = try_all_sets(graph, among, out);
  return std::move(with.weight > without.weight ? with : without);
}

const std::vector<Rule> kPaperRules = [] {
  std::vector<Rule> rules;
  for (int number = 1; number <= 13; ++number) rules.emplace_back(std::to_string(number));
  return rules;
}();

}  // namespace

Rule paper_rule(int number) { return kPaperRules[number - 1]; }

template <class W>
Call<W>::Call(const Subgraph<W>& graph, Guidance guidance, const Options<W>& options, Run& run)
    : kernel_(graph, run), guide_(kernel_.graph(), std::move(guidance)), options_(options) {}

template <class W>
void Call<W>::announce(int rule, const Branching* branching) const {
  if (options_.observer) options_.observer({rule, guide_, depth_, branching});
}

template <class W>
const std::vector<Component>& Call<W>::survey() {
  const Graph<W>& graph = kernel_.graph();
  components_.clear();
  members_.clear();
  members_.reserve(graph.live_count());  // So the components' spans stay valid.
  colours_.reset(graph.size());
  for (Vertex root = 0; members_.size() < graph.live_count(); ++root) {
    if (!graph.live(root) || colours_.has(root)) continue;
    const std::size_t first = members_.size();
    bool bipartite = true;
    colours_.set(root, 0);
    members_.push_back(root);
    for (std::size_t next = first; next < members_.size(); ++next) {
      const std::uint32_t colour = colours_[members_[next]];
      for (const Vertex u : graph.neighbours(members_[next])) {
        if (!colours_.has(u)) {
          colours_.set(u, 1 - colour);
          members_.push_back(u);
        }
        bipartite = bipartite && colours_[u] != colour;
      }
    }
    components_.push_back({Vertices(members_).subspan(first), bipartite});
  }
  return components_;
}

// (1) Solve a bipartite graph by a minimum cut. Its sides need not be U and the rest.
template <class W>
void Call<W>::rule_1_bipartite(Vertices vertices) {
  announce(1);
  VertexSet left;
  for (const Vertex v : vertices) left.push_back(colours_[v]);
  const TakeCrown<W> cut = minimum_cut(induce(kernel_.graph(), vertices, places_), left, vertices, kernel_.run());
  if (!kernel_.run().stopped()) kernel_.apply(paper_rule(1), cut);
}

// (2) Solve a component of at most 10 vertices.
template <class W>
void Call<W>::rule_2_small_component(Vertices component) {
  announce(2);
  if (component.size() == 1) return kernel_.apply(paper_rule(2), PackSimplicial{component.front()});
  Run& run = kernel_.run();
  run.counters.count(paper_rule(2));
  const Scope part = run.out.part(paper_rule(2), component);
  const Outcome<W> best = try_all_sets(kernel_.extract(component, 1), (1U << component.size()) - 1, run.out);
  kernel_.take(component, best.set, best.weight);
}

// (3) U is still a cover without a vertex whose neighbours are all in it.
template <class W>
bool Call<W>::rule_3_no_outside_neighbour(Vertex v) {
  if (!guide_.inside(v) || guide_.inner_degree(v) < kernel_.graph().degree(v)) return false;
  announce(3);
  kernel_.run().counters.count(paper_rule(3));
  guide_.drop(v);
  return true;
}

// (8) Take w(v) off both v and its one neighbour, which is deleted too if it is no heavier.
template <class W>
bool Call<W>::rule_8_degree_one(Vertex v) {
  if (kernel_.graph().degree(v) != 1) return false;
  announce(8);
  kernel_.apply(paper_rule(8), PackSimplicial{v});
  return true;
}

// (9) In both cases N[v1] = N[v2], so the lighter one is in some minimum cover. That needs v4 != v3, which the paper
// leaves out.
template <class W>
bool Call<W>::rule_9_triangle(Vertex v1) {
  const Graph<W>& graph = kernel_.graph();
  for (const Vertex v2 : graph.neighbours(v1)) {
    std::uint32_t common = 0;
    bool has_v4 = false;
    for (const Vertex u : graph.neighbours(v1)) {
      if (u == v2 || !graph.adjacent(u, v2)) continue;
      ++common;
      has_v4 = has_v4 || graph.degree(u) == 2;
    }
    const bool both_of_degree_2 = graph.degree(v1) == 2 && graph.degree(v2) == 2;
    if (!(common == 1 && both_of_degree_2) && !(common == 2 && has_v4)) continue;
    announce(9);
    kernel_.apply(paper_rule(9), graph.weight(v1) <= graph.weight(v2) ? Chain{{v1, v2}} : Chain{{v2, v1}});
    return true;
  }
  return false;
}

// (10) Set q by whether |V1| >= beta |V2|, where beta = 0.175 = 7/40.
template <class W>
void Call<W>::rule_10_set_state(Vertices live) {
  if (guide_.state() != 0) return;
  announce(10);
  kernel_.run().counters.count(paper_rule(10));
  const auto v1 = std::ranges::count_if(live, [&](Vertex v) { return guide_.in_v1(v); });
  const auto v2 = std::ranges::count_if(live, [&](Vertex v) { return guide_.in_v2(v); });
  guide_.set_state(40 * v1 >= 7 * v2 ? 1 : 2);
}

template <class W>
void Call<W>::exhaust(bool rules_8_and_9) {
  const Graph<W>& graph = kernel_.graph();
  std::vector<Vertex>& open = kernel_.changed();
  open = graph.live_vertices();
  while (!open.empty() && !kernel_.run().stopped()) {
    const Vertex v = open.back();
    open.pop_back();
    if (!graph.live(v)) continue;
    if (graph.degree(v) == 0) {
      rule_2_small_component(std::array{v});
      continue;
    }
    if (rules_8_and_9 && (rule_8_degree_one(v) || rule_9_triangle(v))) continue;
    // A vertex that has dropped to degree 2 may be the v4 of its neighbours.
    if (rules_8_and_9 && graph.degree(v) == 2 && rule_9_triangle(graph.neighbours(v).front())) {
      open.push_back(v);
      continue;
    }
    rule_3_no_outside_neighbour(v);
  }
}

template <class W>
std::vector<Vertices> Call<W>::solve_easy_components() {
  std::vector<Vertices> hard;
  std::vector<Vertex> bipartite;
  for (const Component& component : survey()) {
    if (component.bipartite) {
      bipartite.insert(bipartite.end(), component.members.begin(), component.members.end());
    } else if (component.small() && !kernel_.run().stopped()) {
      rule_2_small_component(component.members);
    } else {
      hard.push_back(component.members);
    }
  }
  if (!bipartite.empty() || hard.empty()) rule_1_bipartite(bipartite);
  std::ranges::stable_sort(hard, {}, &Vertices::size);
  return hard;
}

WVC_INSTANTIATE_CLASS(Call)

}  // namespace wvc::solver::tsur
