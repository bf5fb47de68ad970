#pragma once

#include <limits>
#include <optional>
#include <span>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/units/kiln/bed.hpp"
#include "physics/units/kiln/salt_cycle.hpp"

namespace kilnflow::physics::kiln {

/// The gas from the hot end as it passes one place, before the bed adds to it.
struct FaceGas {
  Composition flows{};     // kg/s of what has one temperature: all the gas, or a flame's jet
  double set_aside = 0.0;  // W of total enthalpy that the rest holds: air outside the jet, and dissociation
  Core core;
  bool luminous = false;
};

/// Bed and gas along a kiln, or along its part beyond a domain, in one dimension.
///
/// A step marches the bed through the gas as it stands, and then corrects the gas by Newton's method, with the bed's
/// response carried along in one sweep. Unlike shooting, that is stable however long the kiln.
class AxialKiln {
 public:
  /// From `hot_end` to where the gas leaves, in cells of which the whole kiln would take about `cells`. The bed must
  /// outlive it.
  AxialKiln(const Bed& bed, double hot_end, int cells);

  static constexpr double tight = 1e-5;  // K, the tolerance of a result

  [[nodiscard]] const Bed& bed() const { return *bed_; }
  /// From the feed end.
  [[nodiscard]] const std::vector<BedCell>& cells() const { return cells_; }
  /// One for each face, from the feed end. They may be changed between steps.
  [[nodiscard]] std::span<FaceGas> face_gases() { return face_gases_; }
  [[nodiscard]] double face(std::size_t index) const { return faces_[index]; }
  [[nodiscard]] bool is_started() const { return started_; }

  /// A gas of one composition enters at the hot end.
  void set_gas(const Stream& gas, double pressure);
  /// After `face_gases` has been filled: the temperature of the `flows` at the hot end.
  void set_entering(double temperature, double pressure);
  /// For a part of a kiln: the bed that enters it, and the `level` of `lay_bed` where the bed leaves it,
  /// and the `latent_heat` that the gas brings.
  void join(const BedState& feed, double level, double latent_heat);
  /// That level where the bed enters.
  [[nodiscard]] double upper_level() const { return upper_level_; }
  /// After the bed has been given other flows.
  void follow_bed();

  /// Goes on from where another has got to, whose kiln and bed may differ a little. False if its cells are others.
  bool start_from(const AxialKiln& other);
  /// The same through the numbers of a unit's state.
  void start_from(std::span<const double> state);
  void store(std::vector<double>& state);
  /// Returns the size of Newton's step in kelvin. If that is infinite, the next starts afresh. Allocates nothing.
  double step();
  /// Steps until nothing changes by more than `tolerance` kelvin. False if that is not reached.
  bool converge(double tolerance);

  /// Calls `visit(name, values)` for all that one step leaves to the next.
  template <class Visitor>
  void visit_state(Visitor visit) {
    visit("cells", cells_);
    visit("gas_weights", gas_weights_);
    visit("temperatures", temperatures_);
    visit("released", released_);
    visit("latent_heats", latent_heats_);
    visit("thermos", thermos_);
    visit("last_step", last_step_);
    visit("salts", salts_);
    visit("upper_level", upper_level_);
    visit("relaxation", relaxation_);
    visit("started", started_);
  }

 private:
  /// A change, as a function of those of the gas's temperature where it leaves a cell and where it enters it.
  struct Change {
    double fixed = 0.0;
    double by_cold = 0.0;
    double by_hot = 0.0;
  };

  /// The faces of a cell through which the gas enters and leaves.
  [[nodiscard]] std::size_t hot_face(std::size_t cell) const { return is_co_current_ ? cell : cell + 1; }
  [[nodiscard]] std::size_t cold_face(std::size_t cell) const { return is_co_current_ ? cell + 1 : cell; }
  /// The cell that the gas passes after this many others.
  [[nodiscard]] std::size_t along_gas(std::size_t count) const {
    return is_co_current_ ? count : cells_.size() - 1 - count;
  }
  [[nodiscard]] std::size_t entry() const { return hot_face(along_gas(0)); }

  [[nodiscard]] Composition flows_at(std::size_t face) const;
  [[nodiscard]] BedGases offered_at(std::size_t face) const;
  [[nodiscard]] double enthalpy_at(std::size_t face, double temperature) const;
  [[nodiscard]] double capacity_at(std::size_t face) const;
  void guess();
  void expose(std::size_t index);
  double march();
  /// Returns what the gases that the bed takes still have to move, as kelvins.
  double gather_release();
  void sweep();
  void relax();

  const Bed* bed_;
  bool is_co_current_;
  bool is_whole_;
  bool burns_release_;
  double pressure_ = normal_pressure;
  std::optional<BedState> feed_;
  double lower_level_ = std::numeric_limits<double>::infinity();
  double upper_level_ = std::numeric_limits<double>::infinity();
  SaltCycle salts_;
  std::vector<BedCell> cells_;
  std::vector<double> gas_weights_;  // of the cold face in each cell's mean
  // By face.
  std::vector<double> faces_;
  std::vector<FaceGas> face_gases_;
  std::vector<double> temperatures_;
  std::vector<BedGases> released_;    // kg/s from the bed between here and the hot end
  std::vector<double> latent_heats_;  // likewise
  std::vector<Thermo> thermos_;       // of the flows
  std::vector<Change> changes_;
  std::vector<double> last_step_;
  double relaxation_ = 1.0;
  bool started_ = false;
  bool enters_by_duct_ = false;
};

}  // namespace kilnflow::physics::kiln
