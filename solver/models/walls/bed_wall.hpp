#pragma once

#include <optional>

#include "solver/model/solution.hpp"
#include "solver/models/radiation/transfer.hpp"
#include "solver/models/walls/release_relaxation.hpp"
#include "solver/models/walls/bed_settings.hpp"

namespace kilnflow::solver {

class Level;

/// The walls under a kiln's bed, as one condition: each layer of the mesh is a cell of the bed's march.
///
/// Like any wall's temperature, the bed follows from what the gas offers, so it is no unknown of the iteration. Every
/// rank marches the whole bed. The part of the kiln beyond the domain takes one step of its own in each iteration.
class BedWall {
 public:
  BedWall(Region& region, const Properties& properties, WallStates& walls);

  /// Takes over the rest of the kiln from another mesh or a like case.
  void start_from(const BedWall& other);
  /// Collective. Hands the outlet's gas to the rest of the kiln, if there is any. Unless `advance`, only a first time.
  void follow_outlet(const Level& level, bool advance);
  /// Collective. Marches the bed, and sets the state of its faces and the region's release.
  void balance(const RadiativeTransfer* radiation);
  /// Turning and buoyancy stir a kiln's gas more than the mesh resolves. If the kiln's law of convection allows for
  /// that, the excess counts at the wall but comes from the whole section; this moves it there.
  void add_stirring(Equation& enthalpy) const;
  /// How much the bed's heat has moved since the last call; the same on every rank.
  [[nodiscard]] Residual finish_iteration();
  /// See `Level::serialise`.
  void serialise(Archive& archive);

  /// One for each layer, from the feed's side.
  [[nodiscard]] const std::vector<physics::kiln::BedCell>& cells() const { return cells_; }
  /// Collective. For the unit, which reports it.
  [[nodiscard]] physics::kiln::BedUnderFlame outcome(const Level& level) const;
  /// Adds the bed's columns to the axial profiles, and gives `T_wall` the lining's own temperature.
  void add_columns(std::vector<Quantity>& columns) const;

 private:
  struct Face {
    std::size_t patch;
    std::size_t index;
    std::size_t cell;        // of the bed
    double bed_share = 0.0;  // of its area
    double film = 0.0;       // W/(m2 K)
    RadiativeTransfer::Offer offer;
    double stirred = 0.0;  // W
  };

  /// W/K from the whole of a layer's gas.
  struct Stirring {
    double wall = 0.0;
    double bed = 0.0;
    double gas_volume = 1.0;
    double gas_temperature = 0.0;
  };

  [[nodiscard]] double bed_share(const Face& face) const;
  [[nodiscard]] std::size_t cell_at(int z) const { return cells_.size() - 1 - (region_.grid.start(along_z) + z); }
  [[nodiscard]] std::span<double> sums(std::size_t cell);
  void gather(const RadiativeTransfer* radiation);
  void stir(std::size_t index, const physics::Composition& flows);
  void march();
  void set_faces();
  void set_release();

  Region& region_;
  const Properties& properties_;
  WallStates& walls_;
  const physics::kiln::Bed& bed_;
  std::vector<physics::kiln::BedCell> cells_;
  std::vector<Face> faces_;
  std::vector<double> sums_;
  std::vector<Stirring> stirring_;  // by cell; empty without any
  std::vector<Region::Release> by_cell_;
  std::vector<Region::Release> relaxed_;  // what the domain gets of it
  ReleaseRelaxation relaxation_;
  std::vector<double> last_release_;
  bool has_iterated_ = false;
  std::vector<double> last_heat_;
  std::optional<physics::kiln::Counterflow> rest_;
  std::vector<double> outlet_sums_;
  bool rest_is_started_ = false;
  double rest_step_ = 0.0;  // K
};

}  // namespace kilnflow::solver
