#pragma once

#include <functional>
#include <string>

#include "io/text/notation.hpp"

namespace kilnflow::io {

/// An input that a run varies until a result meets its target. The numbers are SI.
struct SetPoint {
  std::string name;
  std::string input;   // a path in the case
  std::string result;  // a path in the summary
  Notation of_input;
  Notation of_result;
  double start = 0.0;
  double low = 0.0;
  double high = 0.0;
  double target = 0.0;
  double tolerance = 0.0;
  /// Places a message at the key `result`, which can be judged only once there are results.
  std::function<std::string(const std::string& message)> result_error;

  /// The override that gives the input this value.
  [[nodiscard]] std::string setting(double value) const { return input + '=' + of_input.text(value, 15); }
};

}  // namespace kilnflow::io
