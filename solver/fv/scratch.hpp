#pragma once

#include <array>
#include <deque>
#include <span>

#include "mesh/arena.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// Fields for what lives no longer than a scope, so that the iteration allocates nothing. A lease finds in them what
/// the last one left, or NaN where the pool poisons them.
class ScratchPool {
 public:
  /// On a large mesh the elliptic solver and the correcting meshes lay their own arrays over the `brief` fields.
  enum class Lease { brief, lasting };

  /// It starts with `brief_fields` and two lasting ones, and grows if that is too few.
  ScratchPool(const mesh::Layout& layout, std::size_t brief_fields, bool poisons);

  void list_work_arrays(mesh::WorkArrays& arrays, Lease kind);
  [[nodiscard]] bool has_brief_lease() const;
  [[nodiscard]] std::size_t size() const { return slots_.size(); }

 private:
  friend class Scratch;
  friend class ScratchVector;

  struct Slot {
    Field field;
    bool is_leased = false;
  };

  /// Moves a free field into `field`, and returns its slot.
  std::size_t lend(Field& field, Lease kind);
  void take_back(Field& field, std::size_t slot) noexcept;

  const mesh::Layout& layout_;
  std::deque<Slot> slots_;  // the brief ones first
  std::size_t brief_fields_;
  bool poisons_;
};

/// A field of a pool, for the length of a scope.
class Scratch : public Field {
 public:
  /// It keeps its values through an elliptic solve or a correction from coarser meshes.
  static constexpr ScratchPool::Lease lasting = ScratchPool::Lease::lasting;

  explicit Scratch(ScratchPool& pool, ScratchPool::Lease kind = ScratchPool::Lease::brief)
      : pool_(pool), slot_(pool.lend(*this, kind)) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  Scratch(Scratch&&) = delete;
  Scratch& operator=(Scratch&&) = delete;
  ~Scratch() { pool_.take_back(*this, slot_); }

 private:
  ScratchPool& pool_;
  std::size_t slot_;
};

/// One brief scratch field for each of some directions. The others are empty.
class ScratchVector : public std::array<Field, 3> {
 public:
  ScratchVector(ScratchPool& pool, std::span<const Direction> directions);
  ScratchVector(const ScratchVector&) = delete;
  ScratchVector& operator=(const ScratchVector&) = delete;
  ScratchVector(ScratchVector&&) = delete;
  ScratchVector& operator=(ScratchVector&&) = delete;
  ~ScratchVector();

 private:
  ScratchPool& pool_;
  std::span<const Direction> directions_;
  std::array<std::size_t, 3> slots_{};
};

}  // namespace kilnflow::solver
