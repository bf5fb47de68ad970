#include "mesh/grading.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace kilnflow::mesh {
namespace {

using Positions = std::vector<double>;

TEST(SegmentFaces, FollowTheStatedLaw) {
  const Positions faces = segment_faces(std::vector<Segment>{{1.0, 2}, {8.0, 3, 8.0}}, 1.0);
  const Positions expected{0.0, 0.5, 1.0, 2.0, 4.0, 8.0};
  ASSERT_EQ(faces.size(), expected.size());
  for (std::size_t face = 0; face < faces.size(); ++face) EXPECT_NEAR(faces[face], expected[face], 1e-14);
}

TEST(SegmentFaces, DoubledMeshesNestAndNoSegmentVanishes) {
  const std::vector<Segment> segments{{0.06, 8}, {2.0, 32, 25.0}};
  const Positions coarse = segment_faces(segments, 1.0);
  const Positions fine = segment_faces(segments, 2.0);
  ASSERT_EQ(fine.size(), 81U);
  for (std::size_t face = 0; face < coarse.size(); ++face) EXPECT_NEAR(fine[2 * face], coarse[face], 1e-14);
  EXPECT_EQ(segment_faces(segments, 1e-3), (Positions{0.0, 0.06, 2.0}));
}

TEST(GradedFaces, HoldEveryEdgeAndGrowAsWished) {
  const Positions edges{0.0, 0.05, 0.73, 2.0};
  const std::vector<SizeWish> wishes{{0.0, 0.05, 0.005, 0.1}, {0.0, 2.0, 0.1, 0.0}};
  const Positions faces = graded_faces(edges, wishes, 1.0);
  EXPECT_TRUE(std::includes(faces.begin(), faces.end(), edges.begin(), edges.end()));
  for (std::size_t face = 1; face < faces.size(); ++face) {
    const double wished = std::clamp(0.005 + 0.1 * (0.5 * (faces[face - 1] + faces[face]) - 0.05), 0.005, 0.1);
    // Rounding up to whole cells shrinks those of a stretch, which has ten or more, by up to a tenth.
    const double share = (faces[face] - faces[face - 1]) / wished;
    EXPECT_GT(share, 0.9) << face;
    EXPECT_LT(share, 1.001) << face;
  }
  EXPECT_EQ(graded_faces(edges, wishes, 2.0).size() - 1, 2 * (faces.size() - 1));
}

TEST(FitFaces, MovesTheNearestFace) {
  Positions faces{0.0, 1.0, 2.0, 3.0};
  EXPECT_EQ(fit_faces(faces, Positions{0.0, 1.0, 1.8, 3.0}), Positions{1.8});
  EXPECT_EQ(faces, (Positions{0.0, 1.0, 1.8, 3.0}));
}

TEST(FitFaces, AddsOneWhereTheNearestIsAnEndOrAnotherEdge) {
  Positions faces{0.0, 1.0, 2.0, 3.0};
  EXPECT_EQ(fit_faces(faces, Positions{0.0, 0.1, 1.0, 1.2, 2.9, 3.0}), (Positions{0.1, 1.2, 2.9}));
  EXPECT_EQ(faces, (Positions{0.0, 0.1, 1.0, 1.2, 2.0, 2.9, 3.0}));
}

TEST(FitFaces, MendsRoundOffSilently) {
  Positions faces{0.0, 0.1 + 0.2, 1.0};
  EXPECT_TRUE(fit_faces(faces, Positions{0.0, 0.3, 1.0}).empty());
  EXPECT_EQ(faces, (Positions{0.0, 0.3, 1.0}));
}

TEST(CoarserFaces, KeepEdgesAndTwoCellsInANozzle) {
  const Positions faces{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
  EXPECT_EQ(coarser_faces(faces, Positions{0, 2, 7, 11}), (Positions{0, 1, 2, 4, 6, 7, 9, 11}));
}

}  // namespace
}  // namespace kilnflow::mesh
