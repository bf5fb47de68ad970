#include <random>

#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

TEST(BadInput, QuotesTheLineWithACaret) {
  const CaseFile file = read(replaced(flame, "{length: 10 m, radius: 1 m}", "\n  length: 10 m\n  radius: 0,75 m"));
  EXPECT_FALSE(file.problem);
  EXPECT_EQ(file.errors,
            std::vector<std::string>{
                "case.yaml:3:11: domain.radius: \"0,75 m\" is not a number, because of its comma; write 0.75 m\n"
                "    3 |   radius: 0,75 m\n"
                "      |           ^~~~~~"});
}

TEST(BadInput, ComesInOnePassInFileOrder) {
  std::string text = "solver: {tolerance: .nan}\n" + replaced(flame, "0.1 kg/s", "0.1 kW/m2");
  text = replaced(replaced(text, "[0.06 m", "[0.05 m"), "  exit: {type: outlet, side: z-max}\n", "colour: red\n");
  const auto errors = read(text).errors;
  const std::vector<std::string> starts{
      "case.yaml:1:21: solver.tolerance:", "case.yaml:4:3: boundaries.fuel: there is an inlet but no outlet",
      "case.yaml:4:72: boundaries.fuel.mass-flow:", "case.yaml:5:35: boundaries.air.r: \"air\" overlaps \"fuel\"",
      "case.yaml:7:1: unknown key \"colour\""};
  ASSERT_EQ(errors.size(), starts.size());
  for (std::size_t index = 0; index < starts.size(); ++index)
    EXPECT_TRUE(errors[index].starts_with(starts[index])) << errors[index];
  EXPECT_TRUE(only({errors[3]}, "\n    4 |   fuel:"));
}

TEST(BadInput, SlipsOfThePen) {
  const std::vector<std::array<const char*, 3>> rows{
      {"temperature: 300", "temprature: 300", "did you mean \"temperature\"?"},
      {"boundaries", "boundries", "did you mean \"boundaries\"?"},
      {"type: outlet", "typ: outlet", "did you mean \"type\"?"},
      {"type: outlet", "type: outlett", "did you mean \"outlet\"?"},
      {"type: inlet, ", "", "\"type\" is missing"},
      {"r: [0, 60 mm]", "ring: [0, 60 mm]", "unknown key \"ring\""},
      {"mass-flow: 0.1", "flow: 0.1", "did you mean \"mass-flow\"?"},
      {"radius: 1 m", "radius:1 m", "a colon and a space"},
      {"radius: 1 m", "radius: 1 m, radius: 2 m", "\"radius\" is repeated"},
      {"exit:", "lining: {type: slip, side: z-max}\n  exit:", "\"lining\" is repeated"},
      {"0.1 kg/s", "0,1 kg/s", "write 0.1 kg/s"},
      {"[0, 60 mm]", "[0, 0,06]", "write 0.06"},
      {"0.1 kg/s", "0.1 kg/s, velocity: 3", "both give the flow"},
      {"mass-flow: 0.1 kg/s, ", "", "no flow is given"},
      {"gas: CH4, ", "", "\"gas\" is missing"},
      {", temperature: 300 K", "", "\"temperature\" is missing"},
      {"1400 K", "1400 K, heat-flux: 0", "both give the thermal condition"},
      {"1400 K", "", "found no value"},
      {"exit: {type: outlet, side: z-max}", "exit:\n    type: 'outlet\n    side: z-max", "quote is not closed"},
      {"type: outlet", "<<: outlet", "give it a map"},
      {"1400 K", "!!float 1400", "tags"},
      {"1400 K", "1400 \xB0K", "save the file as UTF-8"},
      {"  exit", "\texit", "6:1: this line is indented with a tab"},
      {"radius: 1 m}", "radius: 1 m", "not valid YAML"},
      {"exit:", "\"a\\tb\":", "control character"},
      {"exit:", "d\xFCse:", "not UTF-8"},
      {"boundaries:", "fluid: {density: 1, viscosity: 1}\ngases: {}\nboundaries:", "both give the medium"},
      {"boundaries:", "---\nboundaries:", "second YAML document"}};
  for (const auto& [from, to, words] : rows) EXPECT_TRUE(only(read(replaced(flame, from, to)).errors, words));
}

TEST(BadInput, FilesThatAreNoCase) {
  std::string bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 20; ++level) {
    bomb += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", level, level - 1);
  }
  const std::vector<std::pair<std::string, const char*>> rows{{"", "is empty"},
                                                              {"# nothing\n", "is empty"},
                                                              {"- 1\n- 2\n", "not a map"},
                                                              {"hello", "not a map"},
                                                              {"```yaml\na: 1\n```\n", "Markdown"},
                                                              {std::string("\x7F"
                                                                           "ELF\2\1\0",
                                                                           7),
                                                               "not text"},
                                                              {"\xFF\xFEx", "not UTF-8"},
                                                              {bomb, "aliases expanded"},
                                                              {"a: &a [*a]", "its own anchor"},
                                                              {"[a]: 1", "a key is expected"},
                                                              {std::string(100, '['), "nested"},
                                                              {std::string(900'000, '['), "nested"},
                                                              {std::string(2'000'000, '#'), "larger than"}};
  for (const auto& [text, words] : rows) EXPECT_TRUE(only(read(text).errors, words));
}

TEST(BadInput, Geometry) {
  expect_refusals(flame, {{{"format=2"}, "only format 1"},
                          {{"domain.radius=-1"}, "out of range"},
                          {{"domain=[10, 1]"}, "found a list"},
                          {{"domain.pressure=1"}, "a bare number is in Pa"},
                          {{"mesh.z=[{to: 9 m, cells: 10}]"}, "must end at the domain's length"},
                          {{"mesh.z=[{to: 6, cells: 5}, {to: 4, cells: 5}, {to: 10, cells: 5}]"}, "increase"},
                          {{"mesh.z=[{to: 10, cells: 2.5}]"}, "whole number"},
                          {{"mesh.z=[]"}, "list is empty"},
                          {{"mesh.r=[{to: 1, cells: 10}]", "mesh.refine=0.1"}, "at least 2"},
                          {{"mesh={z: [{to: 10, cells: 1e5}], r: [{to: 1, cells: 1e5}]}"}, "2^31"},
                          {{"mesh.refine=1e9"}, "2^31"},
                          {{"boundaries.air.r=[1, 0.06]"}, "reversed"},
                          {{"boundaries.air.r=[0.06, 60 mm]"}, "empty"},
                          {{"boundaries.air.r=[0.06, 2]"}, "outside the domain"},
                          {{"boundaries.exit.z=[0, 1]"}, "does not extend along z"},
                          {{"boundaries.lining.temperature=[[0, 900], [9, 800]]"}, "cover its wall"},
                          {{"boundaries.lining.temperature=[[10, 900], [0, 800]]"}, "z decreases"},
                          {{"boundaries.lining.temperature=[900, 800]"}, "list of rows"},
                          {{"boundaries.lining.shell.emissivity=1"}, "needs \"layers\""}});
}

TEST(BadInput, GasesAndFlows) {
  expect_refusals(
      flame,
      {{{"gases.air.mole-fractions={O2: 0.2, N2: 0.7}"}, "sum to 0.9;"},
       {{"gases.air.mole-fractions={NO: 0.1, N2: 0.9}"},
        "\"NO\" is not supported; count it as the most alike of N2, O2"},
       {{"boundaries.air.gas=ari"}, "did you mean \"air\"?"},
       {{"boundaries.air.temperature=20"}, "write 20 degC"},
       {{"boundaries.lining.temperature=20 K"}, "too cold"},
       {{"boundaries.air.turbulence.intensity=5"}, "write 5 %"},
       {{"boundaries.air.mass-flow=0"}, "above 0"},
       {{"boundaries.air.mass-flow=9500 Nm3/h"}, "under the key \"normal-volume-flow\""},
       {{"boundaries.air.volume-flow=9500 m3/h"}, "Nm3/h"},
       {{"boundaries.air.volume-flow=2"}, "ambiguous"},
       {{"boundaries.air.firing-rate=1 MW"}, "holds no fuel"},
       {{"boundaries.air.excess-air=-100 %"}, "above -1"},
       {{"boundaries.fuel.excess-air=0.1"}, "no oxygen to spare"},
       {{"boundaries.fuel.gas=N2", "boundaries.air.air-ratio=1"}, "no other inlet brings fuel"},
       {{"gases.CH4.mass-fractions={CH4: 0.1, O2: 0.9}", "boundaries.air.air-ratio=1"}, "already bring too much"},
       {{"boundaries.fuel.gas=O2", "boundaries.fuel.air-ratio=1", "boundaries.air.air-ratio=1"}, "only one inlet"}});
}

TEST(BadInput, Models) {
  expect_refusals(flame, {{{"models.radiation.absorption=wsg"}, "grey or wsgg"},
                          {{"models.radiation.order=7"}, "give 6 or 8"},
                          {{"models.radiation.dust=-1"}, "from 0"},
                          {{"models.nox.model=zeldovich"}, "thermal"},
                          {{"models.combustion={model: equilibrium-pdf, rich-limit: 0.1}"}, "1.1"},
                          {{"models.radiation.absorption=0"}, "above 0"},
                          {{"models={turbulence: laminar, combustion: eddy-dissipation}"}, "needs turbulence"},
                          {{"interior.frozen=true"}, "without inlets"}});
  expect_refusals(pipe, {{{"fluid.conductivity=0.6"}, "needs \"heat-capacity\""},
                         {{"boundaries.feed.temperature=300"}, "no heat is solved"},
                         {{"boundaries.tube={type: wall, side: r-max, heat-flux: 5}"}, "no heat is solved"},
                         {{"boundaries.feed.gas=air"}, "needs gases"},
                         {{"boundaries.feed.firing-rate=1 kW"}, "needs gases"},
                         {{"models.combustion=flame-sheet"}, "cannot burn"},
                         {{"models.radiation=p1"}, "radiation needs heat"},
                         {{"fluid.heat-capacity=1000", "fluid.conductivity=1", "boundaries.feed.temperature=300",
                           "models.radiation={model: smart, absorption: wsgg}"},
                          "give a number"}});
  expect_refusals(closed,
                  {{{"interior.frozen=true", "models.radiation=none"}, "only radiation"},
                   {{"interior.gas=N2", "models.radiation={model: p1, absorption: grey}"}, "absorption a number"},
                   {{"boundaries.lid.temperature=[[0, 500], [2, 600]]"}, "only for the side r-max"},
                   {{"boundaries.mantle.heat-flux=-100", "boundaries.lid=null"}, "1257 W enters"}});
}

TEST(BadInput, DamagedFilesAreReadOrRefusedButNeverBoth) {
  const std::vector<std::string> bases{project_file("cases/kiln.yaml"), project_file("cases/kiln-benchmark.yaml"), pipe,
                                       closed, burner};
  const std::string alphabet = "{}[],:#&*!|>-?'\"% \n\t019.e~\xC2\xFF";
  std::mt19937 random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text = bases[random() % bases.size()];
    for (int change = 0; change <= trial % 3; ++change) {
      const std::size_t position = random() % text.size();
      const std::size_t removed = random() % 4;
      text.replace(position, removed, trial % 2, alphabet[random() % alphabet.size()]);
    }
    const CaseFile file = read(text);
    ASSERT_EQ(file.problem.has_value(), file.errors.empty()) << text;
    if (file.problem) {
      ASSERT_EQ(read(file.resolved).resolved, file.resolved) << text;
    }
  }
}

}  // namespace
}  // namespace kilnflow::io::samples
