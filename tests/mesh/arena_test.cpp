#include "mesh/arena.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace kilnflow::mesh {
namespace {

template <class Real>
bool is_all(const BasicField<Real>& field, Real value) {
  return std::ranges::count(field.values(), value) == field.size();
}

class SharedBlock : public testing::Test {
 protected:
  Field resident{1000};
  NarrowField narrow_resident{1000};
  NarrowField guest{2000};
  Arena arena{{&resident, &narrow_resident}, {&guest}};
  Arena::Group group;
};

TEST_F(SharedBlock, ResidentsDoNotOverlap) {
  resident.fill(1.0);
  narrow_resident.fill(2.0F);
  EXPECT_TRUE(is_all(resident, 1.0));
  EXPECT_TRUE(is_all(narrow_resident, 2.0F));
}

TEST_F(SharedBlock, NobodyFindsWhatTheOthersLeft) {
  arena.place({&guest}, group);
  resident.fill(1.0);
  {
    const Arena::Visit visit(group);
    EXPECT_TRUE(is_all(guest, 0.0F));
    guest.fill(3.0F);
    EXPECT_FALSE(is_all(resident, 1.0));
  }
  EXPECT_EQ(std::ranges::count(resident.values(), 0.0) + std::ranges::count(resident.values(), 1.0), resident.size());
}

TEST_F(SharedBlock, AGuestThatDoesNotFitKeepsItsOwnMemory) {
  Field large(5000);
  arena.place({&large}, group);
  resident.fill(1.0);
  const Arena::Visit visit(group);
  large.fill(4.0);
  EXPECT_TRUE(is_all(resident, 1.0));
}

}  // namespace
}  // namespace kilnflow::mesh
