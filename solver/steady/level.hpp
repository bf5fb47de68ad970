#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solver/models/energy/energy.hpp"
#include "solver/models/flow/flow.hpp"
#include "solver/models/pollutants/nitric_oxide.hpp"
#include "solver/models/pollutants/soot.hpp"
#include "solver/models/turbulence/turbulence.hpp"

namespace kilnflow::solver {

/// All the equations of a case on one mesh.
class Level {
 public:
  Level(const Case& problem, MPI_Comm communicator, const MeshLevel& mesh);
  /// One that only corrects `finer`: it has flow, turbulence and species, in a gas whose properties are given.
  Level(const Level& finer, const MeshLevel& mesh);
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  Level(Level&&) = delete;
  Level& operator=(Level&&) = delete;
  ~Level();

  [[nodiscard]] const Region& region() const { return region_; }
  [[nodiscard]] const Grid& grid() const { return region_.grid; }
  [[nodiscard]] const FlowState& flow() const { return flow_.state(); }
  [[nodiscard]] const Properties& properties() const { return properties_; }
  [[nodiscard]] const WallStates& walls() const { return walls_; }
  /// Null if the case has none.
  [[nodiscard]] const TwoEquationModel* turbulence() const { return turbulence_ ? &*turbulence_ : nullptr; }
  [[nodiscard]] const Species* species() const { return species_ ? &*species_ : nullptr; }
  [[nodiscard]] const Energy* energy() const { return energy_ ? &*energy_ : nullptr; }
  [[nodiscard]] Energy* energy() { return energy_ ? &*energy_ : nullptr; }
  [[nodiscard]] const Soot* soot() const { return soot_ ? &*soot_ : nullptr; }
  /// Null until `find_pollutants` has found it.
  [[nodiscard]] const NitricOxide* nitric_oxide() const { return nitric_oxide_ ? &*nitric_oxide_ : nullptr; }
  [[nodiscard]] const BedWall* bed() const { return bed_.get(); }
  [[nodiscard]] const std::vector<Unknown>& unknowns() const { return unknowns_; }
  [[nodiscard]] const std::vector<std::string>& equations() const { return equations_; }
  [[nodiscard]] Workspace& workspace() { return work_; }
  /// Relative to the domain's, and including the eddies' 2/3 rho k.
  [[nodiscard]] double pressure(const At& cell) const;

  void guess();
  void start_from(const Level& coarser);
  /// Derives all else from unknowns that come from another mesh or case.
  void take_up_unknowns();
  /// Takes up the streams that the case's inlets now have, which must make the same gases and fuels of the mixture, in
  /// the same order. The unknowns stay: as the enthalpy is a surplus over what the gases brought, a new preheat reaches
  /// every cell at once. Collective.
  void update_inlets();

  /// One pass over all equations, which changes the unknowns alone. Returns the relative residual of each, the same on
  /// every rank, or none if the level only corrects. `underrelaxation` is 1 at full speed, and more for smaller steps.
  std::span<const double> iterate(double underrelaxation);

  /// Derives all else from the unknowns. Unless `thorough`, slowly changing properties may be left for a later call.
  void update(bool thorough);

  /// Passes what lags behind the unknowns, or starts a search in the next iteration, through an archive. Reading comes
  /// both before and after a thorough `update`, which uses some of it and changes some.
  void serialise(Archive& archive);

  /// For a level that only corrects, after it was given unknowns: takes the finer level's properties, and refreshes.
  void settle(const Level& finer, mesh::Nesting& nesting);

  /// Solves for what the case asks for and that acts on nothing else, in the flow as it stands. Collective.
  void find_pollutants();

 private:
  Level(const Case& problem, MPI_Comm communicator, const MeshLevel& mesh, bool corrects);
  /// With soot and the bed, which act through it.
  void add_heat();
  void update_walls();

  Region region_;
  Workspace work_;
  Properties properties_;
  WallStates walls_;
  Flow flow_;
  ScalarTransport transport_;
  std::optional<TwoEquationModel> turbulence_;
  std::optional<Species> species_;
  std::optional<Soot> soot_;
  std::unique_ptr<BedWall> bed_;
  std::optional<Energy> energy_;
  std::optional<NitricOxide> nitric_oxide_;
  bool moves_;  // whether anything drives a flow
  bool corrects_;
  std::vector<Unknown> unknowns_;
  std::vector<std::string> equations_;
  std::vector<Residual> residuals_;
  std::vector<double> sums_;
  int refreshes_ = 0;
};

}  // namespace kilnflow::solver
