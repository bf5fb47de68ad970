#pragma once

#include <string>
#include <vector>

#include "solver/model/gas_composition.hpp"

namespace kilnflow::solver {

/// A transported scalar that is one in one stream and zero in the others: its mixture fraction, or the part of that
/// which has not burnt.
class StreamFraction {
 public:
  /// It is number `index` of `count` with this name.
  StreamFraction(Context& context, const physics::Mixture& mixture, std::size_t gas, const std::string& name,
                 std::size_t index, std::size_t count);

  [[nodiscard]] Transported& value() const { return *value_; }
  [[nodiscard]] std::span<const double> at_inlets() const { return at_inlets_; }
  /// With all inlets mixed, and all that they carry turned into gas.
  void guess();

  /// Advances it by these sources, the injections and its transport.
  template <class... Sources>
  void solve(const Step& step, const Sources&... sources) {
    step.solve(*value_, sources..., term([&](Equation& equation) { add_injected(equation); }),
               convection_diffusion(context_->gas.species_diffusivity(), by_inlet(at_inlets_)), buoyant_inertia(),
               relative_to(owned_inflow()));
  }

 private:
  void add_injected(Equation& equation) const;
  [[nodiscard]] bool has_inlet() const;
  [[nodiscard]] double owned_inflow() const;

  Context* context_;
  const physics::Mixture* mixture_;
  std::size_t gas_;
  std::vector<double> at_inlets_;
  double mean_ = 0.0;  // of all inlets mixed
  Transported* value_ = nullptr;
};

}  // namespace kilnflow::solver
