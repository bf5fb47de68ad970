#pragma once

#include <variant>

/// The heater of a bath whose liquid is poorly known, after Tkachenko, Pishenina and Rezident (2010).
namespace kilnflow::physics::bath {

enum class Regime { horizontal_tube, vertical_wall, turbulent, duct };

/// The liquid's film, from one group of its properties that a bench test gives: their (2), (3) and table 1.
struct LiquidFilm {
  Regime regime = Regime::horizontal_tube;
  double property_group = 0.0;   // K = conductivity^0.75 (expansion density heat capacity / kinematic viscosity)^0.25
  double length = 0.0;           // m: the diameter of a tube or a duct, or the height of a wall
  double velocity = 0.0;         // m/s in a duct
  double property_factor = 1.0;  // their Pi, of a known liquid with the same group; 1 in laminar free convection
  double prandtl_factor = 1.0;   // (Pr/Pr at the wall)^0.25

  /// W/(m2 K), with this difference between the wall and the liquid.
  [[nodiscard]] double coefficient(double difference) const;
};

struct FilmedCoil {
  double area = 0.0;        // m2
  double resistance = 0.0;  // m2 K/W of the water's film and the wall
  LiquidFilm film;
};

/// Given by its conductance in W/K, or by its parts.
using Coil = std::variant<double, FilmedCoil>;

/// W from the water to the liquid, which is colder by `difference`.
[[nodiscard]] double heat_through(const Coil& coil, double difference);

}  // namespace kilnflow::physics::bath
