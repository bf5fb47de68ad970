#include "physics/fuels/piece.hpp"

#include <gtest/gtest.h>

#include <numbers>

#include "physics/fuels/flight.hpp"
#include "physics/fuels/landed.hpp"
#include "physics/fuels/library.hpp"
#include "physics/fuels/volatile_gas.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

/// Air by simple laws, with these shares of O2, CO2 and H2O, among walls at its own temperature.
AroundPiece gas_at(double t, double oxygen = 0.0, double dioxide = 0.0, double steam = 0.0) {
  return {.temperature = t,
          .density = normal_pressure / (287.05 * t),
          .viscosity = 1.458e-6 * std::pow(t, 1.5) / (t + 110.4),
          .conductivity = 0.026 * std::pow(t / 300.0, 0.78),
          .heat_capacity = 1200.0,
          .incident = 4.0 * stefan_boltzmann * std::pow(t, 4),
          .oxygen = oxygen * normal_pressure,
          .dioxide = dioxide * normal_pressure,
          .steam = steam * normal_pressure};
}

Fuel inert(double density, double sphericity) {
  Fuel fuel = library_fuel("bituminous");
  fuel.moisture = 0.0;
  fuel.density = density;
  fuel.sphericity = sphericity;
  fuel.kinetics.devolatilisation.factor = 0.0;
  return fuel;
}

Fuel thin(const char* name) {
  Fuel fuel = library_fuel(name);
  fuel.sphericity = 1.0;
  fuel.interior = {.conductivity = Table(1e3), .char_conductivity = Table(1e3)};
  return fuel;
}

/// At which the `volatiles` and the `burnt` share of the char have gone, with steps this much finer than a track's.
std::pair<double, double> times_of(const Fuel& fuel, double diameter, const AroundPiece& gas, double fineness,
                                   double volatiles = 0.5, double burnt = 0.9) {
  Piece piece(fuel, diameter, 300.0);
  std::pair times{0.0, 0.0};
  const auto time_above = [](double level, double before, double after) {
    return before > level ? std::min((before - level) / (before - after + 1e-300), 1.0) : 0.0;
  };
  while (piece.parts().char_mass > (1.0 - burnt) * fuel.char_share() ||
         piece.parts().volatiles > (1.0 - volatiles) * fuel.volatile_share()) {
    const FuelParts before = piece.parts();
    const double step = 1.0 / (fineness * (piece.pace(gas) + 0.01));
    piece.advance(gas, step);
    times.first +=
        step * time_above((1.0 - volatiles) * fuel.volatile_share(), before.volatiles, piece.parts().volatiles);
    times.second += step * time_above((1.0 - burnt) * fuel.char_share(), before.char_mass, piece.parts().char_mass);
  }
  return times;
}

// The series of Carslaw and Jaeger (1959), at a Biot number of 5 and a Fourier number of 0.2.
TEST(Piece, ConductsAsTheExactSolutionsDo) {
  struct Expected {
    PieceShape shape;
    double centre, mean;
  };
  for (const auto& [shape, centre, mean] :
       {Expected{PieceShape::sphere, 0.4722, 0.2280}, {PieceShape::slab, 0.8649, 0.6490}}) {
    Fuel fuel = inert(1000.0, 1.0);
    fuel.shape = shape;
    const double depth = shape == PieceShape::sphere ? 0.005 : 0.01 / 6.0;
    AroundPiece gas = gas_at(400.0);
    gas.radiates = false;
    gas.heat_transfer = 5.0 * 0.25 / depth;
    Piece piece(fuel, 0.01, 300.0);
    for (int step = 0; step < 1000; ++step) piece.advance(gas, 0.2 * depth * depth * 1.8e6 / 0.25 / 1000);
    EXPECT_NEAR((400.0 - piece.centre_temperature()) / 100.0, centre, 0.01 * centre);
    EXPECT_NEAR((400.0 - piece.mean_temperature()) / 100.0, mean, 0.01 * mean);
  }
}

// From a separate integration of the same laws for a particle of one temperature.
TEST(Piece, BurnsAsAThinParticleIfItConductsWell) {
  const auto expect = [](std::pair<double, double> times, double volatiles, double burnt) {
    EXPECT_NEAR(1e3 * times.first, volatiles, 0.01 * volatiles);
    EXPECT_NEAR(1e3 * times.second, burnt, 0.01 * burnt);
  };
  expect(times_of(thin("bituminous"), 60e-6, gas_at(1600.0, 0.1), 50.0), 10.64, 134.3);
  expect(times_of(thin("petcoke"), 60e-6, gas_at(2000.0, 0.05, 0.15, 0.08), 50.0), 13.48, 349.2);
  expect(times_of(thin("sawdust"), 300e-6, gas_at(1600.0, 0.1), 50.0), 69.8, 142.5);
}

TEST(Piece, NeedsNoFinerStepsThanItsPace) {
  for (const char* name : {"srf", "sawdust", "polyethylene", "bituminous"}) {
    for (const double diameter : {1e-3, 1e-2}) {
      const auto coarse = times_of(library_fuel(name), diameter, gas_at(1700.0, 0.08), 1.0, 0.8, 0.8);
      const auto fine = times_of(library_fuel(name), diameter, gas_at(1700.0, 0.08), 30.0, 0.8, 0.8);
      EXPECT_NEAR(coarse.first, fine.first, 0.08 * fine.first) << name << ' ' << diameter;
      EXPECT_NEAR(coarse.second, fine.second, 0.08 * fine.second) << name << ' ' << diameter;
    }
  }
}

TEST(Piece, GivesTheGasItsElementsAndItsHeatingValue) {
  for (const char* name : {"srf", "anthracite", "polyethylene"}) {
    Fuel fuel = library_fuel(name);
    fuel.in_pieces = true;
    const AroundPiece gas = gas_at(1700.0, 0.08, 0.1, 0.1);
    Piece piece(fuel, 2e-3, 330.0);
    FuelParts gone;
    double heat = 0.0;
    const auto take = [&](const Shed& shed) {
      gone.add(1.0, shed.gases);
      heat += shed.heat + shed.emitted - shed.absorbing * gas.incident;
    };
    while (piece.parts().combustible() > 1e-3) take(piece.advance(gas, 1.0 / (piece.pace(gas) + 1.0)));
    const Shed last = piece.finish(true);
    take(last);
    EXPECT_LT(std::abs(last.heat), 0.01 * fuel.lower_heating_value) << name;
    EXPECT_NEAR(gone.water, fuel.moisture, 1e-12);
    EXPECT_NEAR(gone.volatiles, fuel.volatile_share(), 1e-12);
    EXPECT_NEAR(gone.char_mass, fuel.char_share(), 1e-12);
    EXPECT_NEAR(heat + piece.sensible_heat() + Thermo::of(fuel.released()).enthalpy(reference_temperature),
                fuel.enthalpy(330.0), 1e-3)
        << name;
  }
}

Flight thrown(const Fuel& fuel, double diameter, Flight flight, double wind, double seconds) {
  constexpr int steps = 2000;
  const Piece piece(fuel, diameter, 300.0);
  AroundPiece gas = gas_at(1500.0);
  for (int step = 0; step < steps; ++step) {
    gas.slip = flight.slip({0.0, 0.0, wind});
    flight = flight.after(seconds / steps, {0.0, 0.0, wind}, piece.drag_rate(gas), {0.0, -9.81, 0.0});
  }
  return flight;
}

TEST(Flight, FollowsStokesAndTheLawsOfDrag) {
  const Flight slowed = Flight{.velocity = {0.0, 0.0, 8.0}}.after(100.0, {}, 4.0, {0.0, -10.0, 0.0});
  EXPECT_NEAR(slowed.place[2], 8.0 / 4.0, 1e-12);
  EXPECT_NEAR(slowed.velocity[1], -10.0 / 4.0, 1e-12);
  EXPECT_NEAR(thrown(inert(1300.0, 1.0), 100e-6, {}, 0.0, 1.0).velocity[1], -0.1319, 0.0013);
  const Flight flake = thrown(inert(900.0, 0.3), 3e-3, {.velocity = {0.0, 0.0, 40.0}}, 10.0, 0.882);
  EXPECT_NEAR(flake.place[1], -2.0, 0.02);
  EXPECT_NEAR(flake.place[2], 13.91, 0.14);
}

TEST(Flight, ALargeSphereFallsByNewtonsLaw) {
  EXPECT_NEAR(terminal_speed(0.02, 1000.0, 1.0), std::sqrt(4.0 * 0.02 * 1000.0 * 9.807 / (3.0 * 0.44 * 1.204)), 0.03);
}

TEST(LandedFuel, BurnsAsFastAsTheOxygenReachesIt) {
  Fuel fuel = library_fuel("srf");
  fuel.kinetics.oxidation = {1e9, 0.0};
  const Hearth hearth{
      .temperature = 1600.0, .area = 2.0, .seconds = 30.0, .oxygen_transfer = 1e-3, .oxygen_pressure = 5e3};
  EXPECT_NEAR(1e3 * hearth.cover_for_each(1e3), hearth.area, 1e-9);  // a heap
  EXPECT_NEAR(hearth.cover_for_each(1e-6), hearth.seconds, 1e-3);    // a few pieces
  LandedFuel lying{{10.0, 20.0, 30.0, 5.0}, 1e3, 0.0};
  const BurntOnHearth burnt = burn_on(hearth, hearth.area, fuel, lying);
  EXPECT_NEAR(burnt.gases.char_mass, 0.75 * 1e-3 * 2.0, 2e-6);
  EXPECT_NEAR(burnt.gases.volatiles, 20.0, 1e-9);
  EXPECT_NEAR(lying.parts.sum() + burnt.gases.sum(), 65.0, 1e-12);
  EXPECT_LT(burnt.hearth_heat, -10.0 * Fuel::latent_heat_of_water);

  lying = {{0.0, 20.0, 30.0, 5.0}, 1e3, 0.0};
  const Hearth cold{.temperature = 350.0, .area = 2.0, .seconds = 30.0};
  EXPECT_LT(burn_on(cold, cold.area, fuel, lying).gases.sum(), 1e-6);
}

}  // namespace
}  // namespace kilnflow::physics
