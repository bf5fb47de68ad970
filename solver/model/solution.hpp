#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solver/model/flame_results.hpp"
#include "solver/model/tracks.hpp"

/// What a run found, in SI units. Flows and heat are for 360 degrees and positive out of the gas.
namespace kilnflow::solver {

enum class Status { converged, not_converged, diverged, interrupted };

struct Quantity {
  std::string name;
  std::string units;
  std::vector<double> values;
};

/// The cell values that this rank owns.
struct Fields {
  std::vector<double> z, r, theta;  // all the faces of the mesh
  std::array<int, 3> start{};       // this rank's block, in the order (z, theta, r)
  std::array<int, 3> count{};
  /// Values in the order (z, theta, r), r fastest. The velocity is `velocity_z`, `velocity_r` and `velocity_theta`.
  /// A case with solids has `blocked`, 1 or 0; in blocked cells velocities are zero and all else is the gas's mean.
  std::vector<Quantity> quantities;
};

/// The wall faces that this rank owns, those of solids included.
struct WallFaces {
  /// Two opposite corners (z, r, theta) of each face: the least and the greatest, but that r may fall on a sloping
  /// wall.
  std::vector<std::array<std::array<double, 3>, 2>> corners;
  /// The same names on every rank: `boundary` (its place in the case, or -1), `shear_stress`, `y_plus`, and with heat
  /// `temperature`, `heat_flux`, `heat_flux_convective` and `heat_flux_radiative`. A case with sloping walls has
  /// `area`, and the direction into the wall as `normal_z`, `normal_r` and `normal_theta`.
  std::vector<Quantity> quantities;
};

/// How far a figure still moved at the end of a run that found no steady state.
struct Oscillation {
  std::string name;
  std::string units;
  double lowest;
  double highest;
};

enum class BoundaryKind { inlet, outlet, wall, slip };

/// kg/s that all the carbon of a fuel makes.
struct CarbonDioxide {
  double fossil = 0.0;
  double biogenic = 0.0;
};

/// The solid and liquid fuels that pass a boundary, with their ash.
struct CarriedFlow {
  double mass_flow = 0.0;
  double heat_sensible = 0.0;
  double heat_chemical = 0.0;
  CarbonDioxide carbon_dioxide;
};

struct BoundaryResult {
  std::string name;  // the faces that no boundary claims are not listed, since nothing passes them
  BoundaryKind kind = BoundaryKind::wall;
  double area = 0.0;
  double mass_flow = 0.0;                   // net
  double momentum_flow = 0.0;               // N along z that a stream carries out
  double angular_momentum_flow = 0.0;       // N m about the axis that a stream carries out, or the torque on a wall
  double backflow = 0.0;                    // kg/s that enter through an outlet
  double pressure = 0.0;                    // mean by area, relative to the domain's
  std::optional<double> temperature;        // bulk mean for a stream, mean by area for a wall
  std::optional<double> shell_temperature;  // the highest, of a wall with layers
  double heat_convective = 0.0;             // W into a wall
  double heat_radiative = 0.0;
  double heat_sensible = 0.0;  // W that a stream carries above 25 degC
  double heat_chemical = 0.0;  // W that a stream carries as the lower heating value of its fuel
  std::vector<std::pair<std::string, double>> mass_fractions;  // bulk mean, of the species in the case
  std::vector<Quantity> means;                                 // of an outlet: one bulk mean each, of further scalars
  bool is_solid = false;                                       // at the port of a unit
  CarriedFlow carried;  // its heat is a part of the stream's, but `mass_flow` is the gas alone
  /// What leaves through a pressure inlet is an outlet of its own, after the case's boundaries. This is then the place
  /// of that inlet, whose own figures are those of the gas that enters.
  int of_inlet = -1;
  bool is_open = false;  // a pressure inlet
};

/// Of a solid or liquid fuel. Shares are of its dry ash-free mass.
struct FuelResult {
  struct Size {
    double diameter;  // as it enters
    double share;
    double burnout;
    std::optional<double> landed;  // of pieces
  };
  struct Landing {
    std::optional<double> position;  // the mean z, if any lands
    double unburnt = 0.0;            // the share that does not burn where it lies either
    double carbon = 0.0;             // kg/s in that
  };

  std::string name;
  double mass_flow = 0.0;  // these three as fired
  double lower_heating_value = 0.0;
  double air_demand = 0.0;
  double burnout = 0.0;                 // in flight
  double landed = 0.0;                  // unburnt, on walls
  double volatiles_lost = 0.0;          // the share of the volatiles that is still in it at the outlets
  std::optional<double> carbon_in_ash;  // by mass, of the dry solids that leave through the outlets
  std::vector<Size> sizes;
  std::optional<Landing> landing;  // of pieces
  double fed_to_units = 0.0;       // kg/s besides the `mass_flow` that inlets carry
  CarbonDioxide carbon_dioxide;    // of both
};

struct FlameResult {
  double peak_temperature = 0.0;
  std::optional<double> length;  // none if no gas is rich, or rich gas leaves the domain
  double adiabatic_temperature = 0.0;
  double firing_rate = 0.0;  // W, by the lower heating value of the fuel fed
  double unburnt = 0.0;      // the share of the firing rate that leaves
};

/// The states for which wsgg's weights were held at the limits of their fit.
struct OutsideFit {
  long cold_cells = 0;
  long hot_cells = 0;
  long boundary_faces = 0;
  double emission_share = 0.0;  // of all that gas and boundaries emit
};

/// What is left over, relative to the inflow and to the firing rate, or else to the largest boundary flux.
struct Balance {
  double mass = 0.0;
  double energy = 0.0;
  std::optional<double>
      elements;  // with a bed or carried fuel: the worst of the gas's, each relative to its own inflow
};

struct History {
  struct Row {
    int iteration;  // counted on each mesh from 1
    long cells;     // of the mesh in use: runs start on coarser ones
  };
  std::vector<std::string> equations;
  std::vector<Row> rows;
  std::vector<double> residuals;  // row by row, one for each equation
};

/// One quantity at a probe, against what was measured there.
struct ProbeComparison {
  std::string quantity;
  std::vector<double> positions;  // along a traverse
  std::vector<double> measured;
  std::vector<double> computed;  // NaN within solids
  double mean_error = 0.0;       // computed less measured
  double rms_error = 0.0;
};

struct ProbeResult {
  std::string name;
  std::optional<double> z, r;  // a traverse lacks the one along which it runs
  double theta = 0.0;
  /// The fields and the mole fractions. A traverse has its positions first, and a row for each cell of gas.
  std::vector<Quantity> columns;
  std::vector<std::array<double, 2>> gaps;  // the positions of two rows with a solid between them
  std::vector<ProbeComparison> comparisons;

  [[nodiscard]] bool is_point() const { return z && r; }
};

struct PlantResult;  // solver/run/plant_result.hpp
struct UnitReport;

/// The same on every rank, but for its own cells and wall faces.
struct Solution {
  Status status = Status::not_converged;
  std::string failure;  // the field and the place, or the unit and the stream
  long cells = 0;
  int iterations = 0;  // on the case's own mesh
  double seconds = 0.0;
  Balance balance;
  bool has_heat = false;
  double heat_source = 0.0;  // W into the gas from within: the net emission of a frozen gas
  std::optional<FlameResult> flame;
  std::vector<FuelResult> fuels;
  std::optional<CarbonDioxide> carbon_dioxide;  // of all fuels, gases too, if some are solid or liquid
  std::vector<FuelTracks> tracks;
  std::optional<FlueReport> flue;
  std::optional<OutsideFit> outside_wsgg;
  std::optional<AnalyticalResult> analytical;
  std::vector<BoundaryResult> boundaries;
  std::vector<Quantity> axial;  // columns with one value for each cell along z, `z` first
  std::vector<ProbeResult> probes;
  History history;
  std::vector<std::string> warnings;
  std::vector<Oscillation> oscillations;  // a warning tells of them too
  Fields fields;
  WallFaces wall_faces;
  std::shared_ptr<const PlantResult> plant;  // if there are units; `balance` then covers them too
  /// The course of a run in time, told as that of a unit. All else is then of the last instant.
  std::shared_ptr<const UnitReport> transient;
};

}  // namespace kilnflow::solver
