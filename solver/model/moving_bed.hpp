#pragma once

#include <span>

#include "physics/units/unit.hpp"

namespace kilnflow::solver {

/// A kiln's bed, as the fuel that lands on it sees it. Layers are those of the whole mesh.
class MovingBed {
 public:
  [[nodiscard]] virtual double temperature(std::size_t layer) const = 0;
  /// For which it stays in that layer.
  [[nodiscard]] virtual double seconds(std::size_t layer) const = 0;
  /// Else it moves towards z = 0.
  [[nodiscard]] virtual bool moves_with_gas() const = 0;

 protected:
  ~MovingBed() = default;
};

/// What landed fuel gives to such a bed.
class Landings {
 public:
  struct Deposit {
    physics::Minerals ash{};  // kg/s
    double heat = 0.0;        // W, with that of the ash above 25 degC
  };
  /// By layer, and the same on all ranks.
  [[nodiscard]] virtual std::span<const Deposit> deposits() const = 0;
  [[nodiscard]] virtual physics::FuelOnBed taken() const = 0;

 protected:
  ~Landings() = default;
};

}  // namespace kilnflow::solver
