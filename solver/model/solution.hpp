#pragma once

#include <optional>
#include <span>

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::core {

// Tests flagged vertices against the instance's own edges. Returns two that the problem does not allow together: the
// ends of an edge or loop, or for a clique, two that no edge joins.
std::optional<Edge> conflict_in(const Instance& instance, Problem problem, std::span<const std::uint8_t> flags);

}  // namespace wvc::core
