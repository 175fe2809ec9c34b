// Numbers as spreadsheets write them: with a decimal comma, or with marks between the thousands.
#pragma once

#include <string>
#include <string_view>

#include "solver/input/common/source.hpp"

namespace wvc::input {

// Learns the decimal mark from all the numbers of a column, since one number such as 1,234 may not show it.
class NumberStyle {
 public:
  // `noun` is what a message calls one of the numbers.
  NumberStyle(const Source& source, char delimiter, const char* noun = "weight")
      : source_(source), delimiter_(delimiter), noun_(noun) {}

  void observe(const char* place, std::string_view text);
  // Call it between the last `observe` and the first `read`. Throws InputError if the mark is still in doubt.
  void settle();
  Rational read(const char* place, std::string_view text) const;

 private:
  struct Example {
    const char* place = nullptr;
    std::string text;
  };

  const Source& source_;
  char delimiter_;
  const char* noun_;
  Example point_;  // The first number that must have a decimal point, and likewise a comma.
  Example comma_;
  Example doubtful_;
  char mark_ = '.';
};

// Whether the text is a number in some style.
bool is_styled_number(std::string_view text);

}  // namespace wvc::input
