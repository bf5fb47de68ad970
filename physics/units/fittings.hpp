#pragma once

#include "physics/units/unit.hpp"

/// The small units that join the large ones. All carry gas, with any solids that it holds.
namespace kilnflow::physics {

/// Adds a warning if the gas flows, and is below the dew point of its water.
void warn_if_wet(const ProcessStream& gas, const char* remedy, std::vector<std::string>& warnings);

class Fitting : public Unit {
 public:
  [[nodiscard]] bool is_cheap() const final { return true; }
};

/// Adiabatic, and without reaction.
class Mixer final : public Fitting {
 public:
  explicit Mixer(std::vector<std::string> inlets) : inlets_(std::move(inlets)) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  std::vector<std::string> inlets_;
};

/// Divides a stream among its branches, and leaves what remains to the outlet `rest`.
class Splitter final : public Fitting {
 public:
  /// With neither a share nor a flow, a branch takes what is drawn from it.
  struct Branch {
    std::string name;
    std::optional<double> share;  // of the inflow
    std::optional<double> mass_flow;
  };

  explicit Splitter(std::vector<Branch> branches) : branches_(std::move(branches)) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  std::vector<Branch> branches_;
};

/// False air that enters a stream, or gas that escapes from it.
class Leak final : public Fitting {
 public:
  struct Settings {
    double share = 0.0;  // of the inflow's mass; the two amounts add up
    double mass_flow = 0.0;
    bool inwards = true;  // then the inlet `air` says what enters; else the outlet `lost` takes what escapes
  };

  explicit Leak(const Settings& settings) : settings_(settings) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Settings settings_;
};

}  // namespace kilnflow::physics
