#pragma once

namespace wvc::solver {

// All that oneTBB is given of a job. It has a file of its own because ThreadSanitizer's exemptions name files.
template <class Group>
struct NextJob {
  Group* group;
  void operator()() const { group->run_next(); }
};

}  // namespace wvc::solver
