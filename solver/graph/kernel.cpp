#include "solver/graph/kernel.hpp"

#include <bit>

namespace wvc::solver {

template <class W>
Kernel<W>::Kernel(const Subgraph<W>& start, Run& run)
    : graph_(start.adjacency, start.weights), start_size_(start.size()), run_(run) {
  lifting_.reserve(start_size_);
}

template <class W>
std::function<std::vector<Vertex>(Vertices)> Kernel<W>::lifter(std::vector<Vertex> ids) const {
  return [lifting = lifting_, size = graph_.size(), start_size = start_size_, ids = std::move(ids)](Vertices places) {
    std::vector<Vertex> set;
    for (const Vertex place : places) set.push_back(ids[place]);
    return lifting.lift(set, size, start_size);
  };
}

template <class W>
void Kernel<W>::remove(Vertex v) {
  if (!graph_.live(v)) return;
  graph_.remove(v, [&](Vertex u) { changed_.push_back(u); });
  record_fold(v, kNoVertex);
}

template <class W>
void Kernel<W>::lower(Vertex v, const W& amount) {
  if (graph_.weight(v) <= amount) return remove(v);
  graph_.set_weight(v, graph_.weight(v) - amount);
  changed_.push_back(v);
  // A lighter vertex makes rules apply at its neighbours. For a hub, queueing them all each time would be quadratic.
  if (graph_.degree(v) > run_.settings.notified_degree) return;
  for (const Vertex u : graph_.neighbours(v)) changed_.push_back(u);
}

template <class W>
void Kernel<W>::apply(Rule rule, PackSimplicial step) {
  const W amount = graph_.weight(step.vertex);
  const Vertices neighbours = graph_.neighbours(step.vertex);
  lifting_.choose_unless(step.vertex, neighbours);
  list_.assign(1, step.vertex);
  for (const Vertex u : neighbours) list_.push_back(u);
  run_.counters.count(rule);
  run_.out.clique(rule, amount, list_);
  bank_ += amount;
  for (const Vertex v : list_) lower(v, amount);
}

template <class W>
void Kernel<W>::apply(Rule rule, const TakeCrown<W>& step) {
  run_.counters.count(rule);
  for (const auto& [from, to, amount] : step.payments) {
    assert(amount > 0);
    run_.out.clique(rule, amount, std::array{from, to});
    bank_ += amount;
    remove(to);
  }
  for (const auto& payment : step.payments) lower(payment.from, payment.amount);
  for (const Vertex v : step.set) {
    lifting_.choose_unless(v, {});
    if (!graph_.live(v)) continue;
    run_.out.clique(rule, graph_.weight(v), std::array{v});
    bank_ += graph_.weight(v);
    remove(v);
  }
}

template <class W>
void Kernel<W>::apply(Rule rule, const Struction<W>& step) {
  run_.counters.count(rule);
  run_.out.struction(rule, step.centre);
  bank_ += graph_.weight(step.centre);
  const Vertices neighbours = graph_.neighbours(step.centre);
  inner_.assign(neighbours.begin(), neighbours.end());
  lifting_.choose_unless(step.centre, inner_);
  graph_.remove(step.centre, [](Vertex) {});
  const bool fold = inner_.size() == 2 && step.fresh.size() == 1 && step.fresh.front().members == 3;
  record_fold(step.centre, fold ? kFolded : kNoVertex);
  for (const Vertex u : inner_) record_fold(u, fold ? graph_.size() : kNoVertex);
  if (step.fresh.empty()) {
    for (const Vertex u : inner_) remove(u);
    return;
  }

  // contacts_[marks_[z]] is the set of the centre's neighbours that z is adjacent to.
  marks_.reset(graph_.size());
  outer_.clear();
  contacts_.clear();
  for (std::size_t i = 0; i < inner_.size(); ++i) {
    graph_.remove(inner_[i], [&](Vertex z) {
      if (!marks_.has(z)) {
        marks_.set(z, outer_.size());
        outer_.push_back(z);
        contacts_.push_back(0);
      }
      contacts_[marks_[z]] |= NeighbourSet{1} << i;
    });
  }
  std::erase_if(outer_, [&](Vertex z) { return !graph_.live(z); });
  sort_list(outer_.data(), outer_.data() + outer_.size());
  changed_.insert(changed_.end(), outer_.begin(), outer_.end());

  const Vertex first = graph_.size();
  const auto last = static_cast<Vertex>(first + step.fresh.size() - 1);
  for (const auto& [members, weight] : step.fresh) {
    list_.clear();
    for (const Vertex z : outer_) {
      if ((contacts_[marks_[z]] & members) != 0) list_.push_back(z);
    }
    for (Vertex earlier = first; earlier < graph_.size(); ++earlier) list_.push_back(earlier);
    const Vertex fresh = graph_.add(weight, list_, last - graph_.size());
    changed_.push_back(fresh);
    list_.clear();
    for (NeighbourSet rest = members; rest != 0; rest &= rest - 1) list_.push_back(inner_[std::countr_zero(rest)]);
    lifting_.stands_for(fresh, list_);
  }
}

template <class W>
void Kernel<W>::apply(Rule rule, MergeTwins step) {
  const std::array twins{step.first, step.second};
  const W weight = graph_.weight_of(twins);
  const Vertices neighbours = graph_.neighbours(step.first);
  list_.assign(neighbours.begin(), neighbours.end());
  run_.counters.count(rule);
  run_.out.merge(rule, twins, weight, list_);
  for (const Vertex v : twins) remove(v);
  const Vertex fresh = graph_.add(weight, list_);
  changed_.push_back(fresh);
  lifting_.stands_for(fresh, twins);
}

template <class W>
void Kernel<W>::apply(Rule rule, const Chain& exclusion) {
  run_.counters.count(rule);
  run_.out.exclude(rule, exclusion.links);
  remove(exclusion.vertex());
}

template <class W>
void Kernel<W>::enter(Vertices chain, Side side) {
  if (side == Side::kWithout) return remove(chain.front());
  for (std::size_t i = 0; i < chain.size(); i += 2) {
    const Vertex v = chain[i];
    bank_ += graph_.weight(v);
    lifting_.choose_unless(v, {});
    const Vertices neighbours = graph_.neighbours(v);
    list_.assign(neighbours.begin(), neighbours.end());
    remove(v);
    for (const Vertex u : list_) remove(u);
  }
}

template <class W>
void Kernel<W>::branch(Rule rule, const Chain& chain, Side first) {
  assert(!chain.excludes());
  Scope scope = first == Side::kWith ? run_.out.with(rule, chain.links) : run_.out.without(rule, chain.links);
  branches_.push_back({save(), chains_.size(), first, std::nullopt, std::move(scope)});
  chains_.insert(chains_.end(), chain.links.begin(), chain.links.end());
  enter(chain.links, first);
}

template <class W>
void Kernel<W>::branch_weakly(Rule rule, Vertex v, Vertices neighbours) {
  const Snapshot snapshot = save();
  for (const Vertex u : neighbours) remove(u);
  std::vector<W> weights;
  for (Vertex u = 0; u < graph_.size() && run_.out.enabled(); ++u) weights.push_back(graph_.weight(u));
  branches_.push_back({snapshot, chains_.size(), Side::kWith, rule, run_.out.lemma(rule, weights)});
  chains_.push_back(v);
}

template <class W>
void Kernel<W>::end_branch() {
  Branch& open = branches_.back();
  const Vertices chain = Vertices(chains_).subspan(open.chain);
  if (open.weak) {
    // The only gains over the lemma are at neighbours of v, so `fix` bounds the sets that hold v by the lemma alone.
    run_.out.fix(*open.weak, open.scope.conclude(), chain);
  } else {
    open.scope.close();
  }
  restore(open.snapshot);
  enter(chain, open.first == Side::kWith ? Side::kWithout : Side::kWith);
  chains_.resize(open.chain);
  branches_.pop_back();
}

template <class W>
Subgraph<W> Kernel<W>::extract(Vertices vertices, const W& scale) {
  Subgraph<W> part = induce(graph_, vertices, marks_);
  if (scale != 1) {
    for (W& weight : part.weights) weight *= scale;
  }
  graph_.remove_component(vertices);
  for (const Vertex v : vertices) record_fold(v, kNoVertex);
  run_.work += 40 * vertices.size();
  return part;
}

template <class W>
void Kernel<W>::take(Vertices vertices, Vertices set, const W& weight) {
  for (const Vertex v : set) lifting_.choose_unless(vertices[v], {});
  bank_ += weight;
}

template <class W>
void Kernel<W>::fix(Rule rule, Lemma lemma, Vertices vertices) {
  run_.counters.count(rule, vertices.size());
  run_.out.fix(rule, lemma, vertices);
  for (const Vertex v : vertices) remove(v);
}

template <class W>
void Kernel<W>::attempt() {
  attempts_.push_back({save(), run_.out.hold(), run_.counters});
}

template <class W>
void Kernel<W>::keep() {
  graph_.commit();
  run_.out.release();
  attempts_.pop_back();
}

template <class W>
void Kernel<W>::discard() {
  restore(attempts_.back().snapshot);
  run_.out.discard(attempts_.back().hold);
  run_.counters = attempts_.back().counters;
  attempts_.pop_back();
}

template <class W>
typename Kernel<W>::Snapshot Kernel<W>::save() {
  graph_.checkpoint();
  return {bank_, lifting_.mark()};
}

template <class W>
void Kernel<W>::restore(const Snapshot& snapshot) {
  graph_.rollback();
  bank_ = snapshot.bank;
  lifting_.rewind(snapshot.lifting);
  changed_.clear();
}

WVC_INSTANTIATE_CLASS(Kernel)

}  // namespace wvc::solver
