#pragma once

#include "solver/model/context.hpp"
#include "solver/model/moving_bed.hpp"
#include "solver/models/pieces/tally.hpp"

namespace kilnflow::solver {

/// As the balances book it.
[[nodiscard]] FuelFlow flow_of(const physics::Fuel& fuel, int boundary, const physics::LandedFuel& flow);

/// The walls and the bed on which pieces lie and burn, layer by layer. Every rank follows all of the landed fuel.
class Hearths final : public Landings {
 public:
  /// Of one fuel.
  struct Outcome {
    physics::LandedFuel left;  // what stays unburnt on a wall, or leaves with the bed; and the ash on a wall
    double gas_heat = 0.0;     // W that the whole gas gains, where no bed and no held wall takes them
  };

  /// The fuels must outlive it. The streams are those of the `Tally`.
  Hearths(Context& context, const std::vector<const physics::Fuel*>& fuels, std::vector<physics::Composition> streams,
          const std::array<double, 3>& down);

  /// Adds the state of this rank's faces.
  void measure(Tally& tally) const;
  /// Sets the gas that the landed fuel gives off, and what the bed receives.
  void burn(const Tally& tally);

  [[nodiscard]] std::span<const Deposit> deposits() const override { return deposits_; }
  [[nodiscard]] physics::FuelOnBed taken() const override { return taken_; }
  /// To which the balances book what lands on a wall: the bed's if there is one, and one with a name if it has none.
  [[nodiscard]] int booked_wall(int boundary) const { return boundary < 0 || has_bed_ ? main_wall_ : boundary; }
  [[nodiscard]] const Outcome& outcome(std::size_t fuel) const { return outcomes_[fuel]; }

 private:
  struct Face {
    std::size_t patch;
    std::size_t index;
    std::size_t layer;
    double area;  // on which fuel can lie
  };

  void burn_in_layer(const Tally& tally, std::size_t layer, const MovingBed* bed);

  Context& context_;
  const std::vector<const physics::Fuel*>& fuels_;
  Injection injection_;  // a site for each face
  bool has_bed_ = false;
  int main_wall_ = -1;
  physics::FuelOnBed taken_;
  std::vector<Face> faces_;
  std::vector<double> areas_;     // by layer
  std::vector<double> released_;  // by layer, kg/s of each stream and then their heat
  std::vector<physics::LandedFuel> lying_;
  std::vector<Outcome> outcomes_;
  std::vector<Deposit> deposits_;
};

}  // namespace kilnflow::solver
