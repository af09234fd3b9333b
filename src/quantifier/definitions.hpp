// The quantifiers that define functions: macros, recursive definitions, and equations by cases.
#pragma once

#include <functional>

#include "quantifier/quantifier.hpp"

namespace tollens::internal {

/// A function can be given this meaning whatever the other symbols mean.
struct Definition {
  struct Case {
    const Quantifier* quantifier;
    Term condition;  ///< Over the parameters, as are the next two.
    Term meaning;
    std::vector<Term> terms;  ///< For the quantifier's variables.
    bool isFirstToApply;      ///< Wherever it applies. Then the meaning satisfies the quantifier.
  };

  Term function;
  std::vector<Term> parameters;
  std::vector<Case> cases;
  /// A new function symbol, which the body applies where no case does.
  Term rest = {};
  /// Each recursive call stands under all the `ite`s that it needs in order to end.
  Term body = {};
  Term recurses = {};  ///< The condition under which it calls into its own cycle; null if it is on none.
};

/// Whether a formula is true for all values of its symbols and free variables. It may fail to see that.
using ValidityTest = std::function<bool(Term)>;

/// First those without recursion, each after all such that it uses; then those whose recursion ends.
std::vector<Definition> findDefinitions(TermStore& store, Rewriter& rewriter, Budget& budget,
                                        std::span<const Quantifier* const> quantifiers,
                                        const ValidityTest& isValid);

/// Of functions that call each other: whether every chain of calls ends. Adapts `body`, and sets `recurses`.
bool proveTermination(TermStore& store, Rewriter& rewriter, Budget& budget,
                      std::span<Definition* const> cycle, const ValidityTest& isValid);

/// A function on distinct variables, among them all those of `meaning`.
bool isMacroHead(const TermStore& store, Term application, Term meaning);

}  // namespace tollens::internal
