#include <gtest/gtest.h>

#include <cstdlib>

#include "io/case/reference.hpp"
#include "io/fit/search_keys.hpp"
#include "io/formats/text_file.hpp"

namespace kilnflow::io {
namespace {

TEST(FitReference, IsCurrent) {
  const std::string path = KILNFLOW_SOURCE_DIR "/doc/reference/fit-files.md";
  const std::string page = read_text(path, 1'000'000);
  const std::string heading = "## Keys of a fit\n";
  const std::string current = page.substr(0, page.find(heading)) + heading + key_table(input::fit_form().shape) +
                              "\n## Keys of an optimisation\n" + key_table(input::optimisation_form().shape);
  if (std::getenv("KILNFLOW_UPDATE_DOCS") != nullptr) write_text(path, current);
  EXPECT_EQ(read_text(path, 1'000'000), current) << "run this test with KILNFLOW_UPDATE_DOCS=1";
}

}  // namespace
}  // namespace kilnflow::io
