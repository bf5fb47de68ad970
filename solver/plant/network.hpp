#pragma once

#include "solver/plant/broyden.hpp"
#include "solver/plant/flowsheet.hpp"
#include "solver/plant/steering.hpp"
#include "solver/plant/stream_vector.hpp"

namespace kilnflow::solver {

/// A flowsheet with the state of its streams and units. It sees the domain only as outlets that it is given and inlets
/// that it delivers. Serial and deterministic, so every rank keeps a copy.
class Network {
 public:
  /// The last evaluation of a unit. It is repeated only if its input changes.
  struct Evaluation {
    physics::UnitInput input;
    physics::UnitResult result;
    physics::UnitState state;
    Steering steering;
    int count = 0;
    bool is_stale = true;
  };

  /// The flowsheet must be arranged. The units are solved at once, with a stirred flame in place of the domain, if
  /// there is one. `tolerance` is that of the loops, in the numbers of `StreamScale`.
  /// Units alone start from the state of `nearby`, if that is the same plant with slightly other inputs.
  Network(Flowsheet sheet, double tolerance, int most_sweeps, const Network* nearby = nullptr);

  /// Takes the domain's outlets, the loops and the units' states from a network of the same shape, and solves.
  void start_from(const Network& other);
  /// Passes the streams and the units' states through an archive of the same case.
  void serialise(Archive& archive);
  /// Takes the domain's outlets and the loops from the archive of another case, and solves. False if it is joined
  /// otherwise.
  bool start_from(Archive& archive);
  void set_domain_outlet(std::size_t outlet, const physics::ProcessStream& stream) { at_outlets_[outlet] = stream; }
  /// For a unit behind walls of the domain.
  void expose(std::size_t unit, physics::WallFindings findings);
  /// For a loop that has settled: moves each held unit whose fuel is off by more than this share. False if none is.
  bool steer(double tolerance);
  /// Sweeps over the units until loops and drawn flows settle. A unit that fails passes its streams on unchanged, since
  /// the fault may be that of a passing state; `faults` tells whether it has lasted.
  void solve();

  [[nodiscard]] const Flowsheet& sheet() const { return sheet_; }
  [[nodiscard]] const physics::ProcessStream& at_inlet(std::size_t inlet) const { return at_inlets_[inlet]; }
  [[nodiscard]] const physics::ProcessStream& at_outlet(std::size_t outlet) const { return at_outlets_[outlet]; }
  [[nodiscard]] const Evaluation& evaluation(std::size_t unit) const { return evaluations_[unit]; }
  [[nodiscard]] const StreamScale& scale() const { return scale_; }
  /// These describe the last `solve`.
  [[nodiscard]] std::vector<PlantFault> faults() const;
  /// Empty, unless a loop did not settle; then it names the unit and the stream.
  [[nodiscard]] const std::string& unsettled() const { return unsettled_; }
  [[nodiscard]] int sweeps() const { return sweeps_; }
  /// Spent in all calls.
  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  void settle(double tolerance);
  void sketch_streams();
  void adopt_state(const Network& nearby);
  void guess_domain_outlets();
  /// With `sketch`, only the cheap units are evaluated, which is enough to spread flows and gases.
  void sweep(bool sketch);
  void evaluate(std::size_t unit, bool sketch);
  void deliver_to_domain();
  [[nodiscard]] physics::ProcessStream arriving(std::size_t inlet) const;
  [[nodiscard]] double supplied(bool from_outlet, std::size_t supplier) const;
  [[nodiscard]] double oxygen_lacking(std::size_t inlet, double ratio) const;
  [[nodiscard]] double flow_for_air_ratio(std::size_t inlet, double ratio) const;
  [[nodiscard]] double shortfall(const Demand& demand) const;
  [[nodiscard]] std::vector<PlantFault> unit_faults() const;
  /// The torn streams, then the supplies.
  [[nodiscard]] std::vector<double> unknowns() const;
  [[nodiscard]] std::string describe(const Mismatch& mismatch) const;

  Flowsheet sheet_;
  double tolerance_;
  int most_sweeps_;
  StreamScale scale_;
  Broyden broyden_;
  std::vector<physics::ProcessStream> at_inlets_;
  std::vector<physics::ProcessStream> at_outlets_;
  std::vector<double> arrived_;   // kg/s by inlet, before the inlet set its own flow
  std::vector<double> supplies_;  // kg/s by demand
  std::vector<Evaluation> evaluations_;
  std::string unsettled_;
  double slack_ = 0.0;  // K
  int sweeps_ = 0;
  double seconds_ = 0.0;
};

}  // namespace kilnflow::solver
