// From a laboratory's analyses and heating value, on any basis, to the fuel as it is fired.
#include <fmt/format.h>

#include <cmath>

#include "io/case/fuel_keys.hpp"
#include "physics/fuels/analysis.hpp"
#include "physics/fuels/library.hpp"

namespace kilnflow::io::input {
namespace {

using physics::Elements;

constexpr double analysis_tolerance = 0.005 + 1e-12;  // of its sum: what the rounding of six figures leaves
constexpr double doubtful_heating_value = 0.05;       // off the estimate, which is good to about 3 %
constexpr double wrong_heating_value = 0.12;

bool is_sampled(FuelBasis basis) { return basis == FuelBasis::as_received || basis == FuelBasis::air_dried; }

double stated_elements(const FuelAnalysisEntry& analysis) {
  return analysis.carbon.value + analysis.hydrogen.value + analysis.oxygen.value + analysis.nitrogen.value +
         analysis.sulphur.value + analysis.chlorine.value;
}

/// The steps of the conversion, each false after an error. Between them all shares are of the dry fuel.
class LaboratoryReport {
 public:
  LaboratoryReport(const FuelEntry& entry, const physics::Fuel& like, Diagnostics& diagnostics)
      : entry_(entry), analysis_(entry.analysis.value), like_(like), diagnostics_(diagnostics) {}

  bool convert(physics::Fuel& fuel) {
    if (!check_bases() || !find_moisture() || !find_ash() || !find_volatile_matter() || !find_elements() ||
        !find_heating_value()) {
      return false;
    }
    fuel.moisture = moisture_;
    fuel.ash = (ash_ + chlorine_) * (1.0 - moisture_);
    fuel.chlorine = chlorine_ * (1.0 - moisture_);
    fuel.elements = elements_.scaled(1.0 / elements_.sum());
    if (volatile_matter_) fuel.volatile_yield = physics::usual_yield(fuel.volatile_matter = *volatile_matter_);
    fuel.lower_heating_value =
        (1.0 - moisture_) * higher_ - physics::condensation_heat(moisture_, (1.0 - moisture_) * elements_.hydrogen);
    return fuel.lower_heating_value > 0.0 ||
           refuse(entry_.moisture.given() ? *entry_.moisture.node : *sections().front()->node,
                  "the moisture takes more heat than this fuel gives; check the moisture and the ash");
  }

 private:
  bool refuse(const Node& node, const std::string& message) {
    diagnostics_.error(node, message);
    return false;
  }

  [[nodiscard]] std::vector<const Given<FuelAnalysisEntry>*> sections() const {
    std::vector<const Given<FuelAnalysisEntry>*> given;
    for (const auto* section : {&entry_.analysis, &entry_.proximate}) {
      if (section->given()) given.push_back(section);
    }
    return given;
  }

  /// The section that states this figure, if one does.
  [[nodiscard]] const FuelAnalysisEntry* stating(Given<double> FuelAnalysisEntry::*figure) const {
    for (const auto* section : sections()) {
      if ((section->value.*figure).given()) return &section->value;
    }
    return nullptr;
  }

  /// Of the mass that the basis refers to.
  [[nodiscard]] double moisture_on(FuelBasis basis) const {
    for (const auto* section : sections()) {
      if (section->value.basis.value == basis && is_sampled(basis)) return section->value.moisture.value;
    }
    return basis == FuelBasis::dry || basis == FuelBasis::daf ? 0.0 : moisture_;
  }

  /// Kilograms of the basis for each of dry fuel.
  [[nodiscard]] double per_dry(FuelBasis basis) const {
    return basis == FuelBasis::daf ? 1.0 - ash_ : 1.0 / (1.0 - moisture_on(basis));
  }

  bool check_bases() {
    for (const auto* section : sections()) {
      const FuelAnalysisEntry& stated = section->value;
      if (!stated.basis.given()) {
        return refuse(*section->node,
                      "the basis is not stated, and the same figures mean other fuels on each; add basis: dry, daf, "
                      "as-fired, as-received or air-dried, as the laboratory's report says");
      }
      const FuelBasis basis = stated.basis.value;
      if (stated.moisture.given() && (basis == FuelBasis::dry || basis == FuelBasis::daf)) {
        return refuse(*stated.moisture.node,
                      fmt::format("on the basis {} there is no moisture; move it up beside the analysis, if the fuel "
                                  "is fired with it",
                                  basis_name(basis)));
      }
      if (is_sampled(basis) && !stated.moisture.given()) {
        return refuse(*stated.basis.node,
                      "this basis needs the moisture of the sample; add \"moisture\" to the analysis, or write "
                      "as-fired if the fuel is fired as it was sampled");
      }
    }
    for (const auto figure :
         {&FuelAnalysisEntry::ash, &FuelAnalysisEntry::volatiles, &FuelAnalysisEntry::fixed_carbon}) {
      const Node* first = (analysis_.*figure).node;
      const Node* second = (entry_.proximate.value.*figure).node;
      if (first == nullptr || second == nullptr) continue;
      diagnostics_.conflict(*second, *first, "both analyses give this; keep one");
      return false;
    }
    return true;
  }

  bool find_moisture() {
    const FuelAnalysisEntry* sample = stating(&FuelAnalysisEntry::moisture);
    moisture_ = sample != nullptr ? sample->moisture.value : like_.moisture;
    if (entry_.moisture.given()) moisture_ = entry_.moisture.value;
    for (const auto* section : sections()) {
      const FuelAnalysisEntry& stated = section->value;
      if (stated.basis.value != FuelBasis::as_fired || !stated.moisture.given() || stated.moisture.value == moisture_) {
        continue;
      }
      return refuse(*stated.moisture.node, fmt::format("the fuel is fired with {:.4g} % of moisture; if the sample had "
                                                       "another, its basis is as-received or air-dried",
                                                       100.0 * moisture_));
    }
    return true;
  }

  bool find_ash() {
    ash_ = like_.ash / (1.0 - like_.moisture);
    const FuelAnalysisEntry* stated = stating(&FuelAnalysisEntry::ash);
    if (stated == nullptr) return true;
    ash_ = stated->ash.value / (1.0 - moisture_on(stated->basis.value));
    return ash_ < 0.95 || refuse(*stated->ash.node, "the ash and the moisture leave nothing to burn; check both");
  }

  /// Empty if these shares of what burns add up, on the basis of their section; else why not.
  [[nodiscard]] std::string sum_fault(const char* what, double burning, FuelBasis basis) const {
    const auto sum_on = [&](FuelBasis on) { return burning + 1.0 - (1.0 - ash_) / per_dry(on); };
    const auto adds_up = [](double sum) { return std::abs(sum - 1.0) <= analysis_tolerance; };
    const double sum = sum_on(basis);
    if (adds_up(sum)) return "";
    const double moisture = moisture_on(basis);
    const double ash = basis == FuelBasis::daf ? 0.0 : ash_ / per_dry(basis);
    std::string remedy = "check the figures and their basis";
    if (basis == FuelBasis::daf ? adds_up(burning + ash_) : moisture > 0.0 && adds_up(burning + ash)) {
      remedy = basis == FuelBasis::daf ? "they do with the ash, so the basis may be dry"
                                       : "they do without the moisture, so the basis may be dry, or H and O include "
                                         "the moisture's, which is 11.2 % H and 88.8 % O";
    } else if (adds_up(burning)) {
      remedy =
          "they do without the ash, so the basis may be daf, or the O was found by difference and includes the ash";
    } else if (moisture == 0.0 && adds_up(burning + ash_ + moisture_)) {
      remedy = "they do with the moisture and the ash, so the basis may be as-fired";
    } else if (stating(&FuelAnalysisEntry::ash) == nullptr && basis != FuelBasis::daf) {
      remedy = fmt::format("add the ash, since that of {} was taken", like_.name);
    }
    const std::string with_ash = basis == FuelBasis::daf ? "" : fmt::format(" with {:.4g} % of ash", 100.0 * ash);
    const std::string with_water = moisture > 0.0 ? fmt::format(" and {:.4g} % of moisture", 100.0 * moisture) : "";
    return fmt::format("on the basis {}, {}{}{} sum to {:.4g} %, and do not add up to 100 %; {}", basis_name(basis),
                       what, with_ash, with_water, 100.0 * sum, remedy);
  }

  bool find_volatile_matter() {
    const FuelAnalysisEntry* loose = stating(&FuelAnalysisEntry::volatiles);
    const FuelAnalysisEntry* fixed = stating(&FuelAnalysisEntry::fixed_carbon);
    if (loose == nullptr && fixed == nullptr) return true;
    const FuelAnalysisEntry& stated = loose != nullptr ? *loose : *fixed;
    const Given<double>& figure = loose != nullptr ? stated.volatiles : stated.fixed_carbon;
    const FuelBasis basis = stated.basis.value;
    const double share = figure.value * per_dry(basis) / (1.0 - ash_);
    const double other = loose != nullptr && fixed != nullptr
                             ? fixed->fixed_carbon.value * per_dry(fixed->basis.value) / per_dry(basis)
                             : 0.0;
    if (other > 0.0 || share > 1.0) {
      const std::string fault = sum_fault("the volatiles and the fixed carbon", figure.value + other, basis);
      if (!fault.empty()) return refuse(*figure.node, fault);
    }
    volatile_matter_ = std::clamp(loose != nullptr ? share : 1.0 - share, 0.0, 1.0);
    return true;
  }

  bool find_elements() {
    const double burning = 1.0 - ash_;
    elements_ = like_.elements.scaled(burning);
    if (stated_elements(analysis_) == 0.0) return true;
    const FuelBasis basis = analysis_.basis.value;
    const std::string fault = sum_fault("the elements", stated_elements(analysis_), basis);
    is_complete_ = analysis_.carbon.given() && analysis_.hydrogen.given();
    const bool is_too_much = stated_elements(analysis_) * per_dry(basis) > burning;
    if (!fault.empty() && (is_too_much || (is_complete_ && analysis_.oxygen.given()))) {
      return refuse(*entry_.analysis.node, fault);
    }
    chlorine_ = analysis_.chlorine.value * per_dry(basis);
    // What is not stated fills the rest: O by difference, or else each element as in the library's fuel.
    const std::array<std::pair<double*, const Given<double>*>, 5> all{{{&elements_.carbon, &analysis_.carbon},
                                                                       {&elements_.hydrogen, &analysis_.hydrogen},
                                                                       {&elements_.oxygen, &analysis_.oxygen},
                                                                       {&elements_.nitrogen, &analysis_.nitrogen},
                                                                       {&elements_.sulphur, &analysis_.sulphur}}};
    const double rest = std::max(burning - stated_elements(analysis_) * per_dry(basis), 0.0);
    if (is_complete_) elements_.oxygen = 0.0;
    double unstated = 0.0;
    for (const auto& [share, stated] : all) unstated += stated->given() ? 0.0 : *share;
    const double fill = unstated > 0.0 ? rest / unstated : 0.0;
    for (const auto& [share, stated] : all) {
      *share = stated->given() ? stated->value * per_dry(basis) : *share * (is_complete_ ? std::min(fill, 1.0) : fill);
    }
    if (is_complete_ && !analysis_.oxygen.given()) elements_.oxygen = std::max(rest - unstated, 0.0);
    if (!(physics::products_of(elements_)[physics::O2] < 0.0 && elements_.carbon > 0.0 && chlorine_ < 0.5 * burning)) {
      return refuse(*entry_.analysis.node, "this analysis is not that of a fuel; check its C and H");
    }
    elements_ = elements_.scaled((burning - chlorine_) / elements_.sum());
    return true;
  }

  /// Of the dry fuel, from a value of this kind and basis.
  [[nodiscard]] double dry_higher_value(double value, bool is_lower, FuelBasis basis) const {
    const double condensed = physics::condensation_heat(moisture_on(basis), elements_.hydrogen / per_dry(basis));
    return (value + (is_lower ? condensed : 0.0)) * per_dry(basis);
  }

  /// The reading of a heating value that agrees best with the estimate, if any does.
  [[nodiscard]] std::string better_reading(double value) const {
    std::string best = is_complete_
                           ? "check its unit, its basis and the analysis"
                           : fmt::format("give the fuel's own analysis, since that of {} was taken", like_.name);
    double least = 0.03;
    for (const FuelBasis basis : {FuelBasis::dry, FuelBasis::as_fired, FuelBasis::daf}) {
      for (const bool is_lower : {false, true}) {
        const double miss = std::abs(dry_higher_value(value, is_lower, basis) / higher_ - 1.0);
        if (miss >= least) continue;
        least = miss;
        best = fmt::format("check its basis: it would fit as the {}-heating-value with heating-value-basis: {}",
                           is_lower ? "lower" : "higher", basis_name(basis));
      }
    }
    return best;
  }

  bool find_heating_value() {
    higher_ = physics::estimated_higher_heating_value(elements_, ash_);
    if (!is_complete_) {  // the library's own value, moved as far as the estimate moves
      const double measured = like_.higher_heating_value() / like_.combustible_share();
      const double estimated = physics::estimated_higher_heating_value(like_.elements, 0.0);
      higher_ = physics::estimated_higher_heating_value(elements_, 0.0) + elements_.sum() * (measured - estimated);
    }
    const bool is_lower = entry_.lower_heating_value.given();
    const Given<double>& stated = is_lower ? entry_.lower_heating_value : entry_.higher_heating_value;
    const Given<FuelBasis>& own_basis = entry_.heating_value_basis;
    if (!stated.given()) {
      return !own_basis.given() || refuse(*own_basis.node, "no heating value is given; add one, or remove this");
    }
    if (!own_basis.given() &&
        (sections().empty() || sections().front()->value.basis.value != sections().back()->value.basis.value)) {
      return refuse(*stated.node, "its basis is not stated; add heating-value-basis: as-fired, dry or daf");
    }
    const FuelBasis basis = own_basis.given() ? own_basis.value : sections().front()->value.basis.value;
    const auto is_on_it = [basis](const auto* section) { return section->value.basis.value == basis; };
    if (is_sampled(basis) && std::ranges::none_of(sections(), is_on_it)) {
      return refuse(*own_basis.node, "no analysis gives the moisture of this sample; add one, or use another basis");
    }
    const double found = dry_higher_value(stated.value, is_lower, basis);
    const double miss = found / higher_ - 1.0;
    if (std::abs(miss) > doubtful_heating_value) {
      const double expected = stated.value + (higher_ - found) / per_dry(basis);
      const std::string message =
          fmt::format("this heating value is far from the analysis, which gives about {:.1f} MJ/kg on the basis {}; {}",
                      1e-6 * expected, basis_name(basis), better_reading(stated.value));
      if (std::abs(miss) > wrong_heating_value) return refuse(*stated.node, message);
      diagnostics_.warning(*stated.node, message);
    }
    higher_ = found;
    return true;
  }

  const FuelEntry& entry_;
  const FuelAnalysisEntry& analysis_;
  const physics::Fuel& like_;
  Diagnostics& diagnostics_;
  double moisture_ = 0.0;  // as fired
  double ash_ = 0.0;
  double chlorine_ = 0.0;
  std::optional<double> volatile_matter_;  // of the dry ash-free matter
  Elements elements_;
  bool is_complete_ = false;  // the elements are the fuel's own
  double higher_ = 0.0;       // J/kg
};

/// Null without C and H.
const physics::Fuel* nearest_to(const FuelAnalysisEntry& analysis, double moisture) {
  if (!analysis.carbon.given() || !analysis.hydrogen.given()) return nullptr;
  Elements elements{analysis.carbon.value, analysis.hydrogen.value, analysis.oxygen.value, analysis.nitrogen.value,
                    analysis.sulphur.value};
  if (!analysis.oxygen.given()) {
    const FuelBasis basis = analysis.basis.value;
    const double water =
        basis == FuelBasis::as_fired ? std::max(moisture, analysis.moisture.value) : analysis.moisture.value;
    elements.oxygen =
        std::max(1.0 - elements.sum() - water - (basis == FuelBasis::daf ? 0.0 : analysis.ash.value), 0.0);
  }
  return elements.sum() > 0.0 ? &physics::nearest_library_fuel(elements.scaled(1.0 / elements.sum())) : nullptr;
}

}  // namespace

bool resolve_analysis(Named<FuelEntry>& named, physics::Fuel& fuel, Diagnostics& diagnostics) {
  FuelEntry& entry = named.value;
  if (std::ranges::count(physics::fuel_library(), named.name, &physics::Fuel::name) > 0) {
    entry.like.default_to(named.name);
  } else if (const physics::Fuel* nearest = nearest_to(entry.analysis.value, entry.moisture.value)) {
    entry.like.default_to(nearest->name);
  }
  if (!entry.like.valid) {
    diagnostics.error(*named.node,
                      "nothing says what this fuel is; add its kind, such as like: bituminous, or an analysis with its "
                      "C and H");
    return false;
  }
  const physics::Fuel& like = physics::library_fuel(entry.like.value);
  fuel = like;
  fuel.name = named.name;
  return LaboratoryReport(entry, like, diagnostics).convert(fuel);
}

}  // namespace kilnflow::io::input
