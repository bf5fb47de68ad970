#include "solver/steady/acceleration.hpp"

#include <algorithm>

namespace kilnflow::solver {
namespace {

constexpr int fewest_sampled_layers = 40;  // of those from which the mixing takes its weights

std::vector<Unknown> mixed_among(std::vector<Unknown> unknowns) {
  std::erase_if(unknowns, [](const Unknown& unknown) { return !unknown.is_mixed; });
  return unknowns;
}

}  // namespace

Acceleration::Acceleration(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, bool saves_memory)
    : layout_(layout),
      unknowns_(mixed_among(unknowns)),
      depth_(saves_memory ? 2 : 5),
      spacing_(std::clamp(layout.partition().cells(along_z) / fewest_sampled_layers, 1, 8)),
      anderson_(std::make_unique<Anderson>(layout, unknowns_, depth_, spacing_)) {}

void Acceleration::damp_oscillations() {
  if (damping_) return;
  anderson_.reset();  // first, to keep the peak of memory down
  anderson_ = std::make_unique<Anderson>(layout_, damping_.emplace(layout_, unknowns_).state(), depth_, spacing_);
}

void Acceleration::end_pass(double underrelaxation) {
  if (damping_) damping_->apply(underrelaxation);
}

void Acceleration::restart() {
  if (damping_) damping_->restart();
  anderson_->forget();
}

void Acceleration::serialise(Archive& archive) {
  if (damping_) damping_->serialise(archive);
  anderson_->serialise(archive);
}

}  // namespace kilnflow::solver
