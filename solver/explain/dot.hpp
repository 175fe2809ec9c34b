// Pictures in the language of Graphviz.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "certify/sink.hpp"
#include "solver/model/instance.hpp"

namespace wvc::explain {

// A DOT string that shows these lines as they are, each cut to a readable length.
std::string dot_label(const std::vector<std::string>& lines);

// Draws the graph, with the chosen vertices filled.
void draw_graph(const Instance& instance, std::span<const Vertex> chosen, const std::string& caption, Sink& sink);

}  // namespace wvc::explain
