#pragma once

#include <string>
#include <vector>

namespace kilnflow::io {

/// A case or a study, as a user names it.
struct CaseSource {
  std::string path;
  std::vector<std::string> overrides;  // each key.path=value
};

}  // namespace kilnflow::io
