#pragma once

#include <array>

#include "physics/fuels/fuel.hpp"
#include "physics/particles/transfer.hpp"

namespace kilnflow::physics {

/// The gas through which a piece flies.
struct AroundPiece {
  double temperature = 0.0;
  double density = 0.0;
  double viscosity = 0.0;
  double conductivity = 0.0;
  double heat_capacity = 0.0;
  double incident = 0.0;  // W/m2, 4 sigma T^4 among black walls
  // Partial pressures, Pa.
  double oxygen = 0.0;
  double dioxide = 0.0;
  double steam = 0.0;
  double slip = 0.0;  // m/s
  bool radiates = true;
  std::optional<double> heat_transfer;  // W/(m2 K), in place of Ranz and Marshall's
};

/// The parts of a fuel, as masses or as flows.
struct FuelParts {
  double water = 0.0;
  double volatiles = 0.0;
  double char_mass = 0.0;
  double ash = 0.0;

  [[nodiscard]] double combustible() const { return volatiles + char_mass; }
  [[nodiscard]] double sum() const { return water + combustible() + ash; }
  [[nodiscard]] double dot(const FuelParts& each) const {
    return water * each.water + volatiles * each.volatiles + char_mass * each.char_mass + ash * each.ash;
  }
  void add(double factor, const FuelParts& more) {
    water += factor * more.water;
    volatiles += factor * more.volatiles;
    char_mass += factor * more.char_mass;
    ash += factor * more.ash;
  }
};

/// J/kg by which each part of a fuel holds more than the gas that it becomes, both at 25 degC.
[[nodiscard]] FuelParts heats_over_gas(const Fuel& fuel);

/// What a piece exchanges in one step, for each kilogram that it had at first.
struct Shed {
  FuelParts gases;
  /// J that the gas gains, beyond the enthalpy of the steam, the volatiles and the char gas at 25 degC.
  double heat = 0.0;
  double absorbing = 0.0;  // m2 s; times the incident radiation, it is the J absorbed
  double scattering = 0.0;
  double emitted = 0.0;  // J
};

/// A thick piece of a solid fuel; see doc/theory/fuels.md. Heat is conducted through shells of a slab, a cylinder or a
/// sphere, each of which dries and gives off its volatiles at its own temperature. The char burns at the surface.
/// Masses and heat are for each kilogram that it had at first.
class Piece {
 public:
  static constexpr std::size_t shells = 10;

  /// The fuel must outlive it. The diameter is that of the sphere of equal volume.
  Piece(const Fuel& fuel, double diameter, double temperature);

  /// One implicit step. Its result is continuous in the step and in the gas.
  Shed advance(const AroundPiece& gas, double step);
  /// 1/s: the steps in a second that resolve its heating and burning to a few per cent.
  [[nodiscard]] double pace(const AroundPiece& gas) const;
  /// 1/s at which its slip decays.
  [[nodiscard]] double drag_rate(const AroundPiece& gas) const;
  /// Ends its flight. The steps leave a small difference between the heat that they have booked and that of its
  /// temperatures, which this gives to the gas. If `vanishes`, so goes all that is left of it but the ash.
  Shed finish(bool vanishes);

  [[nodiscard]] const FuelParts& parts() const { return parts_; }
  /// J above 25 degC.
  [[nodiscard]] double sensible_heat() const { return sensible_; }
  [[nodiscard]] double diameter() const { return first_diameter_ * scale_; }
  [[nodiscard]] double surface() const { return first_surface_ * scale_ * scale_; }
  [[nodiscard]] double surface_temperature() const { return temperature_.back(); }
  [[nodiscard]] double centre_temperature() const { return temperature_.front(); }
  /// By volume.
  [[nodiscard]] double mean_temperature() const;

 private:
  using ByShell = std::array<double, shells>;
  using ByNode = std::array<double, shells + 1>;  // the last is the surface, which holds no heat

  struct Burning {
    double rate = 0.0;  // kg/s
    double heat = 0.0;  // J/kg
  };

  [[nodiscard]] double reynolds(const AroundPiece& gas) const;
  /// W/K.
  [[nodiscard]] double film_conductance(const AroundPiece& gas, double nusselt) const;
  [[nodiscard]] Burning char_burning(const AroundPiece& gas, double sherwood) const;
  /// J for each kilogram of char and ash, and of the dry fuel.
  [[nodiscard]] double char_heat(double temperature) const;
  [[nodiscard]] double raw_heat(double temperature) const;
  /// Books gases that leave with this sensible heat, after taking `absorbed` from the piece to form.
  void give_off(const FuelParts& gases, double sensible, double absorbed, Shed& shed);
  void shrink();

  const Fuel& fuel_;
  particles::Drag drag_;
  double first_diameter_;
  double first_surface_;
  FuelParts first_;
  FuelParts over_gas_;
  ByShell volume_{};  // shares
  ByShell link_{};    // m: the area of a shell's outer face over half its thickness

  ByNode temperature_{};
  ByShell wet_{};  // the shares of its water and its volatiles that each shell still has
  ByShell raw_{};
  FuelParts parts_;
  double sensible_;
  double scale_ = 1.0;    // of its lengths
  double outflow_ = 0.0;  // kg/s in the last step
  double pace_ = 0.0;     // that the last steps needed
};

/// The speed at which a piece falls through still air at 20 degC.
[[nodiscard]] double terminal_speed(double diameter, double density, double sphericity);

}  // namespace kilnflow::physics
