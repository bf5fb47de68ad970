#pragma once

#include <optional>

#include "solver/model/moving_bed.hpp"
#include "solver/model/wall_model.hpp"
#include "solver/models/walls/bed_settings.hpp"
#include "solver/models/walls/release_relaxation.hpp"

namespace kilnflow::solver {

/// The walls under a kiln's bed, as one condition: each layer of the mesh is a cell of the bed's march.
///
/// Like any wall's temperature, the bed follows from its load, so it is no unknown of the iteration. Every
/// rank marches the whole bed. The part of the kiln beyond the domain takes one step of its own in each iteration.
class BedWall final : public Model, public WallModel, public MovingBed {
 public:
  /// After the other `Walls`.
  BedWall(Context& context, const BedSettings& settings);

  /// The same kiln is supplied with other solids.
  void take_supply(const BedSettings& settings);
  /// Heats a bed that may have stayed cold although it could burn, until the next call. True if it does so now.
  bool kindle();

  /// Takes over the rest of the kiln from another mesh or a like case.
  void start_from(const Context& other) override;
  void update_boundaries() override;
  /// Finds how much the bed's heat has moved in this iteration, as its residual.
  void advance(const Step& step) override;
  /// The dust absorbs as if it filled each layer evenly.
  void add_optics(Optics& optics) const override;
  void serialise(Archive& archive) override;
  /// Adds the bed's columns to the axial profiles, and gives `T_wall` the lining's own temperature.
  void report(Report& report) const override;

  void begin_heat_step() override { follow_outlet(true); }
  /// Marches the bed, and sets the state of its faces and the gas that it releases.
  void balance(bool exact) override;
  /// Turning and buoyancy stir a kiln's gas more than the mesh resolves. If the kiln's law of convection allows for
  /// that, the excess counts at the wall but comes from the whole section; this moves it there. So does the heat
  /// that the dust takes.
  void add_to_enthalpy(Equation& enthalpy) const override;
  [[nodiscard]] bool lies_behind(int boundary) const override;
  [[nodiscard]] physics::WallFindings findings() const override;

  [[nodiscard]] double temperature(std::size_t layer) const override;
  [[nodiscard]] double seconds(std::size_t layer) const override { return cells_[cell_in(layer)].time(); }
  [[nodiscard]] bool moves_with_gas() const override { return bed().kiln().is_co_current; }

 private:
  struct Release {
    physics::kiln::BedGases flows{};  // kg/s
    double heat = 0.0;                // W above 25 degC

    [[nodiscard]] double mass_flow() const;
    void add(double share, const Release& part);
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
  /// The bed's cell in a layer of the whole mesh, and in one of this rank.
  [[nodiscard]] std::size_t cell_in(std::size_t layer) const {
    return settings_.bed.kiln().is_co_current ? layer : cells_.size() - 1 - layer;
  }
  [[nodiscard]] std::size_t cell_at(int z) const { return cell_in(region_.grid.start(along_z) + z); }
  [[nodiscard]] const physics::kiln::Bed& bed() const { return settings_.bed; }
  [[nodiscard]] const physics::kiln::BedState& product() const;
  [[nodiscard]] bool has_dust() const;
  [[nodiscard]] std::span<double> sums(std::size_t cell);
  /// Hands the outlet's gas to the rest of the kiln, if there is any. Unless `advance`, only a first time.
  void follow_outlet(bool advance);
  [[nodiscard]] physics::kiln::BedUnderFlame under_flame() const;
  void gather();
  void follow_gas();
  void stir(std::size_t index);
  /// Gives each cell the heat of the fuel that lies on it, and the first that of the ash which returns.
  void take_fuel();
  void march();
  void carry_dust();
  void set_faces();
  void set_release();

  const Context& context_;
  const Region& region_;
  const GasState& properties_;
  WallStates& walls_;
  WallLoads loads_;
  BedSettings settings_;
  Injection injection_;  // a site for each face
  Residual& residual_;
  std::vector<physics::kiln::BedCell> cells_;
  std::vector<Face> faces_;
  std::vector<double> sums_;
  bool takes_from_section_;                      // by stirring or by dust
  std::vector<Stirring> stirring_;               // by cell
  std::vector<physics::Composition> gas_flows_;  // kg/s that leave each cell's layer, once burnt
  std::vector<double> dust_absorption_;          // by this rank's layers, with their ghosts
  physics::kiln::SaltCycle salts_;
  std::vector<Release> by_cell_;
  std::vector<Release> relaxed_;  // what the domain gets of it
  ReleaseRelaxation relaxation_;
  std::vector<double> last_release_;
  double cycle_step_ = 0.0;  // K, in this iteration
  double kindling_ = 0.0;
  physics::Minerals landed_ash_{};  // kg/s
  physics::FuelOnBed fuel_;
  bool has_iterated_ = false;
  std::vector<double> last_heat_;
  std::optional<physics::kiln::AxialKiln> rest_;
  std::vector<double> outlet_sums_;
  bool rest_is_started_ = false;
  double rest_step_ = 0.0;  // K
};

}  // namespace kilnflow::solver
