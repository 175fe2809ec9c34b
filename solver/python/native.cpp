// The module wvc._native. It is private to the package, and wvc/_native.pyi describes it.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>

#include "certify/spool.hpp"
#include "solver/input/input.hpp"
#include "solver/input/tables/headings.hpp"
#include "solver/output/dimacs.hpp"
#include "solver/output/result.hpp"
#include "solver/python/cluster.hpp"
#include "solver/python/job.hpp"
#include "solver/strategy/options.hpp"

namespace nb = nanobind;

namespace wvc::python {
namespace {

using Path = std::filesystem::path;
using Unlocked = nb::call_guard<nb::gil_scoped_release>;
using EdgeArray = nb::ndarray<const Vertex, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;
template <class Number>
using WeightArray = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

Instance from_edges(std::uint64_t size, const EdgeArray& edges) {
  // One stray vertex number must give an error, and not take the machine's memory. No solve needs less than this.
  constexpr std::uint64_t kBytesPerVertex = 100;
  if (size > std::min<std::uint64_t>(kMaxVertices, input::memory_budget({}) / kBytesPerVertex)) {
    throw InputError("a graph of " + std::to_string(size) + " vertices is too large");
  }
  Instance instance;
  instance.weights.assign(size, 1);
  instance.edges.reserve(edges.shape(0));
  for (std::size_t i = 0; i < edges.shape(0); ++i) {
    const Edge edge = instance.edges.emplace_back(Edge{edges(i, 0), edges(i, 1)});
    if (edge.u >= size || edge.v >= size) throw InputError("an edge ends at no vertex");
  }
  return instance;
}

auto read_graph(const Path& path, const std::optional<Path>& weights, input::Options options) {
  options.weights = weights.value_or(Path()).string();
  std::vector<std::string> notices;
  input::GraphFile file =
      input::read_graph(path, options, [&](const std::string& text) { notices.emplace_back(text); });
  return std::tuple(std::move(file.instance), file.checkers_read_it, std::move(notices));
}

std::vector<std::size_t> ends_by_headings(const std::vector<std::string>& headings) {
  input::Row header;
  header.fields.assign(headings.begin(), headings.end());
  std::vector<std::size_t> columns(headings.size());
  std::iota(columns.begin(), columns.end(), 0);
  const std::optional<input::Ends> ends = input::ends_by_headings(header, columns);
  return ends ? std::vector{ends->from, ends->to} : std::vector<std::size_t>();
}

Rational exact(std::int64_t value) { return value; }
Rational exact(const std::string& text) { return Rational::parse(text); }

// A float stands for the shortest decimal that reads back as it.
template <std::floating_point Float>
Rational exact(Float value) {
  constexpr auto kLastExact = static_cast<Float>(std::int64_t{1} << std::numeric_limits<Float>::digits);
  if (std::abs(value) < kLastExact && value == std::trunc(value)) return static_cast<std::int64_t>(value);
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific).ptr;
  return Rational::parse(std::string_view(text.data(), end));
}

template <class Weights>
void set_weights(Instance& instance, const Weights& weights) {
  if (weights.size() != instance.size()) {
    throw InputError("the graph has " + std::to_string(instance.size()) + " vertices, but there are " +
                     std::to_string(weights.size()) + " weights");
  }
  for (std::size_t v = 0; v < instance.size(); ++v) {
    try {
      instance.weights[v] = exact(weights.data()[v]);
    } catch (const std::invalid_argument& error) {
      throw InputError("bad weight at position " + std::to_string(v) + ": " + error.what());
    }
  }
}

void write_dimacs(const Instance& instance, const Path& path) {
  OutputFile file(path);
  output::write_dimacs(instance, file);
  file.commit();
}

void start(Job* job, const Instance& instance, const std::string& problem, solver::Request request,
           std::optional<double> seconds, const std::optional<Path>& certificate) {
  request.problem = output::problem_names().at(problem);
  new (job) Job(instance, std::move(request), {seconds, std::nullopt}, certificate.value_or(Path()));
}

// A message may quote a file name that is not UTF-8.
void set_error(PyObject* type, const char* message) {
  const nb::object text = nb::steal(PyUnicode_DecodeUTF8(message, std::strlen(message), "backslashreplace"));
  if (text.is_valid()) PyErr_SetObject(type, text.ptr());
}

void translate(const std::exception_ptr& exception, void* /*payload*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const InputError& error) {
    set_error(PyExc_ValueError, error.what());
  } catch (const SpoolError& error) {
    set_error(PyExc_OSError, error.what());
  } catch (const OutputError& error) {
    set_error(PyExc_OSError, error.what());
  }
}

void define_reading(nb::module_& module) {
  using input::Condition;
  using input::Options;
  nb::class_<Options>(module, "ReadOptions")
      .def("__init__", [](Options* options) { new (options) Options{.caller = input::Caller::kPython}; })
      .def("set", [](Options& options, const std::string& name,
                     const std::string& value) { input::set_option(options, name, value); })
      .def_rw("columns", &Options::columns)
      .def_rw("header", &Options::header, nb::arg("header").none())
      .def_rw("ignore_loops", &Options::ignore_loops)
      .def_rw("caller_has_weights", &Options::caller_has_weights)
      .def("use_flags", [](Options& options) { options.caller = input::Caller::kCommandLine; });
  nb::class_<Condition>(module, "Condition")
      .def_ro("column", &Condition::column)
      .def_ro("if_less", &Condition::if_less)
      .def_ro("if_equal", &Condition::if_equal)
      .def_ro("if_greater", &Condition::if_greater)
      .def_ro("value", &Condition::value)
      .def_prop_ro("number", [](const Condition& condition) {
        return condition.number ? std::optional(condition.number->fraction()) : std::nullopt;
      });
  module.def("parse_condition",
             [](const std::string& text) { return input::parse_condition(text, input::Caller::kPython); });
  module.def("ends_by_headings", ends_by_headings);
}

void define_instance(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def_static("from_edges", from_edges, Unlocked())
      .def_static("read", read_graph, nb::arg("path"), nb::arg("weights").none(), nb::arg("options"), Unlocked())
      .def_prop_ro("size", &Instance::size)
      .def_rw("names", &Instance::names)
      .def("set_weights", set_weights<WeightArray<std::int64_t>>, nb::arg().noconvert(), Unlocked())
      .def("set_weights", set_weights<WeightArray<double>>, nb::arg().noconvert(), Unlocked())
      .def("set_weights", set_weights<WeightArray<float>>, nb::arg().noconvert(), Unlocked())
      .def("set_weights", set_weights<std::vector<std::string>>, Unlocked())
      .def("write_dimacs", write_dimacs, Unlocked());
}

void define_job(nb::module_& module) {
  using solver::Answer;
  using solver::Progress;
  nb::enum_<solver::Algorithm>(module, "Algorithm")
      .value("AUTO", solver::Algorithm::kAuto)
      .value("TSUR", solver::Algorithm::kTsur)
      .value("SHACHNAI_ZEHAVI", solver::Algorithm::kShachnaiZehavi);
  using solver::Request;
  nb::class_<Request>(module, "Request")
      .def(nb::init<>())
      .def_rw("algorithm", &Request::algorithm)
      .def_rw("as_published", &Request::as_published)
      .def_rw("threads", &Request::threads)
      .def_rw("options", &Request::options)
      .def_rw("certificate_format", &Request::certificate_format)
      .def_rw("include", &Request::include)
      .def_rw("exclude", &Request::exclude)
      .def_rw("start", &Request::start)
      .def_rw("all_optima", &Request::all_optima)
      .def_rw("best", &Request::best)
      .def_rw("max_solutions", &Request::max_solutions)
      .def_rw("guide", &Request::guide)
      .def("use_fast_guide", [](Request& request) { request.guide_kind = solver::GuideKind::kFast; });
  nb::class_<Progress>(module, "Progress")
      .def_ro("seconds", &Progress::seconds)
      .def_ro("nodes", &Progress::nodes)
      .def_ro("solutions", &Progress::solutions)
      .def_prop_ro("weight", [](const Progress& progress) { return progress.weight.fraction(); })
      .def_prop_ro("bound", [](const Progress& progress) { return progress.bound.fraction(); });
  using solver::List;
  nb::class_<List>(module, "List")
      .def_ro("count", &List::count)
      .def_prop_ro("complete", [](const List& list) { return list.end == List::End::kComplete; })
      .def_prop_ro("capped", [](const List& list) { return list.end == List::End::kCapped; })
      .def_prop_ro("last_weight", [](const List& list) { return list.last_weight.fraction(); })
      .def_prop_ro("others", [](const List& list) { return list.others(&Rational::fraction); });
  nb::class_<Answer>(module, "Answer")
      .def_prop_ro("listing", [](const Answer& answer) { return answer.list; })
      .def_ro("optimal", &Answer::optimal)
      .def_ro("vertices", &Answer::vertices)
      .def_prop_ro("weight", [](const Answer& answer) { return answer.weight.fraction(); })
      .def_prop_ro("bound", [](const Answer& answer) { return answer.bound.fraction(); })
      .def_prop_ro("nodes", [](const Answer& answer) { return answer.statistics.nodes; })
      .def_prop_ro("leaves", [](const Answer& answer) { return answer.statistics.leaves; })
      .def_prop_ro("rules", [](const Answer& answer) { return answer.statistics.rules; })
      .def_prop_ro("t", [](const Answer& answer) { return answer.statistics.t; })
      .def_prop_ro("guide_size", [](const Answer& answer) { return answer.statistics.guide_size; })
      .def_prop_ro("phases", [](const Answer& answer) { return answer.statistics.phases; });
  module.def("list_options", [] {
    std::vector<std::tuple<std::string, double, double, double, std::string>> rows;
    for (const auto& [name, initial, min, max, help] : solver::list_options())
      rows.emplace_back(name, initial, min, max, help);
    return rows;
  });
  nb::class_<Job>(module, "Job")
      .def("__init__", start, nb::arg("instance"), nb::arg("problem"), nb::arg("request"), nb::arg("seconds").none(),
           nb::arg("certificate").none(), nb::keep_alive<1, 2>(), Unlocked())
      .def("wait", &Job::wait, Unlocked())
      .def("take_progress", &Job::take_progress)
      .def("take_phase_lines", &Job::take_phase_lines)
      .def("take_solutions", &Job::take_solutions)
      .def("stop", &Job::stop)
      .def("finish", &Job::finish, Unlocked())
      .def("close", &Job::close, Unlocked());
}

}  // namespace
}  // namespace wvc::python

NB_MODULE(_native, module) {  // NOLINT(performance-unnecessary-value-param): the macro chooses how it is passed.
  nb::register_exception_translator(wvc::python::translate);
  module.attr("version") = WVC_VERSION;
  wvc::python::define_reading(module);
  wvc::python::define_instance(module);
  wvc::python::define_job(module);
  wvc::python::define_cluster(module);
}
