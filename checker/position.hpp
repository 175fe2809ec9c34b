// Which step of a certificate is being read, and under which rule, for the message of a rejection.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "scanner.hpp"

namespace wvc_check {

template <class Owner>
using StepEntry = std::pair<std::string_view, void (Owner::*)()>;

class Position {
 public:
  // Reads a line that is `by NAME`, or one of the steps, whose function reads the tokens after the word.
  template <class Owner, std::size_t kCount>
  void read_step(Scanner& in, Owner& owner, const StepEntry<Owner> (&steps)[kCount]) {
    const auto* entry = std::ranges::find_if(steps, [&](const auto& step) { return in.accept(step.first); });
    if (entry != std::end(steps)) {
      step_ = entry->first;
      (owner.*entry->second)();
    } else if (in.accept("by")) {
      step_ = "by";
      rule_ = in.token().text;
      require(std::ranges::all_of(rule_, [](unsigned char c) { return c < 128; }), "the name is not ASCII");
    } else {
      in.token().unexpected("a step");
    }
    if (in.more()) in.token().unexpected("the end of the line");
    step_ = {};
  }

  std::string str() const {
    if (step_.empty()) return "";
    return std::string(step_) + (rule_.empty() ? "" : " by " + excerpt(rule_)) + ": ";
  }

 private:
  std::string_view step_;
  std::string rule_;
};

}  // namespace wvc_check
