#pragma once

#include <span>
#include <vector>

#include "physics/combustion/gas_roles.hpp"
#include "physics/combustion/mixture.hpp"
#include "physics/combustion/pdf_sheet.hpp"

namespace kilnflow::physics {

/// Equilibrium states averaged over a beta PDF of the mixture fraction, for every blend of a mixture's gases.
///
/// The fraction fluctuates between the fuel and the local blend of all else. That blend is split into blends of two
/// gases, each with the same oxygen to spare, and sheets are tabulated for these at a few values of that oxygen.
/// The table gives amounts of reaction and not a composition, so that atoms and energy balance whatever its error.
class PdfTable {
 public:
  static constexpr std::size_t most_gases = 10;

  /// The mixture must dissociate, and its gases must have no misfit among their `GasRoles`.
  PdfTable(const Mixture& mixture, double pressure, double rich_limit);
  /// The memory that it would take.
  [[nodiscard]] static std::size_t bytes(const Mixture& mixture, double rich_limit);

  /// Whether it was made for about the same gases and temperatures.
  [[nodiscard]] bool serves(const Mixture& mixture) const;
  /// By gas, the J/kg that it brings in a mixture that is served, beyond what it brings in the table.
  [[nodiscard]] std::array<double, most_gases> preheats(const Mixture& mixture) const;

  struct Points {
    std::span<const double* const> shares;  // by gas
    std::array<double, most_gases> preheats;
    const double* variance;  // null for none
    const double* surplus_enthalpy;
    std::span<double* const> reactions;  // out: the mixture's amounts after the shares
    double* thermal_surplus;             // out: what gives the mean temperature with those amounts
    double* volume_factor;               // out: the mean volume over that by the gas law of the means
    double* emission_factor;             // out: mean(T^4) / mean(T)^4; may be null
    std::size_t count;
  };
  /// Without allocation. A point outside the table gets the amounts at its edge.
  void look_up(const Points& points) const;

  enum class Excess { none, variance, cold, hot };
  /// Reads only the inputs.
  [[nodiscard]] Excess excess(const Points& points, std::size_t point) const;

 private:
  /// Two gases, one with more oxygen than a band and one with less, and their sheets at the band's ends.
  struct Pair {
    std::array<std::size_t, 2> gases;
    std::array<std::size_t, 2> sheets;
    double gap;  // in oxygen
  };
  struct Band {
    std::array<double, 2> oxygen;
    std::array<double, 2> stoichiometric;
    std::vector<Pair> pairs;
  };
  /// What the fuel mixes with on one sheet.
  struct Oxidiser {
    Parcel parcel;
    std::size_t level;  // of oxygen
  };
  struct Run;

  /// Plans the sheets, but does not make them.
  PdfTable(const Mixture& mixture, double rich_limit);
  [[nodiscard]] std::vector<double> oxygen_levels() const;
  void plan_sheets();
  template <class Function>
  void for_each_sheet(const Run& run, std::size_t point, Function function) const;
  void locate(const Points& points, std::size_t first, std::size_t count, Run& run) const;

  std::vector<Stream> gases_;
  GasRoles roles_;
  FuelNeeds needs_;
  double rich_limit_;
  std::vector<std::size_t> rests_;     // the gases that are not all fuel
  std::vector<double> deficits_;       // of oxygen, by gas
  std::vector<std::size_t> fuels_;     // the gas of each of the mixture's fuels
  std::vector<std::size_t> products_;  // the place among the means of each of its partial products
  std::array<double, pdf::oxygen> demands_{};
  std::vector<Band> bands_;          // by rising oxygen
  std::vector<Oxidiser> oxidisers_;  // by sheet
  std::vector<pdf::Sheet> sheets_;
};

}  // namespace kilnflow::physics
