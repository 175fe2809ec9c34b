#include "solver/python/cluster.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "solver/cluster/piece.hpp"
#include "solver/cluster/split.hpp"
#include "solver/output/result.hpp"
#include "solver/system/output_file.hpp"
#include "solver/system/watchdog.hpp"

namespace nb = nanobind;

namespace wvc::python {
namespace {

struct Flag {
  std::atomic<bool> raised = false;
};

auto root_of(const Instance& instance, const std::string& problem) {
  cluster::Root root = cluster::root_of(instance, output::problem_names().at(problem));
  return std::tuple(std::move(root.piece), root.scale.fraction(), root.total.fraction());
}

std::string weigh(const Instance& piece, const std::vector<Vertex>& set) {
  return cluster::weigh(piece, set).fraction();
}

auto split_piece(const Instance& piece, std::size_t count, bool has_cutoff, const Flag& stop) {
  using Vector = std::vector<Vertex>;
  cluster::Split split = cluster::split(piece, count, has_cutoff, stop.raised);
  std::vector<std::tuple<Instance, std::string, Vector, cluster::Records, Vector, std::size_t>> children;
  children.reserve(split.children.size());
  for (auto& [graph, bank, ids, records, set, pieces] : split.children) {
    children.emplace_back(std::move(graph), bank.fraction(), std::move(ids), std::move(records), std::move(set),
                          pieces);
  }
  return std::tuple(std::move(split.steps), std::move(children), std::move(split.records),
                    split.bank ? std::optional(split.bank->fraction()) : std::nullopt, std::move(split.set));
}

solver::Answer solve_piece(const Instance& piece, const std::string& cutoff, Watchdog& watchdog,
                           const std::string& certificate) {
  OutputFile file(certificate);
  solver::Answer answer = cluster::solve(piece, Rational::parse(cutoff), watchdog.flag(), file);
  file.commit();
  return answer;
}

}  // namespace

void define_cluster(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<Flag>(module, "Flag").def(nb::init<>()).def("set", [](Flag& flag) { flag.raised = true; });
  nb::class_<Watchdog>(module, "Watchdog")
      .def("__init__",
           [](Watchdog* watchdog, double seconds) {
             new (watchdog) Watchdog({seconds, std::nullopt});
           })
      .def("stop", [](Watchdog& watchdog) { watchdog.stop(StopReason::kInterrupt); });
  module.def("root_of", root_of, unlocked);
  module.def("same_graph", cluster::same_graph, unlocked);
  module.def("weigh", weigh, unlocked);
  module.def("split_piece", split_piece, unlocked);
  module.def("solve_piece", solve_piece, unlocked);
}

}  // namespace wvc::python
