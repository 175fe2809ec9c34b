#include "certify/packer.hpp"

#include <algorithm>
#include <cassert>

namespace wvc {

void Packer::add(std::int64_t multiple, bool cycle, Vertices members) {
  assert(multiple >= 0 && multiple <= kMostMultiple && !members.empty() && members.size() <= kMostMembers);
  text_ += ' ';
  put(2 * multiple + (cycle ? 1 : 0));
  put(kPartners + members[0]);
  for (std::size_t i = 1; i < members.size(); ++i) {
    const Partners& list = partners(members[i - 1]);
    const Vertices known(list.first.data(), list.count);
    const auto found = std::ranges::find(known, members[i]);
    if (found != known.end()) {
      put(found - known.begin());
      continue;
    }
    put(kPartners + members[i]);
    introduce(members[i - 1], members[i]);
    introduce(members[i], members[i - 1]);
  }
}

void Packer::put(std::uint64_t code) {
  for (; code >= kBase; code /= kBase) text_ += static_cast<char>(kZero + kBase + code % kBase);
  text_ += static_cast<char>(kZero + code);
}

Packer::Partners& Packer::partners(Vertex v) {
  if (places_.size() <= v) places_.resize(std::size_t{v} + 1);
  if (places_[v] >= lists_.size() || lists_[places_[v]].owner != v) {
    places_[v] = lists_.size();
    lists_.push_back({v});
  }
  return lists_[places_[v]];
}

void Packer::introduce(Vertex owner, Vertex partner) {
  Partners& list = partners(owner);
  if (list.count < kPartners) list.first[list.count++] = partner;
}

}  // namespace wvc
