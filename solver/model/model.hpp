#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "physics/combustion/stoichiometry.hpp"
#include "solver/fv/transport.hpp"

namespace kilnflow::solver {

class Context;  // solver/model/context.hpp
class Report;   // solver/model/report.hpp

/// What particles add to the gas's optics. They are grey, and all functions of a cell must serve ghosts too.
class Optics {
 public:
  struct Fields {
    Field& absorption;
    const Field& gas_emission;  // 4 sigma T^4
    // These two are empty unless a model `has_own_optics`.
    Field& surplus;  // W/m3 that particles emit beyond what they would at the gas's temperature
    Field& scattering;
  };

  explicit Optics(const Fields& fields) : fields_(fields) {}

  /// `of(at)` gives 1/m, for particles at the gas's temperature.
  template <class Function>
  void absorb(Function of) {
    Field& sum = fields_.absorption;
    for_all(sum.size(), [&](Index at) { sum[at] += of(at); });
  }
  /// For particles at a temperature of their own, which emit `emission(at)` W/m3.
  template <class Absorption, class Emission>
  void radiate(Absorption absorption, Emission emission) {
    absorb(absorption);
    Field& sum = fields_.surplus;
    for_all(sum.size(), [&](Index at) { sum[at] += emission(at) - absorption(at) * fields_.gas_emission[at]; });
  }
  /// `of(at)` gives 1/m, evenly into all directions.
  template <class Function>
  void scatter(Function of) {
    Field& sum = fields_.scattering;
    for_all(sum.size(), [&](Index at) { sum[at] += of(at); });
  }

 private:
  Fields fields_;
};

/// Repeats `pass` on one scalar, in a flow that stands, until that converges. If the iterations run out first, the run
/// has not converged, and its messages speak of the `subject`, such as "NO".
using Settle =
    std::function<void(std::string_view subject, Transported& scalar, const std::function<void(const Step&)>& pass)>;

/// One part of the physics on one mesh. Its constructor declares its unknowns to the `Context`; it then overrides only
/// what it needs. Each call goes to all models in the order of their list, and is collective.
class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  Model(Model&&) = delete;
  Model& operator=(Model&&) = delete;
  virtual ~Model() = default;

  /// One pass over its equations. It must allocate nothing.
  virtual void advance(const Step& /*step*/) {}
  /// Adds to the results what its declarations do not.
  virtual void report(Report& /*report*/) const {}
  virtual void add_optics(Optics& /*optics*/) const {}
  /// Whether it calls more of the `Optics` than `absorb`.
  [[nodiscard]] virtual bool has_own_optics() const { return false; }

  /// The first values of a fresh start: all that sets the gas's state, and then what needs that state.
  virtual void guess_gas() {}
  virtual void guess_flow() {}
  /// After the unknowns have come from another mesh or a like case.
  virtual void start_from(const Context& /*other*/) {}
  /// The streams of the inlets have changed. They make the same gases and fuels, in the same order.
  virtual void update_inlets() {}

  /// Derives what follows from the unknowns, whose transported ones have their ghosts. Unless `thorough`, what changes
  /// slowly may be left for a later call.
  virtual void update_properties(bool /*thorough*/) {}
  /// After a thorough update of all properties: makes the fluxes at the boundaries agree with them.
  virtual void update_boundaries() {}
  /// Before any model advances.
  virtual void begin_iteration(const Step& /*step*/) {}
  /// Solves for what acts on nothing else, in the finished flow.
  virtual void finish(const Settle& /*settle*/) {}

  /// Passes what is no unknown, yet lags behind them or starts a search in the next iteration, through an archive.
  /// Reading comes both before and after a thorough update.
  virtual void serialise(Archive& /*archive*/) {}
};

/// The settings of a model that a case may add to the ones that every case has.
class ModelSettings {
 public:
  struct Description {
    std::string label;
    std::string text;
  };

  ModelSettings() = default;
  ModelSettings(const ModelSettings&) = default;
  ModelSettings& operator=(const ModelSettings&) = default;
  virtual ~ModelSettings() = default;

  /// Adds its model to a mesh that has its flow, turbulence and combustion, but not yet its heat.
  virtual void add_to(Context& context) const = 0;
  /// A line in the list of models that `check` and `run` print; none without a label.
  [[nodiscard]] virtual Description description() const { return {}; }
  /// For the estimate of memory.
  [[nodiscard]] virtual int transported_scalars() const { return 1; }
  /// The gases of its `Injection`, with about their whole flow and at 25 degC.
  [[nodiscard]] virtual std::vector<physics::Stream> injected_streams() const { return {}; }
};

}  // namespace kilnflow::solver
