#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "mesh/layout.hpp"

namespace kilnflow::solver {

/// Joins the slabs of two neighbouring ranks, or at the end three, on the first of them. The layout must be cut along
/// z alone. All of this is collective.
class RankGroup {
 public:
  explicit RankGroup(const mesh::Layout& layout);

  /// Of the ranks that go on; none on the others.
  [[nodiscard]] const std::optional<mesh::Layout>& joined() const { return joined_; }

  /// They move the cells and their upper faces. `whole` is null where there is no joined layout.
  void gather(const mesh::Field& part, mesh::Field* whole);
  void scatter(const mesh::Field* whole, mesh::Field& part);

 private:
  std::shared_ptr<MPI_Comm> group_;
  std::shared_ptr<MPI_Comm> leaders_;
  std::optional<mesh::Layout> joined_;
  mesh::Box part_box_;
  mesh::Box whole_box_;
  std::vector<int> counts_;  // by member, on the first
  std::vector<int> offsets_;
  std::vector<double> part_values_;
  std::vector<double> whole_values_;
};

}  // namespace kilnflow::solver
