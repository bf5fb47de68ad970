// Files as people and their programs really save them give the clean file's result, or a message that names the cause.
#include <cctype>
#include <regex>

#include "io/text/text.hpp"
#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

std::string everywhere(std::string text, const char* from, const char* to) {
  input::replace_all(text, from, to);
  return text;
}

/// For text in Latin-1, whose bytes are their own code points.
std::string widened(const std::string& text, std::size_t width, bool big_endian) {
  std::string wide(text.size() * width, '\0');
  for (std::size_t index = 0; index < text.size(); ++index)
    wide[index * width + (big_endian ? width - 1 : 0)] = text[index];
  return wide;
}

std::string resolved(const std::string& text, const Overrides& overrides = {}) {
  const CaseFile file = read(text, overrides);
  return file.problem ? file.resolved : "refused: " + file.errors.front();
}

TEST(SavedCase, InAnyEncoding) {
  const std::string clean =
      replaced(replaced(flame, "800 K", "500 degC"), "mass-flow: 2 kg/s", "normal-volume-flow: 2 Nm3/s");
  ASSERT_TRUE(read(clean).problem);
  const std::string western =
      "# D\xFCse \x96 alt\n" + replaced(replaced(clean, " degC", "\xA0\xB0\x43"), "m3", "m\xB3");
  const std::vector<std::string> files{"\xEF\xBB\xBF" + everywhere(clean, "\n", "\r\n"),
                                       everywhere(clean, "\n", "\r") + "\x1A",
                                       everywhere(clean, " ", "\u00A0"),
                                       everywhere(clean, ": ", ":\u200B "),
                                       replaced(replaced(clean, "degC", "°C"), "m3", "m³"),
                                       "# D\xFCse \x96 alt\n" + clean,
                                       "# \xCF\xE5\xF7\xFC\n" + clean,
                                       "\xFF\xFE" + widened(western, 2, false),
                                       "\xFE\xFF" + widened(western, 2, true),
                                       std::string("\xFF\xFE\0\0", 4) + widened(western, 4, false)};
  for (const std::string& file : files) EXPECT_EQ(resolved(file), resolved(clean)) << input::printable(file);
  // Neither of these says what it is.
  for (const std::string& file : {western, widened(western, 2, false)}) {
    const CaseFile refused = read(file);
    ASSERT_FALSE(refused.errors.empty());
    for (const std::string& error : refused.errors) EXPECT_NE(error.find("UTF-8"), std::string::npos) << error;
  }
}

TEST(SavedCase, WithMergeKeysAndMarksOfDocuments) {
  const std::string written_out =
      "units:\n"
      "  a: {type: duct, in: {gas: air, temperature: 300, mass-flow: 1}, conductance: 1}\n"
      "  b: {type: duct, in: {gas: air, temperature: 400, mass-flow: 1}, conductance: 2}\n";
  const std::string merged =
      "units:\n"
      "  a: &duct {type: duct, in: &air {gas: air, temperature: 300, mass-flow: 1}, conductance: 1}\n"
      "  b:\n"
      "    in: {<<: [{temperature: 400}, *air]}\n"
      "    <<: *duct\n"
      "    conductance: 2\n";
  ASSERT_TRUE(read(written_out).problem);
  for (const std::string& text : {merged, merged + "---\n", "---\n" + merged + "...\n---\n# end\n---"})
    EXPECT_EQ(resolved(text), resolved(written_out)) << text;
  EXPECT_TRUE(only(read(merged + "---\n---\n" + merged).errors, "a second YAML document"));
  EXPECT_TRUE(only(read(replaced(merged, "<<: *duct", "<<: duct")).errors, "give it a map"));
  EXPECT_FALSE(read(",").errors.empty());
}

TEST(SavedCase, KeysAndKeywordsInAnyLetterCase) {
  for (const char* path : {"cases/kiln-3d.yaml", "cases/cooler.yaml", "cases/templates/furnace.yaml"}) {
    const std::string clean = resolved(project_file(path));
    // Its lower-case keys and keywords, but not the names: those are quoted, or are keys at the second level.
    const std::regex word(R"((^|\n {4,}(- )?|\n|[{,] ?|(type|side|model|convection): )([a-z][a-z0-9-]*)(?=[:,}\n]))");
    std::string shouted = clean;
    for (auto match = std::sregex_iterator(clean.begin(), clean.end(), word); match != std::sregex_iterator();
         ++match) {
      if (match->str(4) == "hood") continue;
      for (auto place = match->position(4); place < match->position(4) + match->length(4); ++place) {
        shouted[place] = static_cast<char>(std::toupper(shouted[place]));
      }
    }
    EXPECT_NE(shouted.find("TYPE: "), std::string::npos);
    EXPECT_EQ(resolved(shouted), clean) << shouted;
  }
}

TEST(SavedCase, SpeciesPortsAndOverridesInAnyLetterCase) {
  EXPECT_EQ(resolved(flame, {"Gases.mix.Mole-Fractions={ch4: 0.5, AR: 0.5}", "gases.mix.mole-fractions.Ch4=0.4",
                             "gases.mix.mole-fractions.ar=0.6", "MODELS.Radiation={Model: SMART, absorption: WSGG}",
                             "boundaries.fuel.Firing-Rate=2 Mw"}),
            resolved(flame, {"gases.mix.mole-fractions={CH4: 0.4, Ar: 0.6}",
                             "models.radiation={model: smart, absorption: wsgg}", "boundaries.fuel.firing-rate=2 MW"}));
  const solver::Case shouted =
      valid(flame, {"boundaries.fuel.gas=ch4", "boundaries.air.gas=AIR", "models.turbulence.constants.C1=1.6"});
  EXPECT_EQ(inlet(shouted, 0).stream.composition, inlet(valid(flame), 0).stream.composition);
  EXPECT_EQ(inlet(shouted, 1).stream.composition, inlet(valid(flame), 1).stream.composition);
  EXPECT_EQ(shouted.turbulence.constants.at("c1"), 1.6);
  EXPECT_EQ(read(flame, {"units.a={type: duct, in: {from: exit}, conductance: 1}",
                         "units.b={type: Duct, IN: {from: a.OUT}, conductance: 1}"})
                .errors,
            Overrides{});
}

TEST(SavedCase, LetterCaseNeverHidesADoubt) {
  EXPECT_TRUE(only(read(replaced(flame, "radius: 1 m", "radius: 1 m, Radius: 2 m")).errors, "\"radius\" is repeated"));
  expect_refusals(flame, {{{"boundaries.fuel.firing-rate=2 mW"}, "letter case of the prefix, as in M"},
                          {{"boundaries.fuel.firing-rate=2 mw"}, "letter case of the prefix, as in M"},
                          {{"gases.Air.mole-fractions={O2: 1}", "boundaries.air.gas=AIR"}, "unknown gas"}});
  EXPECT_TRUE(only(read(flame, {"gases.Air.mole-fractions={O2: 1}"}).warnings, "for your own write \"Air\""));
}

CaseFile with_profile(const std::string& table) {
  return read_case(replaced(pipe, "velocity: 2 m/s", "profile: inlet.csv"), "case.yaml", {},
                   [&](const std::string&) { return table; });
}

using Points = std::vector<physics::Table::Point>;

Points speeds(const CaseFile& file) {
  if (!file.problem) throw std::runtime_error(file.errors.front());
  const std::optional<solver::InletProfile>& profile = inlet(*file.problem, 0).profile;
  return profile ? profile->normal.points() : Points();
}

TEST(SavedTable, GivesTheCleanResult) {
  for (const char* table : {"Probe 3, 12\" pipe; 2.5 m behind the fan\n\nr,u\n0,1234.5\n0.1,1\n",
                            "Exported;01.02.2024\nU;\n;\nr;u\n;\n0;1234,5\n\n0,1;1\n;\n;\n",
                            "r;u\n0;1.234,5\n0,1;1\n",
                            "r;u\n0;1\u00A0234,5\n0,1;1\n",
                            "r;u\n0;1'234.5\n0.1;1\n",
                            "r,u\n0,\"1,234.5\"\n0.1,1\n",
                            "r,u\n0,\"1234,5\"\n\"0,1\",1\n",
                            "r\tu\n0\t1234,5\n0,1\t1\n",
                            "r|u\n0|1,2345E+03\n1E-01|1\n",
                            "r,u\nmm,[m/s]\n0,1234.5\n100,1\n",
                            "r / mm;u, m/s\n0;1234,5\n100;1\n",
                            "\"r\n[mm]\",u in m/s\n0,1234.5\n100 mm,1 m/s\n",
                            ",,\n,r,u\n,0,1234.5\n,0.1,1\n",
                            "r u\n0 1234.5\n0.1 1\n",
                            "The u against r\n\n  r [mm]   u [m s^-1]\n  0  1234,5\n100 \t 1\n",
                            "# r u\n0 1234.5\n0.1 1\n",
                            "# r,u\n0,1234.5\n0.1,1\n",
                            "\"r\" \"u\"\n(mm) (m/s)\n0 1234.5\n100 1\n",
                            ",r,u\n0,0,1234.5\n1,0.1,1\n",
                            "r,u\n0,1234.5\n#0.05,7\n# rim, roughly\n0.1,1\n"}) {
    const CaseFile file = with_profile(table);
    EXPECT_EQ(speeds(file), (Points{{0, 1234.5}, {0.1, 1}})) << table;
    EXPECT_EQ(file.warnings, Overrides{}) << table;
  }
}

TEST(SavedTable, NotesAreSkippedWithAWarning) {
  const CaseFile file = with_profile("r,Remark,u\n0,\"axis, \"\"about\"\"\nso\",2\n0.1,,1\n");
  EXPECT_EQ(speeds(file), (Points{{0, 2}, {0.1, 1}}));
  EXPECT_TRUE(only(file.warnings, "the column \"Remark\" is not used"));
}

TEST(SavedTable, WhatIsAmbiguousIsNamed) {
  const std::vector<std::pair<std::string, const char*>> rows{
      {"r;u\n0;1.250\n1;1\n",
       "csv:2:3: \"1.250\" is ambiguous in this file, because of its point; write 1,250 or 1250"},
      {"r\tu\n0\t1,250\n1\t1\n", "because of its comma; write 1.250 or 1250"},
      {"r;u\n0;1,5\n0.1;1\n", "differ in their decimal mark"},
      {"r,u\n0,1\n0,1,1\n", "with a decimal point"},
      {"r [mm],u\nm,m/s\n0,1\n100,1\n", "keep one of the two"},
      {"r,u\n0,1\n#N/A,5\n0.1,1\n", "csv:3:1: \"#N/A\" is not a number"},
      {"r,u,swirl\n0,1,1\n0.1,1,1\n", "unknown key \"swirl\""},
      {",r,u\n5,0,1\n7,0.1,1\n", "this column has no name"},
      {"r,u,w\n0,1,2-\n0.1,1,1\n", "its sign in front"},
      {"r u\n0 1\n0.1 1 234\n", "the header has 2 columns and this row has 3"},
      {"PK\3\4xl/workbook.xml", "save the sheet as CSV"}};
  for (const auto& [table, words] : rows) EXPECT_TRUE(only(with_profile(table).errors, words));
}

}  // namespace
}  // namespace kilnflow::io::samples
