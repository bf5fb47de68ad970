#include "io/text/figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "io/text/text.hpp"
#include "physics/constants.hpp"

namespace kilnflow::io {

Prefix prefix_for(double value) {
  constexpr std::array<Prefix, 4> prefixes{{{"T", 1e12}, {"G", 1e9}, {"M", 1e6}, {"k", 1e3}}};
  for (const Prefix& prefix : prefixes) {
    if (std::abs(value) >= prefix.factor) return prefix;
  }
  return {"", 1.0};
}

std::string fixed(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos) text.erase(0, 1);
  return text;
}

std::string significant(double value) {
  if (value == 0.0) return "0";
  const double magnitude = std::abs(value);
  if (!(magnitude >= 1e-4 && magnitude < 1e9)) return fmt::format("{:.3e}", value);
  return fixed(value, std::max(0, 3 - static_cast<int>(std::floor(std::log10(magnitude) + 1e-5))));
}

std::string with_prefix(double value, std::string_view unit) {
  const Prefix prefix = prefix_for(value);
  return fmt::format("{} {}{}", significant(value / prefix.factor), prefix.symbol, unit);
}

std::string temperature_text(double kelvin) {
  return fmt::format("{} K ({} degC)", fixed(kelvin, 1), fixed(kelvin - physics::normal_temperature, 1));
}

std::string counted(long count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string table(std::span<const Row> rows, std::size_t text_columns) {
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], input::character_count(row[column]));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - input::character_count(row[column]), ' ');
      line += column < text_columns ? row[column] + padding : padding + row[column];
      line += "   ";
    }
    line.erase(line.find_last_not_of(' ') + 1);
    text += line + '\n';
  }
  return text;
}

std::string warning_lines(std::span<const std::string> warnings) {
  return warnings.empty() ? "" : fmt::format("\nWarning: {}\n", fmt::join(warnings, "\nWarning: "));
}

std::string note_lines(std::span<const std::string> notes) {
  return notes.empty() ? "" : fmt::format("\nNote: {}\n", fmt::join(notes, "\nNote: "));
}

void print(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

}  // namespace kilnflow::io
