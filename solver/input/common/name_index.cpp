#include "solver/input/common/name_index.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

utf8proc_int32_t as_plain_space(utf8proc_int32_t code, void* /*data*/) {
  return utf8proc_category(code) == UTF8PROC_CATEGORY_ZS ? ' ' : code;
}

std::string canonical(std::string_view name, int options = UTF8PROC_COMPOSE) {
  constexpr std::size_t kLongest = 1000;  // Ordering a run of accents takes quadratic time.
  if (is_ascii(name) || name.size() > kLongest) return std::string(name);
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map_custom(reinterpret_cast<const utf8proc_uint8_t*>(name.data()), name.size(), &bytes,
                          static_cast<utf8proc_option_t>(options), as_plain_space, nullptr);
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return size < 0 ? std::string(name) : std::string(bytes, bytes + size);
}

}  // namespace

std::string loose_spelling(std::string_view name) {
  if (name.ends_with('.')) name.remove_suffix(1);
  while (name.size() > 1 && name.front() == '0') name.remove_prefix(1);
  std::string spelling = canonical(name, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD);
  std::ranges::transform(spelling, spelling.begin(), lower);
  return spelling;
}

Vertex numbered_vertex(std::string_view name, std::size_t n) {
  const std::uint64_t number = whole_number(name).value_or(to_count(name).value_or(0));
  return number - 1 < n ? number - 1 : kNoVertex;
}

Vertex NameIndex::find(std::string_view name) const {
  if (!by_spelling_.empty()) {
    if (const auto entry = by_spelling_.find(std::string(name)); entry != by_spelling_.end()) return entry->second;
  }
  const std::optional<std::uint64_t> number = whole_number(name);
  if (number && *number < dense_limit_) return *number < by_number_.size() ? by_number_[*number] : kNoVertex;
  const auto entry = by_text_.find(number ? std::to_string(*number) : canonical(name));
  return entry == by_text_.end() ? kNoVertex : entry->second;
}

Vertex& NameIndex::slot(std::string_view name) {
  const std::optional<std::uint64_t> number = whole_number(name);
  if (number && *number < dense_limit_) {
    has_odd_spelling_ |=
        (name.size() > 2 && name[name.size() - 2] == '.') || (name.size() > 4 && name.end()[-3] == '+');
    if (*number >= by_number_.size()) by_number_.resize(*number + 1, kNoVertex);
    return by_number_[*number];
  }
  std::string key = number ? std::to_string(*number) : canonical(name);
  has_odd_spelling_ |= key != name;
  return by_text_.try_emplace(std::move(key), kNoVertex).first->second;
}

Vertex NameIndex::find_or_add(std::string_view name) {
  Vertex& v = slot(name);
  if (v == kNoVertex) {
    v = names_.size();
    names_.emplace_back(name);
  } else if (has_odd_spelling_ && !merged_ && names_[v] != name) {
    merged_.emplace(names_[v], name);
  }
  return v;
}

Vertex NameIndex::declare(std::string_view name) {
  Vertex* v = &slot(name);
  if (*v != kNoVertex && names_[*v] != name) v = &by_spelling_.try_emplace(std::string(name), kNoVertex).first->second;
  if (*v == kNoVertex) {
    *v = names_.size();
    names_.emplace_back(name);
  }
  return *v;
}

}  // namespace wvc::input
