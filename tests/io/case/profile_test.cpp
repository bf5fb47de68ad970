#include <numbers>

#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

using Points = std::vector<physics::Table::Point>;
using std::numbers::pi;

/// The pipe, of radius 0.1 m, fed through a profile with this text.
CaseFile with_file(const std::string& table, const Overrides& overrides = {}) {
  const auto load = [&](const std::string& path) {
    if (path != "plant/inlet.csv") throw std::runtime_error("cannot read " + path);
    return table;
  };
  return read_case(replaced(pipe, "velocity: 2 m/s", "profile: inlet.csv"), "plant/case.yaml", overrides, load);
}

solver::Inlet feed(const CaseFile& file) {
  if (!file.problem) throw std::runtime_error(file.errors.front());
  return inlet(*file.problem, 0);
}

solver::InletProfile profile(const CaseFile& file) {
  const solver::Inlet entry = feed(file);
  if (!entry.profile) throw std::runtime_error("the inlet has no profile");
  return *entry.profile;
}

TEST(Profile, GivesTheFlowUnlessAKeyDoes) {
  const char* const cone = "r,u\n0,6\n0.2,0\n";  // 6 - 30 r, whose mean over the disc is 6 - 20 R
  EXPECT_NEAR(feed(with_file(cone)).stream.mass_flow, 1000 * pi * 0.01 * 4, 1e-11);
  EXPECT_EQ(feed(with_file(cone, {"boundaries.feed.mass-flow=7"})).stream.mass_flow, 7.0);
  const double annulus = 1000 * 2 * pi * (3 * (0.01 - 0.0025) - 10 * (0.001 - 0.000125));
  EXPECT_NEAR(feed(with_file(cone, {"boundaries.feed.r=[0.05, 0.1]"})).stream.mass_flow, annulus, 1e-11);
  EXPECT_NEAR(feed(with_file(cone, {"solids.rod={type: ring, z: [0, 1], r: [0, 0.05]}"})).stream.mass_flow, annulus,
              3e-3 * annulus);
}

TEST(Profile, ColumnsGoByTheirNames) {
  const solver::InletProfile tables = profile(with_file("epsilon,w,u,r,k,v\n1,2,3,0,4,5\n6,7,8,0.1,9,10\n"));
  EXPECT_EQ(tables.normal.points(), (Points{{0, 3}, {0.1, 8}}));
  EXPECT_EQ(tables.radial(0.1), 10.0);
  EXPECT_EQ(tables.swirl(0.1), 7.0);
  EXPECT_EQ(tables.k.value_or(physics::Table())(0.1), 9.0);
  EXPECT_EQ(tables.epsilon.value_or(physics::Table())(0.1), 6.0);
  const solver::InletProfile plain = profile(with_file("r,u\n0,1\n0.1,1\n"));
  EXPECT_EQ(plain.swirl(0.05), 0.0);
  EXPECT_FALSE(plain.k);
}

TEST(Profile, ReadsAsSpreadsheetsAndPeopleWriteIt) {
  for (const char* table : {"\xEF\xBB\xBFr,u\r\n0,2.5\r\n0.1,1\r\n", "# probe 3\n\n R , U \n0, 2.5\n,\n# wall\n0.1, 1",
                            "\"r\",\"u\",\n\"0\",\"2.5\",\n\"0.1\",\"1\",\n", "sep=;\nr;u\n0;2,5\n0,1;1\n",
                            "r\tu\n0\t2.5\n1E-1\t1\n", "r [mm],u (cm/s)\n0,250\n100,100\n"}) {
    EXPECT_EQ(profile(with_file(table)).normal.points(), (Points{{0, 2.5}, {0.1, 1}})) << table;
  }
}

TEST(Profile, RowsAtCellCentresAreHeldOutToTheEdges) {
  const CaseFile file =
      read(pipe, {"domain.radius=50 mm", "fluid.density=1.2", "boundaries.feed.velocity=null",
                  "boundaries.feed.profile={r: [5 mm, 15 mm, 25 mm, 35 mm, 45 mm], u: [10, 10, 10, 10, 10]}"});
  EXPECT_NEAR(feed(file).stream.mass_flow, 1.2 * 10 * pi * 0.0025, 1e-14);
  EXPECT_TRUE(only(file.notes, "end values are held out"));
  // Three rings of equal area.
  EXPECT_EQ(profile(with_file("r,u\n0.0408,3\n0.0707,2\n0.0913,1\n")).normal.points(),
            (Points{{0, 3}, {0.0408, 3}, {0.0707, 2}, {0.0913, 1}, {0.1, 1}}));
}

TEST(Profile, TraversesAndExportsGiveTheSameInlet) {
  for (const char* table :
       {"r,u,v,w\n0.1,0,0,0\n0.05,4,1,2\n0,6,0,0\n",
        "r,u,v,w\n-0.1,0,0,0\n-0.05,3,1,2\n0,6,0,0\n0.05,5,1,2\n0.1,0,0,0\n",
        "r,u,v,w\n0.1,0,0,0\n0.05,4,1,2\n0,6,0,0\n-0.05,4,-1,-2\n-0.1,0,0,0\n",
        "r,u,v,w\n0,0,0,0\n0.05,4,-1,-2\n0.1,6,0,0\n0.15,4,1,2\n0.2,0,0,0\n",
        // ParaView's line, along x in a plane across z, and longer than the diameter
        "\"p\",\"U:0\",\"U:1\",\"U:2\",\"vtkValidPointMask\",\"arc_length\",\"Points:0\",\"Points:1\",\"Points:2\"\n"
        "nan,nan,nan,nan,0,0,-0.15,0,2\n7,0,0,0,1,0.05,-0.1,0,2\n7,-1,-2,4,1,0.1,-0.05,0,2\n7,0,0,6,1,0.15,0,0,2\n"
        "7,1,2,4,1,0.2,0.05,0,2\n7,0,0,0,1,0.25,0.1,0,2\n",
        "y,U_0,U_1,U_2\n0,6,0,0\n0.05,4,1,2\n0.1,0,0,0\n",
        "nodenumber  x-coordinate  y-coordinate  axial-velocity  radial-velocity  swirl-velocity\n"
        "  1  0.0E+00  5.0E-02  4.0E+00  1.0E+00  2.0E+00\n  2  0.0E+00  0.0E+00  6.0E+00  0.0E+00  0.0E+00\n"
        "  3  0.0E+00  1.0E-01  0.0E+00  0.0E+00  0.0E+00\n",
        "[Name]\nLine 1\n\n[Data]\nX [ m ], Y [ m ], Z [ m ], Velocity u [ m s^-1 ], Velocity v [ m s^-1 ], "
        "Velocity w [ m s^-1 ]\n0, 0, 1, 0, 0, 6\n0, 0.05, 1, -2, 1, 4\n0, 0.1, 1, 0, 0, 0\n"}) {
    SCOPED_TRACE(table);
    const CaseFile file = with_file(table);
    EXPECT_EQ(file.warnings, Overrides{});
    for (const solver::InletProfile& tables : {profile(file), profile(read(file.resolved))}) {
      for (const auto& [r, u, v] : {std::tuple{0.0, 6.0, 0.0}, {0.025, 5.0, 0.5}, {0.05, 4.0, 1.0}, {0.1, 0.0, 0.0}}) {
        EXPECT_NEAR(tables.normal(r), u, 1e-12);
        EXPECT_NEAR(tables.radial(r), v, 1e-12);
        EXPECT_NEAR(tables.swirl(r), 2.0 * v, 1e-12);
      }
    }
  }
}

TEST(Profile, AStepSurvivesTheFoldingOfADiameter) {
  const CaseFile file = with_file("r,u\n-0.1,0\n-0.05,0\n-0.05,4\n0,4\n0.05,4\n0.05,0\n0.1,0\n");
  EXPECT_NEAR(feed(file).stream.mass_flow, 1000 * 4 * pi * 0.0025, 1e-9);
}

TEST(Profile, TheResolvedCaseNeedsNoFile) {
  const CaseFile again = read(with_file("r,u,w\n0,2.5,0\n0.1,1,0.3\n").resolved);
  EXPECT_EQ(profile(again).swirl.points(), (Points{{0, 0}, {0.1, 0.3}}));
}

TEST(Profile, AFaultIsPlacedInBothFiles) {
  EXPECT_EQ(
      with_file("r,u\n\n0,1\n0.08,1\n").errors,
      Overrides{"plant/case.yaml:4:45: boundaries.feed.profile: plant/inlet.csv:4:1: the profile runs from 0 m to "
                "0.08 m; extend it to cover its inlet, from 0 m to 0.1 m\n"
                "    4 |   feed: {type: inlet, side: z-min, profile: inlet.csv}\n"
                "      |                                             ^~~~~~~~~\n"
                "    4 | 0.08,1\n"
                "      | ^~~~"});
}

TEST(Profile, BadFiles) {
  const std::vector<std::pair<const char*, const char*>> rows{
      {"", "no rows"},
      {"r,u\n", "no rows"},
      {"0,1\n0.1,1\n", "csv:1:1: this is not a header"},
      {"0,1\nr,u\n0.05,1\n0.1,1\n", "above the header"},
      {"r,w\n0,1\n0.1,1\n", "\"u\" is missing"},
      {"r,u,epsilom\n0,1,1\n0.1,1,1\n", "did you mean \"epsilon\"?"},
      {"r,u,U\n0,1,1\n0.1,1,1\n", "repeated"},
      {"r,u\n0,1\n0,1,1\n", "csv:3:1: the header has 2 columns and this row has 3"},
      {"r,u,w\n0,,1\n0.1,1,1\n", "a value is missing"},
      {"r,u\n0,nan\n0.1,1\n", "csv:2:3: \"nan\" is not a finite number"},
      {"r,u\n0,-1\n0.1,1\n", "out of range"},
      {"r;u\n0;1,500\n0.1;1\n", "because of its comma"},
      {"r,u\n0,1\n0.2,1\n0.1,1\n", "csv:4:1: r decreases"},
      {"r,u\n0.03,1\n0.1,1\n", "csv:2:1: the profile runs from 0.03 m"},
      {"r,u\n0,1\n0.08,1\n0.085,1\n0.09,1\n", "csv:5:1: the profile runs from 0 m"},
      {"x,y,z,Ux,Uy,Uz\n0,0,0,0,5,5\n0.1,0,0,0,5,5\n", "may be the axis"},
      {"x,y,z,Uz\n0,0,1,5\n0.1,0,1,5\n0,0.1,1,5\n", "do not lie on one radius"},
      {"x,y,z,u,v,w\n0,0,1,0,0,5\n0.1,0,1,0,0,5\n", "name them Ux, Uy and Uz"},
      {"y,Ux\n0,5\n100,5\n", "a bare number is in metres"},
      {"r,u\n0,0\n0.1,0\n0.2,1\n", "nothing enters"}};
  for (const auto& [table, words] : rows) EXPECT_TRUE(only(with_file(table).errors, words));
  EXPECT_EQ(with_file("r,u\n0,x\n0.1,y\n").errors.size(), 2);
  EXPECT_TRUE(only(with_file("", {"boundaries.feed.profile=other.csv"}).errors, "cannot read plant/other.csv"));
}

TEST(Profile, RadiiInMillimetresWithoutAUnitAreRefused) {
  expect_refusals(pipe,
                  {{{"boundaries.feed.profile={r: [0, 50, 100], u: [20, 15, 0]}"}, "a bare number is in metres"}});
  EXPECT_TRUE(only(with_file("r,u\n0,20\n5,15\n10,0\n").errors, "a bare number is in metres"));
  EXPECT_TRUE(with_file("r [mm],u\n0,20\n50,15\n100,0\n").errors.empty());
}

TEST(Profile, BadColumnsInline) {
  expect_refusals(pipe,
                  {{{"boundaries.feed.profile={r: [0, 0.1], u: [1]}"}, "has 1 values and r has 2"},
                   {{"boundaries.feed.profile={r: [0, 0.05], u: [1, 1]}"}, "cover its inlet"},
                   {{"boundaries.feed.profile={r: [0, 1], u: [1, 1]}", "boundaries.feed.side=r-max"}, "on an end"}});
}

}  // namespace
}  // namespace kilnflow::io::samples
