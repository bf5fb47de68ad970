#include "io/case/measured_quantities.hpp"

#include <fmt/format.h>

#include <map>

#include "io/text/csv_number.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

std::string without_marks(std::string_view name) {
  std::string word = lower_case(name);
  replace_all(word, "₂", "2");
  replace_all(word, "₄", "4");
  std::erase_if(word, [](char letter) { return std::string_view(" -_,.()").find(letter) != nowhere; });
  return word;
}

std::map<std::string, MeasuredName> list_measured_names() {
  std::map<std::string, MeasuredName> all;
  using Names = std::vector<std::string>;
  const auto add = [&](MeasuredName known, const Names& in_si = {}, const Names& with_units = {}) {
    all.emplace(without_marks(known.quantity), known);
    for (const std::string& name : in_si) all.emplace(without_marks(name), known);
    known.needs_unit = true;
    for (const std::string& name : with_units) all.emplace(without_marks(name), known);
  };
  constexpr Range speeds = between(-1e4, 1e4);
  constexpr Range shares = between(-0.01, 1);  // an analyser's zero drifts
  add({"z", length, between(-1e9, 1e9)}, {"x", "axial position"});
  add({"r", length, between(-1e9, 1e9)}, {"radius", "radial position"});
  add({"theta", angle, between(degrees(-360), degrees(360))});
  add({"temperature", temperature, gas_temperatures}, {}, {"T", "temp", "T gas", "gas temperature"});
  add({"pressure", pressure_difference}, {}, {"p"});
  add({"velocity_z", velocity, speeds}, {"u", "axial velocity"});
  add({"velocity_r", velocity, speeds}, {"v", "radial velocity"});
  add({"velocity_theta", velocity, speeds}, {"w", "swirl velocity", "tangential velocity"});
  add({"density", density, above(0)});
  add({"k", turbulent_energy, not_negative});
  add({"epsilon", dissipation, not_negative});
  add({"incident_radiation", heat_flux, not_negative});
  add({"age", Dimension::time, not_negative});
  for (const char* name : {"mixture_fraction", "soot_volume_fraction", "Y_soot"}) add({name, fraction, shares});
  add({"X_H2O", fraction, shares}, {}, {"H2O"});
  add({"X_NO_dry", fraction, shares}, {}, {"NO", "NO dry", "NOx", "NOx dry"});
  add({"Y_NO", fraction, shares});
  for (std::size_t index = 0; index < physics::species_count; ++index) {
    const std::string species(physics::species_name(index));
    add({"Y_" + species, fraction, shares});
    if (species != "H2O") add({fmt::format("X_{}_dry", species), fraction, shares}, {}, {species, species + " dry"});
  }
  return all;
}

/// Analysers' sheets say in the unit that a share is by volume, and of the dry gas.
std::string as_plain_share(const std::string& text, bool is_dry) {
  const std::size_t space = text.rfind(' ', text.find_first_of("%pPvV"));
  if (space == nowhere) return text;
  std::string unit = without_marks(text.substr(space));
  if (is_dry && unit.ends_with("dry")) unit.resize(unit.size() - 3);
  if (unit == "%" || unit == "vol%" || unit == "%vol" || unit == "%v/v") return text.substr(0, space) + " %";
  const bool is_ppm = unit == "ppm" || unit == "ppmv" || unit == "vppm" || (is_dry && unit == "ppmvd");
  return is_ppm ? text.substr(0, space) + " ppm" : text;
}

}  // namespace

bool MeasuredName::read(Node cell, double& value, Diagnostics& diagnostics) const {
  const std::optional<CsvNumber> plain = unit.empty() ? std::nullopt : read_csv_number(cell.text);
  if (plain && plain->unit.empty()) cell.text += ' ' + unit;
  if (quantity.starts_with("X_")) cell.text = as_plain_share(cell.text, quantity.ends_with("_dry"));
  if (needs_unit && !dimension_of(cell.text) && parse_quantity(cell.text, Dimension::number).fault.empty()) {
    diagnostics.error(cell, fmt::format("a bare number is ambiguous here; give its unit, as in the heading \"{}\"",
                                        dimension == fraction      ? "O2 [%]"
                                        : dimension == temperature ? "T [degC]"
                                                                   : "p [Pa]"));
    return false;
  }
  return input::quantity(dimension, range).read(cell, value, diagnostics);
}

std::optional<MeasuredName> find_measured_name(std::string_view written) {
  static const std::map<std::string, MeasuredName> known = list_measured_names();
  if (const auto found = known.find(without_marks(written)); found != known.end()) return found->second;
  for (std::size_t joint = written.find_first_of("_ "); joint != nowhere;
       joint = written.find_first_of("_ ", joint + 1)) {
    const auto found = known.find(without_marks(written.substr(0, joint)));
    if (found == known.end()) continue;
    MeasuredName name = found->second;
    name.unit = written.substr(joint + 1);
    std::ranges::replace(name.unit, '_', '/');
    if (name.unit == "pct" || name.unit == "percent") name.unit = "%";
    if (!name.unit.empty() && parse_quantity("1000 " + name.unit, name.dimension).fault.empty()) return name;
  }
  return std::nullopt;
}

}  // namespace kilnflow::io::input
