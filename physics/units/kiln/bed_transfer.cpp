#include "physics/units/kiln/bed_transfer.hpp"

#include <cmath>
#include <numbers>

#include "physics/gas/transport.hpp"

namespace kilnflow::physics::kiln {
namespace {

/// The radiation across a gap from the bed to a surface, W/(m2 K).
double across_gap(const Kiln& kiln, double emissivity, double t) {
  return 4.0 * stefan_boltzmann * t * t * t / (1.0 / emissivity + 1.0 / kiln.bed_emissivity - 1.0);
}

/// Radiation crosses the gaps between the grains (Damkohler 1937), which is what carries the heat into hot lumps.
double conductivity_at_rest(const Kiln& kiln, const Grains& grains) {
  return kiln.bed_conductivity + grains.diameter * across_gap(kiln, kiln.bed_emissivity, grains.temperature);
}

double time_on_wall(const Kiln& kiln, const CrossSection& section) {
  return 2.0 * section.covered / (section.diameter * kiln.rotation);
}

/// The mean resistance of a deep body over a time.
double penetration(double conductivity, double heat_capacity, double time) {
  return 0.5 * std::sqrt(std::numbers::pi * time / (conductivity * heat_capacity));
}

}  // namespace

/// Heat crosses a film of gas a tenth of a grain thick, and then soaks into the bed for as long as a grain lies on the
/// wall (Li and others 2005). Meanwhile the lining's face cools below its mean over a turn.
double contact_coefficient(const Kiln& kiln, const CrossSection& section, const Grains& grains, const Layer& face) {
  if (kiln.contact) return *kiln.contact;
  static const Composition air = dry_air();
  const double t = grains.temperature;
  const double time = time_on_wall(kiln, section);
  const double film =
      transport(air, t).conductivity / (0.1 * grains.diameter) + across_gap(kiln, kiln.wall_emissivity, t);
  // The mean of that dip is the Fourier series of a square wave of flux on a deep solid, which this fits within 5 % of
  // the whole resistance.
  const double open = section.open / (section.open + section.covered);
  const double storage = face.conductivity(t) * face.heat_capacity(t);
  const double dip = storage > 0.0 ? 0.6 * open * open * std::sqrt(time / storage) : 0.0;
  return 1.0 / (1.0 / film + penetration(conductivity_at_rest(kiln, grains), grains.heat_capacity, time) + dip);
}

/// Grains that roll down the surface trade places with those under them, with a diffusivity of 0.025 d^2 times the rate
/// of shear (Savage 1993), and that rate is 0.4 (g / d)^0.5 (Orpe and Khakhar 2001). So sand and nodules carry their
/// heat inwards, while a powder only conducts it.
double surface_resistance(const Kiln& kiln, const CrossSection& section, const Grains& grains) {
  const double shear = 0.4 * std::sqrt(9.80665 / grains.diameter);
  const double mixing = 0.025 * grains.diameter * grains.diameter * shear * grains.heat_capacity;
  return penetration(conductivity_at_rest(kiln, grains) + mixing, grains.heat_capacity,
                     kiln.surface_renewal * time_on_wall(kiln, section));
}

}  // namespace kilnflow::physics::kiln
