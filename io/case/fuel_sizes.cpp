// From sieve residues, or from a law of sizes, to a fuel's distribution.
#include <fmt/format.h>

#include "io/case/fuel_keys.hpp"

namespace kilnflow::io::input {
namespace {

using physics::Sizes;

struct Sieve {
  Sizes::Residue residue;
  const Node* node;
};

std::string sieve_text(double size) {
  return size < 1e-3 ? fmt::format("{:.4g} um", 1e6 * size) : fmt::format("{:.4g} mm", 1e3 * size);
}

/// In rising size.
std::vector<Sieve> stated_sieves(const SizesEntry& entry) {
  std::vector<Sieve> sieves;
  for (std::size_t each = 0; each < entry.named.size(); ++each) {
    const Given<double>& named = entry.named.at(each);
    if (named.given()) sieves.push_back({{SizesEntry::named_sieves.at(each) / 1e6, named.value}, named.node});
  }
  const Given<physics::Table>& rows = entry.passing.given() ? entry.passing : entry.residues;
  for (std::size_t row = 0; rows.given() && row < rows.node->children.size(); ++row) {
    const auto [size, share] = rows.value.points()[row];
    sieves.push_back({{size, entry.passing.given() ? 1.0 - share : share}, &rows.node->children[row]});
  }
  std::ranges::stable_sort(sieves, {}, [](const Sieve& sieve) { return sieve.residue.size; });
  return sieves;
}

bool check_sieve_order(const SizesEntry& entry, const std::vector<Sieve>& sieves, Diagnostics& diagnostics) {
  const auto is_wrong = [](const Sieve& fine, const Sieve& coarse) {
    return coarse.residue.share > fine.residue.share || coarse.residue.size <= (1.0 + 1e-9) * fine.residue.size;
  };
  const auto fine = std::ranges::adjacent_find(sieves, is_wrong);
  if (fine == sieves.end()) return true;
  const Sizes::Residue first = fine->residue;
  const Sizes::Residue second = fine[1].residue;
  const char* remedy = "give all that stays on each sieve, with what the coarser ones hold";
  if (entry.residues.given()) remedy = R"(give all the mass above each size, or use "passing" for the mass below it)";
  if (entry.passing.given()) remedy = R"(give all the mass below each size, or use "residues" for the mass above it)";
  diagnostics.conflict(*fine[1].node, *fine->node,
                       second.size <= (1.0 + 1e-9) * first.size
                           ? fmt::format("the sieve of {} is given twice; keep one", sieve_text(first.size))
                           : fmt::format("the residue rises with the size, from {:.4g} % on {} to {:.4g} % on {}; {}",
                                         100.0 * first.share, sieve_text(first.size), 100.0 * second.share,
                                         sieve_text(second.size), remedy));
  return false;
}

std::optional<Sizes> sizes_from_sieves(const Given<SizesEntry>& stated, const std::vector<Sieve>& sieves, double spread,
                                       Diagnostics& diagnostics) {
  const SizesEntry& entry = stated.value;
  if (!check_sieve_order(entry, sieves, diagnostics)) return std::nullopt;
  double largest = entry.largest.value;
  std::vector<Sizes::Residue> knots;
  double full = 0.0;  // the coarsest sieve that holds all
  for (const auto& [residue, node] : sieves) {
    if (residue.share > 0.0 && largest > 0.0 && residue.size >= largest) {
      diagnostics.conflict(*node, *entry.largest.node, "this sieve holds what is above the largest size; raise that");
      return std::nullopt;
    }
    if (residue.share == 1.0) {
      full = residue.size;
    } else if (residue.share == 0.0) {
      if (largest == 0.0 || residue.size < largest) largest = residue.size;
    } else if (knots.empty() || residue.share < knots.back().share) {
      knots.push_back(residue);
    }
  }
  if (knots.empty() && full > 0.0 && largest > 0.0) return Sizes(std::sqrt(full * largest));  // one sieve cut
  if (knots.empty()) {
    diagnostics.error(*stated.node, "each sieve holds all or nothing; add one that holds a part, or give a diameter");
    return std::nullopt;
  }
  if (knots.size() == 1) return Sizes::of_one_sieve(knots.front(), spread, largest);
  if (!entry.spread.given()) return Sizes::of_sieves(knots, largest);
  diagnostics.key_error(*entry.spread.node, "two sieves give the spread already; remove it");
  return std::nullopt;
}

std::optional<Sizes> sizes_from_law(const Given<SizesEntry>& stated, double spread, Diagnostics& diagnostics) {
  const SizesEntry& entry = stated.value;
  if (entry.mean.given()) return Sizes::rosin_rammler(entry.mean.value, spread, entry.largest.value);
  if (entry.sauter_diameter.given() && spread > 1.0) {
    return Sizes::of_spray(entry.sauter_diameter.value, spread, entry.largest.value);
  }
  const Node* stray = entry.spread.given() ? entry.spread.node : entry.largest.node;
  if (entry.diameter.given() && stray == nullptr) return Sizes(entry.diameter.value);
  if (entry.diameter.given()) {
    diagnostics.key_error(*stray, R"(all have one diameter; remove this, or give a "mean" in its place)");
  } else if (entry.sauter_diameter.given()) {
    diagnostics.error(*entry.spread.node, "only a spread above 1 has a Sauter diameter; sprays have 2 to 3");
  } else {
    diagnostics.error(*stated.node, "no size is given; add a residue such as R90: 12 %, a mean, or a diameter");
  }
  return std::nullopt;
}

}  // namespace

bool resolve_sizes(const Given<SizesEntry>& stated, physics::Fuel& fuel, Diagnostics& diagnostics) {
  if (!stated.given()) return true;
  const SizesEntry& entry = stated.value;
  for (const Node* rows : {entry.residues.node, entry.passing.node}) {
    if (rows == nullptr || rows->kind == Node::Kind::list) continue;
    diagnostics.error(*rows, "a sieve analysis is a list of rows; write [[size, share], [size, share]]");
    return false;
  }
  const std::vector<Sieve> sieves = stated_sieves(entry);
  for (const Node* law : {entry.mean.node, entry.sauter_diameter.node, entry.diameter.node}) {
    if (law == nullptr || sieves.empty()) continue;
    diagnostics.conflict(*law, *sieves.front().node, "this and the sieves both give the sizes; keep one");
    return false;
  }
  const bool is_spray = fuel.liquid || entry.sauter_diameter.given();
  const double usual = is_spray ? Sizes::spread_of_sprays : Sizes::spread_of_mills;
  const double spread = entry.spread.given() ? entry.spread.value : usual;
  const std::optional<Sizes> sizes = sieves.empty() ? sizes_from_law(stated, spread, diagnostics)
                                                    : sizes_from_sieves(stated, sieves, spread, diagnostics);
  if (!sizes) return false;
  // Two sieves with nearly the same residue, taken on beyond them, give sizes that no fuel has.
  if (const double fine = sizes->size_at(0.9), coarse = sizes->size_at(0.01); !(fine > 1e-8 && coarse < 1.0)) {
    diagnostics.error(*stated.node,
                      fmt::format("these sizes would reach from {} to {}; add a finer or a coarser sieve, "
                                  "or give the largest size",
                                  sieve_text(fine), sieve_text(coarse)));
    return false;
  }
  fuel.sizes = *sizes;
  return true;
}

}  // namespace kilnflow::io::input
