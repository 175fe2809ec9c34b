#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::input {

// The value of a name that is a whole number: 7, or 7.0 as a data frame may write it, but not 07 or +7.
std::optional<std::uint64_t> plain_number(std::string_view name);

// The same for names that may be slips for each other: "Ann", "ann" and "Ann.", or 7 and 07.
std::string loose_spelling(std::string_view name);

// Numbers distinct names in the order in which they are added, and keeps the first spelling of each. Names that look
// the same are the same: an accent may be composed or not, and a space may be a no-break one.
class NameIndex {
 public:
  // Names that are numbers below `dense_limit` are looked up in an array, which is several times faster than hashing.
  explicit NameIndex(std::size_t dense_limit) : dense_limit_(dense_limit) {}

  // kNoVertex if the name is unknown.
  Vertex find(std::string_view name) const;
  Vertex find_or_add(std::string_view name);

  std::size_t size() const { return names_.size(); }
  const std::vector<std::string>& names() const { return names_; }
  std::vector<std::string> release() && { return std::move(names_); }

 private:
  std::size_t dense_limit_;
  std::vector<Vertex> by_number_;
  std::unordered_map<std::string, Vertex> by_text_;
  std::vector<std::string> names_;
};

}  // namespace wvc::input
