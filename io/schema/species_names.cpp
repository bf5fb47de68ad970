#include "io/schema/species_names.hpp"

#include <algorithm>
#include <array>

#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

std::string plain_species_name(std::string_view written) {
  constexpr std::array subscripts{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
  std::string name = lower_case(written);
  for (std::size_t digit = 0; digit < subscripts.size(); ++digit)
    replace_all(name, subscripts[digit], std::to_string(digit));
  std::erase_if(name, [](char letter) { return letter == '-' || letter == ' ' || letter == '_'; });
  replace_all(name, "plus", "+");
  replace_all(name, "sulf", "sulph");
  if (name.starts_with("iso")) name.erase(1, 2);
  return name;
}

std::vector<SpeciesName> list_species_names() {
  struct Row {
    const char* formula;
    std::vector<const char*> same;
    std::vector<const char*> alike;
  };
  const std::vector<Row> rows{
      {"N2", {"nitrogen"}},
      {"O2", {"oxygen"}},
      {"Ar", {"argon"}},
      {"CO2", {"carbon dioxide"}},
      {"H2O", {"water", "steam"}},
      {"CO", {"carbon monoxide"}},
      {"H2", {"hydrogen"}},
      {"CH4", {"methane", "C1"}},
      {"C2H6", {"ethane", "C2"}},
      {"C3H8", {"propane", "C3"}},
      {"C4H10", {"n-C4H10", "n-butane", "n-C4"}, {"butane", "butanes", "C4"}},
      {"C2H4", {"ethene", "ethylene"}},
      {"H2S", {"hydrogen sulphide"}},
      {"SO2", {"sulphur dioxide"}},
      {"NH3", {"ammonia"}},
      {"C2H2", {"ethyne", "acetylene"}},
      {"He", {"helium"}},
      {"C3H6", {"propene", "propylene"}},
      {"i-C4H10", {"i-butane", "i-C4"}},
      {"C4H8",
       {"1-C4H8", "1-butene"},
       {"butene", "butenes", "butylene", "i-C4H8", "i-butene", "i-butylene", "cis-2-butene", "trans-2-butene"}},
      {"C5H12", {"n-C5H12", "n-pentane", "n-C5"}, {"pentane", "pentanes", "C5", "C5+"}},
      {"i-C5H12", {"i-pentane", "i-C5"}, {"neo-C5H12", "neo-pentane", "neo-C5"}},
      {"C6H14", {"n-C6H14", "n-hexane", "n-C6"}, {"hexane", "hexanes", "C6", "C6+", "C6H14+", "hexane+", "hexanes+"}},
      {"C7H16", {"n-C7H16", "n-heptane", "n-C7"}, {"heptane", "heptanes", "C7", "C7+", "heptanes+"}},
      {"C6H6", {"benzene"}},
      {"C10H8", {"naphthalene"}}};
  std::vector<SpeciesName> names;
  for (physics::Species species = 0; species < physics::species_count; ++species)
    names.push_back({std::string(physics::species_name(species)), species});
  for (const Row& row : rows) {
    const physics::Species species = physics::find_species(row.formula).value();
    for (const char* name : row.same) names.push_back({name, species});
    for (const char* name : row.alike) names.push_back({name, species, true});
  }
  return names;
}

}  // namespace

const std::vector<SpeciesName>& species_names() {
  static const std::vector<SpeciesName> names = list_species_names();
  return names;
}

std::optional<SpeciesName> find_species_name(std::string_view written) {
  if (const auto species = physics::find_species(written)) return SpeciesName{std::string(written), *species};
  const std::string wanted = plain_species_name(written);
  const auto is_meant = [&](const SpeciesName& known) { return plain_species_name(known.name) == wanted; };
  const auto found = std::ranges::find_if(species_names(), is_meant);
  return found == species_names().end() ? std::nullopt : std::optional(*found);
}

}  // namespace kilnflow::io::input
