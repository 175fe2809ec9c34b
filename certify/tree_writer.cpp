#include "certify/tree_writer.hpp"

namespace wvc {

template <class W>
template <class... Fields>
void TreeWriter<W>::line(std::string_view word, const Fields&... fields) {
  pause();
  out_.text(word);
  (out_.append(fields), ...);
  out_.finish();
}

template <class W>
void TreeWriter<W>::pause() {
  if (std::exchange(tokens_, 0) > 0) out_.finish();
}

template <class W>
void TreeWriter<W>::begin_token() {
  constexpr int kTokensPerLine = 60;
  if (tokens_ == kTokensPerLine) pause();
  if (tokens_++ == 0) out_.text("go");
}

template <class W>
void TreeWriter<W>::open(Rule rule, Vertices candidates, const W& bar) {
  out_.step(rule, compact_ ? "search" : "part 1", candidates);
  set_bar(bar);
  if (compact_) line("order");
}

template <class W>
void TreeWriter<W>::set_bar(const W& bar) {
  if (compact_) line("bar", bar);
}

template <class W>
void TreeWriter<W>::renumber(Vertices candidates, Vertices places) {
  if (expands_) line("part 1", candidates);
  if (compact_ && !places.empty()) line("order", places);
}

template <class W>
void TreeWriter<W>::abandon(const W& total) {
  set_bar(total);
  if (compact_) line("order");
}

template <class W>
void TreeWriter<W>::enter(Vertex taken) {
  if (expands_) line("with", Vertices(&taken, 1));
  if (!compact_) return;
  begin_token();
  out_.append(std::exchange(leaves_, 0));
}

template <class W>
void TreeWriter<W>::close(const Reasons<W>& reasons, std::size_t renumberings, bool root) {
  leaves_ = 0;
  if (expands_) {
    expand(reasons);
    for (std::size_t i = 0; i <= renumberings; ++i) line("end");
  } else if (compact_ && root) {
    line("end");
  } else if (compact_) {
    begin_token();
    out_.text(" .");
  }
}

template <class W>
void TreeWriter<W>::expand_leaf(Vertex taken, const Reasons<W>& reasons, Vertices candidates) {
  enter(taken);
  if (!candidates.empty()) renumber(candidates, {});
  close(reasons, candidates.empty() ? 0 : 1, false);
}

// A node's lemmas come last in its scope, and its frame is the search's own. So they count from 1.
template <class W>
void TreeWriter<W>::expand(const Reasons<W>& reasons) {
  for (const auto& clique : reasons.cliques) {
    if (clique.amount > 0) line("clique", clique.amount, reasons.of(clique));
  }
  std::int64_t lemmas = 0;
  for (const auto& conflict : reasons.conflicts) {
    const auto links = std::span(reasons.links).subspan(conflict.first, conflict.last - conflict.first);
    if (links.size() == 1) {
      line("clique", conflict.amount, Vertices(&links[0].taken, 1), reasons.of(links[0]));
    } else {
      prove(reasons, links);
      line("use", conflict.amount, ++lemmas);
    }
  }
}

// The lemma that the first vertex and the cliques together hold no more vertices of a set than there are cliques.
template <class W>
void TreeWriter<W>::prove(const Reasons<W>& reasons, std::span<const typename Reasons<W>::Link> links) {
  listed_.clear();
  const auto include = [&](Vertex v) {
    if (v >= inner_ids_.size()) {
      inner_ids_.resize(v + 1);
      inner_weights_.resize(v + 1);
    }
    if (inner_weights_[v]++ > 0) return;
    inner_ids_[v] = listed_.size();
    listed_.push_back(v);
  };
  include(links[0].taken);
  for (const auto& link : links) std::ranges::for_each(reasons.of(reasons.cliques[link.clique]), include);
  out_.text("lemma");
  for (const Vertex& v : listed_) {
    out_.append(Vertices(&v, 1));
    out_.append(inner_weights_[v]);
  }
  out_.finish();

  // Without the first vertex, each clique holds one. Without a later one, its clique holds none.
  for (std::size_t i = 0; i < links.size(); ++i) {
    line("without", Vertices(&inner_ids_[links[i].taken], 1));
    pack(reasons, links.subspan(i));
    line("end");
    for (const Vertex v : reasons.of(links[i])) inner_weights_[v] = 0;
  }
  line("end");
  for (const Vertex v : listed_) inner_weights_[v] = 0;
}

// A vertex that is left alone needs no step: `end` counts its weight.
template <class W>
void TreeWriter<W>::pack(const Reasons<W>& reasons, std::span<const typename Reasons<W>::Link> links) {
  for (const auto& link : links) {
    members_.clear();
    for (const Vertex v : reasons.of(reasons.cliques[link.clique])) {
      if (inner_weights_[v] > 0) members_.push_back(inner_ids_[v]);
    }
    if (members_.size() > 1) line("clique 1", Vertices(members_));
  }
}

WVC_INSTANTIATE_CLASS(TreeWriter)

}  // namespace wvc
