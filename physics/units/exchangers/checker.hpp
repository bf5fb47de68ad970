#pragma once

#include <optional>

#include "physics/numerics/table.hpp"
#include "physics/units/exchangers/gas_flow.hpp"

/// The bricks of a regenerator, and the film between them and the gas.
namespace kilnflow::physics::exchangers {

/// The value is the number of directions in which heat spreads.
enum class BrickShape { plate = 1, cylinder = 2, sphere = 3 };

/// Like fireclay, unless changed.
struct Brick {
  double density = 2000.0;                                    // kg/m3
  Table heat_capacity{{{173.15, 840.0}, {2273.15, 1470.0}}};  // J/(kg K) against K
  Table conductivity{1.4};                                    // W/(m K) against K
};

/// Loose balls, as in a regenerative burner.
struct BallBed {
  double diameter = 0.0;       // m
  double cross_section = 0.0;  // m2 of the empty chamber
  double porosity = 0.4;

  /// W/(m2 K), by Wakao and Kaguei (1982).
  [[nodiscard]] double coefficient(const GasFlow& flow, double temperature) const;
  /// Pa for each m2 of heating surface that the gas passes, by Ergun (1952).
  [[nodiscard]] double pressure_loss(const GasFlow& flow, double temperature) const;
};

/// A stretch of the checker's height with one kind of brick.
struct CheckerZone {
  double area = 0.0;       // m2 of heating surface
  double thickness = 0.0;  // m3 of brick per m2 of it: half the thickness of a plate
  BrickShape shape = BrickShape::plate;
  Brick brick;
  double channel_diameter = 0.0;  // m, hydraulic; needed only if the film follows from the channels
  double free_section = 0.0;      // m2 of all channels together; likewise
  std::optional<BallBed> balls;   // they decide the film in place of channels

  /// m from the surface to the middle of a brick.
  [[nodiscard]] double depth() const { return thickness * static_cast<int>(shape); }
  [[nodiscard]] double fourier_number(double period, double temperature) const;
};

/// Hausen's factor: the brick's surface differs from its mean as if across this share of its depth. The arguments are
/// the Fourier numbers of the two periods.
[[nodiscard]] double conduction_factor(BrickShape shape, double first, double second);

/// The film coefficient of one period.
struct FilmLaw {
  std::optional<double> convection;      // W/(m2 K); without it, convection and gas radiation follow from the channels
  std::optional<double> reference_flow;  // normal m3/s at which `convection` holds; without it, at any flow
  double exponent = 0.6;                 // of the flow
  double radiation = 0.0;                // W/(m2 K) at 1000 K, added with the cube of the gas temperature

  /// W/(m2 K): all but the gas radiation in the channels, which depends on the brick's temperature too.
  [[nodiscard]] double coefficient(const CheckerZone& zone, const GasFlow& flow, double temperature) const;
};

[[nodiscard]] double channel_reynolds(const CheckerZone& zone, const GasFlow& flow, double temperature);

}  // namespace kilnflow::physics::exchangers
