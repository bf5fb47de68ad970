#include "solver/iteration/swing_damper.hpp"

#include <cmath>

#include "solver/restart/archive.hpp"

namespace kilnflow::solver {

SwingDamper::SwingDamper(const mesh::Layout& layout, const std::vector<Unknown>& unknowns) : state_(unknowns) {
  means_.reserve(unknowns.size());
  for (const Unknown& unknown : unknowns) {
    state_.push_back({.field = &means_.emplace_back(layout.field()), .normal = unknown.normal, .range = unknown.range});
  }
  restart();
}

void SwingDamper::restart() {
  for (std::size_t index = 0; index < means_.size(); ++index) means_[index].assign(*state_[index].field);
}

void SwingDamper::keep(Archive& archive) {
  for (std::size_t index = 0; index < means_.size(); ++index) {
    archive.memory("means/" + state_[index].name, means_[index].values());
  }
}

void SwingDamper::apply(double caution) {
  const double period = 60.0 * std::sqrt(caution);  // in iterations, of the slowest swing that is damped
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
