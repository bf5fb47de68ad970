// The dust cycles of a line, which a case need not spell out.
#include "io/case/entries.hpp"
#include "io/case/units/cooler_keys.hpp"
#include "io/case/units/kiln_builder.hpp"
#include "io/case/units/preheater_keys.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

/// Whether a `from` names this port of this unit.
bool names_port(std::string_view from, const std::string& unit, std::string_view port) {
  return from.starts_with(unit + '.') && lower_case(from.substr(unit.size() + 1)) == port;
}

/// The node of a unit's `KEY.from`, if that names this port.
const Node* source_node(const Named<UnitEntry>& taker, std::string_view key, const std::string& unit,
                        std::string_view port) {
  const Node* inlet = taker.node->find(key);
  const Node* from = inlet != nullptr ? inlet->find("from") : nullptr;
  return from != nullptr && names_port(from->text, unit, port) ? from : nullptr;
}

void link_preheater(std::vector<Named<UnitEntry>>& units, const std::string& name, KilnEntry& kiln) {
  const Given<std::string>& feed = kiln.feed.value.from;
  if (!feed.valid) return;
  for (Named<UnitEntry>& other : units) {
    if (!other.valid) continue;
    const bool feeds_kiln = names_port(feed.value, other.name, "meal");
    const bool takes_dust = source_node(other, "kiln-dust", name, "dust") != nullptr ||
                            (feeds_kiln && take_kiln_dust(other.value, {name + ".dust", feed.node, true}));
    kiln.dust.leaves_by_port = kiln.dust.leaves_by_port || takes_dust;
    const Node* material = other.node->find("material");
    if ((feeds_kiln || takes_dust) && material != nullptr && material->find("raw-meal") != nullptr)
      kiln.is_fed_meal = true;
  }
}

void link_cooler(std::vector<Named<UnitEntry>>& units, const std::string& name, KilnEntry& kiln) {
  const bool reacts = kiln.material.meal.given() && !kiln.material.prescribes_stages() && !kiln.stated_duty.given();
  if (!(reacts || kiln.is_fed_meal) || kiln.is_co_current) return;
  for (Named<UnitEntry>& other : units) {
    const Node* from = other.valid ? source_node(other, "clinker", name, "product") : nullptr;
    if (from != nullptr && raise_cooler_dust(other.value))
      kiln.cooler_dust.default_to({.from = {other.name + ".dust", from, true}});
  }
}

}  // namespace

void link_dust_cycles(CaseEntry& entry) {
  for (Named<UnitEntry>& named : entry.units.value) {
    auto* const kiln = named.valid ? std::any_cast<KilnEntry>(&named.value.keys) : nullptr;
    if (kiln == nullptr) continue;
    link_preheater(entry.units.value, named.name, *kiln);
    link_cooler(entry.units.value, named.name, *kiln);
  }
}

}  // namespace kilnflow::io::input
