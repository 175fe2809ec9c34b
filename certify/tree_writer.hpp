// Writes a search on bit sets: as one `search` block of format 2, or expanded into the steps of format 1.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "certify/number.hpp"
#include "certify/writer.hpp"

namespace wvc {

// Why the rule of a `search` block settles the vertices that it does not leave open. Only the expansion needs it.
template <class W>
struct Reasons {
  struct Clique {
    W amount;                 // What the conflicts have left of it.
    std::size_t first, last;  // In `vertices`.
  };
  // Propagation takes a vertex, which rules out the listed members of the conflict's cliques.
  struct Link {
    Vertex taken;
    std::size_t first, last;  // In `vertices`.
    std::size_t clique;       // The next that has one member left, or none at the last link.
  };
  // A set that holds the first link's vertex misses one of the links' cliques.
  struct Conflict {
    W amount;
    std::size_t first, last;  // In `links`.
  };

  std::vector<Clique> cliques;
  std::vector<Conflict> conflicts;
  std::vector<Link> links;
  std::vector<Vertex> vertices;

  template <class Part>
  Vertices of(const Part& part) const {
    return Vertices(vertices).subspan(part.first, part.last - part.first);
  }
  void clear() {
    cliques.clear();
    conflicts.clear();
    links.clear();
    vertices.clear();
  }
};

// Nodes are entered and closed like brackets. One writer may close a node that another has entered, if its text is
// placed there. Vertices have the ids that the last `renumber` of an open node, or else `open`, gave them.
template <class W>
class TreeWriter {
 public:
  explicit TreeWriter(Writer& out)
      : out_(out),
        compact_(out.enabled() && out.format() > 1 && std::is_same_v<W, std::int64_t>),
        expands_(out.enabled() && !compact_) {}
  // Whether the calls need their Reasons.
  bool expands() const { return expands_; }

  // Enters the root, whose candidates are these live vertices of the frame.
  void open(Rule rule, Vertices candidates, const W& bar);
  // Needs no leaf since the last node was entered or closed. Nor may `renumber`.
  void set_bar(const W& bar);
  // The top node's candidates become vertices 0, 1, ... If they change their order, `places` has the old one of each.
  void renumber(Vertices candidates, Vertices places);
  // The top node gives up: it leaves no vertex open, since the bar becomes the `total` of the frame.
  void abandon(const W& total);
  // Ends the line, so that other text can follow.
  void pause();

  // The children of the top node, each by the vertex that it takes.
  // A leaf's reasons may be on its `candidates` as vertices 0, 1, ...
  void leaf(Vertex taken, const Reasons<W>& reasons, Vertices candidates) {
    ++leaves_;
    if (expands_) expand_leaf(taken, reasons, candidates);
  }
  void enter(Vertex taken);
  // `renumberings` counts the node's calls of `renumber`.
  void close(const Reasons<W>& reasons, std::size_t renumberings, bool root);

 private:
  void begin_token();
  void expand_leaf(Vertex taken, const Reasons<W>& reasons, Vertices candidates);
  void expand(const Reasons<W>& reasons);
  void prove(const Reasons<W>& reasons, std::span<const typename Reasons<W>::Link> links);
  void pack(const Reasons<W>& reasons, std::span<const typename Reasons<W>::Link> links);
  template <class... Fields>
  void line(std::string_view word, const Fields&... fields);

  Writer& out_;
  bool compact_;
  bool expands_;
  std::int64_t leaves_ = 0;
  int tokens_ = 0;  // On the unfinished `go` line.
  // For the lemma of a conflict: its vertices, and for each vertex of the frame its id and its weight there.
  std::vector<Vertex> listed_, inner_ids_, members_;
  std::vector<std::int64_t> inner_weights_;
};

}  // namespace wvc
