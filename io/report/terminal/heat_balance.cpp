#include "io/report/terminal/heat_balance.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

using solver::BoundaryKind;

struct Entry {
  std::string label;
  double watts;
};

/// What enters, or what leaves.
struct Account {
  double sign;  // turns heat out of the gas into heat in this account's direction
  std::vector<Entry> entries;

  void add(const solver::BoundaryResult& boundary, const char* what, double watts_out) {
    if (watts_out != 0.0) entries.push_back({"  " + boundary.name + ": " + what, sign * watts_out});
  }
  [[nodiscard]] double total() const {
    double sum = 0.0;
    for (const Entry& entry : entries) sum += entry.watts;
    return sum;
  }
};

void enter(const solver::BoundaryResult& boundary, Account& in, Account& out) {
  if (boundary.is_solid) {  // its chemical heat is negative: what it takes to dry it and turn it into oxides
    const bool enters = boundary.kind == BoundaryKind::inlet;
    (enters ? in : out).add(boundary, "sensible heat", boundary.heat_sensible);
    out.add(boundary, enters ? "to dry and decompose" : "heat of formation", boundary.heat_chemical);
  } else if (boundary.kind == BoundaryKind::inlet) {
    in.add(boundary, "chemical heat", boundary.heat_chemical);
    in.add(boundary, "sensible heat", boundary.heat_sensible);
  } else {
    out.add(boundary, "sensible heat", boundary.heat_sensible);
    out.add(boundary, "unburnt fuel", boundary.heat_chemical);
  }
  // The two parts stay together: on an adiabatic wall they cancel, and must not swell the totals.
  const double net = boundary.heat_convective + boundary.heat_radiative;
  Account& account = net < -1e-3 * std::abs(boundary.heat_convective) ? in : out;
  const bool is_wall = boundary.kind == BoundaryKind::wall;
  account.add(boundary, is_wall ? "convection" : "conduction through the opening", boundary.heat_convective);
  account.add(boundary, is_wall ? "radiation" : "radiation through the opening", boundary.heat_radiative);
}

}  // namespace

std::string heat_balance(std::span<const solver::BoundaryResult> boundaries, double source,
                         std::span<const solver::UnitReport> units) {
  Account in{.sign = -1.0}, out{.sign = 1.0};
  for (const solver::BoundaryResult& boundary : boundaries) enter(boundary, in, out);
  for (const solver::UnitReport& unit : units) {
    if (unit.heat_lost > 0.0) out.entries.push_back({"  " + unit.name + ": lost to the surroundings", unit.heat_lost});
    if (unit.heat_lost < 0.0) in.entries.push_back({"  " + unit.name + ": gained from outside", -unit.heat_lost});
    for (auto [name, watts] : unit.heat_terms) {
      std::ranges::replace(name, '_', ' ');
      if (watts != 0.0) (watts > 0.0 ? out : in).entries.push_back({"  " + unit.name + ": " + name, std::abs(watts)});
    }
  }
  if (source > 0.0) in.entries.push_back({"  frozen gas: net emission", source});
  if (source < 0.0) out.entries.push_back({"  frozen gas: net absorption", -source});
  double largest = std::abs(in.total());
  for (const Account* account : {&in, &out}) {
    for (const Entry& entry : account->entries) largest = std::max(largest, std::abs(entry.watts));
  }
  if (largest == 0.0) return "";

  const Prefix prefix = prefix_for(largest);
  const bool has_shares = in.total() > 1e-3 * largest;  // streams below 25 degC can leave nothing to take shares of
  std::vector<Row> rows{{"Heat balance, from 25 degC", std::string(prefix.symbol) + "W", has_shares ? "%" : ""}};
  const auto add_row = [&](const std::string& label, double watts) {
    rows.push_back({label, fixed(watts / prefix.factor, 3), has_shares ? fixed(100.0 * watts / in.total(), 2) : ""});
  };
  for (const Entry& entry : in.entries) add_row(entry.label, entry.watts);
  add_row("Total in", in.total());
  for (const Entry& entry : out.entries) add_row(entry.label, entry.watts);
  add_row("Total out", out.total());
  add_row("Remainder (in - out)", in.total() - out.total());
  return table(rows);
}

}  // namespace kilnflow::io
