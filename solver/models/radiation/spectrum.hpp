#pragma once

#include <array>
#include <vector>

#include "physics/radiation/grey_gases_data.hpp"
#include "solver/model/context.hpp"
#include "solver/model/irradiation.hpp"
#include "solver/model/solution.hpp"
#include "solver/models/radiation/enclosure.hpp"
#include "solver/models/radiation/settings.hpp"

namespace kilnflow::solver {

/// The spectrum as a few bands, in each of which gas and particles are grey. A grey gas has one. Otherwise the first is
/// the window between the gas's lines, and the rest are the grey gases, or for SMART its one anti-grey band.
///
/// A band's share of black-body emission depends on the temperature and on the mean composition alone. If it followed
/// the local composition, two gases at one temperature would exchange heat. The local absorption is scaled instead, so
/// that each cell still emits what its own composition does.
class Spectrum {
 public:
  static constexpr int window = 0;
  static constexpr int most_bands = physics::grey_gases::count + 1;

  Spectrum(const Context& context, const Radiation& settings, const Enclosure& enclosure);

  [[nodiscard]] static int bands(const Radiation& settings);
  [[nodiscard]] int bands() const { return static_cast<int>(absorption_.size()); }
  [[nodiscard]] bool is_grey() const { return bands() == 1; }

  /// Follows the properties and the walls' temperatures. Collective.
  void update();

  /// 1/m, halos included.
  [[nodiscard]] const Field& absorption(int band) const { return absorption_[band]; }
  /// 1/m; empty where nothing scatters.
  [[nodiscard]] const Field& scattering() const { return scattering_; }
  /// The sum of the two.
  [[nodiscard]] const Field& extinction(int band) const {
    return extinction_.empty() ? absorption_[band] : extinction_[band];
  }
  /// The band's part of 4 sigma T^4, with the gas's fluctuations and the particles' own temperature.
  [[nodiscard]] const Field& emission(int band) const { return emission_[band]; }
  [[nodiscard]] const Field& whole_emission() const { return is_grey() ? emission_.front() : whole_emission_; }
  /// The band's share of a rise in a surface's emission.
  [[nodiscard]] double surface_share(int band, std::size_t surface) const { return tangent(band, surface).slope; }
  [[nodiscard]] double surface_emission(int band, std::size_t surface) const {
    return surface_offset(band, surface) + surface_share(band, surface) * black_body_irradiation(enclosure_.temperature(
                                                                              enclosure_.surfaces()[surface]));
  }
  [[nodiscard]] double surface_offset(int band, std::size_t surface) const { return tangent(band, surface).offset; }

  /// Of a cell field over all the gas. Collective.
  [[nodiscard]] double mean(const Field& field) const;
  /// Counts the states outside the fit, and warns if they matter. Collective.
  void report(Solution& solution) const;

 private:
  /// The gas of mean composition, as a layer of the mean beam length.
  struct MeanGas {
    std::array<physics::grey_gases::Gas, physics::grey_gases::count> gases{};
    std::array<double, most_bands> absorption{};  // 1/m, particles included
    std::array<double, most_bands> absorptance{};

    [[nodiscard]] double anti_grey_share(double temperature) const;
  };

  /// A surface's emission in a band, against its 4 sigma T^4. Were the share held instead, each change of it would jolt
  /// a wall that SMART's band holds stiffly.
  struct Tangent {
    double offset = 0.0;
    double slope = 1.0;
  };

  [[nodiscard]] const Tangent& tangent(int band, std::size_t surface) const {
    return tangents_[surface * absorption_.size() + band];
  }
  [[nodiscard]] double planck_part(int index, Index at) const;
  void find_mean_gas();
  void find_grey_gases();
  void find_anti_grey_band();
  void find_tangents();
  void add_own_optics();

  const Context& context_;
  const Radiation& settings_;
  const Region& region_;
  const GasState& properties_;
  const Enclosure& enclosure_;
  double atmospheres_;
  std::vector<Field> absorption_;
  std::vector<Field> emission_;
  std::vector<Field> extinction_;
  Field scattering_;
  Field surplus_;  // see `Optics`
  Field whole_emission_;
  Field absorbing_pressure_;  // atm
  std::vector<Tangent> tangents_;
  MeanGas mean_gas_;
};

}  // namespace kilnflow::solver
