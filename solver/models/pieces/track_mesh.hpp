#pragma once

#include <array>
#include <vector>

#include "physics/fuels/flight.hpp"
#include "physics/fuels/piece.hpp"
#include "solver/model/context.hpp"

namespace kilnflow::solver {

/// The gas of the whole domain, on every rank, so that any rank can follow a track from end to end. A large mesh has
/// its cells joined, which bounds the memory and the messages.
class TrackMesh {
 public:
  /// The cells around a place, with their shares in linear interpolation between centres. Blocked cells have none.
  struct Stencil {
    std::array<std::size_t, 8> cells{};
    std::array<double, 8> shares{};
    std::size_t count = 0;
    double cosine = 1.0;  // of the place's theta
    double sine = 0.0;
    double length = 0.0;  // of a cell there, along z and along r
    double width = 0.0;
  };
  struct Gas {
    physics::AroundPiece around;
    physics::Vector velocity;
  };

  explicit TrackMesh(Context& context);

  [[nodiscard]] std::size_t size() const { return volumes_.size(); }
  [[nodiscard]] std::size_t layers() const { return axes_[along_z].centres.size(); }
  [[nodiscard]] std::size_t layer_of(std::size_t cell) const { return cell / (size() / layers()); }
  /// The cell that holds an owned cell of the real mesh.
  [[nodiscard]] std::size_t holder(const At& cell) const;
  /// Of its gas.
  [[nodiscard]] double volume(std::size_t cell) const { return volumes_[cell]; }

  /// Takes the gas as it is now. False if some of it is not finite. Collective.
  [[nodiscard]] bool update();

  /// Whether the last `update` has found one.
  [[nodiscard]] bool has_gas() const { return has_gas_; }

  /// A place outside the domain counts as the nearest inside.
  [[nodiscard]] Stencil stencil(const physics::Vector& place) const;
  [[nodiscard]] Gas gas(const Stencil& stencil) const;

 private:
  struct Line {
    int joined = 1;  // cells of the real mesh in each
    std::vector<double> centres;
    std::vector<double> widths;
  };
  struct Between {
    std::size_t lower;
    std::size_t upper;
    double share;  // of the upper
  };

  [[nodiscard]] Between between(Direction direction, double position) const;
  [[nodiscard]] std::size_t index(std::size_t z, std::size_t r, std::size_t theta) const {
    return (z * axes_[along_theta].centres.size() + theta) * axes_[along_r].centres.size() + r;
  }

  Context& context_;
  std::array<Line, 3> axes_;
  std::vector<double> volumes_;
  std::vector<double> values_;  // all the properties of each cell, side by side
  bool has_gas_ = false;
  bool radiates_ = false;
};

/// The two neighbours of a position among rising centres, and the upper one's share. Beyond the ends it is all one's.
[[nodiscard]] std::pair<std::size_t, double> lower_and_share(const std::vector<double>& centres, double position);

}  // namespace kilnflow::solver
