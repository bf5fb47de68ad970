#pragma once

#include <algorithm>
#include <array>

namespace kilnflow::physics {

/// Trubaev, Kuznetsov and Besedin (2008), tables 7.1 and 7.2. Wakao's law and Macdonald's 4.0 are from memory.
enum class BedFriction { ergun, macdonald_rough, bernstein };
enum class BedHeatTransfer { aerov, timofeev, wakao };

struct AirState {
  double density = 0.0;        // kg/m3
  double heat_capacity = 0.0;  // J/(kg K)
  double viscosity = 0.0;      // Pa s
  double conductivity = 0.0;   // W/(m K)
};

/// Friction and heat transfer of air in a bed of granules. Every term of every law is a factor that depends on the
/// air's temperature times one that depends on the flow, so that a cell needs no powers of its own.
struct PackedBed {
  using Terms = std::array<double, 4>;
  struct Factors {
    Terms friction{};  // of the terms in the mass flux to the powers 1, 1.5 and 2; the last is unused
    Terms heat{};      // of three branches and a constant
  };
  static constexpr Terms friction_powers{1.0, 1.5, 2.0, 0.0};

  double diameter = 0.0;  // m, Sauter mean
  BedFriction friction = BedFriction::ergun;
  BedHeatTransfer heat_transfer = BedHeatTransfer::aerov;

  [[nodiscard]] Factors of_air(const AirState& air) const;
  /// `flux` is in kg/(m2 s) of the empty cross-section.
  [[nodiscard]] Factors of_flow(double flux, double porosity) const;

  /// Pa/m, from the `friction` of both factors.
  [[nodiscard]] static double pressure_gradient(const Terms& air, const Terms& flow) {
    return air[0] * flow[0] + air[1] * flow[1] + air[2] * flow[2];
  }
  /// W/(m2 K) of the granules' surface, from the `heat` of both. The branches meet where they cross, without a jump.
  [[nodiscard]] static double coefficient(const Terms& air, const Terms& flow) {
    return std::max(std::min(air[0] * flow[0], air[1] * flow[1]), air[2] * flow[2]) + air[3] * flow[3];
  }
  /// Of the granules, m2 per m3 of bed.
  [[nodiscard]] double surface(double porosity) const { return 6.0 * (1.0 - porosity) / diameter; }
};

/// The pressure loss of a perforated plate over the dynamic pressure ahead of it (Idelchik, from memory).
[[nodiscard]] double perforated_plate_loss(double open_area);

}  // namespace kilnflow::physics
