#include "solver/search/dense/walk.hpp"

namespace wvc::solver::dense {
namespace {

// In format 1 each renumbering opens a frame, and the checkers limit how deep those nest.
constexpr std::size_t kMaxNesting = 32;

// About 4 log2(open), below 64.
std::size_t breadth_of(const Set& open) {
  const Vertex size = count(open);
  const int shift = std::max(0, static_cast<int>(std::bit_width(size)) - 3);
  return 4 * shift + (size >> shift);
}

}  // namespace

template <class W>
Walk<W>::Walk(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run)
    : graph_(graph), incumbent_(incumbent), run_(run) {}

template <class W>
void Walk<W>::open(BitGraph<W> graph, Order order, double estimate) {
  Node& root = state_.nodes.emplace_back();
  *root.own = std::move(graph);
  root.graph = root.own.get();
  root.graph->fill(root.candidates);
  root.order = order;
  root.start = now();
  root.overdue = now() + run_.settings.plan_overrun * estimate;
  state_.depth = 1;
  state_.has_root = true;
  state_.bar = incumbent_.cutoff();
  out_.open(kBranch, root.graph->ids, state_.bar);
  leaves_ += !find_open(root, run_.work);
  ++nodes_;
}

template <class W>
bool Walk<W>::advance(Work until, bool may_share) {
  while (state_.depth > 0) {
    const Vertex v = last_member(top().open);
    const bool moved = v == kNoVertex || visit_child(v);
    if (v == kNoVertex) {
      close();
      if (state_.depth > 0 && now() > top().overdue) reconsider(top());
    }
    if (run_.work < next_look_) continue;
    count_nodes();
    if (called_off()) return true;
    if (run_.work >= until && !moved) break;
    // The leaves that the text has not yet counted must all be under one bar.
    if (!moved || state_.depth == 0) continue;
    next_look_ = run_.work + run_.settings.look_work;
    incumbent_.sync();
    raise_bar();
    if (may_share && forks_.wanted()) share();
    if (run_.work >= until) break;
  }
  return state_.depth == 0;
}

template <class W>
void Walk<W>::wind_up() {
  const W total = graph_.total();
  while (state_.depth > 0) {
    out_.abandon(total);
    top().reasons.clear();
    close();
  }
  out_.pause();
  count_nodes();
  forks_.join();
  incumbent_.sync();
}

// Returns true if the child is no leaf, and has become the top node.
template <class W>
bool Walk<W>::visit_child(Vertex v) {
  if (state_.nodes.size() == state_.depth) state_.nodes.emplace_back();
  Node& parent = top();
  Node& child = state_.nodes[state_.depth];
  const BitGraph<W>& graph = *parent.graph;
  remove(parent.open.data(), v);
  remove(parent.candidates.data(), v);
  child.candidates.resize(graph.words());
  for (std::size_t i = 0; i < graph.words(); ++i) child.candidates[i] = parent.candidates[i] & ~graph.row(v)[i];
  child.graph = &graph;
  child.taken = parent.taken + graph.weights[v];
  ++nodes_;

  // Far shorter rows pay for themselves even in a leaf.
  listed_.clear();
  if (graph.words() > run_.settings.long_row && 2 * words_for(count(child.candidates)) <= graph.words()) {
    list_members(child.candidates, listed_);
    if (!listed_.empty()) renumber(child, listed_);
  }
  if (!find_open(child, run_.work) && child.taken <= state_.bar) {
    ++leaves_;
    out_.leaf(v, child.reasons, listed_);
    return false;
  }

  out_.enter(v);
  ++state_.depth;
  state_.path.push_back(graph.ids[v]);
  child.renumberings = 0;
  child.nesting = parent.nesting;
  child.order = parent.order;
  if (!listed_.empty()) note_renumbering(child, {});
  prepare(child);
  return true;
}

template <class W>
bool Walk<W>::find_open(Node& node, Work& work) {
  return bound_.find_open(*node.graph, node.candidates, state_.bar - node.taken, node.open, work,
                          out_.expands() ? &node.reasons : nullptr);
}

// Gives a new node a better order if its subtree should pay for one, or else shorter rows.
template <class W>
void Walk<W>::prepare(Node& node) {
  const Settings& settings = run_.settings;
  node.start = now();
  node.breadth = breadth_of(node.open);
  const Vertex size = count(node.candidates);
  if (size == 0) {
    ++leaves_;
    incumbent_.offer(state_.path);
    return raise_bar();
  }
  const double sorting = size * (size + 100.0);
  const double usual = node.nesting < kMaxNesting ? state_.usual_work[node.breadth] : 0;
  node.overdue = now() + settings.plan_overrun * settings.plan_worth * sorting;
  if (usual > settings.plan_worth * sorting) return plan(node, 0);
  const bool sorts = is_local(node.order) && usual > settings.sort_worth * sorting;
  const bool narrows = words_for(size) < node.graph->words() && node.breadth >= settings.narrow_breadth;
  if (!sorts && !narrows) return;

  list_members(node.candidates, listed_);
  renumber(node, listed_);
  if (sorts) return adopt(node, make_order(node.order, *node.graph, rough_weights(*node.graph), 0, run_.work));
  note_renumbering(node, {});
  // Work that only a certificate needs must not steer the search.
  if (Work uncounted = 0; out_.expands()) return void(find_open(node, uncounted));
  old_open_.swap(node.open);
  node.open.assign(node.graph->words(), 0);
  for (Vertex i = 0; i < size; ++i) node.open[i / 64] |= Word{has(old_open_.data(), listed_[i])} << i % 64;
}

template <class W>
void Walk<W>::plan(Node& node, double at_least) {
  list_members(node.candidates, listed_);
  Planner<W> planner(*node.graph, listed_, node.order, run_);
  while (planner.improve(state_.bar - node.taken, at_least) && !called_off()) continue;
  node.order = planner.best().order;
  node.overdue = now() + run_.settings.plan_overrun * std::max(planner.best().cost, at_least);
  renumber(node, listed_);
  adopt(node, planner.best().places);
}

template <class W>
void Walk<W>::reconsider(Node& node) {
  if (node.nesting < kMaxNesting && last_member(node.open) != kNoVertex) plan(node, now() - node.start);
}

// Needs a node that has just been renumbered from `listed_`.
template <class W>
void Walk<W>::adopt(Node& node, Vertices places) {
  renumber(node, places);
  const std::vector<Vertex> before = listed_;
  for (Vertex i = 0; i < places.size(); ++i) listed_[i] = before[places[i]];
  note_renumbering(node, places);
  find_open(node, run_.work);
}

template <class W>
void Walk<W>::renumber(Node& node, Vertices vertices) {
  spare_->induce(*node.graph, vertices);
  run_.work += 100 * node.graph->words() * spare_->words() + 4 * vertices.size();
  spare_.swap(node.own);
  node.graph = node.own.get();
  node.graph->fill(node.candidates);
}

template <class W>
void Walk<W>::note_renumbering(Node& node, Vertices places) {
  ++node.renumberings;
  ++node.nesting;
  out_.renumber(listed_, places);
}

template <class W>
void Walk<W>::close() {
  const Node& node = top();
  const bool root = --state_.depth == 0 && state_.has_root;
  out_.close(node.reasons, node.renumberings, root);
  if (root) return;
  state_.path.pop_back();
  double& usual = state_.usual_work[node.breadth];
  const double work = now() - node.start;
  usual = usual == 0 ? work : usual + (work - usual) / 4;
}

template <class W>
void Walk<W>::raise_bar() {
  if (incumbent_.cutoff() <= state_.bar) return;
  state_.bar = incumbent_.cutoff();
  out_.set_bar(state_.bar);
}

// Another thread finishes all below the highest node that has children left, and this one goes on with those. So both
// get large shares at any depth, and the other's text belongs just where this one's stands.
template <class W>
void Walk<W>::share() {
  const auto open_nodes = std::span(state_.nodes).first(state_.depth);
  const auto has_children = [](const Node& node) { return last_member(node.open) != kNoVertex; };
  const std::size_t kept = std::ranges::find_if(open_nodes, has_children) - open_nodes.begin() + 1;
  if (kept >= state_.depth || std::ranges::none_of(open_nodes.subspan(kept), has_children)) return;

  auto given = std::make_shared<State>(State{{}, state_.depth - kept, state_.path, state_.usual_work, state_.bar});
  const BitGraph<W>* borrowed = state_.nodes[kept - 1].graph;
  for (Node& node : open_nodes.subspan(kept)) {
    Node& moved = given->nodes.emplace_back(std::exchange(node, {}));
    moved.start -= now();  // The job's count starts at 0.
    moved.overdue -= now();
    if (moved.graph != borrowed) continue;
    if (given->nodes.size() == 1) *moved.own = *borrowed;
    moved.graph = given->nodes.front().own.get();
  }
  state_.depth = kept;
  state_.path.resize(state_.path.size() - given->depth);

  run_.counters.count(kSubtree);
  out_.pause();
  forks_.fork([&graph = graph_, given, link = incumbent_.link(W(0), [](Vertices set) {
    return std::vector(set.begin(), set.end());
  })](Run& run) {
    Incumbent<W> incumbent(graph, link);
    Walk walk(graph, incumbent, run);
    walk.state_ = std::move(*given);
    walk.next_look_ = run.settings.look_work;
    walk.raise_bar();
    walk.advance(kEndless, true);
    walk.wind_up();
  });
  out_.set_bar(state_.bar);
}

template <class W>
void Walk<W>::count_nodes() {
  run_.counters.count(kBranch, nodes_);
  run_.add_nodes(std::exchange(nodes_, 0));
  run_.counters.leaves += std::exchange(leaves_, 0);
}

WVC_INSTANTIATE_CLASS(Walk)

}  // namespace wvc::solver::dense
