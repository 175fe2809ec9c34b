// Anneals the incumbent again and again, each time for longer. Where the relaxation rules out most vertices, most
// coolings are on the others alone, which is many times faster.
#pragma once

#include <cmath>

#include "solver/heuristic/annealer.hpp"
#include "solver/parallel/team.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class LocalSearch final : public Engine {
 public:
  explicit LocalSearch(Subproblem<W>& problem) : problem_(problem), run_(problem.run) {}

  void run(Work until) override {
    if (!cooling_) begin();
    own_.work = run_.work;
    const bool over = cooling_->advance(until);
    run_.work = own_.work;
    if (over) wind_up();
  }
  bool run_beside(const std::function<void()>& other, Work amount) override {
    if (!cooling_) begin();
    own_.work = 0;
    std::atomic<bool> wanted = true;
    bool over = false;
    Forks(run_).for_each(2, [&](std::size_t job) {
      if (job == 0) {
        other();
        wanted = false;
        return;
      }
      while (wanted && !over && own_.work < amount && !own_.stopped()) over = cooling_->advance(0);
    });
    if (over) wind_up();
    return own_.work > 0 || over;
  }
  bool has_result() const override { return coolings_ > (cooling_ != nullptr ? 1 : 0); }
  void wind_up() override {
    if (cooling_ == nullptr) return;
    std::vector<Vertex> set = std::exchange(cooling_, nullptr)->quench();
    if (!ids_.empty()) {
      for (Vertex& v : set) v = ids_[v];
      set = descend(problem_.graph, set);
    }
    std::erase_if(set, [&](Vertex v) { return !problem_.graph.live(v); });
    problem_.offer(set);
  }

 private:
  void begin() {
    const Settings& settings = run_.settings;
    const std::array heats{1.0, 1 - settings.heat_spread, 1 + settings.heat_spread};
    std::vector<Vertex> start = problem_.incumbent.set();
    ids_.clear();
    if (coolings_ % settings.cooling_period != 0) narrow(start);
    if (ids_.empty() && !whole_) whole_.emplace(problem_.graph.adjacency, problem_.lp.weights, own_);
    cooling_ = ids_.empty() ? &*whole_ : &*narrow_;
    const Adjacency& graph = ids_.empty() ? problem_.graph.adjacency : part_.adjacency;
    const double usual = settings.first_cooling * graph.size() * (1 + std::sqrt(graph.mean_degree()));
    length_ = length_ == 0 ? std::min(usual, settings.cooling_cap) : length_ * settings.cooling_growth;
    const bool plain = ratio(problem_.incumbent.unit(), problem_.mean) > settings.plain_unit &&
                       (coolings_ + 1) % settings.cooling_period != 0;
    // A cooling that is short for its graph has no time to recover from much heat.
    const double heat = (plain ? settings.plain_heat : settings.heat) *
                        std::min(heats[coolings_++ % heats.size()], std::sqrt(2 * length_ / usual));
    cooling_->begin(start, static_cast<Work>(length_), heat, plain);
  }

  // Picks the incumbent and the vertices that are near to use, if they are few, and renumbers the incumbent.
  void narrow(std::vector<Vertex>& start) {
    const Relaxation& lp = problem_.lp;
    std::vector<bool> wanted(lp.x.size());
    for (const Vertex v : start) wanted[v] = true;
    for (Vertex v = 0; v < lp.leaning.size(); ++v) {
      if (wanted[v] || lp.leaning[v] > -run_.settings.narrowing) ids_.push_back(v);
    }
    if (static_cast<double>(ids_.size()) > run_.settings.narrow_share * problem_.graph.size()) ids_.clear();
    if (ids_.empty()) return;
    Marks places;
    part_ = induce(problem_.graph, ids_, places);
    std::vector<double> weights;
    for (const Vertex v : ids_) weights.push_back(lp.weights[v]);
    narrow_.emplace(part_.adjacency, weights, own_);
    for (Vertex& v : start) v = places[v];
    run_.work += problem_.graph.adjacency.edge_count();
  }

  Subproblem<W>& problem_;
  Run& run_;
  Run own_{run_.settings, nullptr, run_.signals};  // For the annealers.
  std::vector<Vertex> ids_;                        // Of the vertices in `part_`, during a narrow cooling.
  Subgraph<W> part_;
  std::optional<Annealer> whole_, narrow_;
  Annealer* cooling_ = nullptr;
  double length_ = 0;
  std::size_t coolings_ = 0;
};

}  // namespace wvc::solver
