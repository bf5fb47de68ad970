#include "solver/fv/defects.hpp"

#include "mesh/nesting.hpp"
#include "solver/domain/region.hpp"

namespace kilnflow::solver {
namespace {

constexpr double least_weight = 1e-12;

template <class Entries>
auto* entry_for(Entries& entries, const Field& field) {
  const auto found = std::ranges::find(entries, &field, [](const auto& entry) { return entry.unknown->field; });
  return found == entries.end() ? nullptr : &*found;
}

}  // namespace

void Defects::serve(const std::vector<Unknown>& own, Defects& finer, const std::vector<Unknown>& finer_unknowns,
                    mesh::Nesting& nesting) {
  received_.reserve(own.size());  // the finer mesh points into it
  for (const Unknown& unknown : own) {
    const auto same = std::ranges::find(finer_unknowns, unknown.name, &Unknown::name);
    if (same == finer_unknowns.end()) continue;
    received_.push_back({&unknown, region_.grid.field()});
    finer.handed_down_.push_back({&*same, &received_.back().defect});
  }
  finer.nesting_ = &nesting;
}

void Defects::release() {
  handed_down_.clear();
  nesting_ = nullptr;
  recording_ = false;
}

template <class Use>
void Defects::with_mask(const Unknown& unknown, Use use) const {
  unknown.normal ? use(region_.free[*unknown.normal]) : use(region_.gas);
}

Box Defects::box_of(const Unknown& unknown) const {
  return unknown.normal ? region_.grid.faces(*unknown.normal) : region_.grid.cells();
}

void Defects::receive(Received& received, Field& residual, Field* centre) {
  const Unknown& unknown = *received.unknown;
  const Box box = box_of(unknown);
  const Field& value = *unknown.field;
  Field& defect = received.defect;
  if (repeating_) {
    with_mask(unknown, [&](const auto& mask) {
      for_each(box, [&](At at) { defect[at] = mask[at] * (defect[at] - residual[at]); });
    });
  }
  if (unknown.range != Unknown::Range::positive || centre == nullptr) return add(value, residual);
  // A drain is kept per unit of the value, so that it cannot empty a cell.
  if (repeating_) for_each(box, [&](At at) { defect[at] /= defect[at] < 0.0 ? value[at] : 1.0; });
  Field& diagonal = *centre;
  for_each(box, [&](At at) {
    residual[at] += defect[at] * (defect[at] < 0.0 ? value[at] : 1.0);
    diagonal[at] -= smaller(defect[at], 0.0);
  });
}

void Defects::balance(const Field& unknown, Field& residual, Field* centre, const Field* weight) {
  if (Received* received = entry_for(received_, unknown)) {
    // The defect is kept as a flux, since the weight can change by decades from one pass to the next.
    const auto scale = [&](bool back) {
      if (weight == nullptr || centre == nullptr) return;
      for_each(region_.grid.cells(), [&, back](At at) {
        const double share = larger((*weight)[at], least_weight);
        const double factor = back ? 1.0 / share : share;
        residual[at] *= factor;
        (*centre)[at] *= factor;
      });
    };
    scale(false);
    receive(*received, residual, centre);
    scale(true);
  }
  const HandedDown* below = recording_ ? entry_for(handed_down_, unknown) : nullptr;
  if (below == nullptr) return;
  const std::optional<Direction> normal = below->unknown->normal;
  Scratch weighted(scratch_);
  weighted.fill(0.0);
  const auto weigh = [&](const auto& share) {
    for_each(box_of(*below->unknown), [&](At at) { weighted[at] = share[at] * residual[at]; });
  };
  weight != nullptr ? weigh(*weight) : with_mask(*below->unknown, weigh);
  region_.grid.exchange({&weighted});
  nesting_->add_up(weighted, *below->sum, normal);
}

void Defects::add(const Field& unknown, Field& residual) const {
  const Received* received = entry_for(received_, unknown);
  if (received == nullptr) return;
  const Field& defect = received->defect;
  for_each(box_of(*received->unknown), [&](At at) { residual[at] += defect[at]; });
}

void Defects::anchor(const Field& unknown, Field& target) {
  Received* received = entry_for(received_, unknown);
  if (received == nullptr) return;
  Field& factor = received->defect;
  if (repeating_) for_all(factor.size(), [&](Index at) { factor[at] = unknown[at] / (target[at] + tiny); });
  for_all(factor.size(), [&](Index at) { target[at] *= factor[at]; });
}

}  // namespace kilnflow::solver
