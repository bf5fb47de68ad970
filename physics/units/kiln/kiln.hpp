#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "physics/units/kiln/conversion_table.hpp"
#include "physics/walls/lining.hpp"

/// A rotary kiln and its bed; see doc/theory/kiln-bed.md. Positions z count from the discharge end, where the burner
/// is.
namespace kilnflow::physics::kiln {

struct LiningZone {
  double to = std::numeric_limits<double>::infinity();  // its end: z, or in the zonal model the bed's temperature
  Lining lining;
  double inner_diameter = 0.0;

  [[nodiscard]] bool is_coated() const { return lining.layers.front().is_coating; }
  [[nodiscard]] double shell_diameter() const;
  /// As `Lining::loss`, but per metre of kiln.
  [[nodiscard]] Lining::Loss loss(double wall_temperature) const;
};

struct Dust {
  double raised = 0.0;  // shares of the dry feed
  double lost = 0.0;    // for good; the rest returns with the feed
  double diameter = 25e-6;
};

/// A curtain of chains at the feed end (Trubaev, Kuznetsov and Besedin 2008, table 6.4).
struct Chains {
  double length = 0.0;
  double bed_speed = 0.025;
  /// Of the gas's speed. With the 2 that Trubaev, Kuznetsov and Besedin (2008) print, a longer kiln can come out as
  /// making less.
  double exponent = 0.8;
  double surface = 3.5;          // over the lining's
  std::optional<double> factor;  // divides the heat transfer
};

struct Kiln {
  enum class Convection { mixed, trubaev, tscheng };
  static constexpr double usual_grain = 1e-3;  // m

  double length = 0.0;
  double slope = 0.0;
  double rotation = 0.0;       // rad/s, positive
  std::optional<double> fill;  // in place of that from the slope
  ConversionTable conversion;
  std::vector<LiningZone> lining;   // in increasing order, without gaps
  std::optional<Table> shell_scan;  // K against z; between its ends it sets the loss, whatever the layers
  double bed_emissivity = 0.8;
  double wall_emissivity = 0.9;
  Convection convection = Convection::mixed;
  std::optional<double> contact;  // W/(m2 K) on the covered wall; without it, by penetration into the grains
  std::optional<double> grain_diameter;
  double bed_conductivity = 0.27;
  Dust dust;
  std::optional<Chains> chains;
  std::optional<double> length_factor;  // divides the heat transfer outside the chains and the flame's domain
  double domain_length = 0.0;           // what the field solver covers, from the hot end
  int cells = 200;

  [[nodiscard]] const LiningZone& lining_at(double place) const;
  [[nodiscard]] double grain() const {
    return grain_diameter.value_or(conversion.lumps ? conversion.lumps->sauter_diameter() : usual_grain);
  }
  /// Of a surface of which the bed takes a share, and the lining the rest.
  [[nodiscard]] double emissivity(double bed_share) const {
    return wall_emissivity + bed_share * (bed_emissivity - wall_emissivity);
  }
  /// The bed's share in what that surface absorbs.
  [[nodiscard]] double radiating_share(double bed_share) const {
    return bed_share * bed_emissivity / emissivity(bed_share);
  }
  [[nodiscard]] double chains_begin() const { return length - (chains ? chains->length : 0.0); }
};

}  // namespace kilnflow::physics::kiln
