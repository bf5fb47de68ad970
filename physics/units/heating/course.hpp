#pragma once

#include <complex>
#include <functional>
#include <string>

#include "physics/units/unit.hpp"
#include "physics/walls/conduction.hpp"
#include "physics/walls/schedule.hpp"

/// A body that is followed in time under given surroundings: what a batch and a lining without a flame share.
namespace kilnflow::physics::heating {

/// What a face sees.
struct Surroundings {
  Schedule temperature;
  double emissivity = 0.8;  // of the exchange, over that between black bodies
  double convection = 0.0;  // W/(m2 K)
  bool holds_face = false;  // the face itself has this temperature

  [[nodiscard]] FaceCondition at(Instant instant) const;
};

/// The body after a step, or at the start. Heat is per m2 of its front face.
struct Moment {
  TimeStep step;  // of no length at the start
  std::span<const double> temperatures;
  double front_flux = 0.0;  // W/m2 into the body
  double back_flux = 0.0;
  double front_heat = 0.0;  // J/m2 since the start
  double back_heat = 0.0;
  double stored = 0.0;
  bool is_row = true;  // of a table of a readable length
};

struct Course {
  const Conduction& body;
  std::span<const Layer> layers;
  double initial_temperature;
  Timing timing;
  std::vector<Schedule> schedules;  // all on which the faces depend
  std::function<FaceCondition(Instant)> front;
  std::function<FaceCondition(Instant)> back;
  std::function<std::string(std::size_t layer)> key_of;  // in a case file, for a fault
};

/// Calls `visit` for every moment, and returns the table `section`: the temperature by time and depth. Throws
/// `UnitError`.
UnitTable follow(const Course& course, const std::function<void(const Moment&)>& visit);

/// The cells that `Conduction` needs under these schedules, and at least `least`.
[[nodiscard]] int cells_under(std::span<const Layer> layers, std::span<const Schedule> schedules, int least);

/// The part of a temperature that swings with a schedule's cosine, over the last period of a run.
class Harmonic {
 public:
  Harmonic(double period, double end) : period_(period), start_(end - period) {}

  void sample(double time, double value);
  /// `name`_amplitude and `name`_lag, the latter in seconds. None without a whole period.
  void add_figures(const std::string& name, std::vector<Figure>& figures) const;

 private:
  double period_;
  double start_;
  Table::Point last_{0.0, 0.0};
  std::complex<double> sum_;
  std::complex<double> sum_of_one_;  // zero but for the error of the quadrature
  double mean_ = 0.0;
};

/// Whether the heat that a body has exchanged is more than round-off, of which no balance can be drawn.
[[nodiscard]] bool is_noticeable(const Moment& last);

}  // namespace kilnflow::physics::heating
