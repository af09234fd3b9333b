#include "theory/datatype/datatype_checker.hpp"

#include "eval/codata.hpp"
#include "term/datatype.hpp"

namespace tollens::internal {

template <class Change>
void DatatypeChecker::update(Term member, Change change) {
  Class state = classes_[egraph_.representative(member)];
  state.isKnown = true;
  change(state);
  classes_.set(egraph_.representative(member), state);
}

bool DatatypeChecker::finalCheck() {
  classes_.clear();
  height_ = 0;
  context_.environment.budget.spend(4 * egraph_.terms().size());
  for (const Term term : egraph_.terms()) {
    const Kind kind = store_.kind(term);
    if (store_.isOfDatatype(term))
      update(term,
             [&](Class& own) { own.constructor = kind == Kind::APPLY_CONSTRUCTOR ? term : own.constructor; });
    if (kind != Kind::APPLY_SELECTOR && kind != Kind::INTERNAL_TAG) continue;
    const Term object = store_.operands(term)[0];
    update(object, [&](Class& own) {
      own.inspected = kind == Kind::INTERNAL_TAG || !own.inspected ? object : own.inspected;
    });
  }
  std::uint32_t corecursive = 0;
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    const Term term = classes_.keys()[i];
    const Class state = classes_[term];
    const bool isCodata = store_.isCodatatypeSort(store_.sort(term));
    if (state.constructor) {
      corecursive += isCodata ? 1 : 0;
      if (!isCodata && state.height == 0 && context_.lemmas.empty()) findCycleFrom(term);
    } else if (const Domains::Count size = domains_.size(store_.sort(term));
               state.inspected || (size != Domains::kInfinite && (size > 1 || !isCodata))) {
      split(state.inspected ? state.inspected : term);
    }
  }
  height_ += corecursive;
  return context_.lemmas.empty();
}

/// First the tag is chosen, a constructor without fields at once; the fields come with a later check.
void DatatypeChecker::split(Term term) {
  const Term tag = store_.make(Kind::INTERNAL_TAG, {term});
  const auto& constructors = store_.datatype(store_.sort(term)).constructors;
  if (constructors.size() == 1) return instantiate(term, 0);
  if (const Term chosen = egraph_.contains(tag) ? egraph_.valueIn(tag) : Term{})
    return instantiate(term, store_.payload(chosen));
  std::vector<Term> cases;
  std::vector<Term> unfolded{tag};
  context_.environment.budget.spend(20 * constructors.size());
  for (std::uint32_t i = 0; i < constructors.size(); ++i) {
    const Term tester = testConstructor(store_, term, i);
    const bool isBare = constructors[i].fields.empty();
    cases.push_back(isBare ? store_.make(Kind::EQUAL, {term, construct(store_, store_.sort(term), i, {})})
                           : tester);
    unfolded.push_back(tester);
  }
  send(std::move(cases), Inference::DatatypeSplit, unfolded);
  // The default value's constructor ends the recursion soonest.
  const std::uint32_t simplest =
      constructorIndex(store_, unfoldValue(store_, domains_.defaultValue(store_.sort(term))));
  context_.lemmas.push_back({.formula = store_.child(context_.lemmas.back().formula, simplest),
                             .inference = Inference::DatatypeSplit,
                             .isSplit = true});
}

void DatatypeChecker::instantiate(Term term, std::uint32_t constructor) {
  const Term instance = instanceOf(store_, term, constructor);
  context_.environment.budget.spend(20 * store_.children(instance).size());
  const Term tester = testConstructor(store_, term, constructor);
  const Term equation = store_.make(Kind::EQUAL, {term, instance});
  send({store_.negate(tester), equation}, Inference::DatatypeInstance,
       std::array{tester, store_.make(Kind::INTERNAL_TAG, {term})});
}

void DatatypeChecker::send(std::vector<Term> disjuncts, Inference inference, Terms unfolded) {
  Lemma lemma{.formula = store_.make(Kind::OR, disjuncts), .inference = inference, .isClause = true};
  for (const Term term : context_.core.log() != nullptr ? unfolded : Terms{})
    lemma.witness.push_back({.form = Hint::Form::Unfold, .first = term});
  context_.lemmas.push_back(std::move(lemma));
}

/// Depth first, through the fields of each class's constructor.
void DatatypeChecker::findCycleFrom(Term root) {
  std::vector<Term> path{constructorIn(root)};
  std::vector<std::uint32_t> nextFields{0};
  update(root, [](Class& own) { own.isOpen = true; });
  const auto classOf = [&](Term term) { return classes_[egraph_.representative(term)]; };
  while (!path.empty()) {
    const Terms fields = store_.operands(path.back());
    context_.environment.budget.spend(4);
    if (nextFields.back() < fields.size()) {
      const Class below = classOf(fields[nextFields.back()++]);
      if (!below.constructor || below.height > 0 || store_.isCodatatypeSort(store_.sort(below.constructor)))
        continue;
      if (below.isOpen) return reportCycle({std::ranges::find(path, below.constructor), path.end()});
      update(below.constructor, [](Class& own) { own.isOpen = true; });
      path.push_back(below.constructor);
      nextFields.push_back(0);
      continue;
    }
    std::uint32_t height = 1;
    for (const Term field : fields) height = std::max(height, classOf(field).height + 1);
    update(path.back(), [&](Class& own) { own.height = height; });
    height_ = std::max(height_, height);
    path.pop_back();
    nextFields.pop_back();
  }
}

/// Each has a field that equals the next, and the last one a field that equals the first.
void DatatypeChecker::reportCycle(Terms constructors) {
  Lemma lemma{.formula = kFalse, .inference = Inference::DatatypeCycle, .isClause = true};
  std::vector<TermPair> links;
  for (std::size_t i = 0; i < constructors.size(); ++i) {
    const Term next = constructors[(i + 1) % constructors.size()];
    const auto isNext = [&](Term field) {
      return egraph_.representative(field) == egraph_.representative(next);
    };
    links.emplace_back(*std::ranges::find_if(store_.operands(constructors[i]), isNext), next);
    if (context_.core.log() != nullptr)
      lemma.witness.push_back({.form = Hint::Form::Link, .first = links.back().first, .second = next});
  }
  egraph_.explainEqualities(links, lemma.premises);
  context_.lemmas.push_back(std::move(lemma));
}

}  // namespace tollens::internal
