// Any bytes give a graph or an InputError, and a graph means to the checker what it means to wvc.
// A form feed splits the input into a graph and a weights file, and a last byte from 0xD0 sets an option.
#include <sys/mman.h>

#include <cstdio>
#include <cstdlib>

#include "solver/input/common/text.hpp"
#include "solver/system/descriptor.hpp"
#include "tests/input/agreement.hpp"

namespace wvc::test {
namespace {

void require(bool holds, const std::string& fault) {
  if (holds) return;
  std::fprintf(stderr, "%s\n", fault.c_str());
  std::abort();
}

bool is_utf8(std::string_view text) {
  while (!text.empty() && input::utf8_length(text) > 0) text.remove_prefix(input::utf8_length(text));
  return text.empty();
}

void set_option(input::Options& options, int choice) {
  switch (choice) {
    case 0: options.header = true; break;
    case 1: options.header = false; break;
    case 2: options.columns = {"2", "weight"}; break;
    case 3: options.weight_key = "2"; break;
    case 4: options.name_key = "weight"; break;
    case 5: options.decimal = ','; break;
    case 6: options.delimiter = ' '; break;
    case 7: options.columns = {"3", "1"}; break;
    case 8: input::set_option(options, "where", "value>0.5"); break;
    case 9: input::set_option(options, "where", "3!=1"); break;
    case 10: input::set_option(options, "where", "weight=a"); break;
    case 11: options.ignore_loops = true; break;
    default: options.format = std::next(input::format_names().begin(), choice % input::format_names().size())->second;
  }
}

void read(std::string_view bytes) {
  input::Options options;
  options.memory = 1 << 16;
  const bool has_option = !bytes.empty() && static_cast<unsigned char>(bytes.back()) >= 0xD0;
  if (has_option) set_option(options, static_cast<unsigned char>(bytes.back()) - 0xD0);
  bytes.remove_suffix(has_option);

  const Descriptor weights(memfd_create("weights", 0));
  if (const std::size_t split = bytes.find('\f'); split != std::string_view::npos) {
    require(weights.write(bytes.substr(split + 1)), "cannot write the weights file");
    options.weights = "/proc/self/fd/" + std::to_string(weights.get());
    bytes = bytes.substr(0, split);
  }

  input::GraphFile graph;
  try {
    graph = input::parse_graph(bytes, "input", options,
                               [](const std::string& notice) { require(is_utf8(notice), notice); });
  } catch (const InputError& error) {
    return require(is_utf8(error.what()), error.what());
  }
  const Instance& instance = graph.instance;
  const std::set<std::string> names(instance.names.begin(), instance.names.end());
  require(instance.names.empty() || names.size() == instance.size(), "the names do not tell the vertices apart");
  require(std::ranges::all_of(names, is_utf8), "a name is not UTF-8");
  for (const auto [u, v] : instance.edges)
    require(u < instance.size() && v < instance.size(), "an edge is out of range");
  // An option may rightly change the meaning, so then only the conversion is compared.
  const std::string fault = disagreement(has_option || !options.weights.empty() ? "" : std::string(bytes),
                                         {instance, graph.checkers_read_it && !has_option});
  require(fault.empty(), fault);
}

}  // namespace
}  // namespace wvc::test

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  wvc::test::read({data, size});
  return 0;
}
