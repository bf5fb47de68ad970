#include "solver/steady/frequency_damping.hpp"

#include <cmath>

#include "solver/fv/archive.hpp"

namespace kilnflow::solver {

FrequencyDamping::FrequencyDamping(const mesh::Layout& layout, const std::vector<Unknown>& unknowns)
    : state_(unknowns) {
  means_.reserve(unknowns.size());
  for (const Unknown& unknown : unknowns) {
    state_.push_back({.field = &means_.emplace_back(layout.field()), .normal = unknown.normal, .range = unknown.range});
  }
  restart();
}

void FrequencyDamping::restart() {
  for (std::size_t index = 0; index < means_.size(); ++index) means_[index].assign(*state_[index].field);
}

void FrequencyDamping::serialise(Archive& archive) {
  for (std::size_t index = 0; index < means_.size(); ++index) {
    archive.restart_state("means/" + state_[index].name, means_[index].values());
  }
}

void FrequencyDamping::apply(double underrelaxation) {
  const double period = 60.0 * std::sqrt(underrelaxation);  // in iterations, of the slowest oscillation that is damped
  const double pull = 6.0 / period;
  const double following = 3.0 / period;
  for (std::size_t index = 0; index < means_.size(); ++index) {
    Field& value = *state_[index].field;
    Field& mean = means_[index];
    for_all(value.size(), [&](Index at) {
      const double departure = value[at] - mean[at];
      value[at] -= pull * departure;
      mean[at] += following * departure;
    });
  }
}

}  // namespace kilnflow::solver
