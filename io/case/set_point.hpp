#pragma once

#include <functional>
#include <string>

namespace kilnflow::io {

/// The unit in which a user wrote a quantity, so that trials and messages keep to it.
struct Notation {
  std::string unit;
  double zero = 0.0;  // the SI values of 0 and 1 in that unit
  double one = 1.0;

  [[nodiscard]] std::string text(double value, int digits = 6) const;
};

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
