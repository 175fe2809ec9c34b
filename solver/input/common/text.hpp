// Small questions about ASCII text. None depends on the locale.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace wvc::input {

inline constexpr std::size_t kNone = std::string_view::npos;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
inline bool is_space(char c) { return is_blank(c) || is_line_end(c); }
inline bool is_visible(char c) { return c > ' ' && c <= '~'; }
inline char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }
inline bool contains_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}
inline std::string_view first_line(std::string_view text) {
  return text.substr(0, std::ranges::find_if(text, [](char c) { return is_line_end(c); }) - text.begin());
}

inline bool all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

// These three ignore letter case.
inline bool same_word(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](char x, char y) { return lower(x) == lower(y); });
}
inline bool starts_with_word(std::string_view text, std::string_view start) {
  return same_word(text.substr(0, start.size()), start);
}
inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view other) { return same_word(word, other); });
}

// The value of a run of digits. One that is too large gives the largest value, which every range check refuses.
std::optional<std::uint64_t> to_count(std::string_view text);

// Whether the text is digits with signs, marks and an exponent, as a number is in some locale.
bool looks_numeric(std::string_view text);

// Without spaces at either end, no-break and zero-width ones included.
std::string_view trimmed_slowly(std::string_view text);
inline std::string_view trimmed(std::string_view text) {
  return text.empty() || (is_visible(text.front()) && is_visible(text.back())) ? text : trimmed_slowly(text);
}

// The length of the character that the non-empty text starts with, or 0 if that is not valid UTF-8.
std::size_t utf8_length(std::string_view text);

// Whether a file's name ends in one of these, before any ending of a compressed file.
bool has_extension(std::string_view name, std::initializer_list<std::string_view> extensions);

// For a message that names the first of `count` things: " and 2 more".
std::string and_more(std::size_t count);

// For a message: in quotes, cut short, and with nothing that a terminal would act on.
std::string shown(std::string_view text);

}  // namespace wvc::input
