#pragma once

/// A round jet of fuel in Schlichting's similarity form that burns at a flame sheet, at one density. The equations
/// are those of Trubaev, Kuznetsov and Besedin (2008), chapter 2. `x` is the distance from the nozzle.
namespace kilnflow::physics {

/// From the jet's pole to its nozzle (2.11). `density_ratio` is the nozzle's density over the jet's mean.
[[nodiscard]] double pole_distance(double nozzle_diameter, double density_ratio);
/// The air that the jet takes in over a distance, per kilogram of fuel (2.16).
[[nodiscard]] double entrained_air(double distance, double nozzle_diameter, double density_ratio);

struct SimilarFlame {
  static constexpr double spread = 0.211;  // the jet's radius over the distance from its pole (2.9)

  double pole = 0.0;        // m behind the nozzle
  double air_demand = 0.0;  // kg for each kilogram of fuel

  /// Eq. 2.31, without the divisor 1.31 of the printed form, which the pole's distance holds already.
  [[nodiscard]] double length() const;
  [[nodiscard]] double jet_radius(double x) const { return spread * (x + pole); }
  /// Zero beyond the flame (2.33, 2.34).
  [[nodiscard]] double front_radius(double x) const;
  /// The share of the fuel that still flows through a section (2.40). At the nozzle it is a little above one.
  [[nodiscard]] double unburnt(double x) const;
  /// The share of the gas that came from the nozzle (2.22, 2.23). It passes one in the jet's core.
  [[nodiscard]] double mixture_fraction(double x, double r) const;
  /// For a jet with this flow of momentum and mean density (2.6 to 2.8).
  [[nodiscard]] double speed(double x, double r, double momentum, double density) const;
};

}  // namespace kilnflow::physics
