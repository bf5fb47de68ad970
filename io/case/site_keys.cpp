#include "io/case/site_keys.hpp"

#include "io/schema/forms.hpp"
#include "physics/gas/atmosphere.hpp"

namespace kilnflow::io::input {

Form<SiteEntry> site_form() {
  static const Form<SiteEntry> form = section<SiteEntry>({
      key("altitude", &SiteEntry::altitude, quantity(length, between(-500, 6000)),
          "Above the sea; it gives the pressure by the standard atmosphere")
          .one_of("atmosphere")
          .required(),
      key("pressure", &SiteEntry::pressure, quantity(pressure, between(4e4, 1.2e5)),
          "The barometer's at the plant, not reduced to sea level")
          .one_of("atmosphere")
          .required(),
  });
  return form;
}

std::optional<double> atmosphere_of(const Node& root) {
  if (const Node* node = root.find("site")) {
    Diagnostics unheard;  // the reading of the whole case reports the faults
    SiteEntry site;
    if (!site_form().read(*node, site, unheard)) return physics::normal_pressure;
    return site.altitude ? physics::pressure_at_altitude(*site.altitude) : site.pressure;
  }
  constexpr double lowest_at_sea_level = 99e3;  // Pa, so that a round 1 bar passes
  const Node* domain = root.find("domain");
  if (const Node* stated = domain != nullptr ? domain->find("pressure") : nullptr) {
    const Quantity read = parse_quantity(stated->text, pressure);
    if (read.fault.empty() && read.datum != Datum::gauge && read.value < lowest_at_sea_level) return std::nullopt;
  }
  return physics::normal_pressure;
}

}  // namespace kilnflow::io::input
