#include "solver/output/names.hpp"

namespace wvc::output {
namespace {

void append_escape(std::string& out, unsigned code) {
  out += "\\u";
  for (int shift = 12; shift >= 0; shift -= 4) out += "0123456789abcdef"[code >> shift & 15];
}

bool is_negative_number(std::string_view text) {
  return text.size() > 1 && text[0] == '-' && text.find_first_not_of("0123456789.", 1) == std::string_view::npos;
}

}  // namespace

std::string json_string(std::string_view text) {
  std::string out = "\"";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = [&](std::size_t k) { return i + k < text.size() ? static_cast<unsigned char>(text[i + k]) : 0U; };
    if (byte(0) < 0x20 || byte(0) == 0x7F) {
      append_escape(out, byte(0));
    } else if (byte(0) == 0xC2 && byte(1) >= 0x80 && byte(1) < 0xA0) {  // The C1 controls.
      append_escape(out, byte(1));
      i += 1;
    } else if (byte(0) == 0xE2 && byte(1) == 0x80 && byte(2) >= 0xA8 &&
               byte(2) <= 0xAE) {  // Line ends, text direction.
      append_escape(out, 0x2000 + (byte(2) & 0x3F));
      i += 2;
    } else if (byte(0) == 0xEF && byte(1) == 0xBF && byte(2) >= 0xBE) {  // XML forbids these two.
      append_escape(out, 0xFFC0 + (byte(2) & 0x3F));
      i += 2;
    } else {
      if (text[i] == '"' || text[i] == '\\') out += '\\';
      out += text[i];
    }
  }
  return out + '"';
}

std::string as_line(std::string_view name) {
  std::string quoted = json_string(name);
  const bool plain = !name.empty() && quoted.size() == name.size() + 2 && name.front() != ' ' && name.back() != ' ';
  return plain ? std::string(name) : quoted;
}

std::string as_word(std::string_view name) {
  return name.find(' ') == std::string_view::npos ? as_line(name) : json_string(name);
}

std::string csv_field(std::string_view name) {
  const bool formula = name.find_first_of("=+-@\t\r") == 0 && !is_negative_number(name);
  if (!formula && !name.empty() && name.find_first_of(",;\"\t\r\n #%") == std::string_view::npos) {
    return std::string(name);
  }
  std::string out = formula ? "\"'" : "\"";
  for (const char c : name) out.append(c == '"' ? 2 : 1, c);
  return out + '"';
}

}  // namespace wvc::output
