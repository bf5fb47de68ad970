// The types of unit. Each is defined with its keys, in a file of this folder.
#include "io/case/units/unit_type.hpp"

namespace kilnflow::io::input {

UnitType kiln_bed_type();
UnitType preheater_type();
UnitType cooler_type();
UnitType recuperator_type();
UnitType regenerator_type();
UnitType stove_block_type();
UnitType burner_type();
UnitType shell_scan_type();
UnitType shaft_kiln_type();
UnitType batch_load_type();
UnitType moving_load_type();
UnitType transient_lining_type();
UnitType radiant_tube_type();
UnitType mixer_type();
UnitType splitter_type();
UnitType leak_type();
UnitType duct_type();
UnitType cyclone_type();
UnitType fan_type();
UnitType bath_type();
UnitType particle_type();

const std::vector<UnitType>& unit_types() {
  static const std::vector<UnitType> types{
      kiln_bed_type(),     preheater_type(),   cooler_type(),      recuperator_type(),
      regenerator_type(),  stove_block_type(), burner_type(),      shell_scan_type(),
      shaft_kiln_type(),   batch_load_type(),  moving_load_type(), transient_lining_type(),
      radiant_tube_type(), mixer_type(),       splitter_type(),    leak_type(),
      duct_type(),         cyclone_type(),     fan_type(),         bath_type(),
      particle_type(),
  };
  return types;
}

}  // namespace kilnflow::io::input
