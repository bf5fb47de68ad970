#include <algorithm>
#include <set>

#include "io/study/schedule.hpp"
#include "tests/io/study/sample_study.hpp"

namespace kilnflow::io {
namespace {

using Words = std::vector<std::string>;

Words texts(const StudyInput& input) {
  Words all;
  for (const StudyValue& value : input.values) all.push_back(value.text);
  return all;
}

TEST_F(SampleStudy, RangesKeepTheirUnitAndHitTheirEnds) {
  const auto range = [&](const std::string& key, const std::string& words) {
    return texts(study("vary: {" + key + ": {" + words + "}}").inputs.at(0));
  };
  EXPECT_EQ(range("boundaries.air.excess-air", "from: 5 %, to: 0.2, step: 5 %"),
            (Words{"5 %", "10 %", "15 %", "20 %"}));
  EXPECT_EQ(range("boundaries.air.temperature", "from: 100 degC, to: 0 degC, step: 50 degC"),
            (Words{"100 degC", "50 degC", "0 degC"}));
  EXPECT_EQ(range("boundaries.air.temperature", "from: 0 degC, to: 373.15 K, step: 100 K"),
            (Words{"0 degC", "100 degC"}));
  EXPECT_EQ(range("boundaries.air.temperature", "from: 1000, to: 1050, step: 50").size(), 2);
  EXPECT_EQ(range("boundaries.air.swirl-number", "from: -0.1, to: 0.2, step: 0.1"), (Words{"-0.1", "0", "0.1", "0.2"}));
  EXPECT_EQ(range("boundaries.fuel.firing-rate", "from: 1 MW, to: 100 MW, count: 3, spacing: logarithmic"),
            (Words{"1 MW", "10 MW", "100 MW"}));
  EXPECT_EQ(range("solver.max-iterations", "from: 10, to: 20, count: 4"), (Words{"10", "13", "17", "20"}));
  EXPECT_NE(study("vary: {mesh.refine: {from: 1, to: 2, step: 0.4}}").warnings.at(0).find("last value is 1.8"),
            std::string::npos);
}

TEST_F(SampleStudy, RowsAndListsCombineWithTheLastChangingFastest) {
  files["days.csv"] = "Plant log\n\nName;boundaries.fuel.firing-rate [MW]\nMonday;1,5\nTuesday;2,5\n";
  const Study days = study(
      "table: days.csv\nvary: {boundaries.air.r: [[15 mm, 0.5 m], [15 mm, 0.6 m]], models.radiation: [none, p1, "
      "null]}");
  EXPECT_EQ(days.size, 12);
  EXPECT_EQ(days.settings(4),
            (Words{"boundaries.fuel.firing-rate=1.5 MW", "boundaries.air.r=[15 mm, 0.6 m]", "models.radiation=p1"}));
  EXPECT_EQ(days.name(5), "Monday");
  EXPECT_EQ(days.name(6), "Tuesday");
  EXPECT_EQ(days.inputs[0].in(6).number, 2.5e6);
  EXPECT_EQ(days.inputs[0].units, "W");
  EXPECT_FALSE(days.inputs[1].is_number);
  EXPECT_EQ(days.read(4).errors, Words{});
}

TEST_F(SampleStudy, AHypercubeFillsRangesWholeNumbersAndListsEvenly) {
  const Study cube = study(R"(latin-hypercube:
  samples: 12
  vary:
    boundaries.air.temperature: [0 degC, 1200 degC]
    solver.max-iterations: [1, 4]
    models.radiation: {values: [none, p1, smart]})");
  std::set<int> hundreds;
  for (const StudyValue& value : cube.inputs[0].values)
    hundreds.insert(static_cast<int>((value.number - 273.15) / 100.0));
  EXPECT_EQ(hundreds.size(), 12);
  for (const char* count : {"1", "2", "3", "4"}) EXPECT_EQ(std::ranges::count(texts(cube.inputs[1]), count), 3);
  EXPECT_EQ(std::ranges::count(texts(cube.inputs[2]), "smart"), 4);
}

TEST_F(SampleStudy, AFolderFollowsWhatMakesItsCaseAndNothingElse) {
  const std::string keys = "vary: {boundaries.air.excess-air: [10 %, 20 %]}\n";
  const std::string folder = study(keys).folder(1);
  EXPECT_NE(folder, study(keys).folder(0));
  EXPECT_EQ(folder,
            study("results: [flame]\nvary: {boundaries.air.excess-air: {from: 0 %, to: 40 %, count: 5}}").folder(2));
  EXPECT_NE(folder, study(keys + "set: {mesh.refine: 2}").folder(1));
  EXPECT_NE(folder, study(keys, {"mesh.refine=2"}).folder(1));
  files["base.yaml"] += "# a comment\n";
  EXPECT_EQ(folder, study(keys).folder(1));
  files["base.yaml"] += "mesh: {refine: 2}\n";
  EXPECT_NE(folder, study(keys).folder(1));

  const std::string with_profile = keys + "set: {boundaries.air.profile: measured.csv}";
  files["measured.csv"] = "r,u\n0.015,1\n0.6,1\n";
  const std::string measured = study(with_profile).folder(1);
  files["measured.csv"] = "r,u\n0.015,1\n0.6,2\n";
  EXPECT_NE(measured, study(with_profile).folder(1));
}

TEST_F(SampleStudy, NoValueLeadsOutOfTheFolder) {
  const Study odd = study("vary: {boundaries.air.gas: [../../x, /etc, \"$(id) `id`\", .., --out, \"" +
                          std::string(500, 'a') + "\"]}");
  for (std::size_t index = 0; index < odd.size; ++index) {
    const std::string name = odd.folder(index).substr(std::string("cases/").size());
    EXPECT_EQ(name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789._-"), std::string::npos) << name;
    EXPECT_TRUE(name.front() != '.' && name.front() != '-' && name.size() < 70) << name;
  }
}

TEST_F(SampleStudy, TheFaultOfACaseIsShownInTheStudy) {
  const Study faulty = study("vary:\n  boundaries.air.temperature: [300 K, 5 kg/s]");
  EXPECT_TRUE(faulty.read(0).problem);
  EXPECT_TRUE(faulty.read(1).errors.at(0).starts_with("study.yaml:3:39: boundaries.air.temperature"))
      << faulty.read(1).errors[0];
  const std::string misspelt = study("vary:\n  boundaries.air.temprature: [300 K]").read(0).errors.at(0);
  EXPECT_TRUE(misspelt.starts_with("study.yaml:3:3:") && misspelt.find("did you mean") != std::string::npos)
      << misspelt;
}

TEST_F(SampleStudy, ATablesRemarksAreSkippedAndItsTotalIsDoubted) {
  files["days.csv"] = "name,Remarks,mesh.refine\nMonday,checked,1\nTotal,,2\n";
  const Study study = read("table: days.csv").study.value_or(Study{});
  ASSERT_EQ(study.inputs.size(), 1U);
  EXPECT_EQ(study.inputs.front().values.back().text, "2");
  ASSERT_EQ(study.warnings.size(), 2U);
  EXPECT_NE(study.warnings.front().find("\"Remarks\" is no key"), std::string::npos);
  EXPECT_NE(study.warnings.back().find("if it sums them up"), std::string::npos);
}

TEST_F(SampleStudy, AHeadingInCapitalsFindsItsBoundary) {
  files["loud.csv"] = "BOUNDARIES.FUEL.TEMPERATURE\n350\n";
  const Study study = read("table: loud.csv").study.value_or(Study{});
  ASSERT_EQ(study.inputs.size(), 1U);
  EXPECT_EQ(study.inputs.front().key, "BOUNDARIES.fuel.TEMPERATURE");
  EXPECT_TRUE(study.read(0).problem);
}

TEST_F(SampleStudy, FaultsAreNamed) {
  files["gap.csv"] = "mesh.refine,domain.length\n1,\n2,3\n";
  files["stray.csv"] = "mesh.refine,weather\n1,5\n";
  std::string many = "vary:\n";
  for (int key = 0; key <= 100; ++key) many += "  units.u" + std::to_string(key) + ": [1]\n";
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", "nothing varies"},
      {"varry: {mesh.refine: [1]}", "did you mean \"vary\""},
      {"vary: {mesh.refine: 2}", "does not vary"},
      {"vary: {mesh.refine: []}", "the list is empty"},
      {"vary: {mesh.refine: [1]}\nset: {domain.length: }", "the value is missing"},
      {"vary: {mesh.refine: {from: 1, to: 2}}", "step or count"},
      {"vary: {mesh.refine: {from: 1, to: 1, count: 2}}", "the range is empty"},
      {"vary: {mesh.refine: {from: 1, to: 2, step: 0}}", "the step is zero"},
      {"vary: {boundaries.air.excess-air: {from: 5 %, to: 30 %, step: 5}}", "wider than the range"},
      {"vary: {domain.length: {from: 1 m, to: 2 kg/s, count: 2}}", "study.yaml:2:39"},
      {"vary: {mesh.refine: {from: 0, to: 2, count: 3, spacing: logarithmic}}", "zero"},
      {"vary: {mesh.refine: [1, 2]}\nset: {mesh.refine: 3}", "is set already"},
      {"vary: {mesh.refine: [1, 2], mesh: [{refine: 3}]}", "would replace mesh.refine"},
      {"latin-hypercube: {samples: 5, vary: {mesh.refine: [1, 2, 3]}}", "two ends"},
      {"table: absent.csv", "cannot read absent.csv"},
      {"table: gap.csv", "gap.csv:2"},
      {"table: stray.csv", "\"weather\" is no key"},
      {"vary: {mesh.refine: {from: 1, to: 2, step: 1e-300}}", "at most 100000 cases"},
      {"vary: {mesh.refine: {from: 1, to: 2, count: 2000000000}}", "at most 100000 cases"},
      {"latin-hypercube: {samples: 2000000000, vary: {mesh.refine: [1, 2]}}", "the limit is 100000"},
      {"vary: {mesh.refine: {from: 1, to: 2, count: 400}, domain.length: {from: 1, to: 2, count: 251}}",
       "100400 cases"},
      {many, "at most 100 keys"}};
  for (const auto& [keys, expected] : faults) {
    const StudyFile file = read(keys);
    ASSERT_FALSE(file.study) << keys;
    EXPECT_NE(file.errors.at(0).find(expected), std::string::npos) << file.errors[0];
  }
}

TEST_F(SampleStudy, TheTourSnakesThroughAGrid) {
  const Study grid = study("vary: {domain.length: [10, 20], mesh.refine: [1, 2, 3]}");
  EXPECT_EQ(solver::tour(space_of(grid), {0, 1, 2, 3, 4, 5}), (std::vector<std::size_t>{0, 1, 2, 5, 4, 3}));
}

TEST_F(SampleStudy, AStartForeseesAParabolaFromItsOwnKind) {
  const Study sweep =
      study("vary: {models.radiation: [none, p1], boundaries.air.temperature: {from: 500, to: 900, count: 11}}");
  const auto solution = [](std::size_t index) {
    return 1.0 + 0.05 * static_cast<double>(index) + 0.002 * static_cast<double>(index * index);
  };
  const std::vector<solver::Donor> found =
      solver::donors(space_of(sweep), 6, [](std::size_t other) { return other < 6 || other > 10; });
  double foreseen = 0.0;
  for (const solver::Donor& donor : found) {
    EXPECT_LT(donor.index, 6);
    foreseen += donor.weight * solution(donor.index);
  }
  EXPECT_EQ(found.at(0).index, 5);
  EXPECT_LT(std::abs(foreseen - solution(6)), 0.1 * (solution(6) - solution(5)));

  const std::vector<solver::Donor> other_model =
      solver::donors(space_of(sweep), 6, [](std::size_t other) { return other > 10; });
  ASSERT_EQ(other_model.size(), 1);
  EXPECT_EQ(other_model[0].index, 17);
  EXPECT_TRUE(solver::donors(space_of(sweep), 6, [](std::size_t /*other*/) { return false; }).empty());
}

}  // namespace
}  // namespace kilnflow::io
