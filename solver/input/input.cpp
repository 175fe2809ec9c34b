#include "solver/input/input.hpp"

#include "solver/input/encoding.hpp"
#include "solver/input/file_bytes.hpp"
#include "solver/input/formats.hpp"

namespace wvc::input {

const std::map<std::string, Format>& format_names() {
  static const std::map<std::string, Format> names = {
      {"auto", Format::kAuto}, {"dimacs", Format::kDimacs}, {"pace", Format::kDimacs}, {"metis", Format::kMetis}};
  return names;
}

GraphFile parse_graph(std::string_view bytes, const std::string& name, const Options& options, const Notify& notify) {
  Source source{name, bytes, options, notify};
  std::string storage;
  const bool converted = decode_marked(source, storage);
  Scanner in(source);
  in.find_content();
  const bool dimacs = options.format == Format::kAuto ? is_dimacs_header(in) : options.format == Format::kDimacs;
  Reading reading = dimacs ? read_dimacs(source, in) : read_metis(source, in);
  return {std::move(reading.instance), reading.core && !converted};
}

GraphFile read_graph(const std::string& path, const Options& options, const Notify& notify) {
  const FileBytes file(path, memory_budget(options));
  GraphFile graph = parse_graph(file.bytes(), file.name(), options, notify);
  graph.checkers_read_it &= file.can_be_reopened();
  return graph;
}

}  // namespace wvc::input
