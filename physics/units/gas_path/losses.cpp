#include "physics/units/gas_path/losses.hpp"

#include <fmt/format.h>

#include <cmath>

#include "physics/units/exchangers/correlations.hpp"

namespace kilnflow::physics::gas_path {

double Pipe::friction(double reynolds) const {
  return friction_allowance * exchangers::tube_friction(reynolds, roughness / diameter);
}

double SwirlChamber::open_share(const Openings& openings) const {
  return openings.count * std::pow(openings.diameter / diameter, 2);
}

double SwirlChamber::loss() const {
  const double rubbing = length / diameter * 100.0 * roughness / diameter;
  return 0.16 * (1.0 / inlets.count + 0.9) * std::pow(open_share(inlets), -1.5) * std::pow(open_share(outlets), -1.2) *
         std::pow(rubbing, friction_exponent);
}

std::vector<std::string> SwirlChamber::warnings() const {
  std::vector<std::string> found;
  const auto check = [&](const char* what, double value, double least, double most) {
    constexpr double round_off = 1e-9;
    if (value >= least * (1.0 - round_off) && value <= most * (1.0 + round_off)) return;
    found.push_back(
        fmt::format("{} is {:.3g}, and the law of the chamber's loss holds from {:g} to {:g}; give a "
                    "measured loss-coefficient if there is one",
                    what, value, least, most));
  };
  check("the diameter in metres", diameter, 0.4, 2.0);
  check("the length in diameters", length / diameter, 1.0, 3.0);
  check("the roughness in percent of the diameter", 100.0 * roughness / diameter, 0.5, 1.25);
  check("the number of inlets", inlets.count, 1.0, 8.0);
  check("the inlets' share of the cross-section", open_share(inlets), 0.01, 0.12);
  check("the outlets' share of the cross-section", open_share(outlets), 0.18, 0.65);
  return found;
}

}  // namespace kilnflow::physics::gas_path
