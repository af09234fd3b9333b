// The work of one search, by the terms that it is put down to.
#pragma once

#include <utility>

#include "base/budget.hpp"
#include "term/term_map.hpp"

namespace tollens::internal {

/// Work that is known to be for a term goes to that term. Any other goes to the next evidence of what the
/// search was about: the atoms of a learned clause, or the formulas of some lemmas.
class Ledger {
 public:
  /// The work of its lifetime goes to one term. The ledger may be null.
  class Item {
   public:
    Item(Ledger* ledger, Term term) : ledger_(ledger), term_(term) {
      if (ledger == nullptr) return;
      ledger->add(term, 1);  // The destructor must not allocate.
      start_ = ledger->budget_.work();
    }
    ~Item() {
      if (ledger_ == nullptr) return;
      const std::uint64_t work = ledger_->budget_.work() - start_;
      ledger_->add(term_, static_cast<double>(work));
      ledger_->settledUntil_ += work;
    }
    Item(const Item&) = delete;
    Item& operator=(const Item&) = delete;

   private:
    Ledger* ledger_;
    Term term_;
    std::uint64_t start_ = 0;
  };

  explicit Ledger(const Budget& budget) : budget_(budget) {}

  /// The work since the last entry was not this search's.
  void resume() { settledUntil_ = budget_.work(); }
  /// A null term is ignored.
  void suspect(Term term) {
    if (term) suspects_.push_back(term);
  }
  /// Divides the work since the last entry among the suspects, if there are any.
  void settle() {
    if (suspects_.empty()) return;
    const auto work = static_cast<double>(budget_.work() - std::exchange(settledUntil_, budget_.work()));
    for (const Term term : suspects_) add(term, work / static_cast<double>(suspects_.size()));
    suspects_.clear();
  }

  const TermMap<double>& costs() const { return costs_; }
  void clear() { costs_.clear(); }

 private:
  void add(Term term, double work) {
    if (work > 0) costs_.set(term, costs_[term] + work);
  }

  const Budget& budget_;
  std::uint64_t settledUntil_ = 0;
  std::vector<Term> suspects_;
  TermMap<double> costs_;
};

}  // namespace tollens::internal
