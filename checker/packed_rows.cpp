#include "packed_rows.hpp"

#include <string>

#include "scanner.hpp"

namespace wvc_check {

std::int64_t PackedRows::start_row(std::string_view text) {
  rest_ = text;
  last_ = kNone;
  return code();
}

Vertex PackedRows::vertex(Vertex count) {
  const std::int64_t next = code();
  if (next < kPartners) {
    require(last_ != kNone && next < partners(last_).count, "a code names no partner");
    return last_ = partners(last_).first[next];
  }
  if (next - kPartners >= count) fail("a code names no vertex from 1 to " + std::to_string(count));
  const auto v = static_cast<Vertex>(next - kPartners);
  if (last_ != kNone) {
    introduce(last_, v);
    introduce(v, last_);
  }
  return last_ = v;
}

std::int64_t PackedRows::code() {
  std::int64_t value = 0;
  for (int digits = 0; digits < 12; ++digits) {
    require(more(), "a row ends too soon");
    const int digit = rest_.front() - '0';
    require(digit >= 0 && digit < 64, "a row has a byte that is not from '0' to 'o'");
    rest_.remove_prefix(1);
    value += std::int64_t{digit % 32} << 5 * digits;
    if (digit < 32) return value;
  }
  fail("a code has more than 12 digits");
}

PackedRows::Partners& PackedRows::partners(Vertex v) {
  if (v < places_.size() && places_[v] < lists_.size() && lists_[places_[v]].owner == v) return lists_[places_[v]];
  if (v >= places_.size()) places_.resize(std::size_t{v} + 1);
  places_[v] = lists_.size();
  return lists_.emplace_back(Partners{v});
}

void PackedRows::introduce(Vertex owner, Vertex partner) {
  Partners& list = partners(owner);
  if (list.count < kPartners) list.first[list.count++] = partner;
}

}  // namespace wvc_check
