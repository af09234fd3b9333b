// The heap of separation logic, as the user declares it and sees it in a model.
#pragma once

#include <functional>

#include "eval/heaps.hpp"

namespace tollens::internal {

class DeclaredHeap {
 public:
  DeclaredHeap(TermStore& store, Sort location, Sort data);

  bool hasSorts(Sort location, Sort data) const;
  Sort locationSort() const { return store_.child(store_.sort(symbols_.data), 0); }
  Sort dataSort() const { return store_.child(store_.sort(symbols_.data), 1); }
  const HeapSymbols& symbols() const { return symbols_; }
  /// As the user writes it.
  Term nil() const;
  /// The formula that holds of just the heap of a model, whose values come spelt.
  Term describe(const std::function<Term(Term)>& valueOf) const;
  /// The reverse: definitions of the symbols, from that formula or from the equation of `sep.nil`.
  std::vector<Term> definitionsFrom(Term description) const;

 private:
  TermStore& store_;
  HeapSymbols symbols_;
  PinnedTerms pins_;
};

}  // namespace tollens::internal
