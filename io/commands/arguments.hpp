#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

namespace kilnflow::io {

struct CaseSource {
  std::string path;
  std::vector<std::string> overrides;  // each key.path=value
};

struct RunCommand {
  CaseSource source;
  std::string folder;
  std::vector<std::string> petsc_options;
};

struct CheckCommand {
  CaseSource source;
};

struct FlameCommand {
  CaseSource source;
  std::string folder;
};

/// The answer to --help or --version.
struct Reply {
  std::string text;
};

struct UsageError {
  std::string message;
};

using Command = std::variant<RunCommand, CheckCommand, FlameCommand, Reply, UsageError>;

/// Reads the words that follow the program's name.
[[nodiscard]] Command parse_arguments(std::span<const std::string> words);

}  // namespace kilnflow::io
