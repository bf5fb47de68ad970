#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "physics/gas/thermo.hpp"
#include "solver/model/report.hpp"
#include "solver/models/pollutants/nitric_oxide.hpp"
#include "tests/physics/gases.hpp"
#include "tests/solver/case_builder.hpp"

namespace kilnflow::solver {
namespace {

constexpr double length = 2.0;
constexpr double radius = 0.5;
constexpr double area = std::numbers::pi * radius * radius;
constexpr double air_flow = 5.0;

/// Plug flow of air without friction, with one further model.
template <class Kind>
Solution plug_flow_with(std::shared_ptr<const ModelSettings> other = nullptr) {
  struct Settings : ModelSettings {
    void add_to(Context& context) const override { context.add<Kind>(); }
    [[nodiscard]] std::vector<physics::Stream> injected_streams() const override { return Kind::streams(); }
  };
  CaseBuilder builder = CaseBuilder(length, radius)
                            .inlet(Side::z_min, 0.0, radius, {air_flow, 300.0, physics::dry_air()})
                            .far_outlet()
                            .slip_side()
                            .graded(40, 1.0, 1.0)
                            .turbulence({.model = TurbulenceModel::laminar})
                            .controls({.tolerance = 1e-6})
                            .with(std::make_shared<Settings>());
  if (other) builder.with(std::move(other));
  Solution solution = builder.solved();
  EXPECT_EQ(solution.status, Status::converged) << solution.failure;
  return solution;
}

/// It enters at 1, is made at 3 kg/(m3 s), and decays at 2 kg/(m3 s) times itself.
class Tracer final : public Model {
 public:
  explicit Tracer(Context& context)
      : gas_(context.gas), tracer_(context.transported({.name = "tracer", .output = "Y_tracer", .floor = 1.0})) {}

  static std::vector<physics::Stream> streams() { return {}; }
  void advance(const Step& step) override {
    step.solve(tracer_, convection_diffusion(gas_.species_diffusivity(), at_inlets(1.0)),
               source([](At) { return 3.0; }), sink([](At) { return 2.0; }));
  }
  void report(Report& report) const override { report.at_outlets("tracer", "1", tracer_); }

 private:
  const GasState& gas_;
  Transported& tracer_;
};

TEST(Terms, ASourceAndASinkInPlugFlowGiveTheExponential) {
  const Solution solution = plug_flow_with<Tracer>();
  const double exact = 1.5 - 0.5 * std::exp(-2.0 * area * length / air_flow);
  EXPECT_NEAR(solution.boundaries[1].means.at(0).values.at(0), exact, 2e-3);
  EXPECT_EQ(std::ranges::count(solution.history.equations, "tracer"), 1);
  EXPECT_EQ(std::ranges::count(solution.fields.quantities, "Y_tracer", &Quantity::name), 1);
}

constexpr double steam_flow = 0.5;
constexpr double heat = 2e5;
constexpr double thrust = 30.0;
constexpr double oxide_flow = 1e-3;

/// Spreads steam, heat, thrust and NO evenly over one layer.
class Lance final : public Model {
 public:
  explicit Lance(Context& context) : injection_({physics::pure(physics::H2O)}) {
    std::vector<double> shares;
    context.grid.cells().slab(along_z, context.grid.cells().count(along_z) / 2).visit([&](At at) {
      injection_.add_site(at, -1);
      shares.push_back(context.grid.along(along_z).area(at) / area);
    });
    for (std::size_t site = 0; site < shares.size(); ++site) {
      injection_.flows(site)[0] = shares[site] * steam_flow;
      injection_.sites()[site].heat = shares[site] * heat;
      injection_.rates("velocity_z")[site] = shares[site] * thrust;
      injection_.rates("NO")[site] = shares[site] * oxide_flow;
    }
    context.injections.add(injection_);
  }

  static std::vector<physics::Stream> streams() {
    return {{steam_flow, physics::reference_temperature, physics::pure(physics::H2O)}};
  }

 private:
  Injection injection_;
};

TEST(Injection, WhatAModelBringsLeavesByTheOutletAndIsBookedInTheBalances) {
  const Solution solution = plug_flow_with<Lance>(std::make_shared<NoxSettings>());
  const BoundaryResult& in = solution.boundaries[0];
  const BoundaryResult& out = solution.boundaries[1];
  const auto leaving = [&](const std::string& species) {
    return out.mass_flow *
           std::ranges::find(out.mass_fractions, species, &std::pair<std::string, double>::first)->second;
  };
  EXPECT_NEAR(out.mass_flow, air_flow + steam_flow, 1e-5);
  EXPECT_NEAR(leaving("H2O"), steam_flow, 1e-5);
  EXPECT_NEAR(leaving("NO"), oxide_flow, 1e-7);
  EXPECT_NEAR(out.heat_sensible + in.heat_sensible, heat, 1e-4 * heat);
  const double speed_at_lance = 0.5 * (out.momentum_flow / out.mass_flow + in.momentum_flow / in.mass_flow);
  EXPECT_NEAR(out.momentum_flow + in.momentum_flow - in.pressure * area, thrust + steam_flow * speed_at_lance,
              0.01 * thrust);
  EXPECT_LT(solution.balance.mass, 1e-6);
  EXPECT_LT(solution.balance.energy, 1e-4);
  EXPECT_LT(solution.balance.elements.value_or(1.0), 1e-6);
}

}  // namespace

}  // namespace kilnflow::solver
