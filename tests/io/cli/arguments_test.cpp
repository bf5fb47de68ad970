#include "io/cli/arguments.hpp"

#include <gtest/gtest.h>

namespace kilnflow::io {
namespace {

using Words = std::vector<std::string>;

TEST(Arguments, OptionsMayStandOnEitherSideOfTheCase) {
  const auto run = std::get<RunCommand>(parse_arguments(
      Words{"run", "--set", "a=[1, 2]", "k.yaml", "--out", "here", "--set=b=3 m", "--", "-ksp_rtol", "1e-3", "--out"}));
  EXPECT_EQ(run.source.path, "k.yaml");
  EXPECT_EQ(run.source.overrides, (Words{"a=[1, 2]", "b=3 m"}));
  EXPECT_EQ(run.options.folder, "here");
  EXPECT_EQ(run.petsc_options, (Words{"-ksp_rtol", "1e-3", "--out"}));
}

TEST(Arguments, TheFolderIsNamedAfterTheCase) {
  EXPECT_EQ(std::get<RunCommand>(parse_arguments(Words{"run", "cases/kiln.v2.yaml"})).options.folder,
            "results/kiln.v2");
}

TEST(Arguments, HelpIsForTheCommandGiven) {
  EXPECT_NE(std::get<Reply>(parse_arguments(Words{"run", "--help"})).text.find("--out"), std::string::npos);
  EXPECT_EQ(std::get<Reply>(parse_arguments(Words{"check", "--help"})).text.find("--out"), std::string::npos);
}

TEST(Arguments, MisuseIsAnError) {
  const std::vector<Words> misuses{{},
                                   {"k.yaml"},
                                   {"run"},
                                   {"run", "a.yaml", "b.yaml"},
                                   {"run", "k.yaml", "--set"},
                                   {"run", "k.yaml", "--out", ""},
                                   {"run", "k.yaml", "-ksp_view"},
                                   {"check", "k.yaml", "--out", "here"},
                                   {"check", "k.yaml", "--", "-ksp_view"}};
  for (const Words& words : misuses) {
    EXPECT_TRUE(std::holds_alternative<UsageError>(parse_arguments(words))) << testing::PrintToString(words);
  }
}

}  // namespace
}  // namespace kilnflow::io
