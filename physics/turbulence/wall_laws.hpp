#pragma once

namespace kilnflow::physics {

/// Of the logarithmic layer. The wall laws and the inlets keep them, whatever constants a closure is given.
inline constexpr double c_mu = 0.09;
inline constexpr double kappa = 0.41;

/// Small eddies lose their heat on the way, so near a wall the turbulent Prandtl number rises by this over the
/// turbulent Peclet number: Kays, J. Heat Transfer 116 (1994) 284-295.
inline constexpr double eddy_leak = 0.7;

/// What eddies add to a molecular diffusivity. All three are in one unit.
[[nodiscard]] inline double eddy_diffusivity(double eddy_viscosity, double molecular, double turbulent_prandtl,
                                             double leak) {
  constexpr double least = 1e-30;
  return eddy_viscosity * eddy_viscosity / (turbulent_prandtl * eddy_viscosity + leak * molecular + least);
}

/// The gas in the cell next to a wall.
struct NearWall {
  double distance;
  double speed;  // along the wall and relative to it
  double density;
  double viscosity;
  double prandtl;
  double turbulent_prandtl;
  double k;
};

struct WallResponse {
  double drag;               // shear stress over speed, kg/(m2 s)
  double transfer;           // heat flux over the difference in enthalpy, kg/(m2 s)
  double production = 0.0;   // of k in the cell, W/m3
  double dissipation = 0.0;  // epsilon in the cell, W/kg
  double damping = 1.0;      // the cell's eddy viscosity over c_mu k^2/epsilon
};

[[nodiscard]] WallResponse laminar_wall(const NearWall& gas);

/// Launder and Spalding (1974), with the thermal sublayer of Jayatilleke (1969).
[[nodiscard]] WallResponse launder_spalding_wall(const NearWall& gas);

/// The damped mixing length of Trubaev, Kuznetsov and Besedin (2008), eq. 3.40-3.48 and 4.60, which holds at any y+.
[[nodiscard]] WallResponse trubaev_wall(const NearWall& gas);
[[nodiscard]] double trubaev_u_plus(double y_plus);

/// The same profile for a first cell at any y+, where the cells beyond it feel the wall too: by the inner layer of
/// Wolfshtein (1969) in the k-epsilon models, or by omega.
[[nodiscard]] WallResponse automatic_epsilon_wall(const NearWall& gas);
[[nodiscard]] WallResponse automatic_omega_wall(const NearWall& gas);
/// With the lower profile of Spalding (1961), since the realizable model mixes less just above the first cell.
[[nodiscard]] WallResponse automatic_realizable_wall(const NearWall& gas);

}  // namespace kilnflow::physics
