// The tokens of a certificate, as values.
#pragma once

#include "frame.hpp"
#include "scanner.hpp"

namespace wvc_check {

inline Number as_number(const Token& token) {
  if (token.is_small()) return token.value;
  std::optional<Number> value = fraction(token.text);
  if (!value) token.unexpected("a number P or P/Q, with Q > 0");
  return std::move(*value);
}

inline Vertex as_vertex(const Token& token, Vertex count) {
  if (token.value < 1 || token.value > count) token.unexpected("a vertex from 1 to " + std::to_string(count));
  return token.value - 1;
}

inline std::string vertex_name(Vertex v) { return "vertex " + std::to_string(v + 1); }

inline Vertex as_live_vertex(const Token& token, const Frame& frame) {
  const Vertex v = as_vertex(token, frame.size());
  if (!frame.live(v)) fail(vertex_name(v) + " is not live");
  return v;
}

}  // namespace wvc_check
