#pragma once

#include <memory>
#include <string>
#include <vector>

#include "physics/combustion/mixture.hpp"
#include "solver/fv/transport.hpp"

namespace kilnflow::solver {

class Archive;
class FiniteRate;
class PresumedPdf;

/// The gases of a case's inlets, or of its interior, and the reactions that its model allows.
[[nodiscard]] physics::Mixture mixture_of(const Case& problem);

/// The composition: the share of each gas in a cell, and how much of each fuel has burnt (see physics::Mixture).
class Species {
 public:
  Species(const Region& region, Properties& properties, ScalarTransport& transport);
  Species(const Species&) = delete;
  Species& operator=(const Species&) = delete;
  Species(Species&&) = delete;
  Species& operator=(Species&&) = delete;
  ~Species();

  [[nodiscard]] const physics::Mixture& mixture() const { return mixture_; }
  /// The mixture's amounts, ghosts included.
  [[nodiscard]] const std::vector<Field>& amounts() const { return amounts_; }
  [[nodiscard]] std::span<const double* const> amount_arrays() const { return amount_arrays_; }
  [[nodiscard]] std::span<const double* const> share_arrays() const { return share_arrays_; }
  [[nodiscard]] const Field& share(std::size_t gas) const { return gas == 0 ? first_share_ : amounts_[gas - 1]; }
  /// The share of a gas that holds fuel which has not burnt, by its place among the fuels, if that is transported.
  [[nodiscard]] const Field& unburnt(std::size_t fuel) const { return unburnt_[fuel].value; }
  /// Null unless the model is equilibrium-pdf and there is fuel.
  [[nodiscard]] const PresumedPdf* pdf() const { return pdf_.get(); }

  /// These are for reports, and allocate their result.
  /// The O2 that each cell's fuel still needs, less the O2 it holds. Burning does not change it.
  [[nodiscard]] Field oxygen_deficit() const;
  /// The share that came from rich inlets; failing those, from any with fuel, or else from all gases but the largest.
  [[nodiscard]] Field mixture_fraction() const;
  /// The rate per m3 at which burning uses up a `content` of the fuel, which is linear in the composition: what flows
  /// into each cell and not out again (Trubaev, Kuznetsov and Besedin 2008, eq. 3.54).
  [[nodiscard]] Field consumption(double (*content)(const physics::Composition&)) const;
  [[nodiscard]] Field heat_release() const { return consumption(physics::lower_heating_value); }

  [[nodiscard]] std::size_t equations() const;
  void list_unknowns(std::vector<Unknown>& unknowns);
  /// All inlets mixed and burnt.
  void guess();
  /// After a start from other fields: a finite rate that burns nowhere in them gets its pilot.
  void light_if_out();
  void update();
  /// As the mixture's own. In equilibrium, how far the gas has burnt depends on its enthalpy and is found here too.
  void find_temperatures(physics::Mixture::Points points);
  /// See `Level::update_inlets`.
  void update_inlets();
  void serialise(Archive& archive);
  /// `k` and `epsilon` are empty in laminar flow.
  void iterate(const Field& k, const Field& epsilon, double relaxation, std::span<Residual> residuals);

 private:
  struct Transported {
    Field value;
    std::vector<double> at_inlets;
    double mean = 0.0;  // of all inlets mixed
  };

  [[nodiscard]] Transported share_of_gas(std::size_t gas) const;
  [[nodiscard]] double owned_inflow(const Transported& scalar) const;
  void find_shares();
  void find_oxygen() const;
  void find_burnt();
  Residual solve(Transported& scalar, double relaxation);

  const Region& region_;
  const Properties& properties_;
  ScalarTransport& transport_;
  physics::Mixture mixture_;
  std::vector<Transported> shares_;   // of each gas but the first
  std::vector<Transported> unburnt_;  // the share of each fuel-bearing gas that has not burnt; if its rate is finite
  std::vector<Field> amounts_;
  std::vector<const double*> amount_arrays_;
  std::vector<const double*> share_arrays_;
  Field first_share_;
  // Borrowed, and so valid only just after `find_oxygen`.
  Field& oxygen_;  // brought by the gases in the cell
  Field& demand_;
  std::unique_ptr<PresumedPdf> pdf_;
  std::unique_ptr<FiniteRate> finite_rate_;  // null but for a global reaction
};

}  // namespace kilnflow::solver
