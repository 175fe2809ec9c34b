#include "solver/input/text.hpp"

#include <charconv>
#include <limits>

#include "solver/input/encoding.hpp"

namespace wvc::input {

std::optional<std::uint64_t> to_count(std::string_view text) {
  if (!all_digits(text)) return std::nullopt;
  std::uint64_t value = std::numeric_limits<std::uint64_t>::max();
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

bool looks_numeric(std::string_view text) {
  return std::ranges::any_of(text, is_digit) && !is_letter(text.front()) && !is_letter(text.back()) &&
         text.find_first_not_of("0123456789+-.,/eE") == std::string_view::npos;
}

std::string_view trimmed(std::string_view text) {
  const auto visible = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t before = 0; before != text.size() && !text.empty();) {
    if (visible(text.front()) && visible(text.back())) break;
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\n", "\r", "\u00A0", "\u200B", "\u202F", "\uFEFF"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string shown(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  constexpr std::string_view kHex = "0123456789ABCDEF";
  std::string result = "'";
  while (!text.empty() && result.size() <= kLongest) {
    const std::size_t length = utf8_length(text);
    const auto byte = static_cast<unsigned char>(text.front());
    // C2 starts the C1 controls and the no-break space, which would not show.
    const bool hidden =
        byte < ' ' || byte == 0x7F || (length == 2 && byte == 0xC2 && static_cast<unsigned char>(text[1]) <= 0xA0);
    if (length == 0 || hidden) {
      result += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
      text.remove_prefix(1);
    } else {
      result += text.substr(0, length);
      text.remove_prefix(length);
    }
  }
  return result + (text.empty() ? "'" : "...'");
}

}  // namespace wvc::input
