#include "solver/search/regions.hpp"

#include <deque>

#include "solver/parallel/team.hpp"
#include "solver/search/sparse.hpp"

namespace wvc::core {
namespace {

// A region that stays open is solved to within this much of the mean weight.
constexpr double kTolerance = 0.01;
constexpr double kFractional = 0.02;
constexpr std::size_t kLeastMargin = 16;
constexpr std::size_t kLeastNodes = 50;

}  // namespace

template <class W>
Regions<W>::Regions(const Subgraph<W>& graph, const Relaxation& lp, const W& scale, Run& run, std::int64_t& lemmas)
    : graph_(graph), lp_(lp), scale_(scale), run_(run), lemmas_(lemmas) {
  packing_.assign(graph, lp.rows, scale);
  bound_ = packing_.bound();
}

template <class W>
void Regions<W>::start() {
  regions_.resize(graph_.size());
  rows_from_.resize(graph_.size());
  for (Vertex v = 0; v < graph_.size(); ++v) {
    region_of_.push_back(v);
    rest_.push_back(graph_.weight(v) - packing_.loads()[v]);
    regions_[v].bound = std::max(rest_[v], W(0));
  }
  for (std::uint32_t i = 0; i < lp_.rows.size(); ++i) rows_from_[lp_.rows.members(lp_.rows[i]).front()].push_back(i);
}

// The bound exceeds the incumbent by the slack of the packed rows, plus what each region's bound exceeds its share by.
template <class W>
std::vector<Vertex> Regions<W>::find_open(const Incumbent<W>& incumbent) {
  chosen_.assign(graph_.size(), 0);
  std::vector<W> gaps(graph_.size());
  for (const Vertex v : incumbent.set()) {
    chosen_[v] = 1;
    gaps[region_of_[v]] -= rest_[v];
  }
  for (std::size_t i = 0; i < lp_.rows.size(); ++i) {
    std::int64_t slack = lp_.rows[i].limit;
    for (const Vertex v : lp_.rows.members(lp_.rows[i])) slack -= chosen_[v];
    if (slack == 0) continue;
    for (const Vertex v : lp_.rows.members(lp_.rows[i])) gaps[region_of_[v]] += packing_.multiplier(i) * W(slack);
  }
  // Gaps this small cannot add up to a unit.
  const double noise = std::max(0.8 * ratio(incumbent.unit(), scale_) / graph_.size(), 1e-9);
  std::vector<Vertex> open;
  for (Vertex id = 0; id < graph_.size(); ++id) {
    if (region_of_[id] != id) continue;
    Region& region = regions_[id];
    region.claimed = false;
    region.open = ratio(gaps[id] + region.bound, scale_) > noise * static_cast<double>(size_of(id));
    if (region.open) open.push_back(id);
    if (region.lemma == 0 && lp_.x[id] > kFractional && lp_.x[id] < 1 - kFractional) region.open = true;
  }
  std::ranges::stable_sort(
      open, [&](Vertex a, Vertex b) { return gaps[a] + regions_[a].bound > gaps[b] + regions_[b].bound; });
  return open;
}

// Adds whole regions breadth first: all open ones in reach, and a margin of others.
template <class W>
std::vector<Vertex> Regions<W>::grow(Vertex seed, Vertex max_size) {
  std::vector<Vertex> members;
  std::array<std::vector<Vertex>, 2> queues{std::vector{seed}, {}};
  std::array<std::size_t, 2> heads{}, sizes{};
  marks_.reset(graph_.size());
  marks_.set(seed);
  while (members.size() < max_size) {
    const std::size_t kind = heads[0] < queues[0].size() ? 0 : 1;
    if (kind == 1 && (heads[1] == queues[1].size() || sizes[1] > sizes[0] / 2 + kLeastMargin)) break;
    const Vertex id = queues[kind][heads[kind]++];
    if (id != seed && members.size() + size_of(id) > max_size) continue;
    sizes[kind] += size_of(id);
    const std::size_t first = members.size();
    if (regions_[id].members.empty()) members.push_back(id);
    members.insert(members.end(), regions_[id].members.begin(), regions_[id].members.end());
    for (const Vertex v : std::span(members).subspan(first)) {
      for (const Vertex u : graph_.neighbours(v)) {
        const Vertex next = region_of_[u];
        if (marks_.has(next)) continue;
        marks_.set(next);
        if (regions_[next].claimed) continue;
        queues[regions_[next].open ? 0 : 1].push_back(next);
      }
    }
  }
  return members;
}

template <class W>
typename Regions<W>::Task Regions<W>::prepare(std::vector<Vertex> members, const W& unit) {
  Task task;
  task.graph = induce(graph_, members, marks_);
  for (const Vertex v : members) {
    if (chosen_[v] != 0) task.outcome.set.push_back(marks_[v]);
    task.rest.push_back(rest_[v]);
    task.lp.x.push_back(lp_.x[v]);
    if (region_of_[v] != v) continue;
    task.old_bound += regions_[v].bound;
    regions_[v].claimed = true;
  }
  std::vector<Vertex> line;
  for (const Vertex first : members) {
    for (const std::uint32_t i : rows_from_[first]) {
      const Rows::Row& row = lp_.rows[i];
      if (!std::ranges::all_of(lp_.rows.members(row), [&](Vertex v) { return marks_.has(v); })) continue;
      task.rows.push_back(i);
      task.old_bound += packing_.multiplier(i) * W(static_cast<std::int64_t>(row.limit));
      line.clear();
      for (const Vertex v : lp_.rows.members(row)) line.push_back(marks_[v]);
      for (const Vertex v : line) task.rest[v] += packing_.multiplier(i);
      task.lp.rows.add(line, row.limit, row.multiplier);
    }
  }
  for (Vertex v = 0; v < members.size(); ++v) task.graph.weights[v] = std::max(task.rest[v], W(0));
  // The regions share half a unit, which spares them from telling near ties apart.
  task.slack = approximate_product(unit, 0.5 * static_cast<double>(members.size()) / graph_.size());
  task.members = std::move(members);
  return task;
}

template <class W>
void Regions<W>::solve(Task& task, Run& run) const {
  const W share = task.graph.weight_of(task.outcome.set);
  Incumbent<W> local(task.graph, share + task.slack, approximate_product(scale_, kTolerance));
  local.offer(task.outcome.set);
  // A region's weights are full of near ties, and now and then it is far harder than a larger one around it.
  local.on_work = [&local, nodes_left = kLeastNodes + task.members.size()](std::uint64_t) mutable {
    if (--nodes_left == 0) local.close();
  };
  task.complete = search_sparse(task.graph, task.lp, scale_, local, run);
  task.outcome = local.outcome();
  task.improved = local.weight() > share;
}

template <class W>
void Regions<W>::book(const Task& task) {
  ++lemmas_;
  if (!task.complete) return;
  bound_ += task.outcome.bound - task.old_bound;
  for (const std::uint32_t i : task.rows) packing_.omit(i);
  for (Vertex v = 0; v < task.members.size(); ++v) {
    rest_[task.members[v]] = task.rest[v];
    regions_[task.members[v]] = {};
    region_of_[task.members[v]] = task.members.front();
  }
  regions_[task.members.front()] = {task.members, task.outcome.bound, lemmas_};
}

template <class W>
std::size_t Regions<W>::refine(Vertex max_size, Incumbent<W>& incumbent, Annealer& annealer) {
  if (regions_.empty()) start();
  std::deque<Task> tasks;
  Forks forks(run_);
  for (const Vertex seed : find_open(incumbent)) {
    if (run_.stopped()) break;
    if (regions_[seed].claimed) continue;
    std::vector<Vertex> members = grow(seed, max_size);
    if (members.size() < size_of(seed) + size_of(seed) / 5 + 1) continue;
    Task& task = tasks.emplace_back(prepare(std::move(members), incumbent.unit()));
    run_.counters.count(Rule::kRegion);
    run_.out.lemma<W>(Rule::kRegion, task.members, task.graph.weights);
    if (forks.wanted()) {
      forks.fork([this, &task](Run& run) { solve(task, run); });
    } else {
      solve(task, run_);
    }
    run_.out.end();
  }
  forks.join();

  // Patches that touch are judged as one, so they are tried in a few batches.
  constexpr std::size_t kBatches = 4;
  std::array<std::vector<Vertex>, kBatches> areas, sets;
  std::size_t solved = 0;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const Task& task = tasks[i];
    book(task);
    solved += task.members.size();
    if (!task.improved) continue;
    areas[i % kBatches].insert(areas[i % kBatches].end(), task.members.begin(), task.members.end());
    for (const Vertex v : task.outcome.set) sets[i % kBatches].push_back(task.members[v]);
  }
  for (std::size_t i = 0; i < kBatches; ++i) {
    if (!sets[i].empty()) annealer.patch(areas[i], sets[i]);
  }
  incumbent.offer(annealer.best());
  return solved;
}

template <class W>
void Regions<W>::write() {
  packing_.write(run_, Rule::kLpBound);
  for (const Region& region : regions_) {
    if (region.lemma != 0) run_.out.use(Rule::kRegion, W(1), region.lemma);
  }
}

#define WVC_INSTANTIATE(W) template class Regions<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
