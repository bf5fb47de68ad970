#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "solver/run/solve.hpp"

namespace kilnflow::io {

/// The width of the terminal on standard output; none if that is a log.
[[nodiscard]] std::optional<int> terminal_columns();

/// Shows how a run is getting on: one line rewritten in place on a terminal, or a few plain lines in a log.
class ProgressDisplay {
 public:
  using Output = std::function<void(std::string_view)>;

  ProgressDisplay(std::optional<int> columns, Output output);
  /// Erases the live line, so that what follows, an error too, starts on a clean one.
  ~ProgressDisplay();
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;

  /// Allocates nothing, and is cheap enough to call in every iteration.
  void iteration(const solver::Progress& progress, double seconds);
  void notice(std::string_view text);

 private:
  [[nodiscard]] bool is_due(const solver::Progress& progress, double seconds) const;
  void erase_live_line();

  std::optional<int> columns_;
  Output output_;
  std::optional<double> shown_at_;  // seconds
  bool live_line_shown_ = false;
};

}  // namespace kilnflow::io
