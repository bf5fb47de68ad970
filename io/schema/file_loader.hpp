#pragma once

#include <functional>
#include <string>

namespace kilnflow::io {

/// The bytes of a file that a case names. It throws std::runtime_error if there are none to be had.
using FileLoader = std::function<std::string(const std::string& path)>;

/// The way to the files that a case names.
struct NamedFiles {
  std::string folder;  // to which their names are relative
  FileLoader load;
};

}  // namespace kilnflow::io
