#pragma once

#include <memory>
#include <vector>

#include "solver/domain/problem.hpp"
#include "solver/models/combustion/settings.hpp"
#include "solver/models/radiation/settings.hpp"
#include "solver/models/turbulence/settings.hpp"
#include "solver/run/analytical_settings.hpp"
#include "solver/run/probe.hpp"

namespace kilnflow::physics {
struct Fuel;
}

namespace kilnflow::solver {

struct MeshDesign;
class ModelSettings;  // solver/model/model.hpp
class Network;        // solver/plant/network.hpp
struct Transient;     // solver/run/transient_settings.hpp
class StoredHeat;     // solver/models/walls/stored_heat.hpp
struct BedSettings;   // solver/models/walls/bed_settings.hpp

struct FlueSettings {
  double reference_oxygen = 0.03;  // of the dry gas, by volume
};

/// A validated problem with its models, as a plain value. What it shares with its copies never changes.
struct Case : Problem {
  Turbulence turbulence;
  Combustion combustion;
  Radiation radiation;
  /// Those that a case may add, such as NO and soot, in the order in which they advance.
  std::vector<std::shared_ptr<const ModelSettings>> further_models;
  std::vector<std::shared_ptr<const physics::Fuel>> fuels;  // the solid and liquid ones that the case names
  AnalyticalFlame analytical;
  FlueSettings flue;
  std::vector<Probe> probes;
  /// The lumped units, if there are any, in their first state. The inlets that they feed hold a first guess.
  std::shared_ptr<const Network> network;
  std::shared_ptr<const BedSettings> bed;      // of the unit that lies behind the walls `UnderBed`, if any
  std::shared_ptr<const Transient> transient;  // if the linings are to be followed in time
  /// Set for one instant of such a run: what the linings hold from the time before it. Without it they are steady.
  std::shared_ptr<const StoredHeat> stored_heat;

  /// The gases that a bed, a carried fuel or another model can bring in besides the inlets.
  [[nodiscard]] std::vector<physics::Stream> injected_streams() const;
  /// Those of the inlets, and then these.
  [[nodiscard]] std::vector<physics::Stream> entering_streams() const;
  /// The highest that any mixture of the inlets can reach, with dissociation if the combustion model has it.
  [[nodiscard]] double adiabatic_temperature() const;
  /// Null unless it is among the further models.
  template <class Settings>
  [[nodiscard]] const Settings* further_model() const {
    for (const auto& model : further_models) {
      if (const auto* settings = dynamic_cast<const Settings*>(model.get())) return settings;
    }
    return nullptr;
  }
};

/// The case's own mesh.
[[nodiscard]] MeshDesign design_mesh(const Case& problem);

}  // namespace kilnflow::solver
