#include <algorithm>
#include <utility>

#include "solver/bound/relaxation.hpp"

namespace wvc::solver {
namespace {

// In this form it compiles to two instructions and no branch.
inline double clamp01(double value) {
  value = value > 0.0 ? value : 0.0;
  return value < 1.0 ? value : 1.0;
}

double step_of(double weight, double step, const Settings& settings) {
  return settings.scaled_step / (weight + settings.step_floor / step);
}

}  // namespace

void ScaledAscent::count_loads(const Relaxation& lp) {
  loads_.assign(lp.x.size(), 0);
  blocks_.for_each([&](const RowBlocks::Block& block, std::size_t /*index*/) {
    for (const Rows::Row* row : block.rows) {
      if (row->multiplier == 0) continue;
      for (const Vertex v : lp.rows.members(*row)) loads_[v] += row->multiplier;
    }
  });
}

void ScaledAscent::load(Relaxation& lp, double step) {
  blocks_.assign(lp.rows, lp.x.size());
  count_loads(lp);
  places_.assign(1, 0);
  columns_.clear();
  centres_.clear();
  for (Vertex v = 0; v < lp.x.size(); ++v) {
    const double own = step_of(lp.weights[v], step, run_.settings);
    if (const double point = lp.x[v] + own * (lp.weights[v] - loads_[v]); point >= -run_.settings.screening) {
      columns_.push_back({point, own});
      centres_.push_back(lp.x[v]);
    }
    places_.push_back(columns_.size());
  }
  value_sums_.assign(columns_.size(), 0);
  lines_.resize(blocks_.size());
  blocks_.for_each([&](const RowBlocks::Block& block, std::size_t index) {
    auto& [all, members] = lines_[index];
    all.clear();
    for (std::uint32_t kept = 0; const Rows::Row* row : block.rows) {
      if (members.size() < kept + row->end - row->begin) members.resize(2 * std::size_t{kept} + row->end - row->begin);
      Vertex* list = members.data();
      for (const Vertex v : lp.rows.members(*row)) kept += places_[v + 1] - (list[kept] = places_[v]);
      all.push_back({kept, row->limit, row->multiplier, 0});
    }
  });
}

// `counted` is 1 if this pass counts for the mean, else 0.
void ScaledAscent::update(Lines& lines, double counted) {
  const double rate = run_.settings.row_step;
  Column* columns = columns_.data();
  for (std::uint32_t begin = 0; Line & line : lines.all) {
    const Vertices members = Vertices(lines.members).first(line.end).subspan(std::exchange(begin, line.end));
    double excess = -static_cast<double>(line.limit);
    double slope = 1e-12;
    for (const Vertex i : members) {
      excess += clamp01(columns[i].point);
      slope += columns[i].point > 0 ? columns[i].step : 0;
    }
    double change = std::max(rate * excess / slope, -line.multiplier);
    if (change < 0) {
      // Lowering the multiplier may wake more members.
      slope = 1e-12;
      for (const Vertex i : members) slope += columns[i].point > change * columns[i].step ? columns[i].step : 0;
      change = std::max(rate * excess / slope, -line.multiplier);
    }
    line.sum += counted * (line.multiplier += change);
    if (change == 0) continue;
    for (const Vertex i : members) columns[i].point -= change * columns[i].step;
  }
}

double ScaledAscent::run(Relaxation& lp, int passes, double step) {
  const std::size_t n = lp.x.size();
  load(lp, step);
  double summed = 0;
  for (int pass = 0; pass < passes && (summed == 0 || !run_.stopped()); ++pass) {
    const double counted = pass >= static_cast<int>(run_.settings.unsummed * passes) || run_.stopped() ? 1 : 0;
    summed += counted;
    blocks_.for_each([&](const RowBlocks::Block& block, std::size_t index) {
      for (Vertex i = places_[block.first]; i < places_[block.last]; ++i) {
        const double value = clamp01(columns_[i].point);
        const double shift = kOvershootInQuarters / 4.0 * (value - centres_[i]);
        centres_[i] += shift;
        columns_[i].point += shift;
        value_sums_[i] += counted * value;
      }
      update(lines_[index], counted);
    });
  }
  run_.work += 4 * lp.rows.entries() + 10 * n + passes * (15 * lp.rows.size() + columns_.size());
  for (const Lines& lines : lines_) run_.work += lines.all.empty() ? 0 : 2 * Work{lines.all.back().end} * passes;

  blocks_.for_each([&](const RowBlocks::Block& block, std::size_t index) {
    const Line* line = lines_[index].all.data();
    for (Rows::Row* row : block.rows) row->multiplier = line++->sum / summed;
  });
  count_loads(lp);
  lp.leaning.resize(n);
  double bound = lp.rows.packed();
  for (Vertex v = 0; v < n; ++v) {
    const double gain = lp.weights[v] - loads_[v];
    lp.x[v] = places_[v] < places_[v + 1] ? value_sums_[places_[v]] / summed : 0;
    lp.leaning[v] = static_cast<float>(lp.x[v] + step_of(lp.weights[v], step, run_.settings) * gain);
    bound += std::max(0.0, gain);
  }
  return bound;
}

}  // namespace wvc::solver
