// What the process may use: the machine, less what its affinity and its container allow.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace wvc {

// The tightest limits of the process's control group and of those above it, in version 1 or 2.
struct GroupLimits {
  std::optional<double> cores;
  std::optional<std::uint64_t> memory;
};

// `root` is where /proc and /sys are.
GroupLimits group_limits(const std::filesystem::path& root = "/");

unsigned usable_cores();
std::uint64_t usable_memory();

}  // namespace wvc
