// The keys of a case file, other than those of a boundary, a solid and the turbulence.
#include "io/case/entries.hpp"
#include "io/case/models/model_type.hpp"
#include "io/case/reaction_keys.hpp"
#include "io/case/transient.hpp"

namespace kilnflow::io::input {
namespace {

Form<DomainEntry> domain_form() {
  const auto size = quantity(length, between(1e-6, 1e4));
  return section<DomainEntry>({
      key("length", &DomainEntry::length, size, "Along the axis, z").required(),
      key("radius", &DomainEntry::stated_radius, table("z", quantity(length), size),
          "Inside the lining; a table along z if it changes")
          .required(),
      key("pressure", &DomainEntry::pressure, quantity(pressure, between(1e3, 1e8)),
          "Absolute; outlets count from it, and units take their gases at it")
          .by_default("the site's"),
      key("rotation", &DomainEntry::rotation, rotation_speed(), "Of the shell, towards +theta"),
      key("gravity", &DomainEntry::stated_gravity, quantity(acceleration, between(0, 1e4)),
          "Towards -y in a level domain; 9.81 m/s2 turns buoyancy on")
          .by_default("0 m/s2"),
      key("slope", &DomainEntry::stated_slope, angle_or_grade(), "By which +z rises above the horizontal")
          .by_default("0 deg"),
  });
}

Form<MeshEntry> mesh_form() {
  using mesh::Segment;
  const auto segments = list_of(section<Segment>({
      key("to", &Segment::to, quantity(length, above(0)), "Where the segment ends; the last ends with the domain")
          .required(),
      key("cells", &Segment::cells, count(1), "Before refining").required(),
      key("stretch", &Segment::stretch, quantity(number, between(1e-6, 1e6)),
          "About the last cell's size over the first's"),
  }));
  const auto theta = section<MeshEntry>({
      key("cells", &MeshEntry::cells_around, count(1), "1 for axial symmetry; else 4 or more, or 2 or more in a sector")
          .by_default("1; with an arc, a centre or a bed, one for 15 deg and at least 4"),
      key("graded", &MeshEntry::is_graded, flag(), "Whether more cells crowd towards holes and lances")
          .by_default("true without `cells`, or if an opening would have no face"),
      key("sector", &MeshEntry::stated_sector, quantity(angle, between(degrees(1), degrees(360))),
          "The case repeats after it; it divides 360 deg")
          .by_default("360 deg"),
  });
  const auto ranks = section<MeshEntry>({
      key("r", &MeshEntry::ranks_r, count(0), "Pieces into which the ranks cut the radius; 0 chooses"),
      key("theta", &MeshEntry::ranks_theta, count(0), "Pieces into which they cut the circumference; 0 chooses"),
  });
  return section<MeshEntry>({
      key("z", &MeshEntry::z_segments, segments, "Segments along the axis").by_default("graded automatically"),
      key("r", &MeshEntry::r_segments, segments, "Segments along the radius").by_default("graded automatically"),
      key("refine", &MeshEntry::refine, quantity(number, above(0)),
          "Multiplies the cell counts along z and r, and graded ones in theta"),
      nested("theta", theta, ""),
      nested("ranks", ranks, ""),
  });
}

Form<solver::Fluid> fluid_form() {
  using solver::Fluid;
  return section<Fluid>({
      key("density", &Fluid::density, quantity(density, above(0)), "Constant").required(),
      key("viscosity", &Fluid::viscosity, quantity(viscosity, above(0)), "Dynamic").required(),
      key("heat-capacity", &Fluid::heat_capacity, quantity(heat_capacity, above(0)), "Without it no heat is solved")
          .needs("conductivity"),
      key("conductivity", &Fluid::conductivity, quantity(conductivity, above(0)), "Thermal").needs("heat-capacity"),
  });
}

Form<InteriorEntry> interior_form() {
  return section<InteriorEntry>({
      key("gas", &InteriorEntry::gas, name_of("a gas"), "What fills the domain").by_default("air"),
      key("temperature", &InteriorEntry::temperature, quantity(temperature, gas_temperatures),
          "A first guess, unless frozen")
          .by_default("mean of the walls' temperatures, else 298.15 K"),
      key("frozen", &InteriorEntry::frozen, flag(), "Holds the temperature and solves radiation alone")
          .by_default("false"),
  });
}

Form<CombustionEntry> combustion_form() {
  using enum solver::CombustionModel;
  const auto models = choice<solver::CombustionModel>({{"none", none},
                                                       {"flame-sheet", flame_sheet},
                                                       {"eddy-dissipation", eddy_dissipation},
                                                       {"equilibrium-pdf", equilibrium_pdf},
                                                       {"global-reaction", global_reaction}});
  return model_section<CombustionEntry>({
      key("model", &CombustionEntry::chosen, models, "What limits the burning")
          .by_default("equilibrium-pdf with fuel and oxygen; else none"),
      key("A", &CombustionEntry::mixing_constant, quantity(number, above(0)),
          "Mixing constant of eddy-dissipation and global-reaction"),
      key("reaction", &CombustionEntry::stated_reaction, reaction_form(),
          "The rate law of global-reaction ([global-reaction.md](../theory/global-reaction.md))")
          .by_default("none"),
      key("rich-limit", &CombustionEntry::rich_limit, quantity(number, between(1.1, 5)),
          "Equivalence ratio beyond which further fuel does not react in equilibrium-pdf; at least 1.1 times the "
          "furnace's"),
      key("variance-decay", &CombustionEntry::variance_decay, quantity(number, between(0.1, 100)),
          "Rate at which fluctuations of the mixture die, over epsilon/k; for equilibrium-pdf and NO"),
      key("finite-rate", &CombustionEntry::finite_rate, flag(),
          "Whether radicals and CO lag behind their equilibrium; for equilibrium-pdf and NO "
          "([finite-rate.md](../theory/finite-rate.md))"),
  });
}

Form<RadiationEntry> radiation_form() {
  using enum solver::RadiationModel;
  const auto models = choice<solver::RadiationModel>(
      {{"none", none}, {"p1", p1}, {"smart", smart}, {"discrete-ordinates", discrete_ordinates}});
  return model_section<RadiationEntry>({
      key("model", &RadiationEntry::chosen, models, "Transport of radiation")
          .by_default("discrete-ordinates for a flame, hot CO2 or H2O, or hot and unlike walls; else none"),
      key("absorption", &RadiationEntry::coefficient,
          or_model(or_word(quantity(absorption, above(0)), "grey", grey_estimate), "wsgg"),
          "A grey gas's; `grey` estimates it, and `wsgg` sums grey gases by the local H2O and CO2")
          .by_default("wsgg"),
      key("dust", &RadiationEntry::dust, quantity(absorption, between(0, 1000)),
          "Grey and uniform, on top of the gas's"),
      key("order", &RadiationEntry::order, even(count(2, 32)), "Of the ordinates: there are 2 order^2 directions"),
      key("wall-constant", &RadiationEntry::wall_constant, quantity(number, between(0.4, 1)),
          "The kappa of smart's wall condition")
          .by_default("5/9"),
  });
}

Form<CaseEntry> models_form() {
  Keys<CaseEntry> keys{
      key("turbulence", &CaseEntry::turbulence, turbulence_form(), ""),
      key("combustion", &CaseEntry::combustion, combustion_form(), ""),
      key("radiation", &CaseEntry::radiation, radiation_form(), ""),
  };
  for (const ModelType& type : model_types()) keys.push_back(type.key);
  return section(keys);
}

Form<solver::Controls> controls_form() {
  using solver::Controls;
  using enum solver::Convection;
  const auto schemes = choice<solver::Convection>({{"second-order", second_order}, {"power-law", power_law}});
  return section<Controls>({
      key("max-iterations", &Controls::max_iterations, count(1), "On the case's own mesh"),
      key("tolerance", &Controls::tolerance, quantity(number, above(0, 1)), "Of the scaled residuals"),
      key("convection", &Controls::convection, schemes, "Scheme for all convected quantities"),
  });
}

}  // namespace

const Form<CaseEntry>& case_form() {
  static const Form<CaseEntry> form = section<CaseEntry>({
      key("format", &CaseEntry::format, only(1, "this version reads only format 1; write the case in it"),
          "Version of the file format"),
      key("site", &CaseEntry::site, site_form(), "The air around the plant. Without it, that is at 101325 Pa."),
      key("domain", &CaseEntry::domain, domain_form(), "A cylinder. Without it, the units run alone.")
          .required_unless("units"),
      key("mesh", &CaseEntry::mesh, mesh_form(), "Each part is optional."),
      key("fluid", &CaseEntry::fluid, fluid_form(), "Constant properties, in place of gases.").one_of("medium"),
      key("gases", &CaseEntry::gases, by_name(gas_form()),
          "`air` is dry air unless defined, and a species is a gas too.")
          .one_of("medium"),
      key("fuels", &CaseEntry::fuels, by_name(fuel_form()),
          "Solid and liquid ones. Those of the library ([fuels.md](fuels.md)) need no definition."),
      key("interior", &CaseEntry::interior, interior_form(), "Only for a domain without inlets."),
      key("solids", &CaseEntry::solids, by_name(solid_form()),
          "Blocked regions. Where they overlap, the first counts."),
      key("boundaries", &CaseEntry::boundaries, by_name(boundary_form()), "What they leave is an adiabatic wall.")
          .required_unless("units"),
      key("probes", &CaseEntry::probes, by_name(probe_form()),
          "Points and traverses at which the fields are read ([probes.md](probes.md))."),
      key("units", &CaseEntry::units, by_name(unit_form()),
          "Lumped models, joined by `from` ([plants.md](plants.md))."),
      key("set-points", &CaseEntry::set_points, by_name(set_point_form()),
          "Inputs that the run finds from results ([set-points.md](set-points.md))."),
      transient_key(),
      nested("models", models_form(), "Each may be shortened to its name, as in `radiation: none`."),
      key("analytical-flame", &CaseEntry::analytical, analytical_flame_form(),
          "For `kilnflow flame`, and for the comparison that a run makes."),
      key("flue", &CaseEntry::flue, flue_form(), "The report of what leaves the outlets."),
      key("solver", &CaseEntry::controls, controls_form(), "When to stop, and how to discretise."),
  });
  return form;
}

}  // namespace kilnflow::io::input
