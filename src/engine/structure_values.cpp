// Values for the classes of arrays and datatypes, each after those of its parts.
#include <algorithm>

#include "engine/structures.hpp"
#include "eval/codata.hpp"
#include "term/datatype.hpp"
#include "theory/collection/collection_theory.hpp"
#include "theory/string/string_theory.hpp"

namespace tollens::internal {

/// Then connected arrays may be parts of each other, and so cannot get their values together.
bool Structures::isRecursiveArray(Term term) {
  if (!store_.isArray(term)) return false;
  const Sort sort = store_.sort(term);
  const auto [entry, isNew] = recursiveArrays_.try_emplace(sort);
  if (isNew) entry->second = contains(store_, store_.child(sort, 1), sort);
  return entry->second;
}

Term Structures::corecursiveConstructorIn(Term term) const {
  const bool isWanted =
      store_.isCodatatypeSort(store_.sort(term)) && states_[egraph_.representative(term)] != State::Done;
  return isWanted ? datatypes_.constructorIn(term) : Term{};
}

/// The constructors of codatatypes that a term reaches through such alone. `numbers` gets their positions.
std::vector<Term> Structures::corecursionFrom(Term root,
                                              boost::unordered_flat_map<Term, std::uint32_t>& numbers) {
  std::vector<Term> system{corecursiveConstructorIn(root)};
  numbers[system[0]] = 0;
  for (std::size_t i = 0; i < system.size(); ++i) {
    context_.environment.budget.spend(20 + system.size());
    for (const Term field : store_.operands(system[i])) {
      const Term next = corecursiveConstructorIn(field);
      if (next && numbers.try_emplace(next, system.size()).second) system.push_back(next);
    }
  }
  return system;
}

void Structures::listParts(Term term, std::vector<Term>& parts) {
  if (store_.hasText(term)) {
    strings_->listParts(term, parts);
  } else if (store_.isCollection(term)) {
    collections_->contents().listParts(term, parts);
  } else if (isRecursiveArray(term)) {
    for (const auto& [index, element] : arrays_.contentsOf(term)) {
      std::ranges::copy_if(std::array{index, element}, std::back_inserter(parts),
                           [](Term part) { return !!part; });
    }
  } else if (store_.isArray(term)) {
    arrays_.listParts(term, parts);
  } else if (corecursiveConstructorIn(term)) {
    boost::unordered_flat_map<Term, std::uint32_t> numbers;
    for (const Term constructor : corecursionFrom(term, numbers)) {
      std::ranges::copy_if(store_.operands(constructor), std::back_inserter(parts),
                           [&](Term field) { return !corecursiveConstructorIn(field); });
    }
  } else if (const Term constructor = datatypes_.constructorIn(term)) {
    std::ranges::copy(store_.operands(constructor), std::back_inserter(parts));
  }
}

/// A class can still be part of itself by way of an array. If so, it has sent a lemma or given up.
bool Structures::buildValues(bool spread) {
  states_.clear();
  freshCounts_.clear();
  std::vector<Term> open;
  std::vector<std::pair<Term, std::size_t>> path;  // Each with its position in `open`.
  for (const Term root : egraph_.terms()) {
    for (open.assign(1, root); !open.empty();) {
      context_.environment.budget.spend(4);
      const Term term = egraph_.representative(open.back());
      const State state = isStructure(store_, term) ? states_[term] : State::Done;
      if (state == State::New) {
        states_.set(term, State::Open);
        path.emplace_back(open.back(), open.size());
        listParts(term, open);
        continue;
      }
      if (!path.empty() && path.back().second == open.size()) {
        if (state == State::Open) buildValue(term, spread);
        path.pop_back();
      } else if (state == State::Open) {
        std::vector<Term> cycle{open.back()};
        for (auto step = path.rbegin(); egraph_.representative(step->first) != term; ++step)
          cycle.push_back(step->first);
        std::ranges::reverse(cycle);
        if (excludeCycle(cycle)) return false;
        gaveUp_ = true;
        egraph_.setValue(term, domains_.defaultValue(store_.sort(term)));
      }
      open.pop_back();
    }
  }
  return true;
}

void Structures::setValue(Term member, Term value) {
  egraph_.setValue(member, value);
  states_.set(egraph_.representative(member), State::Done);
}

void Structures::buildValue(Term term, bool spread) {
  if (store_.hasText(term)) return setValue(term, strings_->valueOf(term));
  if (store_.isCollection(term)) return setValue(term, collections_->contents().buildValue(term));
  if (store_.isArray(term)) return buildArray(term, spread && !hasQuantifiers_);
  const Term constructor = datatypes_.constructorIn(term);
  if (!constructor) return setValue(term, freshValue(store_.sort(term), spread));
  if (corecursiveConstructorIn(term)) return buildCodata(term);
  std::vector<Term> children{store_.child(constructor, 0)};
  for (const Term field : store_.operands(constructor)) children.push_back(egraph_.value(field));
  setValue(term, store_.make(Kind::APPLY_CONSTRUCTOR, children));
}

void Structures::buildArray(Term array, bool spread) {
  const Sort sort = store_.sort(array);
  const auto valueOf = [&](Term part) { return part ? egraph_.value(part) : Term{}; };
  // A quantifier that has forced most reads to one value probably wants it everywhere. Other sorts of indices
  // may end up with few elements, and then arrays compare rightly only if they all have the same default.
  const Sort indices = store_.child(sort, 0);
  const bool generalizes = hasQuantifiers_ && (indices == kIntegerSort || store_.isSortOfBits(indices));
  Term fallback = generalizes && !isRecursiveArray(array) ? arrays_.majorityIn(array, valueOf) : Term{};
  if (!fallback)
    fallback =
        spread ? freshValue(store_.child(sort, 1), true) : domains_.defaultValue(store_.child(sort, 1));
  if (!isRecursiveArray(array))
    return arrays_.buildValues(array, valueOf, fallback,
                               [&](Term member, Term value) { setValue(member, value); });
  const Term shared = arrays_.shareFallback(array, fallback);
  Term value;
  for (const auto& [index, element] : arrays_.contentsOf(array)) {
    const Term held = element ? valueOf(element) : shared;
    value = index ? domains_.withElement(value, valueOf(index), held) : domains_.constantArray(sort, held);
  }
  setValue(array, value);
}

void Structures::buildCodata(Term root) {
  boost::unordered_flat_map<Term, std::uint32_t> numbers;
  const std::vector<Term> system = corecursionFrom(root, numbers);
  Equations equations;
  for (const Term constructor : system) {
    Equation& equation = equations.emplace_back(1, store_.child(constructor, 0));
    for (const Term field : store_.operands(constructor)) {
      const Term next = corecursiveConstructorIn(field);
      equation.push_back(next ? store_.makeIndex(numbers[next]) : egraph_.value(field));
    }
  }
  const std::vector<Term> values = solveEquations(store_, equations, context_.environment.budget);
  for (std::size_t i = 0; i < system.size(); ++i) setValue(system[i], values[i]);
}

Term Structures::freshValue(Sort sort, bool spread) {
  freshCounts_.set(sort, freshCounts_[sort] + 1);
  const Domains::Count count = freshCounts_[sort];
  const Domains::Count position = spread ? count * (datatypes_.height() + 1) : count - 1;
  context_.environment.budget.spend(store_.isDatatypeSort(sort) ? 8 * position : 8);
  return domains_.valueAt(sort, position % domains_.size(sort));
}

}  // namespace tollens::internal
