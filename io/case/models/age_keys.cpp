#include "io/case/models/model_type.hpp"
#include "solver/models/tracers/age.hpp"

namespace kilnflow::io::input {
namespace {

FurtherModel resolve_age(Given<bool>& age, const CaseEntry& entry, Diagnostics& diagnostics) {
  if (!age.valid || !age.value) return nullptr;
  if (entry.lacks(BoundaryType::inlet))
    diagnostics.error(*age.node, "the age counts from an inlet, and the case has none; remove this, or add an inlet");
  return std::make_shared<solver::AgeSettings>();
}

}  // namespace

ModelType age_keys() {
  return model_type("age", flag(), "Solves for the mean age of the gas, the time since it entered the domain",
                    resolve_age);
}

}  // namespace kilnflow::io::input
