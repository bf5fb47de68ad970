#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "physics/gas/species.hpp"
#include "physics/units/packed_bed.hpp"
#include "physics/units/unit.hpp"

/// The cross-flow grate cooler of Trubaev, Kuznetsov and Besedin (2008), chapter 7. See doc/theory/cooler.md.
namespace kilnflow::physics {

/// Functions of the temperature in K. Enthalpies are in J/kg from any datum, and must rise.
struct CoolerProperties {
  std::function<double(double)> clinker_enthalpy;
  std::function<double(double)> air_enthalpy;
  std::function<AirState(double)> air;
  double normal_density = 0.0;  // of the air, kg/Nm3

  /// With the gas set's properties for the air, at `pressure` throughout the bed.
  [[nodiscard]] static CoolerProperties of(const Composition& air, double pressure,
                                           std::function<double(double)> clinker_enthalpy);
};

struct AirAmount {
  enum class Basis { per_clinker, mass_flow, normal_volume_flow };  // Nm3/kg, kg/s, Nm3/s

  double value = 0.0;
  Basis basis = Basis::per_clinker;
};

/// The grate over one air compartment. Two of the four optional values are given, but not `air` with
/// `clinker_temperature`.
struct CoolerSection {
  double length = 0.0;  // m
  std::optional<AirAmount> air;
  std::optional<double> bed_height;           // m
  std::optional<double> pressure_drop;        // Pa, over grate and bed
  std::optional<double> clinker_temperature;  // K, where it leaves the section
};

/// Takes the hottest air that the offtakes before it have left: an amount, or all up to a place on the grate.
/// With neither it takes nothing, or as a unit's port what is drawn from it.
struct CoolerOfftake {
  std::string name;
  std::optional<AirAmount> air;
  std::optional<double> up_to;  // m from the hot end
};

struct CoolerFeed {
  double clinker_flow = 0.0;         // kg/s, with what becomes dust
  double clinker_temperature = 0.0;  // K
  double air_temperature = 0.0;      // K
  double slack = 0.0;                // K by which the outlets may be off
};

/// The initial values are those of an ideal bed. `UsualCooler` has those of a real one.
struct Cooler {
  static constexpr double unlimited = std::numeric_limits<double>::infinity();

  double width = 0.0;  // m
  PackedBed bed;
  double porosity = 0.4;
  double granule_density = 2700.0;          // kg/m3
  double granule_conductivity = unlimited;  // W/(m K)
  double channel_width = 0.0;               // the share of the width through which air blows more freely
  double channel_porosity = 0.8;
  double mixing_length = 0.0;  // m of travel in which differences over the height fall to 1/e
  double mixing_time = 0.0;    // s in which they do; it counts if there is no mixing length
  double grate_loss = 0.0;     // over the dynamic pressure of the cold air in the empty cross-section
  double dust = 0.0;           // kg that the first offtake's air carries off, for each kg that stays on the grate
  int columns = 30;            // in each section
  int rows = 30;
  std::vector<CoolerSection> sections;  // from the hot end
  std::vector<CoolerOfftake> offtakes;  // likewise

  /// kg on each m2 of grate.
  [[nodiscard]] double load(double bed_height) const { return (1.0 - porosity) * granule_density * bed_height; }
};

/// What no drawing gives, for a cooler in an ordinary state. doc/theory/cooler.md has the basis of each.
struct UsualCooler {
  static constexpr double granule_conductivity = 0.64;
  static constexpr double channel_width = 0.1;
  static constexpr double mixing_time = 100.0;
  static constexpr double grate_loss = 1500.0;
  static constexpr double dust = 0.1;
};

struct CoolerResult {
  struct Section {
    double air_flow;             // kg/s
    double bed_height;           // m
    double pressure_drop;        // Pa
    double clinker_temperature;  // K, leaving
    double air_temperature;      // K, leaving
    double channel_share;        // of the air
    double lift_ratio;           // the main bed's largest pressure drop over its weight; above 1 it would fluidise
  };
  struct Column {
    int section;
    double from, to;             // m from the hot end
    double clinker_temperature;  // K at `to`, from the mean enthalpy of the rows
    double bottom_temperature;   // K at `to`, of the lowest row
    double top_temperature;      // K at `to`, of the highest
    double air_temperature;      // K, leaving the bed
    double air_flux;             // kg/(m2 s), over the whole width
    double channel_flux;         // kg/(m2 s), in the channel
  };
  struct Outlet {
    double mass_flow = 0.0;    // kg/s
    double temperature = 0.0;  // K
    double heat = 0.0;         // W, above the temperature of the cooling air
  };

  std::vector<Section> sections;
  std::vector<Column> columns;
  std::vector<Outlet> offtakes;
  Outlet vent;  // the air that the offtakes leave
  Outlet clinker;
  Outlet dust;              // as hot as the first offtake's air
  double air_flow = 0.0;    // kg/s, of all fans
  double efficiency = 0.0;  // the offtakes' share of the heat that the clinker brings and its dust does not take back
  double residence_time = 0.0;  // s
  double imbalance = 0.0;       // the heat unaccounted for, over that which the clinker brings
};

/// What is wrong with the choice of values that a section gives; empty if nothing.
[[nodiscard]] std::string specification_fault(const CoolerSection& section);

/// Throws UnitError. It starts from the solution in `state`, if that is of a cooler with as many cells, and leaves its
/// own there.
[[nodiscard]] CoolerResult solve(const Cooler& cooler, const CoolerFeed& feed, const CoolerProperties& properties,
                                 UnitState& state);
/// From a cold start.
[[nodiscard]] CoolerResult solve(const Cooler& cooler, const CoolerFeed& feed, const CoolerProperties& properties);

}  // namespace kilnflow::physics
