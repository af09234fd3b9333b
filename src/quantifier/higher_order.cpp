// Higher-order terms, after Barbosa, Reynolds, El Ouraoui, Tinelli and Barrett, "Extending SMT solvers to
// higher-order logic". A function that stands as a value is an array, which gives extensionality and updates.
// Lemmas tie its reads to its applications. A lambda is lifted to an array of that name.
#include <algorithm>
#include <set>

#include "quantifier/instantiator.hpp"
#include "term/functions.hpp"

namespace tollens::internal {

void Instantiator::linkRead(Term function, Term index, std::uint32_t generation) {
  budget_.spend(20);
  const Term read = store_.make(Kind::SELECT, {function, index});
  if (!handled_.insert(read)) return;
  sendLemma({},
            {.formula = store_.make(Kind::EQUAL, {read, store_.make(Kind::APPLY_UF, {function, index})}),
             .inference = Inference::FunctionRead,
             .witness = {{.form = Hint::Form::Unfold, .first = read}}},
            generation);
}

/// Each application becomes a chain of reads, if its function is a value, or if a variable could stand for a
/// prefix of it. The pattern for an applied variable is a read, so that gives higher-order matching.
void Instantiator::readApplications() {
  std::set<Sort> ranges;
  for (const Entry* entry : active_) {
    for (const Term variable : entry->quantifier.variables) ranges.insert(store_.sort(variable));
  }
  for (const Term term : relevance_.terms()) {
    if (store_.kind(term) != Kind::APPLY_UF) continue;
    const Term function = store_.child(term, 0);
    const Terms arguments = store_.arguments(term);
    budget_.spend(10 * arguments.size());
    bool isValue = store_.isFunction(term) || host_.valueOf(function);
    for (Sort sort = store_.sort(function); sort != store_.sort(term); sort = store_.child(sort, 1))
      isValue |= ranges.contains(sort);
    for (std::size_t i = 0; isValue && i < arguments.size(); ++i)
      linkRead(makeApplication(store_, function, arguments.first(i)), arguments[i], generations_[term]);
  }
}

/// The converse: a read of a class is an application of each member, for triggers to match or a lambda to
/// reduce.
void Instantiator::applyReadFunctions() {
  for (const Term function : relevance_.terms()) {
    const Kind kind = store_.kind(function);
    if (!store_.isFunction(function) ||
        (kind != Kind::LAMBDA && kind != Kind::APPLY_UF && !store_.isUninterpreted(function)))
      continue;
    const Term name = ground_.termWith(ground_.valueOf(function));
    for (const std::uint32_t row : ground_.rowsWith(ground_.operatorOfReads(function), 1, name)) {
      const Term read = ground_.row(row).application;
      linkRead(function, store_.child(read, 1),
               std::max(generations_[read], generations_[function]) + (kind == Kind::LAMBDA ? 1 : 0));
    }
  }
}

}  // namespace tollens::internal
