// Writes the result of a run for people and for programs.
#pragma once

#include <map>
#include <string>

#include "certify/sink.hpp"
#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"
#include "solver/output/census.hpp"
#include "solver/output/text_writer.hpp"

namespace wvc::output {

enum class SolutionFormat { kList, kCsv, kJson, kPace, kKamis };

// The names that the command line takes, which are also those in JSON and in certificates.
const std::map<std::string, SolutionFormat>& solution_format_names();
const std::map<std::string, solver::Problem>& problem_names();
std::string problem_name(solver::Problem problem);

struct Result {
  const Instance& instance;
  solver::Problem problem;
  const solver::Answer& answer;
  double seconds = 0;
  bool verified = false;
  std::string stopped_by = {};       // "time-limit", "memory-limit", "signal" or "max-solutions", if one ended the run.
  std::string format = {};           // Of the graph's file.
  std::string weights_from = {};     // The name of a file. Empty if every vertex weighs 1 for want of weights.
  std::vector<Vertex> include = {};  // The forced vertices.
  std::vector<Vertex> exclude = {};
  Census census = {};
};

// Writes the solutions of a list as they come. `write_solution` or `write_summary` then adds the rest of the result.
class ListWriter {
 public:
  // Without a format, the lines are those of the summary. The formats of PACE and KaMIS cannot hold a list.
  ListWriter(const Instance& instance, solver::Problem problem, std::optional<SolutionFormat> format, Sink& sink)
      : instance_(instance), problem_(problem), format_(format), out_(sink) {}

  void add(const Rational& weight, Vertices vertices);
  void flush() { out_.flush(); }

 private:
  const Instance& instance_;
  solver::Problem problem_;
  std::optional<SolutionFormat> format_;
  TextWriter out_;
  std::uint64_t count_ = 0;
};

void write_solution(const Result& result, SolutionFormat format, Sink& sink);

// A few lines for a person. The two places say where those went; without the first, the vertices are listed.
void write_summary(const Result& result, const std::string& solution_place, const std::string& certificate_place,
                   Sink& sink);

// Each is one line, with its line end.
std::string progress_line(solver::Problem problem, const solver::Progress& progress);
std::string phase_line(solver::Problem problem, const solver::Progress& progress);

}  // namespace wvc::output
