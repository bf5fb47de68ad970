#pragma once

#include <string>

namespace kilnflow::io {

/// One of a case's models, for `check` and the summary.
struct ModelChoice {
  std::string key;  // under `models`
  std::string model;
  std::string details;  // the model with its settings, in words
  std::string reason;   // why it is the default here; empty if the case names it
};

}  // namespace kilnflow::io
