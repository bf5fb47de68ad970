#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "physics/units/stream.hpp"

/// A lumped unit maps the streams at its inlets to those at its outlets. It knows nothing of where they come from.
namespace kilnflow::physics {

struct InletPort {
  std::string name;
  /// Null for a gas. Else the port takes a solid, which is this one unless another unit supplies it.
  std::shared_ptr<const Material> solid;
  /// The unit sets this flow itself, as a cooler's fans do. It ignores the flow that arrives, and reports its own.
  bool draws = false;
  /// The unit balances gas and solids together here. Any other port refuses a gas that carries a solid.
  bool takes_laden_gas = false;
  /// A solid or liquid fuel may enter here in place of a gas.
  bool takes_fuel = false;
};

struct OutletPort {
  std::string name;
  std::vector<std::size_t> carries;  // the inlets whose matter leaves here; it is a solid if the first of them is
  /// The unit delivers here whatever flow is asked for, as at a cooler's hood that states none.
  bool on_demand = false;
  /// For a solid that comes from no solid inlet, as ash does.
  std::shared_ptr<const Material> solid;
  double weight = 1.0;  // a first guess divides an inlet's matter among the outlets that carry it in this proportion
};

struct Ports {
  std::vector<InletPort> inlets;
  std::vector<OutletPort> outlets;
};

namespace kiln {
struct BedUnderFlame;
}
namespace heating {
struct LoadUnderFlame;
struct FiredTube;
}  // namespace heating

/// What the field solver found at the walls of the domain behind which a unit lies. Empty until there is a flame.
using WallFindings =
    std::variant<std::monostate, std::shared_ptr<const kiln::BedUnderFlame>,
                 std::shared_ptr<const heating::LoadUnderFlame>, std::shared_ptr<const heating::FiredTube>>;

struct UnitInput {
  std::vector<ProcessStream> inlets;  // in the order of the ports; flows may be zero, but not negative
  std::vector<double> demands;        // kg/s by outlet; read it only where the port is `on_demand`
  WallFindings findings;
  /// K by which the outlets may be off, while a loop through the unit is still far from settled.
  double slack = 0.0;
  /// What the unit has asked for in its result; its heat need not balance then.
  double kindling = 0.0;

  /// Null without findings of this kind.
  template <class Findings>
  [[nodiscard]] const Findings* found() const {
    const auto* held = std::get_if<std::shared_ptr<const Findings>>(&findings);
    return held != nullptr ? held->get() : nullptr;
  }
};

/// One number that a unit reports. Names are in snake case, and units are SI, or empty for a pure number.
struct Figure {
  std::string name;
  std::string units;
  double value = 0.0;
  bool difference = false;  // of temperatures, which a report must not turn into degC
};

/// A profile or a map, which becomes a CSV file.
struct UnitTable {
  struct Column {
    std::string name;
    std::string units;
    std::vector<double> values;  // equally many in each column
  };
  std::string name;
  std::vector<Column> columns;
  bool in_summary = false;  // for a few rows that the summary and the terminal show too, such as one for each section
};

/// The unit cannot do what it was asked with these streams. The message is "fault; remedy", and for a target that is
/// out of reach it gives the range that can be reached.
class UnitError : public std::runtime_error {
 public:
  /// `key` is a path below the unit in a case file, such as "sections.2.air" or a port's name, or empty.
  UnitError(std::string key, const std::string& message) : std::runtime_error(message), key_(std::move(key)) {}
  [[nodiscard]] const std::string& key() const { return key_; }

 private:
  std::string key_;
};

/// Heat that is in no stream and no loss, such as what a batch stores. The name is in snake case.
struct HeatTerm {
  std::string name;
  double watts = 0.0;  // positive if it leaves the unit's streams and walls, negative if it is supplied
};

/// The share of the gas at an inlet that leaves by an outlet.
struct Passage {
  std::size_t inlet;
  std::size_t outlet;
  double share;
};

/// What a bed takes of the solid fuel in a domain, in kg/s and W.
struct FuelOnBed {
  // Of the fuel that reaches the walls before it: all but what it discharges unburnt.
  double mass_flow = 0.0;
  double sensible_heat = 0.0;
  double chemical_heat = 0.0;
  // The ash that leaves the domain with the gas, and comes back with the feed.
  double returned_ash = 0.0;
  double returned_heat = 0.0;
};

struct UnitResult {
  std::vector<ProcessStream> outlets;  // in the order of the ports
  std::vector<double> drawn;           // kg/s by inlet, read only where the port `draws`; else it may be empty
  /// W to the surroundings, from the model's own terms: the balance of the streams is checked against it.
  double heat_lost = 0.0;
  /// What it gains through walls of the domain, on balance: kg/s, and W with the streams' sensible heat.
  double mass_from_walls = 0.0;
  double heat_from_walls = 0.0;
  FuelOnBed fuel_on_bed;
  std::vector<HeatTerm> heat_terms;  // they count in the balance beside `heat_lost`
  std::vector<Figure> figures;
  std::vector<UnitTable> tables;
  std::vector<std::string> warnings;  // each "finding; remedy", without the unit's name
  /// In place of throwing, if the outlets are the nearest that the unit can do; a loop may then still find its way.
  std::optional<UnitError> fault;
  /// For the traces in a gas. An inlet that is not listed divides as the flows of the outlets that carry it do.
  std::vector<Passage> passages;
  /// Above zero if the plant may have a burning state besides this cold one. It is then solved once with this in the
  /// unit's input, and once more from there.
  double kindling = 0.0;
  bool is_rough = false;  // it has used the input's `slack`
};

/// What a unit keeps from one evaluation to start the next, in a layout of its own. It is empty at first, and may
/// change a result only within the unit's tolerance.
using UnitState = std::vector<double>;

class Unit {
 public:
  Unit() = default;
  Unit(const Unit&) = delete;
  Unit& operator=(const Unit&) = delete;
  virtual ~Unit() = default;

  [[nodiscard]] virtual Ports ports() const = 0;
  /// Whether it takes only microseconds and accepts any stream, so that a first guess of the flows may use it freely.
  [[nodiscard]] virtual bool is_cheap() const { return false; }
  /// The tables that it may give only once it has findings, so that a run knows all its files beforehand. Each has
  /// its name, and those of its first columns.
  using Outlines = std::vector<std::pair<std::string, std::vector<std::string>>>;
  [[nodiscard]] virtual Outlines tables_under_flame() const { return {}; }
  /// Throws `UnitError`. The enthalpy of the streams and the heat lost must balance to 1e-6 of the heat exchanged, and
  /// the outlets should be smooth in the inlets to about 1e-4 K, since loops are converged through them.
  [[nodiscard]] virtual UnitResult evaluate(const UnitInput& input, UnitState& state) const = 0;
};

}  // namespace kilnflow::physics
