#pragma once

#include "physics/gas/species.hpp"
#include "physics/units/kiln/kiln.hpp"

/// One cross-section of a kiln: its shape, and what its gas does to wall and bed. Item numbers are those of table 6.2
/// of Trubaev, Kuznetsov and Besedin (2008). Heat flows are per metre of kiln.
namespace kilnflow::physics::kiln {

/// The angle at the axis of the circular segment that takes this share of the circle.
[[nodiscard]] double segment_angle(double fill);

struct CrossSection {
  double diameter = 0.0;
  double fill = 0.0;   // as found; the lengths are those of at most 0.9
  double speed = 0.0;  // of the bed, along the kiln
  double repose = 0.0;
  double chord = 0.0;
  double covered = 0.0;  // the wall under the bed
  double open = 0.0;
  double gas_area = 0.0;

  CrossSection() = default;
  /// `flow` is that of the bed here, dust included. Without a `known_fill`, the bed has the depth that it would have
  /// far from the ends.
  CrossSection(const Kiln& kiln, double inner_diameter, const BedState& content, double flow, bool in_chains,
               double known_fill = 0.0);
  [[nodiscard]] double bed_share() const { return chord / (chord + open); }  // of what the gas touches
};

/// The gas above the bed.
struct Freeboard {
  Composition flows{};  // kg/s
  double temperature = 0.0;
  double dust = 0.0;  // kg/s
  double pressure = normal_pressure;
  bool luminous = false;
  bool is_screened = false;  // whether the dust also hides the hot core from the wall
  double behind_duct = std::numeric_limits<double>::infinity();  // m from where it entered as a jet

  /// m3/s at 0 degC and 101325 Pa.
  [[nodiscard]] double normal_volume_flow() const;
};

/// The absorption of dust is this over T^(2/3), in 1/m (item 34). The flow of gas is at normal conditions.
[[nodiscard]] double dust_opacity(double dust_flow, double gas_flow, double diameter);

/// The emissivity of a freeboard, which at the temperature of a surface is also its absorptivity (items 30 to 35).
class Glow {
 public:
  Glow(const Freeboard& gas, double beam_length, double dust_diameter);
  [[nodiscard]] double operator()(double temperature) const;
  [[nodiscard]] double dust_absorption(double temperature) const;

 private:
  double beam_length_;
  double of_gas_ = 0.0;
  double water_;  // Pa
  double dioxide_;
  double of_dust_ = 0.0;
  bool luminous_;
};

struct Films {  // W/(m2 K)
  double wall;
  double bed;
};
/// The temperature of the wall drives free convection.
[[nodiscard]] Films convection(const Kiln& kiln, const CrossSection& section, const Freeboard& gas,
                               double wall_temperature);
/// What the kiln's law adds to the films of a field solution, which knows only forced flow along smooth walls.
[[nodiscard]] Films excess_convection(const Kiln& kiln, const CrossSection& section, const Freeboard& gas,
                                      double wall_temperature, const Films& resolved);
/// W/(m K), from the gas to the bed by way of chains and lining.
[[nodiscard]] double chain_conductance(const Chains& chains, const CrossSection& section, const Freeboard& gas);

/// What the gas gives a surface, as a function of the surface's temperature.
struct WallLoad {
  double offered = 0.0;
  double radiating = 0.0;   // m
  double convecting = 0.0;  // W/(m K)
  double by_gas = 0.0;      // the rise of `offered` with the gas's temperature, where that is known

  [[nodiscard]] double gain(double t) const {
    return offered - t * (convecting + stefan_boltzmann * radiating * t * t * t);
  }
  [[nodiscard]] double stiffness(double t) const { return convecting + 4.0 * stefan_boltzmann * radiating * t * t * t; }
};

struct SectionLoad {
  WallLoad wall;
  WallLoad bed;
  double mutual = 0.0;  // m; times the difference of their black emissions, the wall radiates it to the bed
};

/// The part of the freeboard that radiates, where a flame's jet does not fill it.
struct Core {
  double radius_share = 1.0;
  Composition outer_flows{};  // kg/s of the air around it
  double outer_temperature = 0.0;
};

/// Eqs. 6.7 to 6.12. The absorptivities are those at the given temperatures of wall and bed.
[[nodiscard]] SectionLoad section_load(const Kiln& kiln, const CrossSection& section, const Freeboard& gas,
                                       double wall_temperature, double bed_temperature, const Core& core = {});

}  // namespace kilnflow::physics::kiln
