#pragma once

#include <optional>

#include "physics/combustion/mixture.hpp"
#include "solver/discretisation/scalar_transport.hpp"

namespace kilnflow::solver {

/// The composition: the share of each gas in a cell, and how much of each fuel has burnt (see physics::Mixture).
class Species {
 public:
  Species(const Region& region, const Properties& properties, ScalarTransport& transport);

  [[nodiscard]] const physics::Mixture& mixture() const { return mixture_; }
  /// The mixture's amounts, ghosts included.
  [[nodiscard]] const std::vector<Field>& amounts() const { return amounts_; }
  [[nodiscard]] std::span<const double* const> amount_arrays() const { return amount_arrays_; }

  /// These are for reports, and allocate their result.
  /// The O2 that each cell's fuel still needs, less the O2 it holds. Burning does not change it.
  [[nodiscard]] Field oxygen_deficit() const;
  /// The share that came from rich inlets; failing those, from any with fuel, or else from all gases but the largest.
  [[nodiscard]] Field mixture_fraction() const;
  /// W/m3, from the fuel that flows into each cell and not out again (Trubaev, Kuznetsov and Besedin 2008, eq. 3.54).
  [[nodiscard]] Field heat_release() const;

  [[nodiscard]] std::size_t equations() const { return shares_.size() + unburnt_.size(); }
  void list_unknowns(std::vector<Unknown>& unknowns);
  /// All inlets mixed and burnt.
  void guess();
  void refresh();
  /// See `Level::update_inlets`.
  void update_inlets();
  /// Only eddy dissipation reads `k` and `epsilon`.
  void iterate(const Field& k, const Field& epsilon, double relaxation, std::span<Residual> residuals);

 private:
  struct Transported {
    Field value;
    std::vector<double> at_inlets;
    double inflow = 0.0;  // this rank's
    double mean = 0.0;    // of all inlets mixed
  };

  [[nodiscard]] Transported share_of_gas(std::size_t gas) const;
  [[nodiscard]] const Field& share(std::size_t gas) const { return gas == 0 ? first_share_ : amounts_[gas - 1]; }
  void find_shares();
  void find_burnt();
  Residual solve(Transported& scalar, double relaxation);

  const Region& region_;
  const Properties& properties_;
  ScalarTransport& transport_;
  physics::Mixture mixture_;
  std::vector<Transported> shares_;   // of each gas but the first
  std::vector<Transported> unburnt_;  // the share of each fuel-bearing gas that has not burnt; eddy dissipation only
  std::vector<Field> amounts_;
  std::vector<const double*> amount_arrays_;
  Field first_share_;
  Field oxygen_;  // brought by the gases in the cell
  Field demand_;
};

}  // namespace kilnflow::solver
