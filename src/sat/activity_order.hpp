// Variables by exponentially decaying conflict activity (Chaff's VSIDS, in MiniSat's form).
#pragma once

#include <vector>

#include "sat/literal.hpp"

namespace tollens::internal::sat {

class ActivityOrder {
 public:
  /// `noise`, below one, breaks the ties among variables that were in no conflict yet.
  void addVariable(double noise) {
    activities_.push_back(noise * increment_ * 1e-3);
    positions_.push_back(kOutside);
    insert(activities_.size() - 1);
  }

  /// Removes the variables from `count` on.
  void truncate(Var count) {
    for (Var var = count; var < positions_.size(); ++var) remove(var);
    activities_.resize(count);
    positions_.resize(count);
  }

  void insert(Var var) {
    if (positions_[var] != kOutside) return;
    heap_.emplace_back();
    siftUp({activities_[var], var}, heap_.size() - 1);
  }

  bool empty() const { return heap_.empty(); }
  Var top() const { return heap_[0].var; }
  void pop() { remove(top()); }
  double activity(Var var) const { return activities_[var]; }

  void bump(Var var) {
    activities_[var] += increment_;
    if (positions_[var] != kOutside) siftUp({activities_[var], var}, positions_[var]);
  }

  void decay(double factor) {
    increment_ /= factor;
    if (increment_ < kRescaleAt) return;
    for (double& activity : activities_) activity /= kRescaleAt;
    for (Entry& entry : heap_) entry.activity /= kRescaleAt;
    increment_ /= kRescaleAt;
  }

 private:
  static constexpr std::uint32_t kOutside = UINT32_MAX;
  static constexpr double kRescaleAt = 1e100;

  /// The activity is repeated here, so that sifting reads the heap alone.
  struct Entry {
    double activity = 0;
    Var var = 0;
  };

  void put(Entry entry, std::size_t position) {
    heap_[position] = entry;
    positions_[entry.var] = position;
  }

  void siftUp(Entry entry, std::size_t position) {
    while (position > 0 && heap_[(position - 1) / 2].activity < entry.activity) {
      put(heap_[(position - 1) / 2], position);
      position = (position - 1) / 2;
    }
    put(entry, position);
  }

  void remove(Var var) {
    std::size_t hole = positions_[var];
    if (hole == kOutside) return;
    positions_[var] = kOutside;
    const Entry last = heap_.back();
    heap_.pop_back();
    if (hole == heap_.size()) return;
    for (std::size_t child = 2 * hole + 1; child < heap_.size(); child = 2 * hole + 1) {
      if (child + 1 < heap_.size()) child += heap_[child + 1].activity > heap_[child].activity ? 1 : 0;
      if (heap_[child].activity <= last.activity) break;
      put(heap_[child], hole);
      hole = child;
    }
    siftUp(last, hole);
  }

  std::vector<double> activities_;
  std::vector<std::uint32_t> positions_;
  std::vector<Entry> heap_;
  double increment_ = 1;
};

}  // namespace tollens::internal::sat
