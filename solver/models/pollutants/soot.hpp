#pragma once

#include "solver/models/combustion/mixing.hpp"

namespace kilnflow::solver {

/// The mass fraction of soot. It is a trace that acts through radiation alone, and takes nothing from the gas.
class Soot {
 public:
  /// Allocates `properties.soot`, and keeps it current.
  Soot(const Region& region, Properties& properties, const Species& species, ScalarTransport& transport);

  [[nodiscard]] const Field& mass_fraction() const { return mass_fraction_; }

  void list_unknowns(std::vector<Unknown>& unknowns);
  void update();
  Residual iterate(const Field& k, const Field& epsilon, double relaxation);

 private:
  /// What soot needs to know of a gas; it is linear in the mixture's amounts.
  struct Content {
    double oxygen = 0.0;
    double oxygen_demand = 0.0;
    physics::Hydrocarbons hydrocarbons;

    [[nodiscard]] static Content of(const physics::Composition& gas);
    void add(double amount, const Content& other);
  };

  [[nodiscard]] Source source(Index cell, double eddy_frequency) const;

  const Region& region_;
  Properties& properties_;
  const Species& species_;
  ScalarTransport& transport_;
  Content base_;
  std::vector<Content> terms_;
  Field mass_fraction_;
};

}  // namespace kilnflow::solver
