// From the work on the terms of an engine to the assertions that those come from.
#pragma once

#include <functional>

#include "term/term_map.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// The work on a term that preprocessing or the search made sinks to the quantifier that brought it, or else
/// to its operands, until it meets a term of the roots. From there it rises to the roots, in equal parts
/// wherever a term is shared. The store must be append-only, so that a term's index exceeds those of its
/// parts.
class Attribution {
 public:
  /// Null unless an instance or a witness brought the term.
  using QuantifierBehind = std::function<Term(Term)>;

  /// The roots are in normal form.
  Attribution(const TermStore& store, Terms roots, QuantifierBehind quantifierBehind);

  /// The work for each root. `known` is scaled up to `total`; but if it explains little, the rest goes by an
  /// estimate of how hard each operator is.
  std::vector<double> divide(double total, const TermMap<double>& known);
  /// After `divide`: of a quantifier, without the inner ones.
  double workOn(Term atom) const { return ownWork_[atom.id]; }
  /// The first root that has a term, or the quantifier that it stems from.
  std::optional<std::size_t> rootOf(Term term) const;

 private:
  bool carriesWork(Term term) const { return store_.sort(term) && !store_.isValue(term); }
  std::vector<Term> partsOf(Term term) const;
  void sink();
  void estimate(double total);
  void rise();

  const TermStore& store_;
  Terms roots_;
  QuantifierBehind quantifierBehind_;
  // By the index of a term.
  std::vector<std::uint32_t> uses_;  ///< Within the roots, and as one.
  std::vector<std::uint32_t> firstRoots_;
  std::vector<double> work_;
  std::vector<double> ownWork_;
};

}  // namespace tollens::internal
