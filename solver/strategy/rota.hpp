#pragma once

#include <algorithm>
#include <array>
#include <optional>

namespace wvc::solver {

// Divides time between the rows of a table by their shares. A row saves up no time while it does not apply.
template <std::size_t kRows>
class Rota {
 public:
  // Of the rows that apply, the first that has had least for its share.
  template <class Applies>
  std::optional<std::size_t> next(Applies applies) {
    std::optional<std::size_t> next;
    for (std::size_t row = 0; row < kRows; ++row) {
      if (!applies(row)) continue;
      due_[row] = std::max(due_[row], now_);
      if (!next || due_[row] < due_[*next]) next = row;
    }
    if (next) now_ = due_[*next];
    return next;
  }
  // `time` is work divided by the share that the row had.
  void charge(std::size_t row, double time) { due_[row] += time; }
  // For a row that has run beside the other.
  void keep_up(std::size_t row, std::size_t other) { due_[row] = std::max(due_[row], due_[other]); }

 private:
  std::array<double, kRows> due_{};
  double now_ = 0;
};

}  // namespace wvc::solver
