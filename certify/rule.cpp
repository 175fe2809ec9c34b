#include "certify/rule.hpp"

#include <array>
#include <mutex>
#include <stdexcept>
#include <string>

namespace wvc {
namespace {

// An entry never changes once it is set, so reading needs no lock.
std::array<std::string, Rule::kMaxCount>& names() {
  static std::array<std::string, Rule::kMaxCount> table;
  return table;
}

std::uint8_t index_of(std::string_view name) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  for (std::size_t i = 0; i < Rule::kMaxCount; ++i) {
    if (names()[i].empty()) names()[i] = name;
    if (names()[i] == name) return i;
  }
  throw std::length_error("there are more rules than Rule::kMaxCount");
}

}  // namespace

Rule::Rule(std::string_view name) : index_(index_of(name)) {}

std::string_view Rule::name_at(std::size_t index) { return names()[index]; }

}  // namespace wvc
