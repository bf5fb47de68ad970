#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "physics/units/unit.hpp"

namespace kilnflow::solver {

/// Where a stream comes out: an outlet port of a unit, or an outlet of the domain.
struct PlantOutlet {
  std::string name;  // "unit.port", or the boundary's
  int unit = -1;     // one of the two
  int boundary = -1;
  std::vector<std::size_t> carries;  // the inlets whose matter leaves here
  bool on_demand = false;
  std::shared_ptr<const physics::Material> solid;
  std::optional<std::size_t> taken_by;  // an inlet; without one the stream leaves the plant
};

/// A flow as a case states it. Most need the stream's state to become a mass flow.
struct StatedFlow {
  enum class Basis { mass, normal_volume, volume, firing_rate, air_ratio };
  Basis basis = Basis::mass;
  double amount = 0.0;
  bool is_gross = false;  // a firing rate is by the higher heating value

  /// kg/s, for any basis but the air ratio. Zero for the firing rate of a gas without fuel.
  [[nodiscard]] double mass_flow(const physics::ProcessStream& stream) const;
};

/// Where a stream goes in: an inlet port of a unit, or an inlet of the domain.
struct PlantInlet {
  std::string name;
  int unit = -1;
  int boundary = -1;
  std::optional<std::size_t> from;  // an outlet; without one the stream enters the plant as `stated`
  physics::ProcessStream stated;    // its mass flow is not read
  std::optional<double> pressure;   // in place of the outlet's
  std::optional<StatedFlow> flow;
  double carried_demand = 0.0;  // kg/s of O2 that the solid and liquid fuels at an inlet of the domain need
  bool draws = false;           // the unit sets the flow
  bool has_fan =
      false;  // it returns to a mixer, and is lifted to the pressure there; else a loop's would fall for ever

  /// Whether the flow is settled here, whatever lies upstream.
  [[nodiscard]] bool sets_flow() const { return flow || draws; }
};

struct PlacedUnit {
  std::string name;
  std::string type;
  std::shared_ptr<const physics::Unit> model;
  std::vector<std::size_t> inlets;  // in the order of its ports
  std::vector<std::size_t> outlets;
  std::vector<int> walls;     // the boundaries of the domain behind which it lies
  bool after_domain = false;  // heat or matter from the domain reaches it
};

/// An inlet that sets its own flow but takes its stream from elsewhere, and the place upstream that supplies that flow:
/// an outlet that delivers on demand, or an inlet that states no flow.
struct Demand {
  std::size_t inlet;
  bool from_outlet;
  std::size_t supplier;

  friend bool operator==(const Demand&, const Demand&) = default;
};

/// What cannot work. It lies at an inlet, or else at a key of a unit.
struct PlantFault {
  std::optional<std::size_t> inlet;
  int unit = -1;
  std::string key;
  std::string text;  // "fault; remedy"
};

/// The units of a plant and how they are joined, to each other and to the domain.
struct Flowsheet {
  std::vector<PlacedUnit> units;
  std::vector<PlantInlet> inlets;  // every inlet of the domain is among them
  std::vector<PlantOutlet> outlets;
  // These follow from the rest, by `arrange`.
  std::vector<std::size_t> order;  // in which the units are evaluated
  std::vector<std::size_t> torn;   // the outlets that are read before they are written, which cuts every loop
  std::vector<Demand> demands;

  /// Appends a unit with its inlets and outlets, none of them joined yet.
  void add_unit(const std::string& name, const std::string& type, std::shared_ptr<const physics::Unit> model);
  void join(std::size_t outlet, std::size_t inlet);
  /// Finds the order and pairs each demand with its supplier. The faults are flows that are given twice or not at all.
  [[nodiscard]] std::vector<PlantFault> arrange();

  [[nodiscard]] bool comes_from_domain(const PlantInlet& inlet) const;
  /// The inlets whose matter reaches this one, itself included, as far upstream as an outlet of the domain.
  [[nodiscard]] std::vector<std::size_t> upstream_of(std::size_t inlet) const;
  /// Whether matter from an outlet of the domain reaches one of its inlets.
  [[nodiscard]] bool returns_flue_gas() const;
  /// Whether the fault depends on what the domain gives, so that it may be one of a first guess only.
  [[nodiscard]] bool may_pass(const PlantFault& fault) const;
  /// As in "units.cooler.air: fault; remedy".
  [[nodiscard]] std::string describe(const PlantFault& fault) const;
};

}  // namespace kilnflow::solver
