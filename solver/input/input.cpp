#include "solver/input/input.hpp"

#include "solver/input/decompress.hpp"
#include "solver/input/encoding.hpp"
#include "solver/input/file_bytes.hpp"
#include "solver/input/formats.hpp"
#include "solver/input/weights_file.hpp"

namespace wvc::input {
namespace {

// Returns whether the text is anything but the bytes as they were.
bool decode(Source& source, std::string& storage) {
  const bool unpacked = decompress(source, storage);
  const bool converted = decode_marked(source, storage);
  const bool has_end_mark = source.text.ends_with('\x1A');  // Old DOS programs end a file with Ctrl-Z.
  source.text.remove_suffix(has_end_mark);
  return unpacked || converted || has_end_mark;
}

void read_weights(const Source& graph_source, Reading& graph) {
  const Options& options = graph_source.options;
  const FileBytes file(options.weights, memory_budget(options));
  Source source{file.name(), file.bytes(), options, graph_source.notify};
  std::string storage;
  decode(source, storage);
  ensure_utf8(source, storage);
  const bool had_weights = graph.weighted > 0;
  apply_weights(source, graph);
  if (had_weights) graph_source.notice("its own vertex weights are replaced by those of " + file.name());
}

void tell_of_default_weights(const Source& source, const Reading& graph) {
  const std::size_t n = graph.instance.size();
  if (graph.weighted == n) return;
  if (graph.weighted > 0) {
    source.notice(std::to_string(n - graph.weighted) + " of the " + std::to_string(n) +
                  " vertices have no weight in the file, and weigh 1");
  } else {
    source.notice("there are no vertex weights, so every vertex weighs 1" +
                  (graph.weights_hint.empty() ? "" : ". " + graph.weights_hint));
  }
}

// The names 1 to n need not be stored, and are printed faster that way.
void drop_usual_names(Instance& instance) {
  for (std::size_t v = 0; v < instance.names.size(); ++v) {
    if (instance.names[v] != std::to_string(v + 1)) return;
  }
  instance.names = std::vector<std::string>();
}

}  // namespace

const std::map<std::string, Format>& format_names() {
  static const std::map<std::string, Format> names = {
      {"auto", Format::kAuto},       {"dimacs", Format::kDimacs},  {"pace", Format::kDimacs},
      {"metis", Format::kMetis},     {"edges", Format::kEdges},    {"csv", Format::kEdges},
      {"graph6", Format::kGraph6},   {"sparse6", Format::kGraph6}, {"matrix-market", Format::kMatrixMarket},
      {"graphml", Format::kGraphml}, {"gml", Format::kGml}};
  return names;
}

GraphFile parse_graph(std::string_view bytes, const std::string& name, const Options& options, const Notify& notify) {
  Source source{name, bytes, options, notify};
  std::string storage;
  const bool decoded = decode(source, storage);
  Reading graph = read_any_format(source, storage);
  if (!options.weights.empty()) {
    read_weights(source, graph);
  } else if (!options.weight_key.empty() && !graph.has_weight_keys) {
    source.fail("this format has no vertex attributes for --weight-key to choose from. Use --weights FILE");
  }
  tell_of_default_weights(source, graph);
  drop_usual_names(graph.instance);
  return {std::move(graph.instance), graph.core && !decoded && options.weights.empty()};
}

GraphFile read_graph(const std::string& path, const Options& options, const Notify& notify) {
  if (path == "-" && options.weights == "-") throw InputError("only one file can be standard input");
  const FileBytes file(path, memory_budget(options));
  GraphFile graph = parse_graph(file.bytes(), file.name(), options, notify);
  graph.checkers_read_it &= file.can_be_reopened();
  return graph;
}

}  // namespace wvc::input
