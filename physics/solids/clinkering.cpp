#include "physics/solids/clinkering.hpp"

#include <algorithm>
#include <cmath>

#include "physics/solids/clinker.hpp"

namespace kilnflow::physics {
namespace {

/// The activation energies are those of Mastorakos et al. (1999). Published factors differ by orders of magnitude with
/// the units of the concentrations, so each rate is anchored at a temperature where its speed is known.
struct Rate {
  double at_reference;  // 1/s
  double activation;    // K
  double reference;

  [[nodiscard]] double operator()(double temperature) const {
    return at_reference * std::exp(activation * (1.0 / reference - 1.0 / temperature));
  }
};
constexpr double at_1200 = normal_temperature + 1200.0;
constexpr double at_1400 = normal_temperature + 1400.0;
constexpr double at_1450 = normal_temperature + 1450.0;
constexpr Rate belite_rate{0.02, 240e3 / molar_gas_constant, at_1200};
constexpr Rate ferrite_rate{0.02, 330e3 / molar_gas_constant, at_1200};
constexpr Rate aluminate_rate{0.02, 310e3 / molar_gas_constant, at_1200};
constexpr Rate alite_rate{0.04, 420e3 / molar_gas_constant, at_1450};
constexpr double usual_melt = 0.25;  // at which `alite_rate` holds
constexpr Rate limit_rise{1.0, 120000.0, at_1400};
constexpr Rate sulphate_rise{1.0, 40000.0, at_1450};
constexpr Rate chloride_rise{1.0, 20000.0, at_1450};
constexpr double coldest = normal_temperature + 600.0;  // below it an hour changes a few parts in a million

/// kg of one oxide that a phase binds with a kilogram of another.
constexpr double bound_with(Mineral oxide, Mineral other, Mineral phase) {
  return share_of(oxide, phase) / share_of(other, phase);
}

/// The oxides that are not yet in a clinker phase; metakaolin counts as its own.
struct FreeOxides {
  double silica;
  double iron;
  double alumina;  // beyond what the iron will take

  explicit FreeOxides(const Minerals& minerals)
      : silica(minerals[SiO2] + share_of(SiO2, AS2) * minerals[AS2]),
        iron(std::min(minerals[Fe2O3], all_alumina(minerals) / bound_with(Al2O3, Fe2O3, C4AF))),
        alumina(std::max(all_alumina(minerals) - bound_with(Al2O3, Fe2O3, C4AF) * iron, 0.0)) {}

  [[nodiscard]] static double all_alumina(const Minerals& minerals) {
    return minerals[Al2O3] + share_of(Al2O3, AS2) * minerals[AS2];
  }
  /// The CaO that they will bind.
  [[nodiscard]] double lime() const {
    return bound_with(CaO, SiO2, C2S) * silica + bound_with(CaO, Fe2O3, C4AF) * iron +
           bound_with(CaO, Al2O3, C3A) * alumina;
  }
};

/// 1 - exp(-units), to second order.
double converted(double units) { return 1.0 - 1.0 / (1.0 + units * (1.0 + 0.5 * units)); }

/// C2S, C4AF and C3A, each at a rate in proportion to the free lime and to its other oxide.
void combine_oxides(Minerals& minerals, double temperature, double time) {
  const FreeOxides free(minerals);
  const double lime = minerals[CaO];
  if (!(lime > 0.0 && free.lime() > 0.0)) return;
  const std::array units{time * belite_rate(temperature), time * ferrite_rate(temperature),
                         time * aluminate_rate(temperature)};
  const auto used_with = [&](double mean_lime) {
    FreeOxides used = free;
    used.silica *= converted(units[0] * mean_lime);
    used.iron *= converted(units[1] * mean_lime);
    used.alumina *= converted(units[2] * mean_lime);
    return used;
  };
  const FreeOxides used = used_with(lime / (1.0 + 0.5 * used_with(lime).lime() / lime));
  const double share = std::min(lime / used.lime(), 1.0);
  const double belite = share * used.silica / share_of(SiO2, C2S);
  const double ferrite = share * used.iron / share_of(Fe2O3, C4AF);
  const double aluminate = share * used.alumina / share_of(Al2O3, C3A);

  // Metakaolin breaks up as its alumina is used, or sooner if the quartz runs out.
  const double alumina_before = FreeOxides::all_alumina(minerals);
  const double alumina =
      std::max(alumina_before - share_of(Al2O3, C4AF) * ferrite - share_of(Al2O3, C3A) * aluminate, 0.0);
  const double silica = free.silica - share * used.silica;
  if (minerals[AS2] > 0.0)
    minerals[AS2] = std::min(minerals[AS2] * alumina / alumina_before, silica / share_of(SiO2, AS2));
  minerals[SiO2] = std::max(silica - share_of(SiO2, AS2) * minerals[AS2], 0.0);
  minerals[Al2O3] = std::max(alumina - share_of(Al2O3, AS2) * minerals[AS2], 0.0);
  minerals[Fe2O3] -= share * used.iron;
  minerals[CaO] = std::max(lime - share * used.lime(), 0.0);
  minerals[C2S] += belite;
  minerals[C4AF] += ferrite;
  minerals[C3A] += aluminate;
}

}  // namespace

// Moore relates C3S / (C2S free lime) to the peak temperature. It serves here as the limit that coarse grains set.
Clinkering::Clinkering(const Oxides& oxides, const Burnability& burnability) : burnability_(burnability) {
  constexpr double least_phase = 0.02;  // so that a meal far from the usual lime saturation has a limit too
  const Minerals burnt = bogue_phases(oxides, burnability.free_lime);
  limit_ = std::max(burnt[C3S], least_phase) / (std::max(burnt[C2S], least_phase) * burnability.free_lime);
}

void Clinkering::react(Minerals& minerals, double temperature, double melt, double time) const {
  if (temperature < coldest) return;
  // Alite feeds on the belite, so half of its time comes before the other reactions and half after.
  form_alite(minerals, temperature, melt, 0.5 * time);
  combine_oxides(minerals, temperature, time);
  form_alite(minerals, temperature, melt, 0.5 * time);
}

/// The rate is a quadratic in the lime that has been bound, which has an exact solution.
void Clinkering::form_alite(Minerals& minerals, double temperature, double melt, double time) const {
  if (!(melt > 0.0)) return;
  constexpr double belite_used = share_of(SiO2, C3S) / share_of(SiO2, C2S);  // for a kilogram of alite
  constexpr double per_lime = belite_used / (1.0 - belite_used);
  const double spare = minerals[CaO] - FreeOxides(minerals).lime();
  const double limit = limit_ * limit_rise(temperature);
  const double drive = minerals[C2S] * spare - minerals[C3S] / limit;
  if (!(drive > 0.0 && spare > 0.0)) return;
  const double slope = minerals[C2S] + per_lime * spare + (per_lime + 1.0) / limit;
  const double root = std::sqrt(slope * slope - 4.0 * per_lime * drive);
  const double units = burnability_.rate_factor * alite_rate(temperature) * melt / usual_melt * time;
  const double growth = -std::expm1(-root * units);
  const double lime = 2.0 * drive * growth / (2.0 * root + (slope - root) * growth);
  minerals[CaO] -= lime;
  minerals[C2S] = std::max(minerals[C2S] - per_lime * lime, 0.0);
  minerals[C3S] += (per_lime + 1.0) * lime;
}

void Clinkering::evaporate(Minerals& minerals, double temperature, double time) const {
  if (temperature < coldest) return;
  const double as_sulphate = time * sulphate_rise(temperature);
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    const double at_reference = salt == chloride ? time * chloride_rise(temperature) : as_sulphate;
    minerals[condensed_salts[salt]] *= 1.0 - converted(at_reference / burnability_.evaporation_time[salt]);
  }
}

}  // namespace kilnflow::physics
