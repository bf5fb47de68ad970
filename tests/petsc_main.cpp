#include <gtest/gtest.h>

#include "mesh/session.hpp"

int main(int count, char** words) {
  testing::InitGoogleTest(&count, words);
  const kilnflow::mesh::Session session;
  return RUN_ALL_TESTS();
}
