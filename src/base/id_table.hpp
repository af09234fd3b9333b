// A hash set of 32-bit ids whose keys live elsewhere, so that a key can be sought before it is stored.
#pragma once

#include <cstdint>
#include <vector>

namespace tollens::internal {

class IdTable {
 public:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  /// The id with this hash for which `matches` holds, or kAbsent.
  template <class Matches>
  std::uint32_t find(std::uint64_t hash, Matches matches) const {
    if (slots_.empty()) return kAbsent;
    const std::uint32_t tag = tagOf(hash);
    for (std::size_t i = tag & mask();; i = (i + 1) & mask()) {
      const Slot slot = slots_[i];
      if (slot.id == kAbsent || (slot.tag == tag && matches(slot.id))) return slot.id;
    }
  }

  void insert(std::uint64_t hash, std::uint32_t id) {
    if (2 * (size_ + 1) > slots_.size()) grow();
    place({tagOf(hash), id});
    ++size_;
  }

 private:
  struct Slot {
    std::uint32_t tag = 0;
    std::uint32_t id = kAbsent;
  };

  static std::uint32_t tagOf(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 32); }
  std::size_t mask() const { return slots_.size() - 1; }

  void place(Slot slot) {
    std::size_t i = slot.tag & mask();
    while (slots_[i].id != kAbsent) i = (i + 1) & mask();
    slots_[i] = slot;
  }

  void grow() {
    std::vector<Slot> old(slots_.empty() ? 16 : 2 * slots_.size());
    old.swap(slots_);
    for (const Slot slot : old) {
      if (slot.id != kAbsent) place(slot);
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace tollens::internal
