#include "solver/models/tracers/age.hpp"

#include <optional>

#include "solver/model/context.hpp"
#include "solver/model/report.hpp"

namespace kilnflow::solver {
namespace {

/// All gas enters at the age of zero, and grows older by one second each second. The age settles far more slowly than
/// the flow in a large eddy, and acts on nothing, so it is solved in the finished flow.
class Age final : public Model {
 public:
  explicit Age(Context& context) : context_(context) {}

  void finish(const Settle& settle) override {
    const GasState& gas = context_.gas;
    Transported& age = age_.emplace(context_.grid, Declaration{.name = "age", .floor = 1.0});
    settle("the age", age, [&](const Step& step) {
      step.solve(age,  //
                 convection_diffusion(gas.species_diffusivity(), at_inlets(0.0)),
                 source([&](At at) { return gas.density[at]; }));
    });
  }

  void report(Report& report) const override {
    if (!age_) return;
    report.field("age", "s", *age_);
    report.at_outlets("age", "s", *age_);
  }

 private:
  Context& context_;
  std::optional<Transported> age_;  // once it has been found
};

}  // namespace

void AgeSettings::add_to(Context& context) const { context.add<Age>(); }

}  // namespace kilnflow::solver
