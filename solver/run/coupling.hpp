#pragma once

#include "solver/model/solution.hpp"
#include "solver/plant/network.hpp"
#include "solver/run/case.hpp"
#include "solver/steady/goal.hpp"
#include "solver/steady/outer_loop.hpp"

namespace kilnflow::solver {

/// Closes the loop between the field solver and the units, inside the flow iteration. An exchange hands the domain's
/// outlets to the network and moves the inlets towards what it delivers. Units are dear, so the next exchange waits
/// until the flow has settled well below the change that the last one made.
class Coupling final : public OuterLoop {
 public:
  /// `problem` has a network. Its inlets are changed here, so it must be the case from which the levels are made.
  /// `previous`, if not null, is that of a case with the same units and slightly other values, and gives the start.
  Coupling(Case& problem, const Coupling* previous);

  /// Passes the inlets, the network and the course of the exchanges through an archive of the same case. Reading comes
  /// both before the level is made and after `begin_mesh`.
  void serialise(Archive& archive);
  /// Starts from the archive of another case, if its units are joined alike. Before the level is made.
  void start_from(Archive& archive);

  [[nodiscard]] bool closes_loop() const { return closes_loop_; }
  /// After the loop has been through states that say nothing of the one that is sought.
  void drop_slopes() { broyden_.drop_slope(); }
  void begin_mesh(const Goal& goal);
  [[nodiscard]] bool is_due(double residual, bool settled) override;
  bool exchange(Level& level, BoundaryTotals& totals, double residual, bool settled) override;
  [[nodiscard]] double disturbance() const override { return disturbance_; }
  /// For one of the two reasons below.
  [[nodiscard]] bool has_stopped() const override { return !regrouped_.empty() || !failure_.empty(); }
  /// If the units deliver other gases or fuels than the level has equations for, gives them to the case's inlets; the
  /// level is then void, and the run must start again.
  [[nodiscard]] bool take_regrouping();

  /// Adds the units, and any failure, to the solution of the domain.
  void report(const Level& level, Solution& solution);

 private:
  /// False if an outlet that a unit takes has no net outflow; its last stream then stays.
  bool read_outlets(std::span<const BoundaryResult> boundaries);
  void read_walls(const Level& level);
  [[nodiscard]] physics::ProcessStream wanted_at(std::size_t feed);
  [[nodiscard]] physics::Stream& inlet(std::size_t feed);
  /// The solids that the bed under the flame has, in the order of `solid_feeds_`.
  [[nodiscard]] std::vector<physics::ProcessStream> bed_solids() const;
  void set_bed_solids(const std::vector<physics::ProcessStream>& solids);
  void take_deliveries();
  void take_inlets(std::span<const Boundary> boundaries);
  void move_inlets(Level& level, const std::vector<double>& step);
  [[nodiscard]] std::string network_failure() const;
  [[nodiscard]] std::string describe(const Mismatch& mismatch) const;

  Case& problem_;
  Network network_;
  Broyden broyden_;
  std::vector<std::size_t> feeds_;        // the domain's inlets
  std::vector<std::size_t> solid_feeds_;  // the bed's, if other units supply any
  bool closes_loop_ = false;              // whether any of them depends on an outlet
  bool returns_fuel_ = false;
  double tolerance_ = 0.0;
  bool final_mesh_ = false;
  bool steers_ = false;     // the held units
  double due_below_ = 0.0;  // a residual
  int waited_ = 0;
  double disturbance_ = 0.0;
  double last_residual_ = 0.0;
  int exchanges_ = 0;
  double least_mismatch_ = 0.0;  // on this mesh
  int idle_exchanges_ = 0;       // since then
  int regroupings_ = 0;
  std::vector<Boundary> regrouped_;
  std::string reversed_outlet_;
  std::string failure_;
};

}  // namespace kilnflow::solver
