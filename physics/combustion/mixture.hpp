#pragma once

#include <optional>
#include <span>
#include <vector>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {

/// Every state that a few streams can reach by mixing and burning.
///
/// A state is a list of variables per kilogram: the mixture fraction of each stream but the first, which is the rest,
/// and then the progress variables. Those are, for each stream that holds fuel, the share of it that has burnt. With
/// dissociation there follow the mass of each partial product that has not burnt on, and the J/kg that are latent in
/// radicals and other minor species. Composition and enthalpy are linear in the variables.
/// Enthalpy is counted as the defect against what the streams brought in, so it is zero wherever no heat was exchanged,
/// and negative where heat was lost.
class Mixture {
 public:
  /// What one unit of a variable adds to the first gas.
  struct Term {
    Composition composition;
    Thermo thermo;
  };
  struct Fuel {
    std::size_t gas;
    double oxygen_demand;  // per kilogram of that gas
    double heating_value;
  };

  /// Streams of equal composition become one gas, and the largest flow comes first. Unless `reacting`, none is a fuel.
  Mixture(std::span<const Stream> streams, bool reacting, bool dissociating = false);

  [[nodiscard]] const std::vector<Stream>& streams() const { return streams_; }
  [[nodiscard]] const std::vector<Fuel>& fuels() const { return fuels_; }
  /// By gas, the temperature of the coldest stream that brings it.
  [[nodiscard]] const std::vector<double>& coldest_inlets() const { return coldest_inlets_; }
  /// Those of the `partial_products` whose atoms are there; none without dissociation.
  [[nodiscard]] const std::vector<Species>& products() const { return products_; }
  [[nodiscard]] bool dissociates() const { return dissociates_; }
  [[nodiscard]] std::size_t stream_index(const Stream& stream) const;
  [[nodiscard]] const Term& base() const { return base_; }
  /// One for each variable.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  /// The species that can occur.
  [[nodiscard]] const std::vector<std::size_t>& species() const { return species_; }

  /// For a body of gas with this mass, and variables in the same unit: the mass of each species, and the polynomials
  /// per kilogram, whose `enthalpy` is the defect.
  [[nodiscard]] Composition masses(double mass, std::span<const double> variables) const;
  [[nodiscard]] Thermo thermo(double mass, std::span<const double> variables) const;
  [[nodiscard]] double enthalpy_defect(const Stream& stream) const;

  struct Points {
    std::span<const double* const> variables;
    const double* enthalpy_defect;
    double* temperature;  // in: a guess; out: NaN where no usable temperature has that enthalpy
    double* density;
    double* heat_capacity;
    std::size_t count;
  };
  /// Vectorised, and without allocation.
  void find_temperatures(const Points& points, double pressure) const;
  void find_transport(const Points& points, double* viscosity, double* conductivity) const;

 private:
  void allow_dissociation();

  std::vector<Stream> streams_;
  std::vector<double> coldest_inlets_;
  std::vector<Fuel> fuels_;
  bool dissociates_ = false;
  std::vector<Species> products_;
  Term base_;
  std::vector<Term> terms_;
  std::vector<std::size_t> species_;
};

}  // namespace kilnflow::physics
