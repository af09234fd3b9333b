// A hash table whose entries leave in the reverse order of their arrival.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "base/hash.hpp"

namespace tollens::internal {

/// With linear probing, the newest entry lies on no older entry's probe sequence. So removing it is one
/// store, with no tombstone and no shifting.
class StackTable {
 public:
  static constexpr std::uint32_t kInserted = UINT32_MAX;

  /// The first value under `key` that `accepts`; or, after inserting `value`, kInserted.
  template <class Accepts>
  std::uint32_t findOrInsert(std::uint64_t key, std::uint32_t value, Accepts accepts) {
    if (order_.size() >= capacity_) grow();
    std::size_t i = home(key);
    for (; slots_[i].value != kInserted; i = (i + 1) & mask_) {
      if (slots_[i].key == key && accepts(slots_[i].value)) return slots_[i].value;
    }
    slots_[i] = {key, value};
    order_.push_back(i);
    return kInserted;
  }

  std::size_t size() const { return order_.size(); }

  void truncate(std::size_t size) {
    for (std::size_t i = size; i < order_.size(); ++i) slots_[order_[i]].value = kInserted;
    order_.resize(size);
  }

 private:
  struct [[gnu::packed]] Slot {
    std::uint64_t key = 0;
    std::uint32_t value = kInserted;
  };

  std::size_t home(std::uint64_t key) const { return mix(0, key) >> shift_; }

  void grow() {
    std::vector<Slot> old(slots_.empty() ? 64 : 2 * slots_.size());
    old.swap(slots_);
    mask_ = slots_.size() - 1;
    shift_ = std::countl_zero(mask_);
    capacity_ = slots_.size() / 3;
    for (std::uint32_t& position : order_) {
      const Slot slot = old[position];
      for (position = home(slot.key); slots_[position].value != kInserted;) position = (position + 1) & mask_;
      slots_[position] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::vector<std::uint32_t> order_;
  std::size_t mask_ = 0;
  std::size_t capacity_ = 0;
  int shift_ = 0;
};

}  // namespace tollens::internal
