// Two ways to run the paper's algorithm: with a checked certificate, or with an observer.
#pragma once

#include "solver/model/request.hpp"
#include "solver/tsur/options.hpp"
#include "tests/tsur/graphs.hpp"

namespace wvc::test {

using solver::Algorithm;
using solver::Answer;
using solver::Request;

Request paper_request(Algorithm algorithm, bool as_published);

// Throws std::runtime_error unless the answer is a solution of its weight, and the checker proves what it says.
Answer solve_and_check(const Instance& instance, Request request);
void check_answer(const Instance& instance, const Request& request, const Answer& answer,
                  const std::string& certificate);

// Runs Tsur's algorithm from the given cover. The weights must be positive.
using Event = solver::tsur::Event<Rational>;
void observe(const Instance& instance, const std::vector<Vertex>& cover, bool as_published,
             const std::function<void(const Event&)>& observer);

}  // namespace wvc::test
