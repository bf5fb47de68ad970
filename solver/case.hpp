#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mesh/grading.hpp"
#include "physics/combustion/stoichiometry.hpp"
#include "physics/constants.hpp"
#include "physics/numerics/table.hpp"
#include "physics/walls/lining.hpp"

/// A validated problem in SI units. An initial value is the default of its key in a case file.
namespace kilnflow::solver {

struct Domain {
  double length = 0.0;
  double radius = 0.0;
  double pressure = physics::normal_pressure;  // sets the density; the pressure field is relative to it
};

struct MeshPlan {
  std::vector<mesh::Segment> z;  // empty: graded automatically
  std::vector<mesh::Segment> r;
  int theta_cells = 1;
  double refine = 1.0;
  int ranks_r = 0;  // pieces into which the radius is cut; zero: chosen automatically
};

/// Constant properties in place of gases. Heat is solved only if both of its properties are given.
struct Fluid {
  double density = 0.0;
  double viscosity = 0.0;
  std::optional<double> heat_capacity;
  std::optional<double> conductivity;
};

/// What fills a domain that has no inlet.
struct Interior {
  physics::Composition composition{};
  double temperature = physics::reference_temperature;  // a first guess, unless frozen
  bool frozen = false;                                  // the temperature is held and radiation alone is solved
};

struct Inlet {
  physics::Stream stream;  // the whole 360 degrees; a `Fluid` has no composition
  double turbulence_intensity = 0.05;
  double turbulence_length = 0.0;  // the reader's default is 0.07 hydraulic diameters
  double emissivity = 0.0;         // it radiates at the stream's temperature
};

struct Outlet {
  double pressure = 0.0;    // relative to the domain's
  double emissivity = 0.0;  // it radiates at the temperature of the gas that leaves
};

struct Adiabatic {};
struct WallTemperature {
  physics::Table along_z;
};
struct WallHeatFlux {
  physics::Table along_z;  // W/m2 out of the gas, convection and radiation together
};

struct Wall {
  std::variant<Adiabatic, WallTemperature, WallHeatFlux, physics::Lining> thermal;
  double emissivity = 0.8;
};

/// A plane of symmetry: no flow, shear, heat or radiation passes.
struct Slip {};

enum class Side { z_min, z_max, r_max };

struct Boundary {
  std::string name;
  Side side = Side::z_min;
  double from = 0.0;  // along r on the ends, along z on r_max
  double to = 0.0;
  std::variant<Inlet, Outlet, Wall, Slip> condition;

  [[nodiscard]] double area(const Domain& domain) const;
};

enum class TurbulenceModel { laminar, k_epsilon };
enum class WallLaw { launder_spalding, trubaev };
enum class CombustionModel { none, flame_sheet, eddy_dissipation };
enum class RadiationModel { none, p1 };
enum class Convection { second_order, power_law };

struct Turbulence {
  TurbulenceModel model = TurbulenceModel::k_epsilon;
  WallLaw wall = WallLaw::launder_spalding;
  double prandtl = 0.8;
  double schmidt = 0.8;
};

struct Combustion {
  CombustionModel model = CombustionModel::none;
  double mixing_constant = 4.0;  // A of Magnussen and Hjertager
};

struct Radiation {
  RadiationModel model = RadiationModel::none;
  double absorption = 0.0;  // 1/m
};

struct Controls {
  int max_iterations = 5000;  // on the case's own mesh
  double tolerance = 1e-4;
  Convection convection = Convection::second_order;
};

/// Volume sources as functions of (z, r, theta). Case files have none; manufactured solutions do.
struct Sources {
  using Function = std::function<double(double, double, double)>;
  std::array<Function, 3> force;  // N/m3 along z, r and theta
  Function heat;                  // W/m3
};

struct Case {
  Domain domain;
  MeshPlan mesh;
  std::optional<Fluid> fluid;
  Interior interior;
  std::vector<Boundary> boundaries;  // they do not overlap; what they leave is an adiabatic wall
  Turbulence turbulence;
  Combustion combustion;
  Radiation radiation;
  Controls controls;
  Sources sources;

  [[nodiscard]] std::vector<physics::Stream> inlet_streams() const;
  [[nodiscard]] double density(const physics::Stream& stream) const;
  /// Whether there is a temperature field.
  [[nodiscard]] bool has_heat() const { return !fluid || fluid->heat_capacity.has_value(); }
};

}  // namespace kilnflow::solver
