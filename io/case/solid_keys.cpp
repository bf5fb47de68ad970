// The keys of a solid, which depend on its type.
#include "io/case/entries.hpp"
#include "io/schema/typed.hpp"

namespace kilnflow::io::input {
namespace {

Keys<SolidEntry> ring_keys() {
  const auto radii = interval(quantity(length), "[inner, outer]");
  return {
      key("z", &SolidEntry::z, interval(), "Where it starts and ends").required(),
      key("r", &SolidEntry::r, radii, "Radii at its start").required(),
      key("r-end", &SolidEntry::r_end, radii, "Radii at its end, for a cone or a quarl").by_default("`r`"),
      key("theta", &SolidEntry::theta, interval(bearing()), "The arc that it takes").by_default("all"),
      key("centre", &SolidEntry::centre, centre_form(), "Where its own axis lies").by_default("the axis"),
      key("rotation", &SolidEntry::rotation, rotation_speed(), "Of its surface, about the domain's axis")
          .by_default("the domain's if it touches r-max all round, else 0"),
  };
}

Keys<SolidEntry> bed_keys() {
  return {
      key("fill", &SolidEntry::fill, quantity(fraction, above(0, 0.5)), "Its share of the section").required(),
      key("angle-of-repose", &SolidEntry::angle_of_repose, quantity(angle, between(0, degrees(90))),
          "Between its surface and the horizontal; the rotation carries it up")
          .required(),
      key("z", &SolidEntry::z, interval(), "Where it starts and ends").by_default("all"),
  };
}

}  // namespace

Form<solver::Centre> centre_form() {
  return section<solver::Centre>({
      key("r", &solver::Centre::r, quantity(length, between(0, 1e4)), "Distance from the axis").required(),
      key("theta", &solver::Centre::theta, bearing(), "Direction from the axis; 90 deg is up"),
  });
}

Form<SolidEntry> solid_form() {
  return typed_section<SolidEntry, SolidType>(
      "{type, ...}", {},
      {{"ring", SolidType::ring, "A pipe, a bluff body, a step, a cone, a quarl or a dam.", ring_keys()},
       {"bed", SolidType::bed, "The circular segment that a kiln's charge fills.", bed_keys()}});
}

}  // namespace kilnflow::io::input
