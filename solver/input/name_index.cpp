#include "solver/input/name_index.hpp"

#include "solver/input/text.hpp"

namespace wvc::input {

std::optional<std::uint64_t> plain_number(std::string_view name) {
  if (name.size() > 19 || (name.size() > 1 && name.front() == '0')) return std::nullopt;
  return to_count(name);
}

Vertex NameIndex::find(std::string_view name) const {
  if (const std::uint64_t number = plain_number(name).value_or(dense_limit_); number < dense_limit_) {
    return number < by_number_.size() ? by_number_[number] : kNoVertex;
  }
  const auto entry = by_text_.find(name);
  return entry == by_text_.end() ? kNoVertex : entry->second;
}

Vertex NameIndex::find_or_add(std::string_view name) {
  if (const Vertex known = find(name); known != kNoVertex) return known;
  const Vertex fresh = names_.size();
  names_.emplace_back(name);
  if (const std::uint64_t number = plain_number(name).value_or(dense_limit_); number < dense_limit_) {
    if (number >= by_number_.size()) by_number_.resize(number + 1, kNoVertex);
    by_number_[number] = fresh;
  } else {
    by_text_.emplace(name, fresh);
  }
  return fresh;
}

}  // namespace wvc::input
