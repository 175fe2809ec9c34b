#include "certify/writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

namespace wvc {
namespace {

// Formatting is most of what a certificate costs, so numbers are copied from a table in groups of four digits.
struct Group {
  std::array<char, 4> padded;
  std::array<char, 7> spaced;  // A space, then the digits without leading zeros.
  std::uint8_t length;         // Of `spaced`.
};

constexpr std::uint32_t kBase = 10000;

constexpr auto kGroups = [] {
  std::array<Group, kBase> groups{};
  for (std::uint32_t value = 0; value < kBase; ++value) {
    Group& group = groups[value];
    for (std::uint32_t i = 4, rest = value; i-- > 0; rest /= 10) group.padded[i] = static_cast<char>('0' + rest % 10);
    const int digits = 1 + (value >= 10) + (value >= 100) + (value >= 1000);
    group.spaced[0] = ' ';
    for (int i = 0; i < digits; ++i) group.spaced[1 + i] = group.padded[4 - digits + i];
    group.length = static_cast<std::uint8_t>(1 + digits);
  }
  return groups;
}();

constexpr std::size_t kNumberRoom = 24;

// Writes a space and the number, and may scribble up to kNumberRoom bytes.
inline char* put(char* out, std::uint64_t value) {
  if (value < kBase) {
    std::memcpy(out, &kGroups[value].spaced, 8);
    return out + kGroups[value].length;
  }
  if (value >= std::uint64_t{kBase} * kBase) {
    *out = ' ';
    return std::to_chars(out + 1, out + kNumberRoom, value).ptr;
  }
  const Group& high = kGroups[value / kBase];
  std::memcpy(out, &high.spaced, 8);
  std::memcpy(out + high.length, &kGroups[value % kBase].padded, 4);
  return out + high.length + 4;
}

}  // namespace

Scope Writer::header(std::string_view problem, std::size_t vertices, const Rational& scale) {
  if (enabled()) {
    text("wvc-certificate " + std::to_string(format_) + "\nproblem " + std::string(problem) + "\nvertices " +
         std::to_string(vertices) + "\nscale " + scale.fraction());
    finish();
  }
  return open(0, 0);
}

void Writer::cells(Vertices include, Vertices exclude) {
  assert(format_ >= 2);
  if (!enabled()) return;
  text("cells\ninclude");
  append(include);
  text("\nexclude");
  append(exclude);
  finish();
}

void Writer::conclusion(Vertices cover, const Rational& weight, const std::optional<Rational>& bound) {
  assert(reserved_ == 0);
  if (!enabled()) return;
  constexpr std::size_t kPerLine = 16;
  for (std::size_t first = 0; first < cover.size(); first += kPerLine) {
    text("cover");
    append(cover.subspan(first, std::min(kPerLine, cover.size() - first)));
    finish();
  }
  text(bound ? "claim bounds" : "claim optimal");
  append(weight);
  if (bound) append(*bound);
  text("\nqed\n");
  flush();
}

void Writer::list_conclusion(std::uint64_t count, const Rational& best, const Rational& worst,
                             std::string_view others) {
  assert(reserved_ == 0);
  statement("claim list", static_cast<std::int64_t>(count), best, worst, std::string_view(" "), others);
  statement("qed");
  flush();
}

void Writer::flush() {
  assert(!holding());
  if (length_ > 0) send();
  rule_.reset();
}

void Writer::send() {
  sink_->write({buffer_.get(), length_});
  length_ = 0;
}

// A vector would clear, and so touch, pages that may never be needed.
void Writer::grow(std::size_t bytes) {
  capacity_ = std::max(4 * capacity_, length_ + bytes + reserved_ + 1024);
  auto larger = std::make_unique_for_overwrite<char[]>(capacity_);
  std::copy_n(buffer_.get(), length_, larger.get());
  buffer_ = std::move(larger);
}

void Writer::name(Rule rule) {
  rule_ = rule;
  text("by ");
  text(rule.name());
  text("\n");
}

void Writer::append(Vertices vertices) {
  constexpr std::size_t kVertexRoom = 11;
  char* out = room(kVertexRoom * vertices.size() + kNumberRoom);
  for (const Vertex v : vertices) out = put(out, std::uint64_t{v} + 1);
  length_ = out - buffer_.get();
}

void Writer::append(std::int64_t number) {
  char* out = put(room(kNumberRoom), number);
  length_ = out - buffer_.get();
}

void Writer::append(const Rational& number) {
  text(" ");
  text(number.fraction());
}

}  // namespace wvc
