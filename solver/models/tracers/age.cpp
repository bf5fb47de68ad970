#include "solver/models/tracers/age.hpp"

#include <fmt/format.h>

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
    residual_ = settle(age, [&](const Step& step) {
      step.solve(age,  //
                 convection_diffusion(gas.species_diffusivity(), at_inlets(0.0)),
                 source([&](At at) { return gas.density[at]; }));
    });
  }

  void report(Report& report) const override {
    if (!age_) return;
    report.field("age", "s", *age_);
    report.at_outlets("age", "s", *age_);
    if (residual_ <= context_.region.problem.controls.tolerance) return;
    report.warn(fmt::format("the age is not to be trusted: its residual is still {:.2g}", residual_));
    Solution& solution = report.solution();
    if (solution.status != Status::converged) return;
    solution.status = Status::not_converged;
    solution.failure = "the age has not converged; raise solver.max-iterations";
  }

 private:
  Context& context_;
  std::optional<Transported> age_;  // once it has been found
  double residual_ = 0.0;
};

}  // namespace

void AgeSettings::add_to(Context& context) const { context.add<Age>(); }

}  // namespace kilnflow::solver
