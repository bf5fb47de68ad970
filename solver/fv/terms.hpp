#pragma once

#include <span>
#include <type_traits>

#include "solver/domain/region.hpp"
#include "solver/linear/equation.hpp"

/// The terms of a transport equation for cell values. `Step::solve` takes a list of them, and adds them in that order.
namespace kilnflow::solver {

/// molecular + eddy viscosity / number, where the number rises with a `physics::eddy_leak`. In kg/(m s).
struct Diffusivity {
  const Field& molecular;
  const Field& eddy_viscosity;
  double turbulent_number;
  double leak = 0.0;
};

/// What a cell gains per unit volume, and by how much the matrix should hold the value back.
struct Source {
  double rate = 0.0;
  double damping = 0.0;
};

namespace terms {

template <class Function>
struct CellSource {
  Function of;
};
template <class Function>
struct CellSink {
  Function of;
};
template <class InletValue>
struct ConvectionDiffusion {
  Diffusivity diffusivity;
  InletValue inlet_value;
};
struct BuoyantInertia {};
template <class Function>
struct Direct {
  Function add_to;
};
template <class Function>
struct CellLoop {
  Function set;
};
struct RelativeTo {
  const double& scale;
};

}  // namespace terms

/// `of(at)` gives what a cell gains per unit volume, as a number or as a `Source`. All sources and sinks of an
/// equation share one vectorised loop, wherever they stand in its list.
template <class Function>
[[nodiscard]] terms::CellSource<Function> source(Function of) {
  return {of};
}

/// A cell loses `of(at)`, in kg/(m3 s), times its value. It is taken implicitly, so it cannot overshoot zero.
template <class Function>
[[nodiscard]] terms::CellSink<Function> sink(Function of) {
  return {of};
}

/// Inlets bring their value by convection alone, so that each delivers its stated flow on any mesh. Gas that enters
/// through an outlet is like the gas next to it, and nothing passes a wall. Injected gas dilutes the value, and brings
/// what its `Injection::rates` say. `inlet_value(inlet, gas)` gives the value at one inlet face, by the inlet's place
/// in the region and what enters there.
template <class InletValue>
[[nodiscard]] terms::ConvectionDiffusion<InletValue> convection_diffusion(const Diffusivity& diffusivity,
                                                                          InletValue inlet_value) {
  return {diffusivity, inlet_value};
}

/// For `convection_diffusion`: the same value at all inlets.
[[nodiscard]] inline auto at_inlets(double value) {
  return [value](std::size_t, const Entering&) { return value; };
}

/// For `convection_diffusion`: one value for each inlet.
[[nodiscard]] inline auto by_inlet(std::span<const double> values) {
  return [values](std::size_t inlet, const Entering&) { return values[inlet]; };
}

/// For an equation that moves density: holds it back where the gas is stably layered.
[[nodiscard]] inline terms::BuoyantInertia buoyant_inertia() { return {}; }

/// `add_to(equation)` adds anything else, such as a flux at the walls.
template <class Function>
[[nodiscard]] terms::Direct<Function> term(Function add_to) {
  return {add_to};
}

/// In place of sources and sinks: `set(equation)` gives every cell its first residual and diagonal, in a loop of its
/// own.
template <class Function>
[[nodiscard]] terms::CellLoop<Function> cell_loop(Function set) {
  return {set};
}

/// This rank's flux with which the residual is compared; it is read after the other terms. Without it that is the
/// integral of the size of the sources and sinks, and of what the inlets bring.
[[nodiscard]] inline terms::RelativeTo relative_to(const double& scale) { return {scale}; }

}  // namespace kilnflow::solver
