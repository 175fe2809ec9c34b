#include "solver/input/common/text.hpp"

#include <charconv>
#include <limits>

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

std::string_view trimmed_slowly(std::string_view text) {
  for (std::size_t before = 0; before != text.size() && !text.empty();) {
    if (is_visible(text.front()) && is_visible(text.back())) break;
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\n", "\r", "\u00A0", "\u200B", "\u202F", "\uFEFF"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return 1;
  const std::size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
  if (byte(0) < 0xC2 || byte(0) > 0xF4 || text.size() < length) return 0;
  char32_t code = byte(0) & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte(i) & 0x3F);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return overlong || (code >= 0xD800 && code < 0xE000) || code > 0x10FFFF ? 0 : length;
}

bool has_extension(std::string_view name, std::initializer_list<std::string_view> extensions) {
  const auto extension = [&] { return name.substr(std::min(name.rfind('.'), name.size())); };
  if (is_one_of(extension(), {".gz", ".bz2", ".xz", ".zst"})) name.remove_suffix(extension().size());
  return is_one_of(extension(), extensions);
}

std::string and_more(std::size_t count) { return count > 1 ? " and " + std::to_string(count - 1) + " more" : ""; }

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
