#pragma once

#include <optional>

#include "physics/solids/clinkering.hpp"
#include "physics/units/kiln/bed_material.hpp"
#include "physics/units/kiln/lumps.hpp"

namespace kilnflow::physics::kiln {

/// What a case says of a reacting bed, besides the solid that is fed.
struct ReactingSettings {
  std::shared_ptr<const Material> feed;  // null if another unit supplies it
  Drying drying = Drying::heat_limited;
  std::shared_ptr<const Lumps> lumps;        // raw meal without them calcines as a powder
  std::shared_ptr<const Lumps> usual_lumps;  // of limestone without them
  std::optional<double> bulk_density;
  std::optional<double> repose;
  double agitation = 1.0;  // on the rate at which salts evaporate
};

/// Raw meal or limestone that reacts at its own rates; see doc/theory/reacting-bed.md. A feed with a `burnability` is
/// raw meal.
class ReactingBed final : public BedMaterial {
 public:
  /// `compounds` are those of the feed that stay in the bed, in any amount; `feed` gives their melt and burnability.
  ReactingBed(const ReactingSettings& settings, const Material& feed, const Minerals& compounds, double temperature);

  [[nodiscard]] BedState finished() const override;
  [[nodiscard]] BedState advance(const BedState& entering, const Dwell& dwell) const override;
  [[nodiscard]] double enthalpy(const BedState& state, double temperature) const override;
  [[nodiscard]] double vapour_heat(const BedState& before, const BedState& after, double temperature) const override;
  [[nodiscard]] Material solid(const BedState& state) const override;
  [[nodiscard]] Material dust() const override { return sample_.with_minerals(calcined_dust(sample_.minerals)); }
  [[nodiscard]] Material dry_feed() const override;
  [[nodiscard]] bool loses_salts() const override { return clinkering_.has_value(); }
  [[nodiscard]] double melt(double temperature) const override { return melt_(temperature); }
  [[nodiscard]] const Lumps* lumps() const override { return lumps_.get(); }

  /// What a kiln raises from a feed of these compounds: the same oxides, calcined, without the salts.
  [[nodiscard]] static Minerals calcined_dust(Minerals feed);

 private:
  [[nodiscard]] std::pair<double, double> calcination_range() const override {
    return {lumps_->core().front_temperature, lumps_->core().front_temperature};
  }
  void calcine_lumps(BedState& state, const BedState& entering, const Dwell& dwell) const;
  /// Sets all that follows from the compounds and the progress.
  void complete(BedState& state) const;

  Material sample_;  // one kilogram of basis, as fed
  std::shared_ptr<const Lumps> lumps_;
  std::optional<Clinkering> clinkering_;
  Table melt_;
  std::optional<double> bulk_density_;
  std::optional<double> repose_;
  double agitation_;
  double drying_start_;
  double raw_carbonate_;  // the CaCO3 that all its lime would make
  double raw_mass_;       // dry, with that
};

/// The vapour that has left a bed of raw meal between two states.
[[nodiscard]] Minerals salt_vapour(const BedState& before, const BedState& after);

/// Meal from a calciner whose samples, with the kiln's dust in them, show this degree of calcination. `dust` is the
/// share of the meal that goes round as such, and `belite` the share of the silica that is C2S already.
[[nodiscard]] Material precalcined_meal(const Material& raw, double apparent, double dust, double belite);

}  // namespace kilnflow::physics::kiln
