#include "solver/output/result.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "solver/output/names.hpp"

namespace wvc::output {
namespace {

using solver::Problem;

std::string decimal(double value, std::chars_format format, int precision) {
  char text[64];
  return {text, std::to_chars(text, text + sizeof text, value, format, precision).ptr};
}

std::string_view noun(Problem problem) {
  return problem == Problem::kCover ? "cover" : problem == Problem::kClique ? "clique" : "independent set";
}

std::string bound_noun(Problem problem) { return problem == Problem::kCover ? "lower bound" : "upper bound"; }

// Relative to the larger of the two in size, so that it is defined for weights of any sign.
std::string gap(const Rational& weight, const Rational& bound) {
  const auto size = [](const Rational& value) { return value < 0 ? -value : value; };
  if (weight == bound) return "0%";
  const Rational share = size(weight - bound) / std::max(size(weight), size(bound));
  return decimal(100 * share.to_double(), std::chars_format::general, 3) + '%';
}

// A bound may be a fraction of many digits, and this is only for the eye.
std::string standing(Problem problem, const solver::Progress& progress) {
  const auto brief = [](const Rational& value) {
    return value.is_int64() ? value.str() : decimal(value.to_double(), std::chars_format::general, 12);
  };
  return std::string(noun(problem)) + ' ' + brief(progress.weight) + ", " + bound_noun(problem) + ' ' +
         brief(progress.bound) + ", gap " + gap(progress.weight, progress.bound);
}

void write_name(TextWriter& out, const Instance& instance, Vertex v, std::string (*escape)(std::string_view)) {
  if (instance.names.empty()) {
    out << std::uint64_t{v} + 1;
  } else {
    out << escape(instance.names[v]);
  }
}

void write_input_json(TextWriter& out, const Result& result) {
  const Census& census = result.census;
  out << R"({"format": )" << json_string(result.format) << R"(, "vertices": )" << result.instance.size()
      << R"(, "edges": )" << census.edges << R"(, "loops": )" << census.loops << R"(, "weights": )"
      << (result.weights_from.empty() ? "null" : json_string(result.weights_from)) << '}';
}

void write_input_line(TextWriter& out, const Result& result) {
  const Census& census = result.census;
  const auto counted = [](std::uint64_t count, const char* one, const char* many) {
    return ", " + std::to_string(count) + ' ' + (count == 1 ? one : many);
  };
  out << "input: format " << result.format << counted(result.instance.size(), "vertex", "vertices")
      << counted(census.edges, "edge", "edges") << counted(census.loops, "loop", "loops")
      << (result.weights_from.empty() ? ", no weights (all 1)" : ", weights from " + as_line(result.weights_from))
      << '\n';
}

void write_names_json(TextWriter& out, const char* field, const Instance& instance, Vertices vertices) {
  out << ", \"" << field << "\": [";
  if (instance.names.empty()) {
    std::string_view opening = "\"";
    for (const Vertex v : vertices) out << std::exchange(opening, ", \"") << std::uint64_t{v} + 1 << '"';
  } else {
    std::string_view comma;
    for (const Vertex v : vertices) out << std::exchange(comma, ", ") << json_string(instance.names[v]);
  }
  out << ']';
}

const char* vertices_field(Problem problem) { return problem == Problem::kCover ? "cover" : "vertices"; }

void write_list_json(TextWriter& out, const solver::List& list) {
  out << R"(, "complete": )" << (list.end == solver::List::End::kComplete ? "true" : "false") << R"(, "count": )"
      << list.count << R"(, "last_weight": ")" << list.last_weight << R"(", "others": ")" << list.others() << '"';
}

void write_json(TextWriter& out, const Result& result) {
  const solver::Answer& answer = result.answer;
  const bool cover = result.problem == Problem::kCover;
  out << (answer.list ? "], " : "{") << R"("status": ")" << (answer.optimal ? "optimal" : "bounded")
      << R"(", "problem": ")" << problem_name(result.problem) << R"(", "weight": ")" << answer.weight
      << (cover ? R"(", "lower_bound": ")" : R"(", "upper_bound": ")") << answer.bound << R"(", "verified": )"
      << (result.verified ? "true" : "false");
  if (!result.stopped_by.empty()) out << R"(, "stopped_by": )" << json_string(result.stopped_by);
  if (answer.list) write_list_json(out, *answer.list);

  if (!result.include.empty() || !result.exclude.empty()) {
    write_names_json(out, "include", result.instance, result.include);
    write_names_json(out, "exclude", result.instance, result.exclude);
  }
  write_names_json(out, vertices_field(result.problem), result.instance, answer.vertices);

  const solver::Statistics& statistics = answer.statistics;
  write_input_json(out << R"(, "input": )", result);
  out << R"(, "stats": {"nodes": )" << statistics.nodes << R"(, "leaves": )" << statistics.leaves << R"(, "seconds": )"
      << decimal(result.seconds, std::chars_format::fixed, 6);
  if (statistics.guide_size) out << R"(, "guide_size": )" << *statistics.guide_size;
  if (statistics.t) out << R"(, "t": )" << *statistics.t;
  out << R"(, "rules": {)";
  std::string_view comma;
  for (const auto& [rule, uses] : statistics.rules)
    out << std::exchange(comma, ", ") << json_string(rule) << ": " << uses;
  out << R"(}, "phases": {)";
  comma = "";
  for (const auto& [phase, seconds] : statistics.phases) {
    out << std::exchange(comma, ", ") << json_string(phase) << ": " << decimal(seconds, std::chars_format::fixed, 6);
  }
  out << "}}}\n";
}

void write_list(TextWriter& out, const Result& result) {
  for (const Vertex v : result.answer.vertices) {
    write_name(out, result.instance, v, as_line);
    out << '\n';
  }
}

void write_csv_rows(TextWriter& out, const std::string& prefix, const Instance& instance, Vertices vertices) {
  for (const Vertex v : vertices) {
    write_name(out << prefix, instance, v, csv_field);
    out << ',' << instance.weights[v] << '\n';
  }
}

void write_pace(TextWriter& out, const Result& result) {
  out << "s vc " << result.instance.size() << ' ' << result.answer.vertices.size() << '\n';
  for (const Vertex v : result.answer.vertices) out << std::uint64_t{v} + 1 << '\n';
}

void write_kamis(TextWriter& out, const Result& result) {
  auto next = result.answer.vertices.begin();
  for (Vertex v = 0; v < result.instance.size(); ++v) {
    const bool chosen = next != result.answer.vertices.end() && *next == v;
    out << (chosen ? "1\n" : "0\n");
    next += chosen;
  }
}

void write_solution_line(TextWriter& out, const Result& result, const std::string& place) {
  const solver::Answer& answer = result.answer;
  out << noun(result.problem) << " (" << answer.vertices.size() << " of " << result.instance.size() << " vertices):";
  if (place.empty()) {
    for (const Vertex v : answer.vertices) write_name(out << ' ', result.instance, v, as_word);
  } else {
    out << " written to " << place;
  }
  out << "\nweight: " << answer.weight << '\n';
}

void write_list_lines(TextWriter& out, const Result& result, const solver::List& list, const std::string& place) {
  const bool cover = result.problem == Problem::kCover;
  out << "solutions: " << list.count << (place.empty() ? "" : ", written to " + place)
      << "\nweight: " << result.answer.weight;
  if (list.last_weight != result.answer.weight) out << " to " << list.last_weight;
  out << "\nlist: ";
  if (list.end == solver::List::End::kCapped) {
    out << "capped by --max-solutions; there are more optima\n";
    return;
  }
  out << (list.end == solver::List::End::kComplete ? "complete; " : "incomplete; ");
  if (!list.others_bound) {
    out << "there is no other " << noun(result.problem) << '\n';
  } else if (list.others_are_worse) {
    out << "every other " << noun(result.problem) << (cover ? " weighs more\n" : " weighs less\n");
  } else {
    out << "no other " << noun(result.problem) << (cover ? " weighs less than " : " weighs more than ")
        << *list.others_bound << '\n';
  }
}

}  // namespace

const std::map<std::string, SolutionFormat>& solution_format_names() {
  static const std::map<std::string, SolutionFormat> names = {{"list", SolutionFormat::kList},
                                                              {"csv", SolutionFormat::kCsv},
                                                              {"json", SolutionFormat::kJson},
                                                              {"pace", SolutionFormat::kPace},
                                                              {"kamis", SolutionFormat::kKamis}};
  return names;
}

const std::map<std::string, Problem>& problem_names() {
  static const std::map<std::string, Problem> names = {
      {"cover", Problem::kCover}, {"independent-set", Problem::kIndependentSet}, {"clique", Problem::kClique}};
  return names;
}

std::string problem_name(Problem problem) {
  return std::ranges::find_if(problem_names(), [&](const auto& entry) { return entry.second == problem; })->first;
}

void ListWriter::add(const Rational& weight, Vertices vertices) {
  const bool first = ++count_ == 1;
  if (format_ == SolutionFormat::kJson) {
    out_ << (first ? R"({"solutions": [)" : ", ") << R"({"weight": ")" << weight << '"';
    write_names_json(out_, vertices_field(problem_), instance_, vertices);
    out_ << '}';
  } else if (format_ == SolutionFormat::kCsv) {
    const std::string prefix = std::to_string(count_) + ',' + weight.str() + ',';
    out_ << (first ? "solution,total,vertex,weight\n" : "") << (vertices.empty() ? prefix + ",\n" : "");
    write_csv_rows(out_, prefix, instance_, vertices);
  } else {
    if (!format_) out_ << noun(problem_) << ' ' << count_ << ", weight ";
    out_ << weight << ':';
    for (const Vertex v : vertices) write_name(out_ << ' ', instance_, v, as_word);
    out_ << '\n';
  }
}

void write_solution(const Result& result, SolutionFormat format, Sink& sink) {
  if (result.answer.list && format != SolutionFormat::kJson) return;
  TextWriter out(sink);
  switch (format) {
    case SolutionFormat::kList: write_list(out, result); break;
    case SolutionFormat::kCsv:
      write_csv_rows(out << "vertex,weight\n", "", result.instance, result.answer.vertices);
      break;
    case SolutionFormat::kJson: write_json(out, result); break;
    case SolutionFormat::kPace: write_pace(out, result); break;
    case SolutionFormat::kKamis: write_kamis(out, result); break;
  }
  out.flush();
}

// The vertices come early, so that a long list does not scroll the answer away.
void write_summary(const Result& result, const std::string& solution_place, const std::string& certificate_place,
                   Sink& sink) {
  const solver::Answer& answer = result.answer;
  TextWriter out(sink);
  write_input_line(out, result);
  if (answer.list) {
    write_list_lines(out, result, *answer.list, solution_place);
  } else {
    write_solution_line(out, result, solution_place);
  }
  const bool forced = !result.include.empty() || !result.exclude.empty();
  if (forced) out << "forced: " << result.include.size() << " in, " << result.exclude.size() << " out\n";
  if (answer.optimal) {
    out << "status: optimal" << (forced ? " among the solutions that obey the forced vertices\n" : "\n");
  } else {
    out << bound_noun(result.problem) << ": " << answer.bound << " (gap " << gap(answer.weight, answer.bound) << ")\n"
        << "status: bounded, stopped early" << (result.stopped_by.empty() ? "" : " by " + result.stopped_by) << '\n';
  }
  if (!certificate_place.empty()) out << "certificate: written to " << certificate_place << '\n';
  if (result.verified) out << "verified: yes, by wvc-check\n";
  out.flush();
}

std::string progress_line(Problem problem, const solver::Progress& progress) {
  const double megabytes = static_cast<double>(progress.certificate_bytes) / 1e6;
  return decimal(progress.seconds, std::chars_format::fixed, 0) + " s: " + standing(problem, progress) + ", " +
         (progress.solutions > 0 ? std::to_string(progress.solutions) + " solutions, " : "") +
         std::to_string(progress.nodes) + " nodes" +
         (megabytes > 0 ? ", certificate " + decimal(megabytes, std::chars_format::fixed, 1) + " MB\n" : "\n");
}

std::string phase_line(Problem problem, const solver::Progress& progress) {
  return decimal(progress.seconds, std::chars_format::fixed, 3) + " s: " + progress.phase + " took " +
         decimal(progress.phase_seconds, std::chars_format::fixed, 3) + " s, " + std::to_string(progress.vertices) +
         " vertices left, " + standing(problem, progress) + '\n';
}

}  // namespace wvc::output
