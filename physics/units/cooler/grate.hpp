#pragma once

#include <span>
#include <vector>

#include "physics/units/cooler/scaled_properties.hpp"

namespace kilnflow::physics {

/// The cells of one section, and the division of its air such that every column has the same pressure drop.
/// Each solution starts from the one before, so that a search for a height or a flow is cheap.
class Grate {
 public:
  /// The way of the air up one column, in the main bed or in the channel.
  struct Path {
    double flux = 1.0;       // kg/(m2 s)
    double charge = 0.0;     // of the air that leaves
    double bed_drop = 0.0;   // Pa
    double log_drop = 0.0;   // of the pressure drop with the grate's
    double steepness = 2.0;  // d log(drop)/d log(flux) at fixed temperatures
    double step = 0.0;       // the last change of log(flux) that was called for
  };
  /// The clinker's charges behind a column.
  struct Slice {
    double mean, bottom, top;
  };

  /// `entering` holds the clinker's charge by rows, from the grate upwards. The grate keeps its solution in `state`,
  /// and starts from the one that it finds there, unless that is all zero.
  Grate(const Cooler& cooler, const ScaledProperties& properties, double clinker_flow, double length,
        std::vector<double> entering, std::span<double> state);
  [[nodiscard]] static std::size_t state_size(const Cooler& cooler);

  /// Both throw UnitError if the air finds no steady division. `slack` is the charge by which they may be off.
  void blow(double air_flow, double height, double slack = 0.0) { converge(height, air_flow, 0.0, slack); }
  void press(double pressure_drop, double height, double slack = 0.0) { converge(height, 0.0, pressure_drop, slack); }

  /// Zero before the first solution.
  [[nodiscard]] double height() const { return height_; }
  [[nodiscard]] double pressure_drop() const { return pressure_drop_; }
  [[nodiscard]] double air_flow() const;
  [[nodiscard]] const std::vector<double>& leaving() const { return rows_; }
  [[nodiscard]] const std::vector<Slice>& slices() const { return slices_; }
  /// The main bed's, then the channel's if there is one.
  [[nodiscard]] std::span<const Path> paths(int column) const {
    return std::span(paths_).subspan(column * strips_.size(), strips_.size());
  }
  /// m2 of grate under one path.
  [[nodiscard]] double area(std::size_t strip) const { return strips_[strip].share * cooler_.width * step_; }

 private:
  struct Strip {
    double share, porosity;
  };
  /// What a sweep takes from the one before, by the rows of one path. A slope is the change of level over the change of
  /// charge. The level of the air that leaves a cell is near `air_offset` plus `air_slope` times its charge.
  struct Cells {
    static constexpr std::size_t arrays = 4;
    double *clinker_slope, *air_slope, *air_offset, *mean_air_level;
  };
  /// What the passes over one path hand on, by rows. Those of the air are at the cells' faces, and so have one more.
  struct Exchanges {
    std::vector<double> coefficient, weight, uptake, clinker_level, air_charge, air_level;
  };

  void converge(double height, double air_flow, double pressure_drop, double slack);
  [[nodiscard]] double sweep();
  [[nodiscard]] Cells cells_of(std::size_t path) const;
  void ascend(std::size_t strip, Path& path, const Cells& cells);
  [[nodiscard]] double common_log_drop() const;
  void scale_to(double total);

  const Cooler& cooler_;
  const ScaledProperties& properties_;
  double clinker_flow_;
  double step_;  // m, the length of a column
  double height_ = 0.0;
  double pressure_drop_ = 0.0;
  std::vector<Strip> strips_;
  std::span<double> state_;  // the height, the flux and the charge of each path, and then the `Cells` of each
  std::vector<double> entering_, rows_, row_levels_, row_losses_;
  Exchanges exchanges_;
  std::vector<Path> paths_;
  std::vector<Slice> slices_;
};

}  // namespace kilnflow::physics
