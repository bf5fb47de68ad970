#pragma once

#include <array>
#include <map>
#include <memory>
#include <vector>

#include "physics/walls/conduction.hpp"

namespace kilnflow::solver {

class Archive;
struct Boundary;
struct Problem;

/// Null unless it is a wall with layers.
[[nodiscard]] const physics::Lining* lining_of(const Boundary& boundary);

/// A face of a wall with layers.
struct LiningPlace {
  int boundary = 0;
  bool is_curved = false;
  std::array<double, 3> centre{};  // z, r, theta

  friend auto operator<=>(const LiningPlace&, const LiningPlace&) = default;
};

/// The lining behind one face, in one implicit stage of a time step.
struct LiningColumn {
  struct Face {
    double temperature = 0.0;
    double flux = 0.0;  // W/m2 that the gas gives it
  };

  LiningPlace place;
  std::shared_ptr<const physics::Conduction> body;
  double interval = 0.0;
  std::vector<double> known;
  std::vector<double> temperatures;
  Face face;  // as last balanced

  /// What it takes in if its face ends the stage at this temperature.
  [[nodiscard]] physics::Lining::Loss loss(double inner_temperature, const physics::Shell& shell);
};

/// The temperatures in all linings of a run in time. Every rank holds all of them, in the order of their places, so
/// they do not depend on how the mesh is divided.
class StoredHeat {
 public:
  /// What a flame has found at a face.
  struct Finding {
    LiningPlace place;
    double area = 0.0;
    LiningColumn::Face face;
  };
  /// Of all linings together.
  struct Totals {
    double taken = 0.0;   // W from the gas
    double lost = 0.0;    // W through the shells
    double stored = 0.0;  // J since the start
    double mean_face = 0.0;
    double hottest_face = 0.0;
    double hottest_shell = 0.0;
    double area = 0.0;
  };
  struct Excess : physics::Conduction::Excess {
    LiningPlace place;
  };

  StoredHeat(const Problem& problem, double initial_temperature, int cells);

  /// Prepares a stage of a step of this length; the stages come in their order.
  void begin_stage(std::size_t stage, double step);
  /// For a face of the case's own mesh, its own column; for one of a coarser mesh, the nearest.
  [[nodiscard]] LiningColumn column_at(const LiningPlace& place) const;
  /// Ends the stage with the faces' temperatures as found, one for each face of the case's own mesh.
  Totals end_stage(std::vector<Finding> findings, const Problem& problem);

  [[nodiscard]] double stored_at(const LiningPlace& place) const;  // J/m2
  [[nodiscard]] std::optional<Excess> beyond_data() const;
  /// Of a boundary's lining, at the end of any step so far; zero without one.
  [[nodiscard]] double hottest_shell(int boundary) const { return hottest_shells_.at(boundary); }
  void serialise(Archive& archive);

 private:
  struct Entry {
    LiningPlace place;
    std::vector<double> temperatures;
    std::vector<double> start;  // the contents when the step began
  };

  [[nodiscard]] const std::shared_ptr<const physics::Conduction>& body_at(const LiningPlace& place) const;
  [[nodiscard]] Entry cold_entry(const LiningPlace& place) const;
  [[nodiscard]] const Entry* nearest(const LiningPlace& place) const;
  [[nodiscard]] double stored_in(const Entry& entry) const;

  double initial_temperature_;
  Domain domain_;
  int cells_;
  std::map<int, std::vector<physics::Layer>> layers_;  // by boundary
  /// By boundary and curvature, as they are asked for.
  mutable std::map<std::pair<int, double>, std::shared_ptr<const physics::Conduction>> bodies_;
  std::vector<Entry> entries_;  // none before the first stage has ended
  std::vector<double> hottest_shells_;
  std::size_t stage_ = 0;
  double interval_ = 0.0;
};

}  // namespace kilnflow::solver
