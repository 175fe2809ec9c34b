#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::input {

// The same for names that may be slips for each other: "Ann", "ann" and "Ann.", or 7 and 07.
std::string loose_spelling(std::string_view name);

// The vertex with this name among those named 1 to n, or kNoVertex.
Vertex numbered_vertex(std::string_view name, std::size_t n);

// Numbers distinct names in the order in which they are added, and keeps the first spelling of each. Names that look
// the same are the same: an accent may be composed or not, and a space may be a no-break one.
class NameIndex {
 public:
  // Names that are numbers below `dense_limit` are looked up in an array, which is several times faster than hashing.
  explicit NameIndex(std::size_t dense_limit) : dense_limit_(dense_limit) {}

  // kNoVertex if the name is unknown.
  Vertex find(std::string_view name) const;
  Vertex find_or_add(std::string_view name);
  // For files that declare their vertices, in which 1 and 1.0 are two. Only the very same spelling is not added again.
  Vertex declare(std::string_view name);

  // The first two spellings that `find_or_add` took for one name.
  const std::optional<std::pair<std::string, std::string>>& merged() const { return merged_; }
  std::size_t size() const { return names_.size(); }
  const std::vector<std::string>& names() const { return names_; }
  std::vector<std::string> release() && { return std::move(names_); }

 private:
  Vertex& slot(std::string_view name);

  std::size_t dense_limit_;
  std::vector<Vertex> by_number_;
  std::unordered_map<std::string, Vertex> by_text_;
  std::unordered_map<std::string, Vertex> by_spelling_;  // Declared names that look like an earlier one.
  std::vector<std::string> names_;
  bool has_odd_spelling_ = false;  // Until there is one, equal names need not be compared.
  std::optional<std::pair<std::string, std::string>> merged_;
};

}  // namespace wvc::input
