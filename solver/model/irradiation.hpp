#pragma once

#include <cstddef>

#include "physics/constants.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

[[nodiscard]] inline double black_body_irradiation(double temperature) {
  return 4.0 * physics::stefan_boltzmann * square(square(temperature));
}

/// Radiation on one mesh, as the enthalpy, the walls and the balances see it, whatever the model.
class Irradiation {
 public:
  /// A surface at T gains `conductance` (`incident` - 4 sigma T^4) per unit area.
  struct OnSurface {
    double conductance = 0.0;
    double incident = 0.0;
  };

  /// The walls must be balanced before, and again after. The residual is compared with `heat_scale`.
  virtual void iterate(double heat_scale) = 0;
  /// What the gas absorbs less what it emits, W/m3, and by how much that falls as it warms, W/(m3 K).
  [[nodiscard]] virtual const Field& gain() const = 0;
  [[nodiscard]] virtual const Field& damping() const = 0;
  /// After the enthalpy's solve, from `before` to `defect`: shifts gas and radiation together. Halos are left stale.
  /// A frozen gas stays as it is.
  virtual void correct(const Field& before, Field& defect) = 0;

  // A face is named by its patch's place in the region and its own among the patch's owned faces.
  [[nodiscard]] virtual OnSurface on_wall(std::size_t wall, std::size_t index) const = 0;
  /// Watts out of the domain.
  [[nodiscard]] virtual double through_inlet(std::size_t inlet, std::size_t index) const = 0;
  [[nodiscard]] virtual double through_outlet(std::size_t outlet, std::size_t index) const = 0;

  /// What this rank's gas emits less what it absorbs, W.
  [[nodiscard]] virtual double net_emission() const = 0;
  /// The incident radiation of the whole spectrum in the owned cells, W/m2.
  virtual void find_incident(Field& incident) const = 0;
  /// What a cell emits, W/m3.
  [[nodiscard]] virtual double emission(const At& cell) const = 0;

 protected:
  ~Irradiation() = default;
};

}  // namespace kilnflow::solver
