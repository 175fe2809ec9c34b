#include "solver/system/resources.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <thread>
#include <vector>

namespace wvc {
namespace {

namespace fs = std::filesystem;

// The positive numbers at the start of a file. No limit is written as `max` or as -1.
std::vector<double> numbers_in(const fs::path& file) {
  std::ifstream in(file);
  std::vector<double> numbers;
  for (double number = 0; in >> number && number > 0;) numbers.push_back(number);
  return numbers;
}

template <class Number>
void lower(std::optional<Number>& limit, double value) {
  if (value < 0x1p62 && (!limit || value < static_cast<double>(*limit))) limit = static_cast<Number>(value);
}

void read_folder(const fs::path& folder, GroupLimits& limits) {
  std::vector<double> cpu = numbers_in(folder / "cpu.max");
  if (cpu.empty() && !(cpu = numbers_in(folder / "cpu.cfs_quota_us")).empty()) {
    for (const double period : numbers_in(folder / "cpu.cfs_period_us")) cpu.push_back(period);
  }
  if (cpu.size() == 2) lower(limits.cores, cpu[0] / cpu[1]);
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    for (const double bytes : numbers_in(folder / name)) lower(limits.memory, bytes);
  }
}

const GroupLimits& own_limits() {
  static const GroupLimits limits = group_limits();
  return limits;
}

}  // namespace

// Each line is `ID:CONTROLLERS:PATH`. A container may see its own group as the top folder, whatever the path says.
GroupLimits group_limits(const fs::path& root) {
  GroupLimits limits;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, path;
       std::getline(groups, id, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
    if (!controllers.empty() && controllers != "memory" && (',' + controllers + ',').find(",cpu,") == std::string::npos)
      continue;
    fs::path folder = root / "sys/fs/cgroup" / controllers;
    read_folder(folder, limits);
    for (const fs::path& name : fs::path(path).relative_path()) read_folder(folder /= name, limits);
  }
  return limits;
}

unsigned usable_cores() {
  cpu_set_t set;
  const double cores =
      sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : std::thread::hardware_concurrency();
  return static_cast<unsigned>(std::max(1.0, std::min(cores, std::ceil(own_limits().cores.value_or(cores)))));
}

std::uint64_t usable_memory() {
  const auto machine = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  return std::min(machine, own_limits().memory.value_or(machine));
}

}  // namespace wvc
