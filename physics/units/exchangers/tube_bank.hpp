#pragma once

#include <optional>
#include <string>
#include <vector>

#include "physics/units/exchangers/correlations.hpp"
#include "physics/units/exchangers/effectiveness.hpp"
#include "physics/units/exchangers/element_grid.hpp"

/// A recuperator of smooth, staggered tubes, rated element by element (Zaiets 2017, sections 2.2-2.4). "Air" is
/// whatever flows inside the tubes.
namespace kilnflow::physics::exchangers {

struct Deposit {
  double thickness = 0.0;     // m
  double conductivity = 1.0;  // W/(m K)
};

/// The area on which the velocity in the bank's Nusselt number is based.
enum class VelocityBasis { gap, face };

struct TubeBank : GridShape {
  double outer_diameter = 0.0;  // m, clean
  double inner_diameter = 0.0;  // m, clean
  double pitch_across = 0.0;    // m, between the tubes of a row
  double pitch_along = 0.0;     // m, between rows
  double length = 0.0;          // m, of a tube in one pass
  int tubes_per_row = 1;
  double wall_conductivity = 50.0;  // W/(m K)
  double roughness = 1e-4;          // m, inside
  Deposit inner_deposit;
  Deposit outer_deposit;
  double drag_factor = 1.0;                  // on the bank's pressure drop; 1.3 suits a fouled one
  double heat_transfer_factor = 1.0;         // on both film coefficients
  std::optional<double> inlet_nozzle_area;   // m2, of the flue gas
  std::optional<double> outlet_nozzle_area;  // m2
  VelocityBasis velocity_basis = VelocityBasis::gap;
  std::optional<double> beam_length;  // m, between the tubes; without it, from the pitches

  [[nodiscard]] double fouled_diameter() const { return outer_diameter + 2.0 * outer_deposit.thickness; }
  [[nodiscard]] double bore() const { return inner_diameter - 2.0 * inner_deposit.thickness; }
  [[nodiscard]] Pitches pitches() const { return {pitch_across / fouled_diameter(), pitch_along / fouled_diameter()}; }
  /// m2, of the clean tubes' outside. Heat fluxes refer to it.
  [[nodiscard]] double area() const;
};

/// The means over an element.
struct ElementState {
  double air = 0.0, flue = 0.0;                     // K
  double outer_surface = 0.0, inner_surface = 0.0;  // K, of the deposits if there are any
  double outer_metal = 0.0, inner_metal = 0.0;      // K
  double air_film = 0.0, flue_film = 0.0;           // W/(m2 K), radiation included
  double heat_flux = 0.0;                           // W/m2, to the air
  std::optional<double> dew_margin;                 // K, of the outer surface over the dew point of the flue gas
};

struct BankRating : Exchange {
  double flue_duty = 0.0;           // W, from the flue gas; it checks `duty`
  double conductance = 0.0;         // W/K, summed over the elements
  double air_pressure_drop = 0.0;   // Pa
  double flue_pressure_drop = 0.0;  // Pa
  double air_velocity = 0.0;        // m/s, the greatest in the tubes
  double flue_velocity = 0.0;       // m/s, the greatest in the gaps across the flow
  double hottest_metal = 0.0;       // K
  double coldest_metal = 0.0;       // K
  std::optional<double> least_dew_margin;
  int wet_elements = 0;
  std::vector<double> pass_outlets;   // K, mixed
  std::vector<GridElement> elements;  // by `GridShape::index`
  std::vector<ElementState> states;
  int rounds = 0;
  bool converged = false;
  std::vector<std::string> warnings;  // of correlations used beyond their range
};

/// The tubes must have a bore and must not touch.
[[nodiscard]] BankRating rate(const TubeBank& bank, const GasFlow& air, const GasFlow& flue);

}  // namespace kilnflow::physics::exchangers
