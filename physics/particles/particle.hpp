#pragma once

#include <numbers>

#include "physics/numerics/lanes.hpp"
#include "physics/particles/transfer.hpp"

namespace kilnflow::physics {

/// A particle or drop of one temperature. Its parts are shares of its first mass; the ash stays.
template <class Real>
struct BasicParticle {
  Real water{};
  Real volatiles{};
  Real charcoal{};
  Real temperature{};
};
using Particle = BasicParticle<double>;

/// The gas around a particle.
template <class Real>
struct BasicSurroundings {
  Real temperature{};
  Real density{};
  Real viscosity{};
  Real conductivity{};  // at the gas's temperature
  Real slip{};          // m/s
  // Partial pressures, Pa.
  Real oxygen{};
  Real dioxide{};
  Real steam{};
  Real incident{};  // W/m2; 4 sigma T^4 in an enclosure at T
  double pressure = normal_pressure;
  bool radiates = true;  // else the particle neither absorbs nor emits
};
using Surroundings = BasicSurroundings<double>;

/// How the small particles or drops of one fuel and one first size heat, dry, give off their volatiles and burn.
/// See doc/theory/particles.md.
class ParticleLaws {
 public:
  static constexpr double ash_density = 2500.0;  // kg/m3
  static constexpr double ash_emissivity = 0.3;

  /// The fuel must outlive this.
  ParticleLaws(const Fuel& fuel, double first_diameter);

  [[nodiscard]] const Fuel& fuel() const { return *fuel_; }
  [[nodiscard]] Particle fresh(double temperature) const { return {fuel_->moisture, volatiles_, char_, temperature}; }
  /// After one implicit step, whose error is of first order.
  [[nodiscard]] Particle advanced(const Particle& particle, const Surroundings& gas, double seconds) const;

  template <class Real>
  [[nodiscard]] Real mass(const BasicParticle<Real>& particle) const {
    return particle.water + particle.volatiles + particle.charcoal + fuel_->ash;
  }
  /// J/K for each kg of first mass, with this share of the ash.
  template <class Real>
  [[nodiscard]] Real heat_capacity(const BasicParticle<Real>& particle, const Real& with_ash = 1.0) const {
    return Fuel::water_heat_capacity * particle.water +
           fuel_->heat_capacity * (particle.volatiles + particle.charcoal + with_ash * (fuel_->ash + trace));
  }
  /// The share that is left of the matter by whose loss it shrinks: the char, or all that burns in a drop.
  template <class Real>
  [[nodiscard]] Real body(const BasicParticle<Real>& particle) const {
    return body_by_volatiles_ * particle.volatiles + body_by_char_ * particle.charcoal;
  }
  template <class Real>
  [[nodiscard]] Real diameter(const BasicParticle<Real>& particle) const {
    const Real volume = ash_volume_ + (1.0 - ash_volume_) * burning_volume(particle);
    return first_diameter_ * particles::power<Real>(volume + least_volume, 1.0 / 3.0);
  }
  /// One over the time in which it takes up the velocity of the gas.
  template <class Real>
  [[nodiscard]] Real relaxation_rate(const BasicParticle<Real>& particle, const Real& diameter,
                                     const BasicSurroundings<Real>& gas) const {
    return (3.0 * std::numbers::pi * count_) * gas.viscosity * diameter * drag_(reynolds(diameter, gas)) /
           (mass(particle) + trace);
  }
  /// m2 for each kg of first mass.
  template <class Real>
  [[nodiscard]] Real surface(const Real& diameter) const {
    return (std::numbers::pi * count_ / fuel_->sphericity) * diameter * diameter;
  }
  /// That of the particles which have burnt out.
  [[nodiscard]] double surface_of_ash() const { return surface_of_ash_; }
  /// The fuel's, until the ash comes to light.
  template <class Real>
  [[nodiscard]] Real emissivity(const BasicParticle<Real>& particle) const {
    using elementary::min;
    const Real burning = burning_volume(particle);
    const Real covered = min(2.0 * burning / (burning + ash_volume_ + least_volume), Real(1.0));
    return ash_emissivity + (fuel_->emissivity - ash_emissivity) * covered;
  }

  /// An implicit step in time, or the passage through a well-stirred cell.
  struct Passage {
    BasicParticle<Lanes> before;
    Lanes heat_capacity;       // before
    BasicParticle<Lanes> now;  // an estimate of the end, which sets the size
    Lanes diameter;            // of that
    Lanes seconds;
  };
  struct Outcome {
    Lanes temperature;
    Lanes stiffness;  // how many kelvin before make one at the end
    // Each part ends as what it was, over one plus its decay.
    Lanes drying;
    Lanes devolatilisation;
    Lanes char_burning;
    Lanes oxidation;  // the part of that which is due to O2
  };
  [[nodiscard]] Outcome pass(const Passage& passage, const BasicSurroundings<Lanes>& gas) const;

 private:
  struct Film;

  // These leave something of a particle without ash.
  static constexpr double trace = 1e-6;
  static constexpr double least_volume = 1e-6;

  template <class Real>
  [[nodiscard]] Real burning_volume(const BasicParticle<Real>& particle) const {
    using elementary::min;
    return min(volume_by_volatiles_ * particle.volatiles + volume_by_char_ * particle.charcoal, Real(1.0));
  }
  template <class Real>
  [[nodiscard]] static Real reynolds(const Real& diameter, const BasicSurroundings<Real>& gas) {
    return gas.density * gas.slip * diameter / gas.viscosity;
  }
  [[nodiscard]] Film film_of(const Passage& passage, const BasicSurroundings<Lanes>& gas) const;
  /// At a temperature: the decay of the volatiles, and its slope.
  [[nodiscard]] std::pair<Lanes, Lanes> release(const Film& film, const Lanes& t, const Lanes& inverse) const;

  const Fuel* fuel_;
  particles::Drag drag_;
  double first_diameter_;
  double count_;  // in a kg
  double volatiles_;
  double char_;
  double heat_of_release_;
  double ash_volume_;  // a share of the first, as are the next two for each unit of the part
  double volume_by_volatiles_ = 0.0;
  double volume_by_char_ = 0.0;
  double body_by_volatiles_ = 0.0;
  double body_by_char_ = 0.0;
  double surface_of_ash_;
  double lewis_number_ = 1.0;  // of a drop's vapour
};

}  // namespace kilnflow::physics
