// A share of the budget, for computations that cannot resume.
#pragma once

#include "base/budget.hpp"

namespace tollens::internal::algebra {

/// Thrown when an Allowance runs out. Whatever was finished before stays valid, so the computation can be
/// tried again with a larger one.
struct Postponed {};

class Allowance {
 public:
  explicit Allowance(Budget& budget, std::uint64_t workLimit = UINT64_MAX)
      : budget_(budget), workLimit_(workLimit) {}
  virtual ~Allowance() = default;

  void renew(std::uint64_t workLimit) { workLimit_ = workLimit; }

  /// To be asked before a step, with its estimated cost. It is virtual so that a module can call it.
  virtual bool grants(std::uint64_t ticks) {
    if (budget_.work() + ticks > workLimit_) return false;
    budget_.chargeAhead(ticks);
    return !budget_.exhausted();
  }
  void spend(std::uint64_t ticks) {
    if (!Allowance::grants(ticks)) giveUp();
  }
  [[noreturn]] void giveUp() {
    if (budget_.exhausted()) throw BudgetExhausted{};
    throw Postponed{};
  }

 private:
  Budget& budget_;
  std::uint64_t workLimit_;
};

}  // namespace tollens::internal::algebra
