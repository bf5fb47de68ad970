#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "solver/model/context.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::mesh {
class Nesting;
}

namespace kilnflow::solver {

/// Adds a case's models to a context, in the order in which they advance.
using ModelList = std::function<void(Context&)>;

/// All the equations of a case on one mesh, as a list of models. What changes a level is collective.
class Level {
 public:
  /// The problem, and whatever the list refers to, must outlive it.
  Level(const Problem& problem, ModelList list, MPI_Comm communicator, const MeshLevel& mesh);
  /// One that only corrects `finer`.
  Level(const Level& finer, const MeshLevel& mesh);

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const Region& region() const { return context_.region; }
  [[nodiscard]] const Grid& grid() const { return context_.grid; }
  [[nodiscard]] const std::vector<Unknown>& unknowns() const { return context_.unknowns(); }
  /// The names of the residuals.
  [[nodiscard]] const std::vector<std::string>& equations() const { return equations_; }
  [[nodiscard]] Workspace& workspace() { return context_.work; }

  void guess();
  void start_from(const Level& coarser);
  /// Derives all else from unknowns that come from another mesh or case.
  void take_up_unknowns();
  /// Takes up the streams that the case's inlets now have, which must make the same gases and fuels of the mixture, in
  /// the same order. The unknowns stay: as the enthalpy is counted from what the gases brought, a new preheat reaches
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

  /// For a level that only corrects, after it was given unknowns: takes the finer level's properties, and updates.
  void restrict_from(const Level& finer, mesh::Nesting& nesting);

  /// Solves for what the case asks for and that acts on nothing else, in the flow as it stands, and tells the
  /// solution of what does not converge.
  void finish(Solution& solution);

 private:
  Level(const Problem& problem, ModelList list, MPI_Comm communicator, const MeshLevel& mesh, bool corrects);

  ModelList list_;
  Context context_;
  std::vector<std::string> equations_;
  std::vector<double> sums_;
};

}  // namespace kilnflow::solver
