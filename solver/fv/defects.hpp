#pragma once

#include <vector>

#include "solver/fv/scratch.hpp"
#include "solver/fv/unknown.hpp"

namespace kilnflow::mesh {
class Nesting;
}

namespace kilnflow::solver {

struct Region;

/// What ties the equations of one mesh to those of the next finer and the next coarser in a multigrid cycle. The
/// equations pass their residuals through it, each under its unknown's field. On a mesh alone it does nothing.
///
/// A coarse mesh repeats the fine mesh's last pass from the same state. In that pass each residual is replaced by the
/// sum of the fine ones, and the difference, the defect, is added in all later passes (Brandt 1977). So no residual is
/// ever found for the cycle's sake alone, and a converged fine mesh leaves the coarse one at rest.
class Defects {
 public:
  Defects(const Region& region, ScratchPool& scratch) : region_(region), scratch_(scratch) {}

  /// Makes this the mesh below `finer`, for those of its unknowns that the finer one has under the same name.
  void serve(const std::vector<Unknown>& own, Defects& finer, const std::vector<Unknown>& finer_unknowns,
             mesh::Nesting& nesting);
  /// Lets go of the mesh below.
  void release();
  /// Whether the coming passes hand their residuals down.
  void set_recording(bool recording) { recording_ = recording; }
  /// Whether the coming pass repeats the finer mesh's.
  void set_repeating(bool repeating) { repeating_ = repeating; }
  [[nodiscard]] bool is_repeating() const { return repeating_; }

  /// Call once the residual is complete. `centre` takes the slope of a defect that drains a positive unknown. `weight`
  /// scales the residual to a flux, where the equation is in another form.
  void balance(const Field& unknown, Field& residual, Field* centre = nullptr, const Field* weight = nullptr);
  /// Adds the defect to another form of a residual that `balance` has had in this pass.
  void add(const Field& unknown, Field& residual) const;
  /// For a positive unknown that is drawn towards `target`, its defect is a factor on the target.
  void anchor(const Field& unknown, Field& target);

 private:
  struct Received {
    const Unknown* unknown;
    Field defect;  // before the repeated pass, the sum of the fine residuals
  };
  struct HandedDown {
    const Unknown* unknown;
    Field* sum;
  };

  void receive(Received& received, Field& residual, Field* centre);
  /// Calls `use` with the mask of the places where the unknown is solved.
  template <class Use>
  void with_mask(const Unknown& unknown, Use use) const;
  [[nodiscard]] Box box_of(const Unknown& unknown) const;

  const Region& region_;
  ScratchPool& scratch_;
  std::vector<Received> received_;
  std::vector<HandedDown> handed_down_;
  mesh::Nesting* nesting_ = nullptr;  // with the mesh below
  bool recording_ = false;
  bool repeating_ = false;
};

}  // namespace kilnflow::solver
