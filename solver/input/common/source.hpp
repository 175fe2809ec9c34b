#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "solver/input/common/options.hpp"
#include "solver/model/instance.hpp"

namespace wvc::input {

// The lines that one notice is about.
struct Tally {
  const char* first = nullptr;
  std::size_t count = 0;

  void add(const char* place) {
    if (count++ == 0) first = place;
  }
};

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
  void notice(const std::string& message) const;
  void notice(const char* place, const std::string& message) const;
  // Says nothing if the tally is empty.
  void notice(const Tally& tally, const std::string& message) const;
  void notice_title(const char* place) const;
  // For advice in a message: the option as this caller writes it.
  std::string option(std::string_view key, std::string_view value = "") const {
    return spelled_option(options.caller, key, value);
  }

  const char* end() const { return text.data() + text.size(); }
  std::string_view line_at(const char* place) const;

  Rational weight(const char* place, std::string_view token, const char* noun = "weight") const;
  // Refuses a count that is past the limit, or that cannot fit in memory, before anything is allocated for it.
  Vertex vertex_count(const char* place, std::uint64_t count) const;
};

// What a reader makes of a source.
struct Reading {
  Instance instance;
  std::size_t weighted = 0;        // How many vertices got their weight from the file.
  bool core = false;               // The text keeps to docs/core-graph-files.md.
  bool lists_every_vertex = true;  // False for an edge list, which cannot show an isolated vertex.
  bool has_weight_keys = false;    // The reader has heeded Options::weight_key.
  bool filtered = false;           // The reader has heeded Options::where.
  std::string weights_hint = {};   // Where weights could come from, if the file gave none.
};

// The cause, for a vertex that is given two different weights.
std::string two_weights(std::string_view name, const Rational& first, const Rational& second);

}  // namespace wvc::input
