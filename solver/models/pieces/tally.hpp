#pragma once

#include <span>
#include <vector>

#include "physics/fuels/landed.hpp"

namespace kilnflow::solver {

/// All that the tracks add up to, as one array. It is linear in them, so it can be summed over the ranks and blended
/// with the last one, and any such blend conserves mass, elements and energy.
class Tally {
 public:
  /// What a cell of the `TrackMesh` gains each second. The first three are the force, by `Direction`. The volatiles and
  /// the char gas of each fuel follow the steam.
  enum InCell : std::size_t {
    heat = 3,   // all that the pieces lose, with what they radiate
    absorbing,  // m2, as is the next
    scattering,
    emitted,
    steam
  };
  /// The flows of a `physics::LandedFuel`.
  enum Part : std::size_t { water, volatiles, char_mass, ash, covering, sensible, part_count };
  /// The sums over a layer's wall faces, each weighted by the area on which fuel can lie.
  enum OnHearth : std::size_t { area, warmth, oxygen_transfer, oxygen_pressure, held_temperature, hearth_count };

  Tally(std::size_t cells, std::size_t layers, std::size_t boundaries, std::size_t fuels)
      : layers_(layers),
        boundaries_(boundaries + 1),
        streams_(1 + 2 * fuels),
        cell_size_(steam + streams_ + fuels),
        first_landed_(cells * cell_size_),
        first_passing_(first_landed_ + fuels * layers * part_count),
        first_hearth_(first_passing_ + fuels * boundaries_ * part_count),
        values_(first_hearth_ + layers * hearth_count) {}

  [[nodiscard]] std::vector<double>& values() { return values_; }
  [[nodiscard]] std::size_t streams() const { return streams_; }
  /// Among the streams, of which steam is the first. The char gas is the next.
  [[nodiscard]] static std::size_t volatile_stream(std::size_t fuel) { return 1 + 2 * fuel; }
  /// The place in a cell of the kilograms that are in flight there.
  [[nodiscard]] std::size_t held(std::size_t fuel) const { return steam + streams_ + fuel; }

  [[nodiscard]] double* cell(std::size_t index) { return &values_[index * cell_size_]; }
  [[nodiscard]] const double* cell(std::size_t index) const { return &values_[index * cell_size_]; }
  [[nodiscard]] double* hearth(std::size_t layer) { return &values_[first_hearth_ + layer * hearth_count]; }
  [[nodiscard]] const double* hearth(std::size_t layer) const { return &values_[first_hearth_ + layer * hearth_count]; }

  /// In a layer of the real mesh.
  void land(std::size_t fuel, std::size_t layer, double share, const physics::LandedFuel& flow) {
    add(landed_at(fuel, layer), share, flow);
  }
  [[nodiscard]] physics::LandedFuel landed(std::size_t fuel, std::size_t layer) const {
    return read(landed_at(fuel, layer));
  }
  /// Out of the gas, through a boundary or, at -1, to a wall that none claims.
  void pass(std::size_t fuel, int boundary, double share, const physics::LandedFuel& flow) {
    add(passing_at(fuel, boundary), share, flow);
  }
  [[nodiscard]] physics::LandedFuel passing(std::size_t fuel, int boundary) const {
    return read(passing_at(fuel, boundary));
  }

 private:
  [[nodiscard]] std::size_t landed_at(std::size_t fuel, std::size_t layer) const {
    return first_landed_ + (fuel * layers_ + layer) * part_count;
  }
  [[nodiscard]] std::size_t passing_at(std::size_t fuel, int boundary) const {
    return first_passing_ + (fuel * boundaries_ + static_cast<std::size_t>(boundary + 1)) * part_count;
  }
  void add(std::size_t first, double share, const physics::LandedFuel& flow) {
    const physics::FuelParts& parts = flow.parts;
    for (const double value :
         {parts.water, parts.volatiles, parts.char_mass, parts.ash, flow.covering, flow.sensible}) {
      values_[first++] += share * value;
    }
  }
  [[nodiscard]] physics::LandedFuel read(std::size_t first) const {
    const double* own = &values_[first];
    return {{own[water], own[volatiles], own[char_mass], own[ash]}, own[covering], own[sensible]};
  }

  std::size_t layers_;
  std::size_t boundaries_;
  std::size_t streams_;
  std::size_t cell_size_;
  std::size_t first_landed_;
  std::size_t first_passing_;
  std::size_t first_hearth_;
  std::vector<double> values_;
};

}  // namespace kilnflow::solver
