#pragma once

#include <cstddef>
#include <variant>
#include <vector>

#include "mesh/field.hpp"

namespace kilnflow::mesh {

/// Fields that hold nothing between their uses, and that may be found all zero at the start of each.
using WorkArrays = std::vector<std::variant<Field*, NarrowField*>>;

/// One block of memory for groups of work arrays that are never in use at the same time. The residents have it, except
/// during the `Visit` of another group. The arrays must not be used after the arena has ended.
class Arena {
 public:
  /// A group that uses the block now and then. One that was never placed keeps its own memory.
  class Group {
   private:
    friend class Arena;
    Arena* arena_ = nullptr;
    std::size_t bytes_ = 0;
  };

  /// The group finds its arrays zero at its start, and the residents theirs at its end.
  class Visit {
   public:
    explicit Visit(const Group& group);
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    Visit(Visit&&) = delete;
    Visit& operator=(Visit&&) = delete;
    ~Visit();

   private:
    const Group& group_;
  };

  /// The block is large enough for the residents, and for a group like `largest`.
  Arena(const WorkArrays& residents, const WorkArrays& largest);
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  Arena(Arena&&) = delete;
  Arena& operator=(Arena&&) = delete;
  ~Arena() = default;

  /// Adds the arrays to a group, as far as they fit. Their values are lost.
  void place(const WorkArrays& arrays, Group& group);

 private:
  void clear(std::size_t bytes);

  std::vector<std::byte> block_;
  Group residents_;
};

}  // namespace kilnflow::mesh
