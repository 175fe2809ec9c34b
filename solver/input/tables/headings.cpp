#include "solver/input/tables/headings.hpp"

#include <array>

#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

using WordPair = std::array<std::string_view, 2>;

std::vector<std::string> words_of(const Row& header) {
  std::vector<std::string> words;
  for (const std::string_view field : header.fields) words.push_back(simplified(field));
  return words;
}

// What two simplified headings have in common, if they differ only as ID1 and ID2, or from_x and to_x do.
std::optional<std::string_view> common_stem(std::string_view first, std::string_view second) {
  constexpr std::array<WordPair, 13> kMarks = {{{"1", "2"},
                                                {"0", "1"},
                                                {"a", "b"},
                                                {"i", "j"},
                                                {"u", "v"},
                                                {"x", "y"},
                                                {"from", "to"},
                                                {"source", "target"},
                                                {"src", "dst"},
                                                {"start", "end"},
                                                {"left", "right"},
                                                {"first", "second"},
                                                {"row", "col"}}};
  for (const auto& [one, other] : kMarks) {
    for (std::size_t at = first.find(one); at != std::string_view::npos; at = first.find(one, at + 1)) {
      const std::string_view before = first.substr(0, at);
      const std::string_view after = first.substr(at + one.size());
      if (std::string(before).append(other).append(after) == second) return before.empty() ? after : before;
    }
  }
  return std::nullopt;
}

// The best first: PLINK and KING have a pair of family ids beside the pair that names the people.
constexpr std::array<std::string_view, 22> kVertexWords = {
    "iid", "id",     "node", "nodeid", "vertex",  "endnodes", "end", "sample", "sampleid", "individual", "indv",
    "ind", "person", "user", "item",   "protein", "gene",     "snp", "name",   "label",    "var",        "v"};

bool is_vertex_word(std::string_view stem) { return std::ranges::count(kVertexWords, stem) > 0; }

}  // namespace

std::string simplified(std::string_view heading) {
  std::string word;
  for (const char c : heading) {
    if (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) > 127) word += lower(c);
  }
  return word;
}

std::optional<Ends> named_ends(const Row& header) {
  constexpr std::array<WordPair, 7> kPairs = {{{"source", "target"},
                                               {"source", "destination"},
                                               {"src", "dst"},
                                               {"src", "dest"},
                                               {"from", "to"},
                                               {"origin", "destination"},
                                               {"tail", "head"}}};
  const std::vector<std::string> words = words_of(header);
  for (const std::string_view suffix : {"", "id", "node", "nodeid", "vertex", "name"}) {
    for (const auto& [from, to] : kPairs) {
      const auto first = std::ranges::find(words, std::string(from).append(suffix));
      const auto second = std::ranges::find(words, std::string(to).append(suffix));
      if (first != words.end() && second != words.end()) {
        return Ends{static_cast<std::size_t>(first - words.begin()), static_cast<std::size_t>(second - words.begin())};
      }
    }
  }
  return std::nullopt;
}

std::optional<Ends> paired_ends(const Row& header) {
  constexpr std::size_t kMostColumns = 30;
  std::vector<std::string> words = words_of(header);
  words.resize(std::min(words.size(), kMostColumns));
  std::optional<Ends> best;
  auto rank = kVertexWords.end() - 1;  // V1 and V2 are R's headings for any table.
  for (std::size_t to = 1; to < words.size(); ++to) {
    for (std::size_t from = 0; from < to; ++from) {
      const auto word = std::ranges::find(kVertexWords, common_stem(words[from], words[to]).value_or(""));
      if (word >= rank) continue;
      rank = word;
      best = {from, to};
    }
  }
  return best;
}

std::optional<Ends> ends_by_headings(const Row& header, std::vector<std::size_t> columns) {
  if (const std::optional<Ends> ends = named_ends(header)) return ends;
  if (columns.size() == 3 && heads_two_indexes(header)) return Ends{0, 1};
  if (columns.size() > 2) std::erase_if(columns, [&](std::size_t column) { return describes_an_edge(header[column]); });
  if (columns.size() < 2) return std::nullopt;
  const Ends first{columns[0], columns[1]};
  if (columns.size() == 2) return first;
  if (const std::optional<Ends> ends = paired_ends(header)) return ends;
  // Below a third heading such as V3 or 2, only the cells can tell whether it is a weight.
  const bool is_pair =
      first.to <= 2 && are_twin_headings(header[first.from], header[first.to]) && !same_word(header[first.from], "x");
  return is_pair ? std::optional(first) : std::nullopt;
}

std::optional<Ends> family_columns(const Row& header, Ends ends) {
  const std::vector<std::string> words = words_of(header);
  const auto family_of = [&](std::size_t end) -> std::size_t {
    const std::string id = simplified(header[end]);
    if (!is_one_of(id, {"id1", "id2", "iid1", "iid2"})) return words.size();
    const auto is_family = [&](const std::string& word) {
      return word == "fid" || word == std::string("fid") + id.back();
    };
    return std::ranges::find_if(words, is_family) - words.begin();
  };
  const Ends families{family_of(ends.from), family_of(ends.to)};
  return std::max(families.from, families.to) < words.size() ? std::optional(families) : std::nullopt;
}

bool are_twin_headings(std::string_view first, std::string_view second) {
  return common_stem(simplified(first), simplified(second)).has_value();
}

bool sound_like_ends(std::string_view first, std::string_view second) {
  const std::string one = simplified(first);
  const std::string other = simplified(second);
  const std::optional<std::string_view> stem = common_stem(one, other);
  return stem && (is_vertex_word(*stem) || (stem->empty() && (one == "u" || one == "i" || one.size() > 1)));
}

bool is_common_heading(std::string_view heading) {
  const std::string word = simplified(heading);
  return (word.size() > 1 && is_vertex_word(word)) || is_weight_heading(word) ||
         is_one_of(word, {"source",   "target",    "from",   "to",       "parent",    "child",  "friend",
                          "follower", "followee",  "sender", "receiver", "recipient", "caller", "callee",
                          "neighbor", "neighbour", "citing", "cited",    "ego",       "alter",  "cost"});
}

bool describes_an_edge(std::string_view heading) {
  return is_one_of(simplified(heading),
                   {"", "id", "index", "edge", "edgeid", "weight", "w", "cost", "value", "length", "distance", "count",
                    "type", "label", "time", "timestamp", "date", "note", "unnamed0"});
}

bool is_weight_heading(std::string_view heading) {
  return is_one_of(simplified(heading), {"weight", "weights", "w", "vertexweight", "nodeweight"});
}

bool is_name_heading(std::string_view heading) {
  return is_one_of(simplified(heading), {"id", "name", "vertex", "node", "label", "v", "nodeid", "vertexid"});
}

bool is_list_heading(std::string_view heading) {
  return is_one_of(simplified(heading),
                   {"neighbors", "neighbours", "adjacent", "adjacency", "targets", "friends", "conflicts"});
}

bool numbers_the_columns(const Row& row) {
  const std::size_t first = row.extent() - row.filled();
  for (std::size_t column = first; column < row.extent(); ++column) {
    if (row[column] != std::to_string(column - first)) return false;
  }
  return row.filled() > 0;
}

bool heads_two_indexes(const Row& row) { return row.fields.size() == 3 && row.extent() == 3 && row.filled() == 1; }

Row as_header(const Row& row, std::size_t blanks) {
  Row header;
  header.place = row.place;
  header.marked = row.marked;
  header.fields.resize(blanks);
  header.fields.insert(header.fields.end(), row.fields.begin(), row.fields.end());
  return header;
}

}  // namespace wvc::input
