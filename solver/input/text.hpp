// Small questions about ASCII text. None depends on the locale.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace wvc::input {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
inline bool is_space(char c) { return is_blank(c) || is_line_end(c); }
inline char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

inline bool all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

// These two ignore letter case.
inline bool same_word(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](char x, char y) { return lower(x) == lower(y); });
}
inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view other) { return same_word(word, other); });
}

// The value of a run of digits. One that is too large gives the largest value, which every range check refuses.
std::optional<std::uint64_t> to_count(std::string_view text);

// Whether the text is digits with signs, marks and an exponent, as a number is in some locale.
bool looks_numeric(std::string_view text);

// Without spaces at either end, no-break and zero-width ones included.
std::string_view trimmed(std::string_view text);

// For a message: in quotes, cut short, and with nothing that a terminal would act on.
std::string shown(std::string_view text);

}  // namespace wvc::input
