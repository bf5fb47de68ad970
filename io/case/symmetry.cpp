// What a mesh with one cell in theta, or a sector, cannot represent.
#include "io/case/placement.hpp"

namespace kilnflow::io::input {
namespace {

class Symmetry {
 public:
  Symmetry(const MeshEntry& plan, Diagnostics& diagnostics)
      : is_axial_(plan.theta_cells == 1), is_sector_(plan.sector < full_turn), diagnostics_(diagnostics) {}

  /// For a feature that exists once in the circle.
  void need_whole_circle(const Node& node, const char* feature, const char* other_remedy = "remove this") const {
    if (is_axial_) {
      need_cells(node, feature, other_remedy);
    } else if (is_sector_) {
      diagnostics_.error(node, fmt::format("{} is one-sided, but the mesh is a sector that repeats; remove "
                                           "mesh.theta.sector, or {}",
                                           feature, other_remedy));
    }
  }

  /// For the features that a sector may repeat.
  void check_place(const Given<Interval>& theta, const Given<solver::Centre>& centre) const {
    if (!is_axial_) return;
    Diagnostics unheard;
    if (theta.given() && settle_arc(theta, full_turn, unheard).value_or(solver::Span{}).is_narrowed()) {
      need_cells(*theta.node, "an arc", "remove this");
    }
    if (centre.given() && centre.value.r > 0.0) need_cells(*centre.node, "a centre off the axis", "remove this");
  }

 private:
  void need_cells(const Node& node, const char* feature, const char* other_remedy) const {
    diagnostics_.error(node, fmt::format("{} is one-sided, but the case is axisymmetric; set mesh.theta.cells to 4 or "
                                         "more, or {}",
                                         feature, other_remedy));
  }

  bool is_axial_;
  bool is_sector_;
  Diagnostics& diagnostics_;
};

/// False if an error, such as a misspelt key, leaves the mesh in theta open.
bool is_theta_known(const CaseEntry& entry, const Diagnostics& diagnostics) {
  const MeshEntry& plan = entry.mesh.value;
  if (!plan.cells_around.valid || !plan.stated_sector.valid) return false;
  if (plan.cells_around.given()) return true;
  return entry.mesh.given() ? entry.mesh.valid : !diagnostics.has_unknown_key(*entry.root);
}

}  // namespace

void check_symmetry(const CaseEntry& entry, Diagnostics& diagnostics) {
  if (!is_theta_known(entry, diagnostics)) return;
  const Symmetry symmetry(entry.mesh.value, diagnostics);
  const DomainEntry& domain = entry.domain;
  if (domain.gravity > 0.0 && domain.stated_slope.valid && std::cos(domain.slope) > same_position) {
    symmetry.need_whole_circle(*domain.stated_gravity.node, "gravity across the axis",
                               "stand the domain upright with slope: 90 deg or -90 deg");
  }
  for (const Named<SolidEntry>& named : entry.solids.value) {
    const SolidEntry& solid = named.value;
    if (solid.type.valid && solid.type.value == SolidType::bed) symmetry.need_whole_circle(*named.node, "a bed");
    symmetry.check_place(solid.theta, solid.centre);
  }
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    symmetry.check_place(named.value.theta, named.value.centre);
    const Given<TiltEntry>& tilt = named.value.inlet.stated_tilt;
    if (tilt.value.angle != 0.0) symmetry.need_whole_circle(*tilt.node, "a tilt");
  }
}

}  // namespace kilnflow::io::input
