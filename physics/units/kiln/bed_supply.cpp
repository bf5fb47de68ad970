#include "physics/units/kiln/bed_supply.hpp"

#include <algorithm>

#include "physics/units/kiln/prescribed_stages.hpp"

namespace kilnflow::physics::kiln {
namespace {

double dry_mass(const BedState& state) { return state.mass - state.compounds[Water]; }

ProcessStream solid_stream(double flow, double temperature, Material solid) {
  return {{flow, temperature}, normal_pressure, std::make_shared<const Material>(std::move(solid))};
}

/// Takes the dust that a feed brings back out of its compounds. It is calcined, as far as the feed holds such matter.
Minerals take_dust(Minerals& feed, double amount) {
  const Minerals calcined = ReactingBed::calcined_dust(feed);
  double share = amount / total(calcined);
  for (Mineral mineral = 0; mineral < mineral_count; ++mineral) {
    if (calcined[mineral] > 0.0) share = std::min(share, feed[mineral] / calcined[mineral]);
  }
  Minerals dust = scaled(share, calcined);
  Minerals rest = feed;
  add_scaled(rest, -1.0, dust);
  rest[Water] = 0.0;
  for (const Mineral salt : condensed_salts) rest[salt] = 0.0;
  add_scaled(dust, std::max(amount - total(dust), 0.0) / total(rest), rest);
  add_scaled(feed, -1.0, dust);
  for (double& mass : feed) mass = std::max(mass, 0.0);
  return dust;
}

std::shared_ptr<const BedMaterial> material_of(const Kiln& kiln, const ProcessStream& feed, double lost) {
  if (kiln.custom) return std::make_shared<const CustomBed>(kiln.custom, feed.temperature, lost);
  if (!kiln.reacting) return std::make_shared<const PrescribedStages>(kiln.conversion, feed.temperature, lost);
  const Material& solid = feed.solid ? *feed.solid : *kiln.reacting->feed;
  Minerals kept = scaled(1.0 - lost, solid.minerals);
  kept[Water] = solid.minerals[Water];
  return std::make_shared<const ReactingBed>(*kiln.reacting, solid, kept, feed.temperature);
}

/// The feed holds the dust that the kiln will raise, since another unit returns it.
Bed bed_behind_preheater(const Kiln& kiln, const BedSupply& supply) {
  const ProcessStream& feed = supply.feed;
  Minerals kept = feed.mineral_flows();
  const Minerals dust = take_dust(kept, kiln.dust.raised * (total(kept) - kept[Water]));
  auto material = std::make_shared<const ReactingBed>(*kiln.reacting, *feed.solid, kept, feed.temperature);
  const Material raised = total(dust) > 0.0 ? feed.solid->with_minerals(dust) : material->dust();
  return {kiln, material, total(ignited(kept)), solid_stream(total(dust), feed.temperature, raised),
          supply.cooler_dust};
}

}  // namespace

std::shared_ptr<const Material> stated_feed(const Kiln& kiln) {
  if (kiln.reacting && kiln.reacting->feed) return kiln.reacting->feed;
  const auto material = kiln.reacting
                            ? std::make_shared<const PrescribedStages>(inert_conversion(), reference_temperature)
                            : material_of(kiln, {{0.0, reference_temperature}}, 0.0);
  return std::make_shared<const Material>(material->solid(material->feed()));
}

Bed bed_of(const Kiln& kiln, const BedSupply& supply, std::optional<double> output) {
  if (kiln.dust.leaves_by_port) return bed_behind_preheater(kiln, supply);
  const double lost = kiln.dust.lost;
  const std::shared_ptr<const BedMaterial> material = material_of(kiln, supply.feed, lost);
  const double dry = dry_mass(material->feed()) / (1.0 - lost);
  const bool is_custom = material->kind() == BedMaterial::Kind::custom;
  const double basis = output ? *output / (is_custom ? material->ignited_mass(material->finished()) : 1.0)
                              : supply.feed.mass_flow / (material->feed().mass + lost * dry);
  const double raised = basis * dry * std::max(kiln.dust.raised - lost, 0.0);
  return {kiln, material, basis, solid_stream(raised, supply.feed.temperature, material->dust()), supply.cooler_dust};
}

double lost_dust(const Bed& bed) {
  const double lost = bed.kiln().dust.lost;
  return bed.output() * dry_mass(bed.material().feed()) * lost / (1.0 - lost);
}

double feed_flow(const Bed& bed) {
  return bed.output() * bed.material().feed().mass +
         (bed.kiln().dust.leaves_by_port ? bed.raised_dust() : lost_dust(bed));
}

ProcessStream product_of(const Bed& bed, const BedState& leaving) {
  const double own = bed.output() * leaving.mass;
  const ProcessStream& settled = bed.cooler_dust();
  Material solid = bed.material().solid(leaving);
  if (settled.mass_flow > 0.0) solid.add(settled.mass_flow / own * solid.mass, *settled.solid);
  return solid_stream(own + settled.mass_flow, leaving.temperature, std::move(solid));
}

CarriedOut carried_out(const Bed& bed, const BedState& entering, const BedState& leaving, double temperature,
                       double vapour_heat, double lost_temperature) {
  const BedMaterial& material = bed.material();
  const BedState& fresh = material.feed();
  const bool by_port = bed.kiln().dust.leaves_by_port;
  CarriedOut out{.dust = by_port ? solid_stream(bed.raised_dust(), temperature, bed.dust())
                                 : solid_stream(lost_dust(bed), lost_temperature, material.dry_feed())};
  if (!by_port)
    out.returning_heat = bed.raised_dust() * (bed.dust_enthalpy(temperature) - bed.dust_enthalpy(fresh.temperature));
  if (!material.loses_salts()) return out;

  Minerals returned{};
  Salts volatility{};
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    const Mineral row = condensed_salts[salt];
    returned[row] = bed.output() * (entering.compounds[row] - fresh.compounds[row]);
    if (entering.compounds[row] > 0.0) volatility[salt] = 1.0 - leaving.compounds[row] / entering.compounds[row];
  }
  const Minerals escaping = scaled(bed.output(), salt_vapour(fresh, leaving));
  const double beyond_stream = vapour_heat - Caloric::of(escaping).enthalpy(out.dust.temperature);
  if (!by_port) out.returning_heat += beyond_stream - Caloric::of(returned).enthalpy(fresh.temperature);
  if (!(total(escaping) > 0.0)) return out;
  Material blend{.name = "kiln dust", .mass = 0.0, .volatility = volatility};
  if (out.dust.mass_flow > 0.0) blend.add(out.dust.mass_flow, *out.dust.solid);
  blend.add(total(escaping), Material::of_minerals("", escaping));
  const double flow = blend.mass;
  out.dust = solid_stream(flow, out.dust.temperature, std::move(blend)).heated_by(by_port ? beyond_stream : 0.0);
  return out;
}

}  // namespace kilnflow::physics::kiln
