#include "io/cli/duration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <stdexcept>

#include "io/text/quantity.hpp"

namespace kilnflow::io {
namespace {

/// As batch systems write it: [days-]hours:minutes:seconds. Two numbers alone mean minutes to some and hours to others.
double clock_time(const std::string& text) {
  const std::size_t dash = text.find('-');
  const std::string whole = dash == std::string::npos ? std::string("0-").append(text) : text;
  unsigned days = 0;
  unsigned hours = 0;
  unsigned minutes = 0;
  unsigned seconds = 0;
  char more = 0;
  if (text.find_first_not_of("0123456789:-") != std::string::npos || std::ranges::count(whole, '-') != 1 ||
      std::sscanf(whole.c_str(), "%6u-%6u:%2u:%2u%c", &days, &hours, &minutes, &seconds, &more) != 4 || minutes > 59 ||
      seconds > 59) {
    throw std::invalid_argument(fmt::format("\"{}\" is not hours:minutes:seconds; write 01:30:00 or 90min", text));
  }
  return ((days * 24.0 + hours) * 60.0 + minutes) * 60.0 + seconds;
}

}  // namespace

double parse_duration(const std::string& text) {
  if (text.find(':') != std::string::npos) return clock_time(text);
  const input::Quantity time = input::parse_quantity(text, input::Dimension::time);
  if (!time.fault.empty()) throw std::invalid_argument(time.fault);
  if (time.value < 0.0) throw std::invalid_argument(fmt::format("{} is negative; give a time such as 30min", text));
  return time.value;
}

std::chrono::steady_clock::time_point deadline_after(std::chrono::steady_clock::time_point start, double seconds) {
  constexpr double longest = 1e9;  // the clock counts nanoseconds, and would overflow
  const std::chrono::duration<double> limit(std::min(seconds, longest));
  return start + std::chrono::duration_cast<std::chrono::steady_clock::duration>(limit);
}

}  // namespace kilnflow::io
