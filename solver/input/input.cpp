#include "solver/input/input.hpp"

#include "solver/input/bytes/decompress.hpp"
#include "solver/input/bytes/encoding.hpp"
#include "solver/input/bytes/file_bytes.hpp"
#include "solver/input/bytes/signatures.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/formats/formats.hpp"
#include "solver/input/tables/weights_file.hpp"
#include "solver/input/vertex_list.hpp"

namespace wvc::input {
namespace {

// Text that was copied from Markdown may still stand between two lines of backticks.
bool remove_fence(Source& source) {
  const std::string_view text = trimmed(source.text);
  const std::string_view opening = text.starts_with("```") ? first_line(text) : "";
  if (opening.empty() || !text.substr(opening.size()).ends_with("```")) return false;
  source.text = text.substr(opening.size(), text.size() - opening.size() - 3);
  return true;
}

// Returns whether the text is anything but the bytes as they were.
bool decode(Source& source, std::string& storage) {
  const bool unpacked = decompress(source, storage);
  refuse_binary_formats(source);
  if (is_binary_dimacs(source)) return true;
  const bool converted = decode_marked(source, storage);
  const bool has_end_mark = source.text.ends_with('\x1A');  // Old DOS programs end a file with Ctrl-Z.
  source.text.remove_suffix(has_end_mark);
  return remove_fence(source) || unpacked || converted || has_end_mark;
}

// For the files that go with a graph.
auto read_text(const std::string& path, const Options& options, const Notify& notify, auto read) {
  const FileBytes file(path, memory_budget(options));
  Source source{file.name(), file.bytes(), options, notify};
  std::string storage;
  decode(source, storage);
  ensure_utf8(source, storage);
  return read(source);
}

void read_weights(const Source& graph_source, Reading& graph) {
  const bool had_weights = graph.weighted > 0;
  read_text(graph_source.options.weights, graph_source.options, graph_source.notify, [&](const Source& source) {
    apply_weights(source, graph);
    if (had_weights) graph_source.notice("its own vertex weights are replaced by those of " + source.name);
  });
}

void tell_of_default_weights(const Source& source, const Reading& graph) {
  const std::size_t n = graph.instance.size();
  if (graph.weighted == n || source.options.caller_has_weights) return;
  if (graph.weighted > 0) {
    source.notice(std::to_string(n - graph.weighted) + " of the " + std::to_string(n) +
                  " vertices have no weight in the file, and weigh 1");
  } else {
    source.notice("there are no vertex weights, so every vertex weighs 1" +
                  (graph.weights_hint.empty() ? "" : ". " + graph.weights_hint));
  }
}

void settle_loops(const Source& source, Reading& graph) {
  std::vector<Edge>& edges = graph.instance.edges;
  const auto is_loop = [](Edge edge) { return edge.u == edge.v; };
  const auto first = std::ranges::find_if(edges, is_loop);
  if (first == edges.end()) return;
  if (source.options.ignore_loops) {
    std::erase_if(edges, is_loop);
    graph.core = false;
    return;
  }
  std::vector<bool> looped(graph.instance.size());
  for (auto edge = first; edge != edges.end(); ++edge) {
    if (is_loop(*edge)) looped[edge->u] = true;
  }
  const std::size_t count = std::count(looped.begin(), looped.end(), true);
  const std::string which =
      count == looped.size() && count > 1
          ? "every vertex is paired with itself, as in a table of all pairs, and such a loop"
          : "there is a loop at " + shown(graph.instance.name(first->u)) + and_more(count) + ", and a loop";
  source.notice(which + " forces its vertex into the cover. To leave loops out, use " + source.option("ignore-loops"));
}

// The names 1 to n need not be stored, and are printed faster that way.
void drop_usual_names(Instance& instance) {
  for (std::size_t v = 0; v < instance.names.size(); ++v) {
    if (instance.names[v] != std::to_string(v + 1)) return;
  }
  instance.names = std::vector<std::string>();
}

template <class Value>
Value choose(const Options& options, std::string_view name, std::string word,
             const std::map<std::string, Value>& choices) {
  std::ranges::transform(word, word.begin(), lower);
  std::string list;
  for (const auto& [key, value] : choices) {
    if (word == key || (std::same_as<Value, char> && word == std::string(1, static_cast<char>(value)))) return value;
    list += (list.empty() ? "" : ", ") + key;
  }
  throw InputError(spelled_option(options.caller, name) + " takes one of " + list + ", not " + shown(word));
}

}  // namespace

void set_option(Options& options, std::string_view name, const std::string& value) {
  if (name == "format") options.format = choose(options, name, value, format_names());
  if (name == "delimiter") options.delimiter = choose(options, name, value, delimiter_names());
  if (name == "decimal") options.decimal = choose(options, name, value, decimal_names());
  if (name == "where") options.where.push_back(parse_condition(value, options.caller));
  if (name == "weights") options.weights = value;
  if (name == "weight-key") options.weight_key = value;
  if (name == "name-key") options.name_key = value;
  if (name == "encoding") options.encoding = value;
}

GraphFile parse_graph(std::string_view bytes, const std::string& name, const Options& options, const Notify& notify) {
  Source source{name, bytes, options, notify};
  std::string storage;
  const bool decoded = decode(source, storage);
  Format format = options.format;
  Reading graph = read_any_format(source, storage, format);
  if (!options.where.empty() && !graph.filtered) {
    source.fail(source.option("where") +
                " needs a table, a matrix or edges with attributes, but this file is read as " + format_name(format));
  }
  if (!options.weights.empty()) {
    read_weights(source, graph);
  } else if (!options.weight_key.empty() && !graph.has_weight_keys) {
    source.fail("this format has no vertex attributes for " + source.option("weight-key") + " to choose from. Use " +
                source.option("weights", "FILE"));
  }
  tell_of_default_weights(source, graph);
  settle_loops(source, graph);
  if (options.comment_names && format == Format::kDimacs && graph.instance.names.empty()) {
    graph.instance.names = names_in_comments(source.text, graph.instance.size());
  }
  drop_usual_names(graph.instance);
  const bool own_weights = options.weights.empty() && graph.weighted > 0;
  return {std::move(graph.instance), graph.core && !decoded && options.weights.empty(), format_name(format),
          own_weights              ? name
          : options.weights == "-" ? "standard input"
                                   : options.weights};
}

GraphFile read_graph(const std::string& path, const Options& options, const Notify& notify) {
  if (path == "-" && options.weights == "-") throw InputError("only one file can be standard input");
  const FileBytes file(path, memory_budget(options));
  GraphFile graph = parse_graph(file.bytes(), file.name(), options, notify);
  graph.checkers_read_it &= file.can_be_reopened();
  return graph;
}

std::vector<Vertex> read_vertices(const std::string& path, const VertexNames& names, const Options& options,
                                  const Notify& notify) {
  return read_text(path, options, notify, [&](const Source& source) { return names.read_list(source); });
}

}  // namespace wvc::input
