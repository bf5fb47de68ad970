#pragma once

#include <array>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

#include "physics/walls/lining.hpp"

namespace kilnflow::physics {

/// At the depth x a body has (1 + curvature x)^exponent of the area of its front face.
struct BodyShape {
  int exponent = 0;        // 0 for a slab, 1 for a cylinder, 2 for a sphere
  double curvature = 0.0;  // 1/m; positive for a lining, negative for what is heated from outside
};

/// What a face gains at the temperature T, per m2 of itself: `offered` - `radiating` sigma T^4 - `convecting` T, less
/// the loss of a shell. With nothing set it is insulated.
struct FaceCondition {
  double offered = 0.0;
  double radiating = 0.0;
  double convecting = 0.0;
  const Shell* shell = nullptr;
  std::optional<double> held;  // K; the face has this temperature, whatever the rest says

  /// Grey radiation and convection from surroundings at one temperature.
  [[nodiscard]] static FaceCondition facing(double temperature, double emissivity, double convection);
};

/// The two implicit stages of a time step (Alexander 1977): of second order, and L-stable, so that a sudden change at a
/// face does not ring. Each stage solves (content - known) / (`share` step) = what flows in.
struct Stages {
  static constexpr double share = 1.0 - 1.0 / std::numbers::sqrt2;
  static constexpr std::array<double, 2> instant{share, 1.0};         // within the step
  static constexpr std::array<double, 2> weight{1.0 - share, share};  // of its fluxes in the step's mean
};

/// Transient conduction through layers, in one dimension, by finite volumes around nodes that include the faces. The
/// heat content is what advances, so a jump in heat capacity loses nothing. Between nodes the conductivity is
/// integrated over the temperature, so the steady state is exactly that of `Lining::loss`. All is per m2 of the front
/// face. Allocates nothing after construction for up to 256 nodes.
class Conduction {
 public:
  struct Flows {
    double front = 0.0;  // W/m2 into the body
    double back = 0.0;
    double slope = 0.0;  // of what the body takes in at the front, by the temperature there
  };
  /// A layer whose data do not reach a temperature that it has.
  struct Excess {
    std::size_t layer;
    double temperature;
  };

  /// The layer that heat takes longest to cross gets `cells`, and the others fewer. Cells shrink towards each face.
  Conduction(std::span<const Layer> layers, BodyShape shape, int cells);
  /// Enough cells, and at least `least`, for the wave that a swing of this period sends into either face.
  [[nodiscard]] static int cells_for_period(std::span<const Layer> layers, double period, int least);

  [[nodiscard]] std::size_t nodes() const { return depths_.size(); }
  [[nodiscard]] const std::vector<double>& depths() const { return depths_; }
  [[nodiscard]] std::size_t back_of(std::size_t layer) const { return parts_[layer].last; }
  [[nodiscard]] double volume() const;
  /// J/m2 around each node, above 25 degC.
  void find_contents(std::span<const double> temperatures, std::span<double> contents) const;
  /// What the second stage knows, from the contents at the start and the temperatures after the first.
  void find_known(std::span<const double> start, std::span<const double> temperatures, std::span<double> known) const;
  [[nodiscard]] double content(std::span<const double> temperatures) const;
  [[nodiscard]] std::optional<Excess> beyond_data(std::span<const double> temperatures) const;

  /// One implicit stage over `interval` seconds, by Newton's method from the temperatures given. An infinite interval
  /// gives the steady state. Without a solution, all comes back as NaN.
  Flows solve(std::span<const double> known, double interval, const FaceCondition& front, const FaceCondition& back,
              std::span<double> temperatures) const;

 private:
  /// A range of temperature in which both properties are linear.
  struct Piece {
    double from;
    double conductivity, conductivity_slope, potential;  // the last is the integral up to `from`
    double capacity, capacity_slope, content;
  };
  struct Part {
    std::vector<Piece> pieces;  // the first reaches down without end
    std::size_t first, last;    // nodes
    Layer layer;
  };
  struct Cell {
    double conductance;  // 1/m
    double front_volume, back_volume;
  };
  struct Local;
  struct Row;

  template <class Visit>
  void for_each_cell(std::span<const double> temperatures, Visit visit) const;
  void assemble(std::span<const double> known, double rate, std::span<const double> temperatures,
                std::span<Row> rows) const;

  std::vector<Part> parts_;
  std::vector<Cell> cells_;
  std::vector<double> depths_;
  double back_area_ = 1.0;
  double back_diameter_ = 0.0;  // zero if flat
};

}  // namespace kilnflow::physics
