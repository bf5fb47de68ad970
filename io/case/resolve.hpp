#pragma once

#include "io/case/case_file.hpp"
#include "io/case/entries.hpp"

/// The steps after reading, in their order. Each checks keys against each other and fills in the defaults that depend
/// on other keys, and each passes over whatever did not read.
namespace kilnflow::io::input {

/// The mesh's segments, the solids, and the edges of the boundaries.
void resolve_geometry(CaseEntry& entry, Diagnostics& diagnostics);
/// Refuses what an axisymmetric mesh or a sector cannot represent.
void check_symmetry(const CaseEntry& entry, Diagnostics& diagnostics);
/// The profile of each inlet.
void resolve_profiles(CaseEntry& entry, Diagnostics& diagnostics);
/// The composition of each gas that the case defines. A part of `resolve_streams`.
void resolve_gases(CaseEntry& entry, Diagnostics& diagnostics);
/// The gases, and the stream of each inlet.
void resolve_streams(CaseEntry& entry, Diagnostics& diagnostics);
/// The fuels that an inlet carries, and once its gas's flow is known, whether that can carry them. Parts of
/// `resolve_streams`.
void resolve_carried(CaseEntry& entry, InletEntry& inlet, Diagnostics& diagnostics);
void check_loading(const InletEntry& inlet, Diagnostics& diagnostics);
/// For inlets with a `pressure`, once the others have their flows. Parts of `resolve_streams` too.
void check_pressure_inlet(const InletEntry& inlet, Diagnostics& diagnostics);
void guess_drawn_flows(CaseEntry& entry, Diagnostics& diagnostics);
void warn_of_bare_watts(const Given<double>& firing_rate, Diagnostics& diagnostics);
/// Builds the units, joins them to each other and to the domain, and finds their first state, which gives the inlets
/// that they feed their streams. A part of `resolve_streams`.
void resolve_network(CaseEntry& entry, Diagnostics& diagnostics);
/// The thermal conditions of the walls, and the interior's temperature.
void resolve_heat(CaseEntry& entry, Diagnostics& diagnostics);
void resolve_models(CaseEntry& entry, Diagnostics& diagnostics);
/// Gives the default closure its weakened round-jet correction.
void default_to_round_jets(TurbulenceEntry& turbulence);
/// The options of a turbulence model that has been chosen; a part of `resolve_models`.
void resolve_turbulence(TurbulenceEntry& turbulence, Diagnostics& diagnostics);

/// Once the case is valid. `resolved` is the case with its defaults.
[[nodiscard]] std::vector<SetPoint> resolve_set_points(const CaseEntry& entry, const Node& resolved,
                                                       Diagnostics& diagnostics);

/// The gas of this name. One that needs no definition gets one, for the resolved case to show.
[[nodiscard]] std::optional<physics::Composition> find_gas(CaseEntry& entry, const Given<std::string>& name,
                                                           Diagnostics& diagnostics);
/// The domain, the mesh, and the solids and boundaries that are placed, which is enough to measure areas.
[[nodiscard]] solver::Problem geometry_of(const CaseEntry& entry);
/// The mean of a profile's normal velocity over the part of its inlet that nothing covers.
[[nodiscard]] double mean_profile_speed(const CaseEntry& entry, const solver::Boundary& inlet,
                                        const physics::Table& speed);

/// Refuses positions without a unit that run so far beyond `end` that they cannot be metres. `last` is the node of the
/// last of them.
bool check_metres(const Node& last, double position, double end, Diagnostics& diagnostics);
/// All that the entry says; its keys must be valid.
[[nodiscard]] solver::Case assemble(const CaseEntry& entry);

/// Positions closer than this share of the domain's size are one.
inline constexpr double same_position = 1e-9;

/// Reports a key that speaks of heat, in a case without any.
inline void refuse_without_heat(const CaseEntry& entry, const Node* node, Diagnostics& diagnostics) {
  if (node == nullptr || !entry.lacks_heat()) return;
  diagnostics.key_error(*node, "no heat is solved; remove this, or give the fluid a heat-capacity and a conductivity");
}

}  // namespace kilnflow::io::input
