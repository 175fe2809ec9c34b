#include "solver/input/bytes/encoding.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <memory>

#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

void convert(Source& source, const std::string& encoding, std::string& storage) {
  // iconv would pass over stray bytes in the name, and take a suffix such as //IGNORE as leave to drop text.
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || "-_.:"sv.find(c) != std::string_view::npos;
  };
  if (!std::ranges::all_of(encoding, is_plain)) source.fail("unknown encoding " + shown(encoding));
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) source.fail("unknown encoding " + shown(encoding));
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

  std::string result;
  std::array<char, 1 << 16> block;
  char* in = const_cast<char*>(source.text.data());
  std::size_t in_left = source.text.size();
  int error = 0;
  // The last call has no input. It gives up a letter that was held back in case an accent followed.
  for (bool flushed = false; !flushed && (error == 0 || error == E2BIG);) {
    char* out = block.data();
    std::size_t out_left = block.size();
    flushed = in_left == 0;
    const std::size_t code = iconv(converter.get(), flushed ? nullptr : &in, &in_left, &out, &out_left);
    error = code == static_cast<std::size_t>(-1) ? errno : 0;
    result.append(block.data(), out);
  }
  storage = std::move(result);
  source.text = storage;
  if (in_left == 0) return;
  source.fail(storage.data() + storage.size(),
              error == EINVAL
                  ? "the file ends in the middle of a character: it is truncated"
                  : "the text is not valid " + encoding + ". Name its encoding with " + source.option("encoding"));
}

std::string marked_encoding(std::string_view text) {
  if (text.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (text.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (text.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (text.starts_with("\xFE\xFF")) return "UTF-16BE";
  return "";
}

// Without a mark, UTF-16 shows in the zero bytes of its digits, separators and line ends.
std::string unmarked_utf16(std::string_view text) {
  text = text.substr(0, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < text.size(); ++i) zeros[i % 2] += text[i] == '\0';
  const std::size_t few = std::max<std::size_t>(text.size() / 16, 1);
  if (zeros[1] > few && zeros[1] > 4 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > few && zeros[0] > 4 * zeros[1]) return "UTF-16BE";
  return "";
}

std::string declared_encoding(std::string_view text) {
  if (!text.starts_with("<?xml")) return "";
  text = text.substr(0, text.find('>'));
  const std::size_t open = text.find_first_of("\"'", text.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::string_view name = text.substr(open + 1, text.find(text[open], open + 1) - open - 1);
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return same_word(name.substr(0, 3), "utf") ? "" : std::string(name);
}

}  // namespace

bool decode_marked(Source& source, std::string& storage) {
  std::string encoding;
  if (!source.text.starts_with(kUtf8Mark)) {
    encoding = marked_encoding(source.text);
    if (encoding.empty()) encoding = source.options.encoding;
    if (encoding.empty()) encoding = unmarked_utf16(source.text);
    if (encoding.empty()) encoding = declared_encoding(source.text);
  }
  if (!encoding.empty()) convert(source, encoding, storage);
  if (source.text.starts_with(kUtf8Mark)) source.text.remove_prefix(kUtf8Mark.size());
  return !encoding.empty();
}

void ensure_utf8(Source& source, std::string& storage) {
  if (const std::size_t zero = source.text.find('\0'); zero != std::string_view::npos) {
    source.fail(source.text.data() + zero, "there is a zero byte: this is not a text file, or it is damaged");
  }
  const char* invalid = nullptr;
  bool has_utf8 = false;
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::size_t length = static_cast<unsigned char>(rest.front()) < 0x80 ? 1 : utf8_length(rest);
    if (length == 0 && invalid == nullptr) invalid = rest.data();
    has_utf8 |= length > 1;
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  if (invalid == nullptr) return;
  // In a mix of encodings one name could have two spellings, and so become two vertices.
  if (has_utf8)
    source.fail(invalid, "only part of the text is UTF-8. Name its encoding with " + source.option("encoding"));
  const std::size_t line = source.line_of(invalid);
  convert(source, "Windows-1252", storage);
  source.notice("line " + std::to_string(line) +
                " is not UTF-8, so the file is read as Windows-1252. For another encoding use " +
                source.option("encoding"));
}

}  // namespace wvc::input
