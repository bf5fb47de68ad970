#include <gtest/gtest.h>

#include "physics/units/fittings.hpp"
#include "physics/units/gas_path/passages.hpp"
#include "solver/run/plant_report.hpp"

namespace kilnflow::solver {
namespace {

void supply(PlantInlet& inlet, const physics::ProcessStream& stream) {
  inlet.stated = stream;
  inlet.flow = StatedFlow{.amount = stream.mass_flow};
}

physics::ProcessStream powder(physics::Mineral mineral, double flow) {
  physics::Minerals minerals{};
  minerals[mineral] = 1.0;
  return {{flow, 350.0},
          physics::normal_pressure,
          std::make_shared<const physics::Material>(physics::Material::of_minerals("powder", minerals))};
}

/// Hot air takes up two powders, and four fifths of the mixture go round again.
Flowsheet dust_cycle() {
  Flowsheet sheet;
  sheet.add_unit("riser", "mixer",
                 std::make_shared<physics::Mixer>(std::vector<std::string>{"air", "stone", "sand", "back"}));
  sheet.add_unit(
      "fork", "splitter",
      std::make_shared<physics::Splitter>(std::vector<physics::Splitter::Branch>{{.name = "back", .share = 0.8}}));
  supply(sheet.inlets[0], {{6.0, 1200.0, physics::dry_air()}});
  supply(sheet.inlets[1], powder(physics::CaCO3, 3.0));
  supply(sheet.inlets[2], powder(physics::SiO2, 1.0));
  sheet.join(0, 4);
  sheet.join(1, 3);
  return sheet;
}

TEST(LadenGas, GoesRoundALoopAndLeavesAsItCame) {
  Flowsheet sheet = dust_cycle();
  ASSERT_TRUE(sheet.arrange().empty());
  const Network network(sheet, 1e-10, 200);
  EXPECT_EQ(network.unsettled(), "");
  EXPECT_NEAR(network.at_outlet(0).mineral_flows()[physics::CaCO3], 3.0 / (1.0 - 0.8), 1e-6);
  EXPECT_NEAR(network.at_outlet(2).mineral_flows()[physics::CaCO3], 3.0, 1e-7);
  EXPECT_NEAR(network.at_outlet(2).mineral_flows()[physics::SiO2], 1.0, 1e-7);
  const Balance balance = plant_result(network, {}).balance;
  EXPECT_LT(balance.mass, 1e-8);
  EXPECT_LT(balance.energy, 1e-8);
}

TEST(LadenGas, IsRefusedByAUnitThatWouldLoseItsSolids) {
  Flowsheet sheet = dust_cycle();
  sheet.add_unit("duct", "duct", std::make_shared<physics::gas_path::Duct>(physics::gas_path::Duct::Settings{}));
  sheet.join(2, 5);
  ASSERT_TRUE(sheet.arrange().empty());
  const std::vector<PlantFault> faults = Network(sheet, 1e-10, 200).faults();
  ASSERT_EQ(faults.size(), 1U);
  EXPECT_EQ(sheet.describe(faults.front()),
            "units.duct.in: this gas carries solids, which cannot enter here; separate them first");
}

}  // namespace
}  // namespace kilnflow::solver
