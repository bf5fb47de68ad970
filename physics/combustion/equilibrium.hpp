#pragma once

#include <array>
#include <span>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/gas/minor_species.hpp"

namespace kilnflow::physics {

/// An ideal gas in chemical equilibrium, without solid carbon. If none was found, as for naphthalene alone, the
/// temperature is NaN.
struct EquilibriumState {
  double temperature = 0.0;                       // K
  double enthalpy = 0.0;                          // J/kg, formation included, as in `Thermo`
  double gas_constant = 0.0;                      // J/(kg K)
  std::array<double, all_species_count> moles{};  // mol/kg, by species, minor or not

  [[nodiscard]] double mole_fraction(std::size_t species) const;
  [[nodiscard]] double mass_fraction(std::size_t species) const;
  [[nodiscard]] double density(double pressure) const { return pressure / (gas_constant * temperature); }
};

/// Finds the least Gibbs energy by element potentials (Gordon and McBride 1994, chapters 2 and 3).
///
/// Only the atoms of the gas that is given count, so it may be burnt or not; the products are the
/// `formed_species`. Each search starts from the last result: keep one object for a run of similar states. Nothing is
/// allocated.
class Equilibrium {
 public:
  [[nodiscard]] EquilibriumState at_temperature(const Composition& gas, double temperature, double pressure);
  /// None is found outside the usable temperatures of `Thermo`.
  [[nodiscard]] EquilibriumState at_enthalpy(const Composition& gas, double enthalpy, double pressure);

 private:
  static constexpr std::size_t element_count = 6;
  using Elements = std::array<double, element_count>;
  struct Step;

  void take_elements(const Composition& gas);
  void start_afresh();
  [[nodiscard]] EquilibriumState find(const double* enthalpy, double pressure);
  [[nodiscard]] bool converge(const double* enthalpy, double pressure);
  [[nodiscard]] Step newton_step(const double* enthalpy, double log_pressure) const;

  unsigned present_ = 0;  // a bit for each element
  bool warm_ = false;
  // The arrays hold the elements that are present, and the species that they can form, at their front.
  std::size_t elements_ = 0;
  std::size_t count_ = 0;
  std::array<std::size_t, formed_species_count> species_{};
  std::array<Elements, formed_species_count> atoms_{};
  Elements wanted_{};    // mol/kg
  double helium_ = 0.0;  // mol/kg
  Elements potentials_{};
  std::array<double, formed_species_count> log_moles_{};
  double log_total_ = 0.0;
  double temperature_ = 0.0;
};

/// The stream in equilibrium at its own enthalpy: an adiabatic flame with dissociation.
[[nodiscard]] EquilibriumState equilibrium_flame(const Stream& stream, double pressure);
/// The highest such temperature among all mixtures of the streams, in any proportion.
[[nodiscard]] double highest_equilibrium_temperature(std::span<const Stream> streams, double pressure);

}  // namespace kilnflow::physics
