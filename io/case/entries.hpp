#pragma once

#include <any>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "io/case/fuel_keys.hpp"
#include "io/case/lining_keys.hpp"
#include "io/case/probe_keys.hpp"
#include "io/case/site_keys.hpp"
#include "io/schema/file_loader.hpp"
#include "io/schema/forms.hpp"
#include "io/text/model_choice.hpp"
#include "solver/run/case.hpp"

/// A case as its file states it. An entry derives from the solver's struct, whose members most keys fill directly, and
/// adds the members that need a cross-check or a default that depends on other keys.
namespace kilnflow::io::input {

struct DomainEntry : solver::Domain {
  Given<physics::Table> stated_radius;
  Given<double> stated_gravity;
  Given<double> stated_slope;
};

struct MeshEntry : solver::MeshPlan {
  Given<int> cells_around;
  Given<double> stated_sector;
  Given<bool> is_graded;
  Given<std::vector<mesh::Segment>> z_segments;
  Given<std::vector<mesh::Segment>> r_segments;
};

struct GasEntry {
  Given<physics::Composition> mass_fractions;
  Given<physics::Composition> mole_fractions;
  Given<double> relative_humidity;
  Given<double> dew_point;
  Given<double> humidity_ratio;
  Given<double> temperature;
  Given<double> pressure;
};

struct InteriorEntry {
  Given<std::string> gas;
  Given<double> temperature;
  Given<bool> frozen;
  physics::Composition composition{};
};

enum class SolidType { ring, bed };

struct SolidEntry {
  Given<SolidType> type;
  Given<Interval> z;
  Given<Interval> r;
  Given<Interval> r_end;
  Given<Interval> theta;
  Given<solver::Centre> centre;
  Given<double> rotation;
  Given<double> fill;
  Given<double> angle_of_repose;
  std::optional<solver::Solid> placed;  // once it is known to be sound
};

struct ProfileEntry {
  using Column = Given<std::vector<double>>;
  Column r, u, v, w, k, epsilon;
  std::shared_ptr<const Node> file;  // the nodes of columns that came from a file
};

struct TiltEntry {
  double angle = 0.0;
  double towards = 0.0;
};

struct CarriedEntry {
  Given<double> mass_flow;
  Given<double> firing_rate;
  Given<double> gross_firing_rate;
  std::optional<double> temperature;
  std::optional<double> speed;
  double cone = 0.0;
};

struct InletEntry : solver::Inlet {
  Given<std::string> from;
  Given<std::string> gas;
  Given<double> temperature;
  Given<double> mass_flow;
  Given<double> normal_volume_flow;
  Given<double> velocity;
  Given<double> firing_rate;
  bool is_gross = false;  // the firing rate is by the higher heating value
  Given<double> excess_air;
  Given<double> air_ratio;
  Given<double> pressure;
  Given<double> loss;
  Given<double> length_scale;
  Given<double> stated_swirl_number;
  Given<double> stated_vane_angle;
  Given<TiltEntry> stated_tilt;
  Given<ProfileEntry> columns;
  Given<std::vector<Named<CarriedEntry>>> stated_carries;
  bool gas_known = false;  // the composition in `stream` holds

  /// False if an error leaves a fuel that it carries open.
  [[nodiscard]] bool has_known_load() const {
    return !stated_carries.failed() && carries.size() == stated_carries.value.size();
  }
  /// The kg/s of O2 that those fuels need.
  [[nodiscard]] double carried_demand() const {
    double demand = 0.0;
    for (const solver::Carried& carried : carries) demand += carried.mass_flow * carried.fuel->oxygen_demand();
    return demand;
  }
};

struct WallEntry : solver::Wall {
  Given<physics::Table> temperature;
  Given<physics::Table> heat_flux;
  Given<std::vector<LayerEntry>> layers;
  Given<physics::Shell> shell;
  Given<physics::LiningLimits> limits;
  Given<std::string> bed;
  Given<std::string> load;
  Given<double> covered;
  Given<std::string> radiant_tube;
  Given<TubeRowEntry> tube_row;
  double own_emissivity = 0.8;  // of its material, whatever stands before it
  Given<double> stated_rotation;
};

enum class BoundaryType { inlet, outlet, wall, slip };

struct BoundaryEntry {
  Given<BoundaryType> type;
  Given<solver::Side> side;
  Given<std::string> solid;
  Given<Interval> r;
  Given<Interval> z;
  Given<Interval> theta;
  Given<solver::Centre> centre;
  InletEntry inlet;
  solver::Outlet outlet;
  WallEntry wall;
  std::optional<solver::Boundary> placed;  // its side and edges, once they are known to be sound
  std::optional<double> area;              // of an inlet, unless an error leaves it open

  [[nodiscard]] bool is(BoundaryType wanted) const { return type.valid && type.value == wanted; }
};

struct TurbulenceEntry : solver::Turbulence {
  Given<solver::TurbulenceModel> chosen;
  Given<bool> stated_round_jet;
  Given<std::vector<Named<double>>> stated_constants;
};

struct CombustionEntry : solver::Combustion {
  Given<solver::CombustionModel> chosen;
  Given<std::shared_ptr<const physics::GlobalReaction>> stated_reaction;
};

inline constexpr double grey_estimate = -1.0;  // as an absorption: a number is to be found from the flue gas

struct RadiationEntry : solver::Radiation {
  Given<solver::RadiationModel> chosen;
  Given<std::optional<double>> coefficient;  // none for wsgg
};

struct UnitType;  // io/case/units/unit_type.hpp

struct UnitEntry {
  const UnitType* type = nullptr;
  std::any keys;  // the type's own entry
};

struct SetPointEntry {
  Given<std::string> vary;
  Given<std::string> result;
  Given<std::string> target;  // these three stay text until the input and the result have told their dimensions
  Given<std::string> tolerance;
  Given<std::vector<std::string>> range;
};

struct TransientEntry;  // io/case/transient.hpp

struct CaseEntry {
  int format = 1;
  Given<SiteEntry> site;
  DomainEntry domain;  // a size that did not read stays zero
  Given<MeshEntry> mesh;
  Given<solver::Fluid> fluid;
  Given<std::vector<Named<GasEntry>>> gases;
  Given<std::vector<Named<FuelEntry>>> fuels;
  Given<InteriorEntry> interior;
  Given<std::vector<Named<SolidEntry>>> solids;
  Given<std::vector<Named<BoundaryEntry>>> boundaries;
  Given<std::vector<Named<ProbeEntry>>> probes;
  Given<TurbulenceEntry> turbulence;
  Given<CombustionEntry> combustion;
  Given<RadiationEntry> radiation;
  std::map<std::string, std::any> further_keys;  // by the key under `models`: what io/case/models has read
  std::vector<std::shared_ptr<const solver::ModelSettings>> further_models;
  solver::AnalyticalFlame analytical;
  solver::FlueSettings flue;
  solver::Controls controls;
  Given<std::vector<Named<UnitEntry>>> units;
  Given<std::vector<Named<SetPointEntry>>> set_points;
  std::shared_ptr<TransientEntry> transient;
  std::shared_ptr<const solver::Network> network;
  std::shared_ptr<const solver::BedSettings> bed;
  double gas_pressure = physics::normal_pressure;  // see `Case::gas_pressure`
  std::vector<ModelChoice> models;
  const Node* root = nullptr;
  NamedFiles files;
  const solver::Network* nearby = nullptr;  // see `resolve_case`

  // Each question is answered "no" when an error leaves it open, so that one error does not cause another.
  [[nodiscard]] bool has_units_alone() const {
    return units.given() && root->find("domain") == nullptr && domain.length == 0.0;
  }
  [[nodiscard]] bool has_fluid() const { return fluid.given() && !gases.given(); }
  [[nodiscard]] bool has_gases() const { return !fluid.given(); }
  [[nodiscard]] bool has_heat() const { return has_gases() || (fluid.value.heat_capacity && fluid.value.conductivity); }
  [[nodiscard]] bool lacks_heat() const { return has_fluid() && fluid.valid && !fluid.value.heat_capacity; }
  [[nodiscard]] const Named<BoundaryEntry>* first(BoundaryType type) const {
    const auto found =
        std::ranges::find_if(boundaries.value, [type](const auto& named) { return named.value.is(type); });
    return found == boundaries.value.end() ? nullptr : &*found;
  }
  [[nodiscard]] bool lacks(BoundaryType type) const {
    const auto is_typed = [](const auto& named) { return named.value.type.valid; };
    return (boundaries.valid || !boundaries.value.empty()) && first(type) == nullptr &&
           std::ranges::all_of(boundaries.value, is_typed);
  }
};

[[nodiscard]] const Form<CaseEntry>& case_form();
[[nodiscard]] Form<GasEntry> gas_form();
[[nodiscard]] Form<BoundaryEntry> boundary_form();
[[nodiscard]] Form<std::vector<Named<CarriedEntry>>> carried_form();
[[nodiscard]] Form<SolidEntry> solid_form();
[[nodiscard]] Form<UnitEntry> unit_form();
[[nodiscard]] Form<SetPointEntry> set_point_form();
[[nodiscard]] Form<solver::Centre> centre_form();
/// The columns of a profile. A file name in their place passes, for `resolve_profiles` to read.
[[nodiscard]] Form<ProfileEntry> profile_form();
[[nodiscard]] Form<TurbulenceEntry> turbulence_form();
[[nodiscard]] Form<solver::AnalyticalFlame> analytical_flame_form();
[[nodiscard]] Form<solver::FlueSettings> flue_form();

}  // namespace kilnflow::io::input
