#include <numbers>

#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

using std::numbers::pi;

constexpr const char* bed = "solids.charge={type: bed, fill: 12 %, angle-of-repose: 30 deg}";
constexpr const char* lance =
    "boundaries.lance={type: inlet, side: z-min, centre: {r: 0.6, theta: 90 deg}, r: [0, 0.2], velocity: 3, "
    "temperature: 300}";

TEST(Domain, TakesRotationGravityAndASlopeOrAGrade) {
  const solver::Domain domain = valid(burner, {"domain.gravity=9.81 m/s²", "domain.slope=2 deg"}).domain;
  EXPECT_DOUBLE_EQ(domain.rotation, pi / 10);
  EXPECT_EQ(domain.gravity, 9.81);
  EXPECT_DOUBLE_EQ(domain.slope, pi / 90);
  EXPECT_DOUBLE_EQ(valid(burner, {"domain.slope=-100 %"}).domain.slope, -pi / 4);
  EXPECT_EQ(valid(burner).domain.gravity, 0.0);
  EXPECT_TRUE(only(read(burner, {"domain.slope=2 deg"}).warnings, "no effect without gravity"));
  EXPECT_TRUE(only(read(burner, {"domain.gravity=9.81", "domain.slope=1"}).warnings, "in rad, 57.3 deg"));
}

TEST(Mesh, ASectorDividesTheCircleExactly) {
  const solver::MeshPlan plan =
      valid(burner, {"mesh.theta={cells: 2, sector: 51.4286 deg}", "mesh.ranks.theta=2"}).mesh;
  EXPECT_EQ(plan.theta_cells, 2);
  EXPECT_DOUBLE_EQ(plan.sector, 2 * pi / 7);
  EXPECT_EQ(plan.ranks_theta, 2);
}

TEST(Solids, OnlyWhatTouchesTheShellAllRoundTurnsWithIt) {
  const solver::Case problem = valid(burner, {bed});
  EXPECT_EQ(problem.solids[0].rotation, 0.0);
  EXPECT_DOUBLE_EQ(problem.solids[1].rotation, pi / 10);
  EXPECT_EQ(problem.solids[2].rotation, 0.0);
  EXPECT_DOUBLE_EQ(wall(problem, 2).rotation, pi / 10);
  EXPECT_DOUBLE_EQ(wall(problem, 3).rotation, pi / 10);
  EXPECT_EQ(wall(valid(burner, {"solids.dam.theta=[0, 90 deg]"}), 3).rotation, 0.0);
  EXPECT_EQ(wall(valid(burner, {"solids.dam.rotation=2 rad/s"}), 3).rotation, 2.0);
  EXPECT_EQ(wall(valid(burner, {"boundaries.lining.rotation=0"}), 2).rotation, 0.0);
  EXPECT_EQ(wall(valid(closed, {"domain.rotation=1 rpm"}), 1).rotation, 0.0);
}

TEST(Solids, ABedRunsTheWholeLengthAndLeansWithTheRotation) {
  for (const auto& [rotation, tilt] : {std::pair{"3 rpm", pi / 6}, {"0", pi / 6}, {"-3 rpm", -pi / 6}}) {
    const solver::Solid solid = valid(burner, {bed, fmt::format("domain.rotation={}", rotation)}).solids[2];
    EXPECT_EQ(solid.z.to - solid.z.from, 10.0);
    EXPECT_EQ(std::get<solver::Bed>(solid.shape).fill, 0.12);
    EXPECT_DOUBLE_EQ(std::get<solver::Bed>(solid.shape).tilt, tilt);
  }
}

TEST(Boundaries, OnARingTakeItsRadiiCentreAndLength) {
  const solver::Case problem = valid(
      burner,
      {"solids.pipe.r-end=[0, 0.3]", "solids.pipe.centre={r: 0.4, theta: 45 deg}", "boundaries.crest.side=r-min"});
  const solver::Boundary& tip = problem.boundaries[0];
  EXPECT_EQ(tip.solid, 0);
  EXPECT_EQ(tip.r.to, 0.3);
  EXPECT_EQ(tip.centre.r, 0.4);
  EXPECT_DOUBLE_EQ(tip.centre.theta, pi / 4);
  EXPECT_EQ(problem.boundaries[3].z.from, 7.0);
  EXPECT_EQ(problem.boundaries[3].z.to, 8.0);
  EXPECT_EQ(valid(burner).boundaries[3].side, solver::Side::all);
}

TEST(Boundaries, OnAWholeSolidTakeFacesJustOutsideIt) {
  // The dam's cells reach from 7 m to 8 m, and inwards to 0.8 m.
  const solver::Boundary crest =
      valid(burner, {"solids.dam={type: ring, z: [7.1, 7.9], r: [0.81, 1]}", "boundaries.crest.r=[0.81, 0.9]"})
          .boundaries[3];
  EXPECT_TRUE(crest.z.contains(7.0) && crest.z.contains(8.0) && crest.r.contains(0.8));
  EXPECT_FALSE(crest.r.contains(0.91));
}

TEST(Boundaries, AVelocityAppliesToTheOpenArea) {
  const solver::Case problem = valid(burner, {lance, "boundaries.tip.theta=[-30 deg, 60 deg]"});
  EXPECT_NEAR(inlet(problem, 0).stream.mass_flow, 2 * 5 * pi * 0.04 / 4, 1e-3);
  EXPECT_NEAR(inlet(problem, 1).stream.mass_flow, 2 * 1 * pi * (1 - 0.04 - 0.04), 1e-2);
  EXPECT_NEAR(inlet(problem, 5).stream.mass_flow, 2 * 3 * pi * 0.04, 1e-3);
}

TEST(Boundaries, AnInletTakesItsDirection) {
  const solver::Case problem =
      valid(burner, {"boundaries.tip.swirl-number=0.6", "boundaries.tip.tilt={angle: 3 deg, towards: 270 deg}",
                     "boundaries.hood.vane-angle=-45 deg", "boundaries.hood.spread-angle=10 deg"});
  EXPECT_EQ(inlet(problem, 0).swirl_number, 0.6);
  EXPECT_DOUBLE_EQ(inlet(problem, 0).tilt, pi / 60);
  EXPECT_DOUBLE_EQ(inlet(problem, 0).tilt_towards, 1.5 * pi);
  EXPECT_DOUBLE_EQ(inlet(problem, 1).vane_angle, -pi / 4);
  EXPECT_DOUBLE_EQ(inlet(problem, 1).spread_angle, pi / 18);
}

TEST(Boundaries, ThatOnlyTouchDoNotOverlap) {
  const std::vector<Overrides> rows{
      {"boundaries.lining.theta=[-30 deg, 30 deg]",
       "boundaries.rest={type: slip, side: r-max, theta: [30 deg, 330 deg]}"},
      {"boundaries.coat={type: wall, solid: pipe, side: r-max, temperature: [[0, 300], [2, 400]]}"},
      {"boundaries.coat={type: wall, solid: pipe}"},
      {"boundaries.crest.z=[7, 7.5]", "boundaries.lee={type: wall, solid: dam, z: [7.5, 8]}"},
      {"boundaries.tip.r=[0, 0.1]", "boundaries.coat={type: wall, solid: pipe, r: [0.1, 0.2]}"},
      {lance, "boundaries.sleeve={type: wall, side: z-min, centre: {r: 0.6, theta: 90 deg}, r: [0.2, 0.35]}"},
      {lance, "boundaries.door={type: wall, side: z-min, centre: {r: 0.6, theta: 150 deg}, r: [0, 0.4]}"}};
  for (const Overrides& overrides : rows) EXPECT_EQ(read(burner, overrides).errors, Overrides{});
}

TEST(BadPlacement, MeshAndAngles) {
  expect_refusals(burner, {{{"mesh.theta.cells=3"}, "4 or more"},
                           {{"mesh.theta={sector: 90 deg}"}, "2 or more"},
                           {{"mesh.theta.sector=100 deg"}, "are 90 deg and 120 deg"},
                           {{"mesh.theta.sector=90"}, "write 90 deg"},
                           {{"domain.slope=2"}, "from -90 to 90 deg"},
                           {{"domain.gravity=-9.81"}, "out of range"},
                           {{"boundaries.lining.theta=[330 deg, 30 deg]"}, "[-30 deg, 30 deg]"},
                           {{"boundaries.lining.theta=[30 deg, 30 deg]"}, "empty"},
                           {{"mesh.theta.sector=90 deg", "boundaries.lining.theta=[0, 100 deg]"}, "mesh's 90 deg"}});
}

TEST(BadPlacement, Solids) {
  expect_refusals(burner, {{{"solids.pipe.type=rign"}, "did you mean \"ring\"?"},
                           {{"solids.pipe.z=null"}, "\"z\" is missing"},
                           {{"solids.pipe.z=[0, 11]"}, "outside the domain"},
                           {{"solids.pipe.r=[0.2, 0]"}, "reversed"},
                           {{"solids.pipe.r=[0.2, 0.2]", "solids.pipe.r-end=[0.1, 0.1]"}, "no thickness"},
                           {{"solids.pipe.centre.r=0.9"}, "reaches 1.1 m"},
                           {{"solids.pipe.centre.r=0.3", "mesh.theta.sector=60 deg"}, "its copy"},
                           {{"solids.pipe.centre.r=0.3", "solids.pipe.rotation=1 rpm"}, "would not stay in place"},
                           {{bed, "solids.charge.fill=12"}, "write 12 %"},
                           {{bed, "solids.charge.angle-of-repose=35"}, "write 35 deg"}});
}

TEST(BadPlacement, Boundaries) {
  expect_refusals(burner,
                  {{{"boundaries.tip.solid=pip"}, "did you mean \"pipe\"?"},
                   {{"boundaries.tip.side=null"}, "needs a side"},
                   {{"boundaries.lining.side=null"}, "\"side\" is missing"},
                   {{"boundaries.lining.side=r-min"}, "only a ring has"},
                   {{"boundaries.tip.side=r-min"}, "no bore"},
                   {{"solids.pipe.r-end=[0, 0]"}, "tapers to nothing"},
                   {{"boundaries.tip.r=[0, 0.3]"}, "outside this end of the solid \"pipe\""},
                   {{"boundaries.tip.z=[0, 1]"}, "does not extend along z"},
                   {{"boundaries.tip.centre.r=0.15", "boundaries.tip.r=[0, 0.1]"}, "keep it on that solid's end"},
                   {{"boundaries.crest.z=[6, 8]"}, "outside the solid \"dam\""},
                   {{"boundaries.crest.temperature=[[7, 400], [7.5, 500]]"}, "from 7 m to 8 m"},
                   {{"boundaries.exit.solid=dam"}, "an outlet cannot"},
                   {{bed, "boundaries.tip.solid=charge"}, "cannot lie on a bed"},
                   {{bed, "boundaries.top={type: wall, solid: charge, side: r-min}"}, "no sides"},
                   {{"boundaries.lining.centre.r=0.5"}, "z-min and z-max"},
                   {{"boundaries.hood.centre.r=0.5"}, "needs radii"},
                   {{lance, "boundaries.lance.r=[0, 0.5]"}, "reaches 1.1 m"},
                   {{"boundaries.tip.side=r-max", "boundaries.tip.swirl-number=1"}, "on an end"},
                   {{"boundaries.tip={type: inlet, side: z-max, solid: pipe, velocity: 1, temperature: 300, "
                     "swirl-number: 1, vane-angle: 0}"},
                    "both give the swirl"},
                   {{"boundaries.tip.vane-angle=90 deg"}, "out of range"}});
}

TEST(BadPlacement, Overlaps) {
  expect_refusals(
      burner,
      {{{"boundaries.lining.theta=[-30 deg, 30 deg]",
         "boundaries.b={type: slip, side: r-max, theta: [90 deg, 340 deg]}"},
        "\"b\" overlaps \"lining\""},
       {{"boundaries.coat={type: wall, solid: pipe, side: z-max}"}, "from 0 m to 0.2 m"},
       {{"boundaries.b={type: slip, solid: dam}"}, "\"b\" overlaps \"crest\" from 7 m to 8 m"},
       {{lance, "boundaries.b={type: wall, side: z-min, centre: {r: 0.6, theta: 120 deg}, r: [0, 0.2]}"},
        "\"b\" overlaps \"lance\""},
       {{lance, "mesh.theta.sector=90 deg", "boundaries.b={type: wall, side: z-min, centre: {r: 0.5}, r: [0, 0.2]}"},
        "0.1 m apart"}});
}

TEST(BadPlacement, OneSidedFeatures) {
  for (const auto& [mesh, words] : {std::pair{"mesh.theta={cells: 1}", "the case is axisymmetric"},
                                    {"mesh.theta.sector=90 deg", "the mesh is a sector"}}) {
    expect_refusals(burner, {{{mesh, bed}, words},
                             {{mesh, "boundaries.tip.tilt.angle=2 deg"}, words},
                             {{mesh, "domain.gravity=9.81"}, words}});
    EXPECT_TRUE(read(burner, {mesh, "domain.gravity=9.81", "domain.slope=-90 deg", "boundaries.tip.swirl-number=1",
                              "boundaries.lining.theta=[0, 360 deg]"})
                    .problem);
  }
  const char* const axial = "mesh.theta.cells=1";
  expect_refusals(burner, {{{axial, lance}, "boundaries.lance.centre: a centre off the axis is one-sided"},
                           {{axial, "solids.pipe.centre.r=0.3"}, "solids.pipe.centre: a centre"},
                           {{axial, "solids.dam.theta=[0, 90 deg]"}, "solids.dam.theta: an arc"},
                           {{axial, "boundaries.exit.theta=[0, 90 deg]"}, "boundaries.exit.theta: an arc"},
                           {{bed, "mesh.theta={cels: 12}"}, "did you mean \"cells\"?"}});
}

TEST(BadPlacement, WhatShowsOnTheMeshIsPlacedInTheFile) {
  const std::string buried = replaced(burner, "side: z-min,", "side: z-min, r: [0, 0.1],");
  const auto errors = read(buried).errors;
  EXPECT_TRUE(only(errors, "case.yaml:9:3: boundaries.hood: "));
  EXPECT_TRUE(only(errors, "\n    5 |   pipe:"));
  const auto sealed = read(burner, {"solids.dam.r=[0, 1]", "boundaries.hood=null"}).errors;
  EXPECT_TRUE(only(sealed, "case.yaml:8:3: boundaries.tip: "));
  expect_refusals(
      burner,
      {{{"solids.foil={type: ring, z: [4.3, 4.31], r: [0.5, 0.6], theta: [1 deg, 2 deg]}", "mesh.theta.graded=false"},
        "solids.foil: "}});
}

TEST(BadPlacement, ARadiusThatChanges) {
  const char* const narrows = "domain.radius=[[0, 1], [5, 1], [10, 0.9]]";
  EXPECT_TRUE(read(burner, {narrows}).problem);
  expect_refusals(burner,
                  {{{"domain.radius=[[0, 1], [5, 1]]"}, "let it reach from 0 to the domain's length"},
                   {{"domain.radius=[[0, 1], [10000, 1]]"}, "a bare number is in metres"},
                   {{"domain.radius=[[0, 1], [10, 0]]"}, "out of range"},
                   {{"domain.radius=[1, 0.9]"}, "a table is a list of rows"},
                   {{narrows, "boundaries.exit.r=[0.95, 1]"}, "the domain's radius at this end is only 0.9 m"},
                   {{narrows, "boundaries.lining=null", "boundaries.exit={type: outlet, side: r-max, z: [9, 10]}"},
                    "only where the domain has its greatest radius"}});
}

}  // namespace
}  // namespace kilnflow::io::samples
