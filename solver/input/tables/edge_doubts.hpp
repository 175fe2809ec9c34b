#pragma once

#include "solver/input/common/named_graph.hpp"
#include "solver/input/tables/edge_layout.hpp"

namespace wvc::input {

// The doubts about an edge list that only the whole graph can settle. Each gives a notice or an InputError.
void settle_doubts(const Table& table, const EdgeLayout& layout, const NamedGraph& graph);

}  // namespace wvc::input
