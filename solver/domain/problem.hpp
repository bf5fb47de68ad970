#pragma once

#include <array>
#include <functional>
#include <memory>
#include <numbers>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mesh/grading.hpp"
#include "physics/combustion/stoichiometry.hpp"
#include "physics/constants.hpp"
#include "physics/numerics/table.hpp"
#include "physics/walls/lining.hpp"
#include "solver/domain/carried.hpp"
#include "solver/domain/geometry.hpp"

/// In SI units. An initial value is the default of its key in a case file.
namespace kilnflow::solver {

struct Domain {
  double length = 0.0;
  double radius = 0.0;                         // the greatest, which is that of the mesh
  double pressure = physics::normal_pressure;  // the pressure field and the outlets count from it
  double rotation = 0.0;                       // rad/s towards +theta, of the faces of r-max that no boundary claims
  double gravity = 0.0;                        // m/s2
  double slope = 0.0;                          // rad by which +z rises above the horizontal
  std::optional<physics::Table> contour;       // the radius by z, where it changes

  /// A part of the shell along which the radius is linear.
  struct Stretch {
    Span z;
    std::array<double, 2> radii;
  };
  [[nodiscard]] std::vector<Stretch> stretches(const Span& z) const;
  [[nodiscard]] double radius_at(double z) const { return contour ? (*contour)(z) : radius; }
  /// Just inside the end z-min or z-max.
  [[nodiscard]] double radius_of_end(bool is_last) const;
  /// The rise of the radius along z; huge at a step.
  [[nodiscard]] double taper_at(double z) const;
  [[nodiscard]] bool steps_at(double z) const;
  /// 1/m, of the shell along its girth, as a lining behind it sees it.
  [[nodiscard]] double curvature_at(double z) const;
};

struct MeshPlan {
  std::vector<mesh::Segment> z;  // empty: graded automatically
  std::vector<mesh::Segment> r;
  int theta_cells = 1;
  /// Whether the cells in theta crowd towards what is one-sided, so that `theta_cells` only sets the widest. If not
  /// given, they do where an opening would else have no face.
  std::optional<bool> grades_theta;
  double sector = 2.0 * std::numbers::pi;  // a whole fraction of a turn; the case repeats after it
  double refine = 1.0;
  int ranks_r = 0;  // pieces into which the radius is cut; zero: chosen automatically
  int ranks_theta = 0;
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

/// Against the radius around the inlet's own centre. The velocities are scaled together to give the inlet's flow.
struct InletProfile {
  physics::Table normal;  // into the domain; not negative
  physics::Table radial;
  physics::Table swirl;
  std::optional<physics::Table> k;        // else by the intensity and the local speed
  std::optional<physics::Table> epsilon;  // else by the length
};

/// What lies outside an inlet whose flow follows from the pressure.
struct StillGas {
  double pressure = 0.0;  // relative to the domain's; with buoyancy, at the height of the outlets
  double loss = 0.0;      // dynamic pressures that the gas loses in the opening, either way
};

struct Inlet {
  physics::Stream stream;  // the whole 360 degrees; a `Fluid` has no composition
  double turbulence_intensity = 0.05;
  double turbulence_length = 0.0;  // the reader's default is 0.07 hydraulic diameters
  double emissivity = 0.0;         // it radiates at the stream's temperature
  // Velocities along the inlet, which add up. Radial and swirl are meant around the inlet's own centre.
  /// Angular momentum flow over (axial momentum flow times outer radius), turning as a solid body. Ends only.
  double swirl_number = 0.0;
  double vane_angle = 0.0;    // its tangent is swirl over normal velocity
  double spread_angle = 0.0;  // its tangent is radial velocity, or on a cylinder axial velocity, over normal velocity
  double tilt = 0.0;          // of the whole jet from the axis; ends only
  double tilt_towards = 0.0;  // the theta to which it leans
  std::optional<InletProfile> profile;  // ends only
  std::vector<Carried> carries;
  std::optional<StillGas> still_gas;  // the stream's flow is then only a guess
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

/// A kiln's lining, its bed, or the two side by side. The case's `bed` says the rest.
struct UnderBed {
  enum class Surface { both, lining, bed };
  Surface surface = Surface::both;
};

struct LoadCover;  // solver/domain/load_cover.hpp

struct Wall {
  std::variant<Adiabatic, WallTemperature, WallHeatFlux, physics::Lining, UnderBed> thermal;
  double emissivity = 0.8;
  double rotation = 0.0;  // rad/s about the domain's axis
  /// A load that hides a share of the wall, if any. The emissivity is then the mean of the two.
  std::shared_ptr<const LoadCover> cover;
  int tube = -1;  // if it is a part of a radiant tube, the first boundary that is

  [[nodiscard]] bool has_shell() const {
    return std::holds_alternative<physics::Lining>(thermal) || std::holds_alternative<UnderBed>(thermal);
  }
};

/// A plane of symmetry: no flow, shear, heat or radiation passes.
struct Slip {};

/// Of the domain, or of a solid: there `r_min` is the bore and `all` the whole surface.
enum class Side { z_min, z_max, r_max, r_min, all };

struct Boundary {
  std::string name;
  Side side = Side::z_min;
  int solid = -1;  // the solid on which it lies, if any; outlets lie on the domain's sides
  Span z;          // finite on the domain's r_max
  Span r;          // finite on z_min and z_max; around `centre`
  Span theta;
  /// Off the axis, the boundary is a nozzle on an end, and takes its faces from any centred boundary there.
  Centre centre;
  std::variant<Inlet, Outlet, Wall, Slip> condition;

  [[nodiscard]] bool is_on_an_end() const { return side == Side::z_min || side == Side::z_max; }
  [[nodiscard]] bool is_pressure_inlet() const {
    const auto* inlet = std::get_if<Inlet>(&condition);
    return inlet != nullptr && inlet->still_gas;
  }
  /// Across the ring or band: along r on an end, else along z.
  [[nodiscard]] const Span& across() const { return is_on_an_end() ? r : z; }
};

enum class Convection { second_order, power_law };

struct Controls {
  int max_iterations = 5000;  // on the case's own mesh
  double tolerance = 1e-4;
  Convection convection = Convection::second_order;
  // Problem files cannot set these two, and they change no result.
  bool always_shares_memory = false;  // work arrays lie in one arena, as they do on a large mesh
#ifdef __SANITIZE_ADDRESS__
  bool poisons_scratch = true;  // a scratch field is filled with NaN on its return
#else
  bool poisons_scratch = false;
#endif
};

/// Volume sources as functions of (z, r, theta). Problem files have none; manufactured solutions do.
struct Sources {
  using Function = std::function<double(double, double, double)>;
  std::array<Function, 3> force;  // N/m3 along z, r and theta
  Function heat;                  // W/m3
};

/// The domain, what fills and bounds it, and how well it is to be solved: a case without its models.
struct Problem {
  Domain domain;
  MeshPlan mesh;
  std::optional<Fluid> fluid;
  Interior interior;
  std::vector<Solid> solids;         // where they overlap, the first counts
  std::vector<Boundary> boundaries;  // they do not overlap; what they leave is an adiabatic wall
  Controls controls;
  Sources sources;

  [[nodiscard]] std::vector<physics::Stream> inlet_streams() const;
  /// Each solid or liquid fuel once, with its flow through all inlets.
  [[nodiscard]] std::vector<Carried> carried() const;
  /// The same, inlet by inlet and at their temperatures, as a unit would be fed them.
  [[nodiscard]] std::vector<physics::ProcessStream> fuel_streams() const;
  /// The steam, volatiles and char gas that those can give off, at 25 degC.
  [[nodiscard]] std::vector<physics::Stream> released_streams() const;
  /// The inlets' and then these: all the matter that enters but the ash, though not with its enthalpy.
  [[nodiscard]] std::vector<physics::Stream> fed_streams() const;
  /// The absolute pressure that sets the gas's properties: the mean of the outlets', or without them the domain's.
  [[nodiscard]] double gas_pressure() const;
  [[nodiscard]] double density(const physics::Stream& stream) const;
  /// Of a boundary on an end, on r_max, or on a ring's r_min or r_max, for 360 degrees, less what solids and off-centre
  /// nozzles cover. Exact where nothing covers it, else found by sampling, to about 0.1 %.
  [[nodiscard]] double area(const Boundary& boundary) const;
  [[nodiscard]] bool has_pressure_inlets() const;
  /// Whether anything takes up a part of the mesh, be it only a shell that narrows.
  [[nodiscard]] bool has_solids() const { return !solids.empty() || domain.contour.has_value(); }
  /// Without one, the units run alone.
  [[nodiscard]] bool has_domain() const { return domain.length > 0.0; }
  /// Whether there is a temperature field.
  [[nodiscard]] bool has_heat() const { return !fluid || fluid->heat_capacity.has_value(); }
  [[nodiscard]] bool has_buoyancy() const { return domain.gravity != 0.0 && !fluid && !interior.frozen; }
};

}  // namespace kilnflow::solver
