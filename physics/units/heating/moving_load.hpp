#pragma once

#include "physics/units/heating/load.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::heating {

/// A load that passes through a furnace at a steady speed. No heat is conducted along its way.
struct MovingLoad {
  Load load;
  double mass_flow = 0.0;
  double charge_temperature = 0.0;
  double residence_time = 0.0;
  double emissivity = 0.8;
  int cells = 24;

  /// m2 that are heated, of all pieces in the furnace.
  [[nodiscard]] double surface() const;
};

/// The load in one stretch of the furnace.
struct LoadCell {
  double from = 0.0;  // m along z, in the order in which it passes them
  double to = 0.0;
  // It gains `offered` - `radiating` sigma T^4 - `convecting` T watts.
  double offered = 0.0;
  double radiating = 0.0;
  double convecting = 0.0;
  // Means over the stretch, by which that gain is `heat` exactly.
  double emission = 0.0;
  double temperature = 0.0;
  double heat = 0.0;
};

/// Follows a piece through the furnace. It keeps the last passage as the first guess of the next.
class Passage {
 public:
  /// The piece at the charging door, or after a step of the passage.
  struct Station : Section {
    double z = 0.0;
    double time = 0.0;
    double flux = 0.0;  // W/m2 of its own surface
  };

  /// `faces` bound the stretches, in the order in which the load passes them.
  Passage(const MovingLoad& load, std::span<const double> faces);

  [[nodiscard]] std::span<LoadCell> cells() { return cells_; }
  [[nodiscard]] std::span<const LoadCell> cells() const { return cells_; }
  /// Returns by how many kelvin the surface has moved since the last time, at the most. Allocates nothing.
  double march();
  [[nodiscard]] std::vector<Station> stations() const;

 private:
  [[nodiscard]] int steps_in(const LoadCell& cell) const;
  [[nodiscard]] double time_in(const LoadCell& cell) const;

  const MovingLoad& load_;
  Conduction body_;
  double length_;
  std::vector<LoadCell> cells_;
  std::vector<double> temperatures_;  // at the door, and then after each stage
  std::vector<double> start_;
  std::vector<double> known_;
  bool has_marched_ = false;
};

/// What the field solver finds at the walls on which a load lies.
struct LoadUnderFlame {
  std::vector<Passage::Station> stations;
  double covered_area = 0.0;    // m2
  double from_gas = 0.0;        // W into those walls, the load included
  double to_lining = 0.0;       // W into what the load leaves free of them
  double hottest_lining = 0.0;  // K; zero if it leaves nothing free
  double firing_rate = 0.0;
};

class MovingLoadUnit final : public Unit {
 public:
  MovingLoadUnit(MovingLoad load, const std::string& material)
      : load_(std::move(load)), solid_(load_.load.solid(material)) {}

  [[nodiscard]] const MovingLoad& settings() const { return load_; }
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] Outlines tables_under_flame() const override {
    return {{"profile", {"z", "residence", "T_surface", "T_core", "T_mean", "spread"}}};
  }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  MovingLoad load_;
  std::shared_ptr<const Material> solid_;
};

}  // namespace kilnflow::physics::heating
