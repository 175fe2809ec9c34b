#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "solver/input/input.hpp"

namespace wvc::input {

// The decoded text of one file, and the way to tell the user about it.
struct Source {
  std::string name;
  std::string_view text;
  const Options& options;
  const Notify& notify;

  // Lines are counted only for a message, which keeps the readers' loops short. `place` points into the text.
  std::size_t line_of(const char* place) const;
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail(const char* place, const std::string& cause) const;
  [[noreturn]] void fail_on_line(std::size_t line, const std::string& cause) const;
  void notice(const std::string& message) const;

  Rational weight(const char* place, std::string_view token) const;
  // Refuses a count that is past the limit, or that cannot fit in memory, before anything is allocated for it.
  Vertex vertex_count(const char* place, std::uint64_t count) const;
};

// What a reader makes of a source.
struct Reading {
  Instance instance;
  std::size_t weighted = 0;        // How many vertices got their weight from the file.
  bool core = false;               // The text keeps to docs/core-graph-files.md.
  bool lists_every_vertex = true;  // False for an edge list, which cannot show an isolated vertex.
  std::string weights_hint = {};   // Where weights could come from, if the file gave none.
};

std::uint64_t memory_budget(const Options& options);

}  // namespace wvc::input
