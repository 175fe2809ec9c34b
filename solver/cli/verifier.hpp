#pragma once

#include <sys/types.h>

#include <stdexcept>
#include <string>

#include "certify/sink.hpp"
#include "solver/input/input.hpp"
#include "solver/model/request.hpp"
#include "solver/system/descriptor.hpp"

namespace wvc::cli {

class VerificationError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Runs wvc-check, and pipes to it the certificate that is written here. Every member throws VerificationError,
// or InputError if the checker gives no verdict, as when it runs out of memory.
class Verifier final : public Sink {
 public:
  // The checker opens `path` itself if it can read that file, and otherwise gets the graph converted.
  Verifier(const input::GraphFile& graph, const std::string& path);

  void write(std::string_view bytes) override;
  // Waits for the verdict, and returns only if it is this very answer, under the request's forced vertices.
  void confirm(const solver::Request& request, const solver::Answer& answer);
  // Waits for the checker, and returns its exit code if that accepts the certificate.
  int wait_for_acceptance();

 private:
  // Ends the checker if it is still running when the run fails.
  struct Process {
    pid_t id = 0;
    ~Process();
  };

  void start(const std::string& graph_path, const Descriptor& graph, const Descriptor& certificate);

  const Instance& instance_;
  Descriptor pipe_;  // The graph while that is sent, then the certificate.
  Descriptor verdict_;
  Descriptor messages_;
  Process checker_;
};

}  // namespace wvc::cli
