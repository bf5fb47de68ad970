#include "solver/run/passing_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "solver/fv/archive.hpp"
#include "solver/run/warning_kind.hpp"

namespace kilnflow::solver {
namespace {

std::string kind_of(const std::string& dated) { return warning_kind(dated.substr(dated.find(": ") + 2)); }

}  // namespace

void PassingWarnings::note(const std::vector<std::string>& warnings, const std::string& when) {
  for (const std::string& warning : warnings) {
    if (std::ranges::count(dated_, warning_kind(warning), kind_of) == 0) {
      dated_.push_back(fmt::format("{}: {}", when, warning));
    }
  }
}

void PassingWarnings::add_to(std::vector<std::string>& warnings) const {
  for (const std::string& dated : dated_) {
    if (std::ranges::count(warnings, kind_of(dated), warning_kind) == 0) warnings.push_back(dated);
  }
}

void PassingWarnings::serialise(Archive& archive) {
  std::vector<double> bytes;  // each text ends in a zero
  for (const std::string& dated : dated_) {
    for (const char letter : dated) bytes.push_back(static_cast<unsigned char>(letter));
    bytes.push_back(0.0);
  }
  bytes.push_back(0.0);  // and so does the list
  archive.numbers("transient/warnings", bytes);
  dated_.clear();
  std::string text;
  for (const double byte : bytes) {
    if (byte != 0.0) text += static_cast<char>(static_cast<unsigned char>(byte));
    if (byte == 0.0 && !text.empty()) dated_.push_back(std::exchange(text, {}));
  }
}

}  // namespace kilnflow::solver
