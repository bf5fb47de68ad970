#include "physics/combustion/mixing_line.hpp"

#include <algorithm>
#include <cmath>

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {

Parcel Parcel::of(const Stream& stream) {
  return {stream.composition, Thermo::of(stream.composition).enthalpy(stream.temperature)};
}

MixingLine::MixingLine(const Parcel& fuel, const Parcel& oxidiser, double rich_limit)
    : fuel_(fuel),
      oxidiser_(oxidiser),
      needs_{oxygen_demand(fuel.gas), fuel.gas[O2]},
      oxygen_(std::max(-oxygen_deficit(oxidiser.gas), 0.0)) {
  corners_ = {0.0, fraction_at(1.0), fraction_at(rich_limit), 1.0};
  for (std::size_t corner = 0; corner < corners_.size(); ++corner) {
    const Parcel mixture = at(corners_[corner], 0.0);
    const bool reacts = corners_[corner] <= richest();
    const Thermo thermo = Thermo::of(reacts ? burnt(mixture.gas) : mixture.gas);
    losses_[corner] = mixture.enthalpy - thermo.enthalpy(coldest);
    if (corner == 0 || corner == 3) gains_[corner / 3] = thermo.enthalpy(2300.0) - thermo.enthalpy(300.0);
  }
}

double MixingLine::greatest_loss(double fraction) const {
  std::size_t upper = 1;
  while (upper < 3 && fraction > corners_[upper]) ++upper;
  const double width = corners_[upper] - corners_[upper - 1];
  return std::lerp(losses_[upper - 1], losses_[upper], width > 0.0 ? (fraction - corners_[upper - 1]) / width : 0.0);
}

Parcel MixingLine::at(double fraction, double level) const {
  Parcel mixture;
  mixture.add(fraction, fuel_);
  mixture.add(1.0 - fraction, oxidiser_);
  if (level != 0.0) mixture.enthalpy += level * (level < 0.0 ? greatest_loss(fraction) : greatest_gain(fraction));
  return mixture;
}

}  // namespace kilnflow::physics
