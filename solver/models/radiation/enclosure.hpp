#pragma once

#include <span>
#include <vector>

#include "solver/domain/region.hpp"
#include "solver/model/gas_state.hpp"
#include "solver/model/wall_state.hpp"

namespace kilnflow::solver {

/// An owned face of a wall, an inlet or an outlet. It is grey and diffuse.
struct Surface {
  const BoundaryFace* face;
  double emissivity;
  const WallFaceState* wall = nullptr;
  const Inlet* inlet = nullptr;
  // As of the start of this iteration:
  double conductance = 0.0;  // of the whole spectrum; see `Irradiation::OnSurface`
  double following = 0.0;    // the share of a gain that it emits again, by warming up
};

/// Of a slip face. The directions hold no images in a sloping one, which reflects diffusely instead.
[[nodiscard]] inline bool is_mirror(const Region& region, const BoundaryFace& face) {
  return face.slant == nullptr && region.free[face.normal][face.face] == 0.0F;
}

/// The gas's boundary as radiation sees it: one list of surfaces, and the lengths that rays travel between them.
class Enclosure {
 public:
  /// Collective.
  Enclosure(const Region& region, const GasState& properties, const WallStates& walls);

  [[nodiscard]] std::span<const Surface> surfaces() const { return surfaces_; }
  [[nodiscard]] std::span<Surface> surfaces() { return surfaces_; }
  /// Where a patch begins in the list.
  [[nodiscard]] std::size_t first_of_wall(std::size_t wall) const { return first_of_wall_[wall]; }
  [[nodiscard]] std::size_t first_of_inlet(std::size_t inlet) const { return first_of_inlet_[inlet]; }
  [[nodiscard]] std::size_t first_of_outlet(std::size_t outlet) const { return first_of_outlet_[outlet]; }
  [[nodiscard]] double temperature(const Surface& surface) const {
    if (surface.wall != nullptr) return surface.wall->temperature;
    return surface.inlet != nullptr ? surface.inlet->stream.temperature : properties_.temperature[surface.face->cell];
  }

  // These are of all ranks. Slip faces are mirrors, and do not count as area.
  [[nodiscard]] double volume() const { return volume_; }
  [[nodiscard]] double mean_chord() const { return 4.0 * volume_ / (side_area_ + end_area_); }
  /// The radius of a tube, or the length of a flat chamber.
  [[nodiscard]] double depth() const { return 2.0 * volume_ / larger(side_area_, end_area_); }
  /// 1/m. The side walls hinder radiation on its way along z as this absorption would: a tube's inverse diameter.
  [[nodiscard]] double confinement() const { return side_area_ / (4.0 * volume_); }

 private:
  const GasState& properties_;
  std::vector<Surface> surfaces_;
  std::vector<std::size_t> first_of_wall_;
  std::vector<std::size_t> first_of_inlet_;
  std::vector<std::size_t> first_of_outlet_;
  double volume_ = 0.0;
  double side_area_ = 0.0;
  double end_area_ = 0.0;
};

}  // namespace kilnflow::solver
