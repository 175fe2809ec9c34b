#include "solver/tsur/guide.hpp"

namespace wvc::solver::tsur {

template <class W>
std::uint32_t Guide<W>::inner_degree(Vertex v) const {
  std::uint32_t degree = 0;
  for (const Vertex u : graph_.neighbours(v)) degree += now_.cover[u];
  return degree;
}

template <class W>
Vertex Guide<W>::partner(Vertex v) const {
  for (const Vertex u : graph_.neighbours(v)) {
    if (inside(u)) return u;
  }
  return kNoVertex;
}

template <class W>
std::optional<Triangle> Guide<W>::triangle_at(Vertex v) const {
  if (!inside(v)) return std::nullopt;
  for (const Vertex a : graph_.neighbours(v)) {
    if (a < v || !inside(a)) continue;
    for (const Vertex b : graph_.neighbours(v)) {
      if (b > a && inside(b) && graph_.adjacent(a, b)) return Triangle{v, a, b};
    }
  }
  return std::nullopt;
}

template <class W>
bool Guide<W>::in_v2_star(Vertex v) const {
  if (!in_v2(v)) return false;
  const Vertex mate = partner(v);
  return std::ranges::none_of(graph_.neighbours(v), [&](Vertex x) { return x != mate && graph_.adjacent(x, mate); });
}

template <class W>
Quality Guide<W>::quality(Vertex x) const {
  int in_v1 = 0;
  int in_v2 = 0;
  bool sees_pair = false;
  for (const Vertex u : graph_.neighbours(x)) {
    const Vertex mate = partner(u);
    ++(mate == kNoVertex ? in_v1 : in_v2);
    sees_pair = sees_pair || (mate != kNoVertex && graph_.adjacent(x, mate));
  }
  if (in_v1 >= 1 && (in_v2 == 1 || sees_pair)) return Quality::kBad;
  return in_v1 == 1 && in_v2 == 2 ? Quality::kSemiBad : Quality::kGood;
}

template <class W>
std::vector<Vertex> Guide<W>::around_pair(Vertex v) const {
  std::vector<Vertex> around;
  std::ranges::set_union(graph_.neighbours(v), graph_.neighbours(partner(v)), std::back_inserter(around));
  std::erase_if(around, [&](Vertex u) { return inside(u); });
  return around;
}

template <class W>
int Guide<W>::h_quarters(Vertex v) const {
  // 2 b1 + b2, in the paper's terms.
  const auto harm = [&](Vertices around) {
    int sum = 0;
    for (const Vertex x : around) {
      const Quality kind = inside(x) ? Quality::kGood : quality(x);
      sum += kind == Quality::kBad ? 2 : static_cast<int>(kind == Quality::kSemiBad);
    }
    return sum;
  };
  return std::max(0, 4 - (in_v2_star(v) ? 2 * harm(graph_.neighbours(v)) : harm(around_pair(v))));
}

template <class W>
void Guide<W>::rewind(const Mark& mark) {
  for (; dropped_.size() > mark.dropped; dropped_.pop_back()) now_.cover[dropped_.back()] = 1;
  now_.state = mark.state;
}

template <class W>
Guidance Guide<W>::restricted_to(Vertices component) {
  places_.reset(graph_.size());
  for (Vertex i = 0; i < component.size(); ++i) places_.set(component[i], i);
  Guidance result{{}, {}, now_.state};
  for (const Vertex v : component) {
    const Vertex target = now_.image[v];
    result.cover.push_back(now_.cover[v]);
    result.image.push_back(target != kNoVertex && places_.has(target) ? places_[target] : kNoVertex);
  }
  return result;
}

WVC_INSTANTIATE_CLASS(Guide)

}  // namespace wvc::solver::tsur
