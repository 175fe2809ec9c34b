#include "solver/cli/verifier.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <filesystem>
#include <system_error>

#include "solver/cli/commands.hpp"
#include "solver/output/dimacs.hpp"

namespace wvc::cli {
namespace {

void require(bool success) {
  if (!success) throw VerificationError("cannot run wvc-check: " + std::generic_category().message(errno));
}

struct Pipe {
  Descriptor reader;
  Descriptor writer;
};

Pipe make_pipe() {
  std::array<int, 2> ends{};
  require(pipe2(ends.data(), O_CLOEXEC) == 0);
  fcntl(ends[1], F_SETPIPE_SZ, 1 << 20);  // Fewer waits for each other, where the system allows it.
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

// Unlike a pipe, it never blocks the checker while this process is busy writing to it.
Descriptor make_scratch_file() {
  Descriptor file(memfd_create("wvc-check", MFD_CLOEXEC));
  require(static_cast<bool>(file));
  return file;
}

std::string start_of(const Descriptor& file) {
  std::string text(std::clamp<off_t>(lseek(file.get(), 0, SEEK_END), 0, 1 << 24), '\0');
  text.resize(std::max<ssize_t>(pread(file.get(), text.data(), text.size(), 0), 0));
  while (text.ends_with('\n')) text.pop_back();
  return text;
}

std::string checker_program() {
  std::error_code error;
  const std::filesystem::path beside =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path() / "wvc-check";
  return !error && access(beside.c_str(), X_OK) == 0 ? beside.string() : "wvc-check";
}

// The checker has seen the certificate's list of vertices, but the user gets the answer's.
bool is_solution(const Instance& instance, solver::Problem problem, const solver::Answer& answer) {
  std::vector<bool> chosen(instance.size());
  Rational weight;
  for (const Vertex v : answer.vertices) {
    if (v >= instance.size() || chosen[v]) return false;
    chosen[v] = true;
    weight += instance.weights[v];
  }
  std::vector<Edge> inside;
  for (const auto [u, v] : instance.edges) {
    if (problem == solver::Problem::kCover && !chosen[u] && !chosen[v]) return false;
    if (problem == solver::Problem::kIndependentSet && chosen[u] && chosen[v]) return false;
    if (problem == solver::Problem::kClique && chosen[u] && chosen[v] && u != v) {
      inside.push_back({std::min(u, v), std::max(u, v)});
    }
  }
  std::sort(inside.begin(), inside.end());
  const std::size_t pairs = std::unique(inside.begin(), inside.end()) - inside.begin();
  const std::size_t size = answer.vertices.size();
  return weight == answer.weight && (problem != solver::Problem::kClique || pairs == size * (size - 1) / 2);
}

}  // namespace

Verifier::Process::~Process() {
  if (id == 0) return;
  kill(id, SIGKILL);
  waitpid(id, nullptr, 0);
}

Verifier::Verifier(const input::GraphFile& graph, const std::string& path)
    : instance_(graph.instance), verdict_(make_scratch_file()), messages_(make_scratch_file()) {
  Pipe certificate = make_pipe();
  if (graph.checkers_read_it) {
    start(path, Descriptor(), certificate.reader);
  } else {
    Pipe converted = make_pipe();
    start("/dev/fd/3", converted.reader, certificate.reader);
    converted.reader.close();
    pipe_ = std::move(converted.writer);
    output::write_dimacs(instance_, *this);
    pipe_.close();
  }
  pipe_ = std::move(certificate.writer);
}

void Verifier::start(const std::string& graph_path, const Descriptor& graph, const Descriptor& certificate) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, certificate.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, verdict_.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, messages_.get(), STDERR_FILENO);
  if (graph) posix_spawn_file_actions_adddup2(&files, graph.get(), 3);

  // Ctrl-C reaches the whole process group, but the checker must live to see the bounds that are then written.
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGINT);
  sigaddset(&blocked, SIGTERM);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  const std::string program = checker_program();
  const std::array<const char*, 6> words = {program.c_str(), "--json", "--", graph_path.c_str(), "-", nullptr};
  std::signal(SIGCHLD, SIG_DFL);  // If the caller left it ignored, the exit code would be lost.
  pid_t id = 0;
  const int error = posix_spawnp(&id, words[0], &files, &attributes, const_cast<char* const*>(words.data()), environ);
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  if (error == ENOENT) throw VerificationError("wvc-check is neither beside wvc nor on PATH");
  errno = error;
  require(error == 0);
  checker_.id = id;
}

void Verifier::write(std::string_view bytes) {
  if (checker_.id != 0 && pipe_.write(bytes)) return;
  if (checker_.id != 0) wait_for_acceptance();
  throw VerificationError("wvc-check ended before it had read the certificate");
}

int Verifier::wait_for_acceptance() {
  pipe_.close();
  int status = 0;
  while (waitpid(checker_.id, &status, 0) < 0) require(errno == EINTR);
  checker_.id = 0;
  if (WIFSIGNALED(status)) throw VerificationError("wvc-check was ended by signal " + std::to_string(WTERMSIG(status)));
  const int code = WEXITSTATUS(status);
  if (code == kSuccess || (code >= kBounded && code <= kForcedBounded)) return code;
  if (code == kBadUsageOrFile) throw InputError("wvc-check gave no verdict\n" + start_of(messages_));
  throw VerificationError("wvc-check gave exit code " + std::to_string(code) + '\n' + start_of(messages_));
}

void Verifier::confirm(const solver::Request& request, const solver::Answer& answer) {
  const solver::Problem problem = request.problem;
  const int code = wait_for_acceptance();
  const bool optimal = code == kSuccess || code == kForcedOptimal;
  const bool forced = code == kForcedOptimal || code == kForcedBounded;
  // docs/checker.md fixes how these fields are spelled, and a number has only one spelling.
  const std::string verdict = start_of(verdict_);
  const auto says = [&](const std::string& field, const std::string& value) {
    return verdict.find('"' + field + "\": \"" + value + '"') != std::string::npos;
  };
  const auto lists = [&](const std::string& field, const std::vector<Vertex>& vertices) {
    std::string text = '"' + field + "\": [";
    for (const Vertex v : vertices) text.append(text.ends_with('[') ? "" : ", ").append(std::to_string(v + 1));
    return forced ? verdict.find(text + ']') != std::string::npos : vertices.empty();
  };
  const std::optional<solver::List>& list = answer.list;
  const std::string count = R"("solutions": )" + (list ? std::to_string(list->count) + ',' : "");
  // The checker calls a list optimal if nothing that it leaves out is better, however short it is.
  const bool claimed = list ? list->others_bound.value_or(list->last_weight) == list->last_weight : answer.optimal;
  if (optimal != claimed || (verdict.find(count) != std::string::npos) != list.has_value() ||
      (list && (!says("last_weight", list->last_weight.str()) || !says("others", list->others()))) ||
      !says("status", std::string(forced ? "forced-" : "").append(optimal ? "optimal" : "bounded")) ||
      !lists("include", request.include) || !lists("exclude", request.exclude) ||
      !says("problem", output::problem_name(problem)) || !says("weight", answer.weight.str()) ||
      !says(problem == solver::Problem::kCover ? "lower_bound" : "upper_bound", answer.bound.str())) {
    throw VerificationError("the solver found weight " + answer.weight.str() + " and bound " + answer.bound.str() +
                            ", but wvc-check reports: " + verdict);
  }
  const auto is_chosen = [&](Vertex v) { return std::ranges::binary_search(answer.vertices, v); };
  if (!is_solution(instance_, problem, answer) || !std::ranges::all_of(request.include, is_chosen) ||
      std::ranges::any_of(request.exclude, is_chosen)) {
    throw VerificationError("the solver's vertices are not a solution of the certified weight");
  }
}

}  // namespace wvc::cli
