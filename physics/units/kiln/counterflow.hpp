#pragma once

#include <span>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/units/kiln/bed.hpp"

namespace kilnflow::physics::kiln {

/// The gas from the hot end as it passes one place, before the bed adds to it.
struct FaceGas {
  Composition flows{};     // kg/s of what has one temperature: all the gas, or a flame's jet
  double set_aside = 0.0;  // W of total enthalpy that the rest holds: air outside the jet, and dissociation
  Core core;
  bool luminous = false;
};

/// Bed and gas in counterflow along a kiln, or along its cold part, on a fine grid.
///
/// A step marches the bed through the gas as it stands, and then corrects the gas by Newton's method, with the bed's
/// response carried along in one sweep. Unlike shooting, that is stable however long the kiln.
class Counterflow {
 public:
  /// From `hot_end` to the feed end, in cells of which the whole kiln would take about `cells`. The bed must outlive
  /// it.
  Counterflow(const Bed& bed, double hot_end, int cells);

  static constexpr double tight = 1e-5;  // K, the tolerance of a result

  [[nodiscard]] const Bed& bed() const { return *bed_; }
  /// From the feed end.
  [[nodiscard]] const std::vector<BedCell>& cells() const { return cells_; }
  /// One for each face, from the feed end. They may be changed between steps.
  [[nodiscard]] std::span<FaceGas> face_gases() { return face_gases_; }
  [[nodiscard]] double face(std::size_t index) const { return index == 0 ? cells_[0].to : cells_[index - 1].from; }

  /// A gas of one composition enters at the hot end.
  void set_gas(const Stream& gas, double pressure);
  /// After `face_gases` has been filled: the temperature of its last entry's `flows`.
  void set_entering(double temperature, double pressure);
  /// Goes on from where another has got to, whose kiln and bed may differ a little. False if its cells are others.
  bool start_from(const Counterflow& other);
  /// Returns the size of Newton's step in kelvin. If that is infinite, the next starts afresh. Allocates nothing.
  double step();
  /// Steps until nothing changes by more than `tolerance` kelvin. False if that is not reached.
  bool converge(double tolerance);

  /// Calls `visit(name, values)` for all that one step leaves to the next.
  template <class Visitor>
  void visit_state(Visitor visit) {
    visit("cells", cells_);
    visit("gas_weights", gas_weights_);
    visit("passing", face_gases_);
    visit("temperatures", temperatures_);
    visit("released", released_);
    visit("thermos", thermos_);
    visit("last_step", last_step_);
    visit("relaxation", relaxation_);
    visit("started", started_);
  }

 private:
  /// A change, as a function of those of the gas's temperature at a cell's cold and hot faces.
  struct Change {
    double fixed = 0.0;
    double by_cold = 0.0;
    double by_hot = 0.0;
  };

  [[nodiscard]] Composition flows_at(std::size_t face) const;
  [[nodiscard]] double dust_at(std::size_t face) const;
  [[nodiscard]] double enthalpy_at(std::size_t face, double temperature) const;
  [[nodiscard]] double capacity_at(std::size_t face) const;
  void guess();
  void expose(std::size_t index);
  double march();
  void sweep();
  void relax();

  const Bed* bed_;
  double pressure_ = normal_pressure;
  std::vector<BedCell> cells_;
  std::vector<double> gas_weights_;  // of the cold face in each cell's mean
  // By face.
  std::vector<FaceGas> face_gases_;
  std::vector<double> temperatures_;
  std::vector<Composition> released_;  // kg/s from the bed between here and the hot end
  std::vector<Thermo> thermos_;        // of the flows
  std::vector<Change> changes_;
  std::vector<double> last_step_;
  double relaxation_ = 1.0;
  bool started_ = false;
  bool enters_by_duct_ = false;
};

}  // namespace kilnflow::physics::kiln
