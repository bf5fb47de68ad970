#pragma once

#include <span>
#include <vector>

#include "physics/combustion/mixture.hpp"
#include "solver/fv/scratch.hpp"
#include "solver/model/context.hpp"
#include "solver/model/fluctuations.hpp"

namespace kilnflow::solver {

/// The mixture fraction of each stream in each cell, and how far its fuels have burnt (see `physics::Mixture`).
/// The model of mixing provides it; a fluid of constant properties has none.
class GasComposition {
 public:
  /// The O2 that the streams in each cell brought, and that their fuel needs. Burning changes neither.
  struct Oxygen {
    explicit Oxygen(const GasComposition& composition);

    Scratch brought;
    Scratch demand;
  };

  GasComposition(Context& context, physics::Mixture first_mixture, bool reacts, const Fluctuations& how);

  [[nodiscard]] const Field& mixture_fraction(std::size_t gas) const {
    return gas == 0 ? first_fraction : variables[gas - 1];
  }
  /// The variables after the mixture fractions.
  [[nodiscard]] std::span<Field> progress_variables() {
    return std::span(variables).subspan(mixture.streams().size() - 1);
  }

  /// Fills a field for each of some species.
  void find_mole_fractions(std::initializer_list<std::pair<physics::Species, Field*>> wanted) const;

  /// Fills in the 1/s at which the variance dies, and returns those values. Null if that strains no flame: in laminar
  /// flow, and without finite rates.
  [[nodiscard]] const double* find_decay(Field& decay) const;

  // These are for reports, and allocate their result.
  /// The O2 that each cell's fuel still needs, less the O2 it holds.
  [[nodiscard]] Field oxygen_deficit() const;
  /// The share that came from rich inlets; failing those, from any with fuel, or else from all gases but the largest.
  [[nodiscard]] Field reported_fraction() const;

  physics::Mixture mixture;  // it changes if a unit feeds an inlet
  bool burns;                // whether the case has a model of combustion
  Fluctuations fluctuations;
  std::vector<Field> variables;  // the mixture's, ghosts included
  Field first_fraction;
  std::vector<const double*> variable_arrays;
  std::vector<const double*> fraction_arrays;

 private:
  Context& context_;
};

/// A model of combustion, as the other models see it.
class Chemistry {
 public:
  using Content = double (*)(const physics::Composition&);

  /// The state of many points from their streams and enthalpy. In equilibrium, how far the gas has burnt depends on
  /// its enthalpy and is found here too.
  virtual void find_states(const physics::Mixture::Points& points) = 0;
  /// That of the mixture fraction; null unless the model transports it.
  [[nodiscard]] virtual const Field* variance() const { return nullptr; }
  /// The rate per m3 at which burning uses up a `content` of the fuel, which is linear in the composition: what flows
  /// into each cell and not out again (Trubaev, Kuznetsov and Besedin 2008, eq. 3.54). It allocates its result.
  [[nodiscard]] virtual Field consumption(Content content) const = 0;
  /// That of the heating value, with what particles set free as they turn into gas.
  [[nodiscard]] virtual Field heat_release() const = 0;

 protected:
  ~Chemistry() = default;
};

}  // namespace kilnflow::solver
