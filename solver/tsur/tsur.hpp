// Dekel Tsur, "Weighted vertex cover on graphs with maximum degree 3". docs/tsur.md maps the paper to this folder.
#pragma once

#include <optional>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"
#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::core::tsur {

// Throws InputError if the request's algorithm and its options do not fit each other, or the instance's first frame.
void check_request(const Instance& instance, const Request& request, const Adjacency& frame);

// The rest find the heaviest independent set of a frame, and write all steps of the proof but the frame's `end`.

// Tsur's algorithm in its practical form, for a subcubic frame.
template <class W>
Outcome<W> solve_subcubic(const Subgraph<W>& frame, Run& run);

// The paper's algorithm that the request names, for the instance's first frame. Sets `t` unless it is stopped first.
template <class W>
Outcome<W> solve_as_requested(const Instance& instance, const Request& request, const Subgraph<W>& frame, Run& run,
                              std::optional<std::uint64_t>& t);

// The default search. On a subcubic frame, it hands over to `solve_subcubic` once it passes the budget of nodes, which
// is the paper's bound unless one is given.
template <class W>
Outcome<W> solve_or_hand_over(Subgraph<W> frame, const W& cutoff, std::optional<std::uint64_t> budget, Run& run);

}  // namespace wvc::core::tsur
