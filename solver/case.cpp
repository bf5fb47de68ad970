#include "solver/case.hpp"

#include <numbers>

#include "physics/gas/thermo.hpp"

namespace kilnflow::solver {

double Boundary::area(const Domain& domain) const {
  return std::numbers::pi * (to - from) * (side == Side::r_max ? 2.0 * domain.radius : to + from);
}

std::vector<physics::Stream> Case::inlet_streams() const {
  std::vector<physics::Stream> streams;
  for (const Boundary& boundary : boundaries) {
    if (const auto* inlet = std::get_if<Inlet>(&boundary.condition)) streams.push_back(inlet->stream);
  }
  return streams;
}

double Case::density(const physics::Stream& stream) const {
  return fluid ? fluid->density : physics::Thermo::of(stream.composition).density(stream.temperature, domain.pressure);
}

}  // namespace kilnflow::solver
