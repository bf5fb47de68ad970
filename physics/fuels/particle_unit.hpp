#pragma once

#include <memory>
#include <optional>

#include "physics/fuels/fuel.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics {

/// One particle, piece or drop of a fuel, held in a gas that does not change.
struct ParticleTrial {
  std::shared_ptr<const Fuel> fuel;
  double diameter = 0.0;
  double first_temperature = reference_temperature;
  Composition gas{};
  double gas_temperature = 0.0;
  double pressure = normal_pressure;
  double slip = 0.0;                    // m/s
  std::optional<double> surroundings;   // K, to which it radiates; without them it does not
  std::optional<double> heat_transfer;  // W/(m2 K), for a piece, in place of that by the slip
  double duration = 3600.0;             // s, unless it has burnt before
};

/// Follows it in time by the laws that a flame uses for it, with far smaller steps. It has no ports.
class ParticleUnit final : public Unit {
 public:
  explicit ParticleUnit(ParticleTrial trial) : trial_(std::move(trial)) {}
  [[nodiscard]] Ports ports() const override { return {}; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  ParticleTrial trial_;
};

}  // namespace kilnflow::physics
