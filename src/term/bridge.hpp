// The only way between the user's store and the private store of an Engine.
#pragma once

#include "base/budget.hpp"
#include "term/term_map.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// Imported symbols are nameless and numbered in order of first use, so no heuristic can read the user's
/// names or the order of declarations. It locks the user's store, so the engines of several threads may each
/// have one.
class Bridge {
 public:
  Bridge(TermStore& user, TermStore& engine, Budget& budget)
      : user_(user), engine_(engine), budget_(budget), importedSymbols_(user) {}
  ~Bridge();

  /// A defined symbol becomes what it stands for.
  Term importTerm(Term term);

  /// Of a term whose symbols were all imported, but for its bound variables.
  Term exportTerm(Term term);
  /// Whether all symbols were imported: those in sorts and in the keys of Skolems, and bound variables too.
  bool canExport(Term term);

  /// Null unless it was imported. The caller locks the user's store.
  Term knownCopyOf(Term term) {
    forgetSweptTerms();
    return imports_[term];
  }
  /// False for the engine's own symbols and sorts.
  bool isImported(Term symbol) const { return exports_.contains(symbol); }

 private:
  void forgetSweptTerms();
  Term importNode(Term term);
  void importDatatype(Sort original, Sort copy);

  TermStore& user_;
  TermStore& engine_;
  Budget& budget_;
  PinnedTerms importedSymbols_;
  std::vector<Term> symbolCopies_;  ///< Parallel to `importedSymbols_`.
  TermMap<Term> imports_;
  TermMap<Term> exports_;
  TermMap<Term> exportable_;  ///< Truth values.
  std::uint64_t epoch_ = 0;
  std::vector<Term> buffer_;
  std::vector<Sort> undefinedDatatypes_;
};

}  // namespace tollens::internal
