#pragma once

#include <optional>

#include "solver/model/wall_model.hpp"
#include "solver/models/walls/bed_settings.hpp"
#include "solver/models/walls/release_relaxation.hpp"

namespace kilnflow::solver {

/// The walls under a kiln's bed, as one condition: each layer of the mesh is a cell of the bed's march.
///
/// Like any wall's temperature, the bed follows from its load, so it is no unknown of the iteration. Every
/// rank marches the whole bed. The part of the kiln beyond the domain takes one step of its own in each iteration.
class BedWall final : public Model, public WallModel {
 public:
  /// After the other `Walls`. The settings must outlive it.
  BedWall(Context& context, const BedSettings& settings);

  /// Takes over the rest of the kiln from another mesh or a like case.
  void start_from(const Context& other) override;
  void update_boundaries() override;
  /// Finds how much the bed's heat has moved in this iteration, as its residual.
  void advance(const Step& step) override;
  void serialise(Archive& archive) override;
  /// Adds the bed's columns to the axial profiles, and gives `T_wall` the lining's own temperature.
  void report(Report& report) const override;

  void begin_heat_step() override { follow_outlet(true); }
  /// Marches the bed, and sets the state of its faces and the gas that it releases.
  void balance(bool exact) override;
  /// Turning and buoyancy stir a kiln's gas more than the mesh resolves. If the kiln's law of convection allows for
  /// that, the excess counts at the wall but comes from the whole section; this moves it there.
  void add_to_enthalpy(Equation& enthalpy) const override;
  [[nodiscard]] bool lies_behind(int boundary) const override;
  [[nodiscard]] physics::WallFindings findings() const override;

 private:
  struct Release {
    double carbon_dioxide = 0.0;  // kg/s
    double water = 0.0;
    double heat = 0.0;  // W above 25 degC

    [[nodiscard]] double mass_flow() const { return carbon_dioxide + water; }
  };

  struct Face {
    std::size_t patch;
    std::size_t index;
    std::size_t cell;        // of the bed
    double bed_share = 0.0;  // of its area
    WallLoad load{};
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
  /// Hands the outlet's gas to the rest of the kiln, if there is any. Unless `advance`, only a first time.
  void follow_outlet(bool advance);
  [[nodiscard]] physics::kiln::BedUnderFlame under_flame() const;
  void gather();
  void stir(std::size_t index, const physics::Composition& flows);
  void march();
  void set_faces();
  void set_release();

  const Context& context_;
  const Region& region_;
  const GasState& properties_;
  WallStates& walls_;
  WallLoads loads_;
  const physics::kiln::Bed& bed_;
  Injection injection_;  // a site for each face
  Residual& residual_;
  std::vector<physics::kiln::BedCell> cells_;
  std::vector<Face> faces_;
  std::vector<double> sums_;
  std::vector<Stirring> stirring_;  // by cell; empty without any
  std::vector<Release> by_cell_;
  std::vector<Release> relaxed_;  // what the domain gets of it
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
