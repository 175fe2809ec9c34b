#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace wvc {

// A technique of the solver, by the name that certificates and statistics give it. Each file defines the rules that it
// uses, as constants. Rules with the same name are the same.
class Rule {
 public:
  static constexpr std::size_t kMaxCount = 48;

  explicit Rule(std::string_view name);

  std::string_view name() const { return name_at(index_); }
  // Below kMaxCount.
  std::size_t index() const { return index_; }
  static std::string_view name_at(std::size_t index);

  friend bool operator==(Rule, Rule) = default;

 private:
  std::uint8_t index_;
};

}  // namespace wvc
