#pragma once

#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <variant>

#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"

namespace kilnflow::solver {

/// A value for one key of a case.
struct Input {
  std::string path;                         // such as boundaries.fuel.firing-rate
  std::variant<double, std::string> value;  // in SI units, or as a user writes it

  friend bool operator==(const Input&, const Input&) = default;
};

/// Inputs that give no case. The message is the first fault, in one line.
struct InvalidInput : std::domain_error {
  using std::domain_error::domain_error;
};

struct NamedResult {
  double value;       // NaN if there is none
  std::string fault;  // with its remedy, if the path names no number; empty for a result that is null
};

/// A case together with what knows the names of its inputs and results, and all that follows from an input: a firing
/// rate sets a mass flow, and may change a default. It never changes, and gives every rank the same answers.
class CaseDefinition {
 public:
  virtual ~CaseDefinition() = default;

  [[nodiscard]] virtual const Case& problem() const = 0;
  /// The steady case with these inputs, applied in order. Throws `InvalidInput`.
  [[nodiscard]] virtual std::shared_ptr<const CaseDefinition> with(std::span<const Input> inputs) const = 0;
  [[nodiscard]] virtual NamedResult result(const Solution& solution, const std::string& name) const = 0;
};

}  // namespace kilnflow::solver
