#include "io/case/models/model_type.hpp"
#include "solver/models/pollutants/nitric_oxide.hpp"

namespace kilnflow::io::input {
namespace {

enum class NoxModel { none, thermal };

struct NoxEntry : solver::NoxSettings {
  Given<NoxModel> chosen;
};

Form<NoxEntry> nox_form() {
  using enum NoxModel;
  return model_section<NoxEntry>({
      key("model", &NoxEntry::chosen, choice<NoxModel>({{"none", none}, {"thermal", thermal}}),
          "How NO forms; it is found after the flame")
          .by_default("none"),
      key("prompt", &NoxEntry::prompt, flag(), "Adds De Soete's prompt NO to the thermal"),
      key("char-conversion", &NoxEntry::char_conversion, quantity(fraction, between(0, 1)),
          "The share of a char's nitrogen that leaves it as NO"),
  });
}

FurtherModel resolve_nox(Given<NoxEntry>& read, const CaseEntry& entry, Diagnostics& diagnostics) {
  using solver::CombustionModel;
  if (read.failed() && !read.value.chosen.given()) return nullptr;
  read.default_to({});
  NoxEntry& nox = read.value;
  nox.chosen.default_to(NoxModel::none);
  warn_of_idle_keys(read, "thermal", diagnostics);
  if (!nox.chosen.valid || nox.chosen.value == NoxModel::none) return nullptr;
  const auto brings_fuel = [](const Named<BoundaryEntry>& named) {
    return named.value.is(BoundaryType::inlet) && (physics::oxygen_demand(named.value.inlet.stream.composition) > 0.0 ||
                                                   named.value.inlet.stated_carries.given());
  };
  const Given<CombustionModel>& combustion = entry.combustion.value.chosen;
  if (entry.has_fluid()) {
    diagnostics.error(*nox.chosen.node, R"(a "fluid" forms no NO; use none, or give "gases" in its place)");
  } else if (entry.lacks(BoundaryType::inlet)) {
    diagnostics.error(*nox.chosen.node, "NO is found only in gas that flows through; use none, or add an inlet");
  } else if (std::ranges::any_of(entry.boundaries.value, brings_fuel) && combustion.valid &&
             combustion.value == CombustionModel::none) {
    diagnostics.warning(*nox.chosen.node, "the fuel does not burn, so no NO is found; choose a combustion model");
    return nullptr;
  } else if (combustion.valid && combustion.value == CombustionModel::global_reaction) {
    diagnostics.warning(*nox.chosen.node,
                        "NO is found as if the gas burnt as soon as it is mixed; it is too high if the reaction lifts "
                        "the flame or leaves fuel");
  }
  nox.has_fuel_nitrogen = std::ranges::any_of(
      entry.boundaries.value, [](const Named<BoundaryEntry>& named) { return holds_fuel_nitrogen(named.value.inlet); });
  return std::make_shared<solver::NoxSettings>(nox);
}

}  // namespace

ModelType nox_keys() { return model_type("nox", nox_form(), "", resolve_nox); }

}  // namespace kilnflow::io::input
