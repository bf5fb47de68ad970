#pragma once

/// Radiation between long tubes, the refractory behind them, and the plane before them.
namespace kilnflow::physics {

/// The trough in which the two legs of a U-tube lie. Its section is a trapezoid that is widest at the opening.
struct Reflector {
  double depth = 0.0;
  double height = 0.0;  // of the tubes' axes above the opening
  double margin = 0.0;  // by which the opening reaches beyond each axis
  double angle = 0.0;   // between the opening and the side walls
};

/// Three surfaces: all tubes, the backing and the opening. Areas are per metre of length.
struct TubeScreen {
  double tubes = 0.0;
  double backing = 0.0;
  double opening = 0.0;
  // Each of these is an area times its view factor, the same in both directions.
  double tubes_opening = 0.0;
  double tubes_backing = 0.0;
  double backing_opening = 0.0;

  /// One pitch of an endless row before a flat wall (Hottel), or of two rows on equilateral triangles.
  [[nodiscard]] static TubeScreen of_rows(double diameter, double pitch, int rows);
  /// With exact shading. The tubes must lie within the reflector.
  [[nodiscard]] static TubeScreen of_u_tube(double diameter, double spacing, const Reflector& reflector);

  /// Hottel's factor: the share of the radiation through the opening that black tubes take, directly or from a backing
  /// that gives off all that it gets.
  [[nodiscard]] double exchange_factor() const;
  /// Of a plane in the opening that acts as the tubes do, at their temperature.
  [[nodiscard]] double effective_emissivity(double tube_emissivity) const;
  /// The flux from the tubes' own area to a grey plane in the opening, over that between black bodies.
  [[nodiscard]] double emissivity_towards(double tube_emissivity, double plane_emissivity) const;
  /// `flux` is per m2 of the tubes.
  [[nodiscard]] double backing_temperature(double tube_temperature, double tube_emissivity, double flux) const;
};

}  // namespace kilnflow::physics
