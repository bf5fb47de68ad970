#include "io/report/terminal/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

constexpr double live_interval = 0.1;  // s
constexpr double log_interval = 10.0;  // s
constexpr std::string_view erase_line = "\r\x1b[K";

/// 1, 10, 20, 50, 100, 200, 500 and so on.
bool is_milestone(int iteration) {
  if (iteration < 10) return iteration == 1;
  while (iteration % 10 == 0) iteration /= 10;
  return iteration == 1 || iteration == 2 || iteration == 5;
}

/// NaN counts as the largest.
std::size_t largest(std::span<const double> residuals) {
  std::size_t worst = 0;
  for (std::size_t index = 1; index < residuals.size(); ++index) {
    if (std::isnan(residuals[index]) || residuals[index] > residuals[worst]) worst = index;
  }
  return worst;
}

}  // namespace

std::optional<int> terminal_columns() {
  // mpirun gives each rank a terminal even when its own output goes to a file.
  if (mesh::launched_rank() || isatty(STDOUT_FILENO) == 0) return std::nullopt;
  if (const char* type = std::getenv("TERM"); type && std::string_view(type) == "dumb") return std::nullopt;
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

ProgressDisplay::ProgressDisplay(std::optional<int> columns, Output output)
    : columns_(columns), output_(std::move(output)) {}

ProgressDisplay::~ProgressDisplay() { erase_live_line(); }

bool ProgressDisplay::is_due(const solver::Progress& progress, double seconds) const {
  if (!shown_at_ || progress.iteration == 1) return true;
  if (columns_) return seconds - *shown_at_ >= live_interval;
  return seconds - *shown_at_ >= log_interval || (progress.final_mesh && is_milestone(progress.iteration));
}

void ProgressDisplay::iteration(const solver::Progress& progress, double seconds) {
  if (progress.residuals.empty() || !is_due(progress, seconds)) return;
  shown_at_ = seconds;

  // A live line that wrapped could not be rewritten.
  std::array<char, 160> line{};
  const std::size_t room = std::min<std::size_t>(columns_ ? *columns_ : line.size(), line.size()) - 1;
  const std::size_t worst = largest(progress.residuals);
  char* end =
      fmt::format_to_n(line.data(), room, "{:7.1f} s  {:>7} cells  iteration {:<5} residual {:.1e} ({})", seconds,
                       progress.cells, progress.iteration, progress.residuals[worst], progress.equations[worst])
          .out;
  if (!columns_) *end++ = '\n';
  erase_live_line();
  output_(std::string_view(line.data(), end));
  live_line_shown_ = columns_.has_value();
}

void ProgressDisplay::notice(std::string_view text) {
  erase_live_line();
  output_(fmt::format("Note: {}\n", text));
}

void ProgressDisplay::erase_live_line() {
  if (std::exchange(live_line_shown_, false)) output_(erase_line);
}

}  // namespace kilnflow::io
