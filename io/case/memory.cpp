#include "io/case/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

namespace kilnflow::io {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The limit of a control group or of any above it. A missing file, or the word max in one, sets none.
double least_limit(const std::string& mount, std::filesystem::path group, const char* file) {
  double least = unlimited;
  while (true) {
    if (double limit = 0.0; std::ifstream(mount + (group / file).string()) >> limit) least = std::min(least, limit);
    if (!group.has_relative_path()) return least;
    group = group.parent_path();
  }
}

double limit_of_control_groups() {
  double least = unlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(std::min(line.find('/'), line.size()));
    if (line.starts_with("0::")) least = std::min(least, least_limit("/sys/fs/cgroup", group, "memory.max"));
    if (line.find(":memory:") != std::string::npos) {  // version 1
      least = std::min(least, least_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
  }
  return least;
}

double limit_of_address_space() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  return static_cast<double>(limit.rlim_cur);
}

}  // namespace

double memory_of_process(int processes_on_host) {
  static const double of_host =
      std::min(static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE)),
               limit_of_control_groups());
  return std::min(of_host / processes_on_host, limit_of_address_space());
}

}  // namespace kilnflow::io
