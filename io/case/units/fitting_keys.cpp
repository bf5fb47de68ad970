// The keys of mixers, splitters and leaks.
#include <fmt/format.h>

#include "io/case/units/unit_type.hpp"
#include "physics/units/fittings.hpp"

namespace kilnflow::io::input {
namespace {

struct MixerEntry {
  Given<std::vector<Named<PortEntry>>> inlets;
};

BuiltUnit build_mixer(MixerEntry& entry, const UnitContext& context) {
  if (entry.inlets.value.empty()) {
    context.diagnostics.error(*entry.inlets.node, "there is nothing to mix; add inlets, such as flue: {from: exit}");
    return {};
  }
  BuiltUnit built;
  std::vector<std::string> names;
  for (Named<PortEntry>* inlet : sorted_by_name(entry.inlets.value)) {
    names.push_back(inlet->name);
    built.inlets.push_back(inlet);
  }
  built.unit = std::make_shared<physics::Mixer>(names);
  return built;
}

struct SplitterEntry {
  Port in;
  Given<std::vector<Named<physics::Splitter::Branch>>> branches;
};

BuiltUnit build_splitter(SplitterEntry& entry, const UnitContext& context) {
  std::vector<physics::Splitter::Branch> branches;
  double shares = 0.0;
  for (const auto* branch : sorted_by_name(entry.branches.value)) {
    if (branch->name == "rest") {
      context.diagnostics.key_error(*branch->node, "the port \"rest\" takes what the branches leave; remove this one");
      return {};
    }
    branches.push_back({branch->name, branch->value.share, branch->value.mass_flow});
    shares += branch->value.share.value_or(0.0);
  }
  if (shares > 1.0 + 1e-9) {
    context.diagnostics.error(*entry.branches.node,
                              fmt::format("the shares sum to {:.6g} %; keep them within 100 %", 100.0 * shares));
    return {};
  }
  return {std::make_shared<physics::Splitter>(branches), {&entry.in}};
}

struct LeakEntry {
  Port in;
  Port air;
  Given<double> share;
  Given<double> mass_flow;
  bool inwards = true;
};

BuiltUnit build_leak(LeakEntry& entry, const UnitContext& context) {
  const auto unit =
      std::make_shared<physics::Leak>(physics::Leak::Settings{entry.share.value, entry.mass_flow.value, entry.inwards});
  if (entry.inwards) {
    entry.air.default_to({.gas = {.value = "air", .valid = true}, .temperature = {.value = 293.15, .valid = true}});
    if (!entry.air.value.from.given()) entry.air.value.gas.default_to("air");
    return {unit, {&entry.in, &entry.air}};
  }
  if (entry.air.given()) {
    context.diagnostics.key_error(*entry.air.node, "nothing enters a leak outwards; remove this");
    return {};
  }
  if (entry.share.value > 1.0) {
    context.diagnostics.error(*entry.share.node, "more than all of the gas cannot escape; give at most 100 %");
    return {};
  }
  return {unit, {&entry.in}};
}

}  // namespace

UnitType mixer_type() {
  return unit_type<MixerEntry>(
      "mixer", "Mixes gases without loss or reaction. Its outlet is `out`.",
      {key("inlets", &MixerEntry::inlets, by_name(port_form()), "Under names of your choice").required()}, build_mixer);
}

UnitType splitter_type() {
  using Branch = physics::Splitter::Branch;
  const auto branch = section<Branch>({
      key("share", &Branch::share, quantity(fraction, between(0, 1)), "Of the inflow").one_of("amount"),
      key("mass-flow", &Branch::mass_flow, quantity(mass_flow, not_negative), "Fixed").one_of("amount"),
  });
  return unit_type<SplitterEntry>("splitter",
                                  "Divides a gas. Its outlets are its branches, and `rest` for what they leave.",
                                  {
                                      key("in", &SplitterEntry::in, port_form(), "The gas").required(),
                                      key("branches", &SplitterEntry::branches, by_name(branch),
                                          "One without an amount gives what is drawn from it")
                                          .required(),
                                  },
                                  build_splitter);
}

UnitType leak_type() {
  return unit_type<LeakEntry>(
      "leak", "False air enters a gas, or some of the gas escapes. Its outlets are `out` and, if outwards, `lost`.",
      {
          key("in", &LeakEntry::in, port_form(), "The gas").required(),
          key("share", &LeakEntry::share, quantity(fraction, between(0, 2)), "Of the mass flow at `in`")
              .one_of("amount")
              .required(),
          key("mass-flow", &LeakEntry::mass_flow, quantity(mass_flow, not_negative), "Fixed")
              .one_of("amount")
              .required(),
          key("direction", &LeakEntry::inwards, choice<bool>({{"inwards", true}, {"outwards", false}}), "Of the leak"),
          key("air", &LeakEntry::air, port_form(), "What enters, without a flow").by_default("air at 293.15 K"),
      },
      build_leak);
}

}  // namespace kilnflow::io::input
