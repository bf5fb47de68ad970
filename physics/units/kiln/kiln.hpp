#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <vector>

#include "physics/units/kiln/conversion_table.hpp"
#include "physics/units/kiln/custom_bed.hpp"
#include "physics/units/kiln/reacting_bed.hpp"
#include "physics/walls/lining.hpp"

/// A rotary kiln and its bed; see doc/theory/kiln-bed.md. Positions z count from the end where the gas enters, which is
/// the discharge unless the kiln is co-current.
namespace kilnflow::physics::kiln {

struct LiningZone {
  double to = std::numeric_limits<double>::infinity();  // its end: z, or in the zonal model the bed's temperature
  Lining lining;
  double inner_diameter = 0.0;
  bool grows_coating = false;

  [[nodiscard]] bool is_coated() const { return lining.layers.front().is_coating; }
  [[nodiscard]] double shell_diameter() const;
  /// As `Lining::loss`, but per metre of kiln.
  [[nodiscard]] Lining::Loss loss(double wall_temperature) const { return loss(wall_temperature, inner_diameter); }
  [[nodiscard]] Lining::Loss loss(double wall_temperature, double diameter) const;
};

/// The balance of deposit and wear of a clinker's coating.
struct CoatingGrowth {
  double thickest = 0.25;
  double tearing_temperature = celsius(1600.0);  // of its face, where half of that is left
  bool narrows = false;                          // else the kiln's diameter is the one inside it
};

struct Dam {
  double from_discharge = 0.0;
  double height = 0.0;
};

struct Dust {
  static constexpr double usual = 0.13;  // raised from meal: 0.15 kg for each of clinker behind a calciner

  double raised = 0.0;  // shares of the dry feed
  double lost = 0.0;    // for good; the rest returns with the feed
  double diameter = 25e-6;
  /// The resistance to radiation of the veil of dust that trickles from the rising wall and blows along the bed, beside
  /// the 1 / emissivity of a surface.
  double screen = 4.5;
  /// Another unit takes all of it and returns it in the feed, with the salts.
  bool leaves_by_port = false;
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

  double length = 0.0;
  double slope = 0.0;
  double rotation = 0.0;       // rad/s, positive
  std::optional<double> fill;  // in place of that from the slope
  std::vector<Dam> dams;       // from the discharge upwards
  bool is_co_current = false;
  /// The material is `custom` or `reacting` if there is one, and else follows the `conversion`.
  std::shared_ptr<const CustomSolid> custom;
  std::optional<ReactingSettings> reacting;
  ConversionTable conversion;
  /// Behind a preheater, even one that the case leaves out, the salts condense there. Else they do so in the kiln's
  /// gas.
  bool follows_preheater = false;
  double salt_escape = usual_salt_escape;  // unless a unit returns them
  CoatingGrowth coating;
  std::vector<LiningZone> lining;   // in increasing order, without gaps
  std::optional<Table> shell_scan;  // K against z; between its ends it sets the loss, whatever the layers
  double bed_emissivity = 0.8;
  double wall_emissivity = 0.9;
  Convection convection = Convection::mixed;
  std::optional<double> contact;  // W/(m2 K) on the covered wall; without it, by penetration into the grains
  std::optional<double> grain_diameter;
  double bed_conductivity = 0.27;
  /// How long the bed's open surface lasts before it is mixed in, over the time that a grain lies on the wall.
  double surface_renewal = 0.15;
  Dust dust;
  std::optional<Chains> chains;
  std::optional<double> length_factor;  // divides the heat transfer outside the chains and the flame's domain
  double domain_length = 0.0;           // what the field solver covers, from the hot end
  int cells = 200;

  /// By z: how much narrower it is than its lining zones say, where the domain's radius changes.
  Table narrowing = Table(0.0);

  [[nodiscard]] const LiningZone& lining_at(double place) const;
  [[nodiscard]] double diameter_at(double z) const { return lining_at(z).inner_diameter - narrowing(z); }
  /// The distance of a place from the discharge, and the reverse.
  [[nodiscard]] double from_discharge(double z) const { return is_co_current ? length - z : z; }
  /// The renewal of the bed's surface against that in a kiln behind a calciner, at 3.5 rpm. By penetration, what
  /// crosses that surface goes with the root of the speed.
  [[nodiscard]] double agitation() const { return std::sqrt(rotation / (3.5 * std::numbers::pi / 30.0)); }
  /// The dust's `screen`, which thins out in a kiln that throws up less of it.
  [[nodiscard]] double veil() const { return dust.screen * std::min(dust.raised / Dust::usual * agitation(), 1.0); }
  /// Of a surface of which the bed takes a share, and the lining the rest.
  [[nodiscard]] double emissivity(double bed_share) const {
    return wall_emissivity + bed_share * (bed_emissivity - wall_emissivity);
  }
  /// The same as the gas sees it, through the veil of dust.
  [[nodiscard]] double veiled_emissivity(double bed_share) const {
    return 1.0 / (1.0 / emissivity(bed_share) + veil());
  }
  /// The bed's share in what that surface absorbs.
  [[nodiscard]] double radiating_share(double bed_share) const {
    return bed_share * bed_emissivity / emissivity(bed_share);
  }
  [[nodiscard]] double chains_begin() const { return length - (chains ? chains->length : 0.0); }
};

}  // namespace kilnflow::physics::kiln
