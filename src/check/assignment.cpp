#include "check/assignment.hpp"

#include "base/format.hpp"
#include "term/printer.hpp"

namespace tollens::internal::check {

Assignment::Assignment(TermStore& store) : store_(store) {
  assign(kTrueLiteral);
  trail_.clear();
}

/// By one law; the formula itself if none applies. Truth values have lower indices than any other formula.
Literal Assignment::simpler(Term formula) {
  const Terms children = store_.children(formula);
  if (formula == kFalse) return kFalseLiteral;
  if (store_.kind(formula) == Kind::NOT) return ~Literal::of(children[0]);
  if (store_.kind(formula) != Kind::EQUAL || children.size() != 2) return Literal::of(formula);
  if (children[0] == children[1]) return kTrueLiteral;
  if (children[0] > children[1]) return Literal::of(equation(children[0], children[1]));
  if (children[0] == kTrue || children[0] == kFalse) return Literal::of(children[1], children[0] == kFalse);
  return Literal::of(formula);
}

Literal Assignment::canonicalize(Term formula) {
  if (!store_.isBoolean(formula) || store_.has(formula, kHasFreeVariable)) {
    reject("{} is not a closed formula", abbreviate(store_, formula));
  }
  for (Term next = formula; !canonical_.contains(next); next = path_.back().second.atom()) {
    path_.emplace_back(next, simpler(next));
    if (path_.back().second.atom() == next) canonical_.set(next, Literal::of(next));
  }
  for (; !path_.empty(); path_.pop_back()) {
    const auto [term, step] = path_.back();
    canonical_.set(term, canonical_[step.atom()] ^ step.negated());
  }
  return canonical_[formula];
}

}  // namespace tollens::internal::check
