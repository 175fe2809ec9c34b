#include "solver/replay/unpacker.hpp"

#include <map>
#include <vector>

#include "certify/packer.hpp"

namespace wvc::replay {
namespace {

std::uint64_t take_code(std::string_view& row) {
  std::uint64_t code = 0;
  std::uint64_t place = 1;
  for (int digits = 0; digits < Packer::kMostDigits && !row.empty(); ++digits, place *= Packer::kBase) {
    const std::uint64_t digit = row.front() - Packer::kZero;
    expect(digit < 2 * Packer::kBase);
    row.remove_prefix(1);
    code += digit % Packer::kBase * place;
    if (digit < Packer::kBase) return code;
  }
  throw Malformed();
}

}  // namespace

void Unpacker::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = bytes.find('\n');
    unfinished_ += bytes.substr(0, length);
    if (length == std::string_view::npos) return;
    Line line(unfinished_);
    const std::string_view word = line.more() ? line.word() : "";
    if (word == "wvc-certificate") has_packs_ = line.more() && line.word() == "2";
    if (has_packs_ && word == "pack") {
      unpack(line);
    } else {
      take_line_(unfinished_);
    }
    unfinished_.clear();
    ++line_;
    bytes.remove_prefix(length + 1);
  }
}

void Unpacker::unpack(Line& line) {
  const std::string_view digits = Line(line).word();
  expect(digits.size() <= Packer::kMostUnitDigits && digits.find_first_not_of("0123456789") == std::string_view::npos);
  const Rational unit = line.number();
  std::map<std::uint64_t, std::vector<std::uint64_t>> partners;
  do {
    std::string_view row = line.word();
    expect(row.size() <= Line::kMaxToken);
    const std::uint64_t first = take_code(row);
    std::string text =
        (first % 2 == 0 ? "clique " : "cycle ") + (unit * static_cast<std::int64_t>(first / 2)).fraction();
    std::uint64_t last = 0;  // No vertex has this id, so it has no partners.
    do {
      const std::uint64_t code = take_code(row);
      std::vector<std::uint64_t>& known = partners[last];
      expect(code >= Packer::kPartners || code < known.size());
      const std::uint64_t id = code < Packer::kPartners ? known[code] : code - Packer::kPartners + 1;
      if (code >= Packer::kPartners && last != 0) {
        known.push_back(id);
        partners[id].push_back(last);
      }
      text += ' ' + std::to_string(last = id);
    } while (!row.empty());
    take_line_(text);
  } while (line.more());
}

}  // namespace wvc::replay
