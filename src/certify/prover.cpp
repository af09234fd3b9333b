#include "certify/prover.hpp"

#include <array>

#include "certify/farkas.hpp"
#include "check/definitions.hpp"

namespace tollens::internal::certify {

namespace {

bool isBinaryEquation(const TermStore& store, Term term) {
  return store.kind(term) == Kind::EQUAL && store.children(term).size() == 2;
}

}  // namespace

void Prover::use(StepId premise) {
  if (premise != kNoStep)
    proved_.emplace_back(lemmas_.add({ProofRule::RESOLUTION, shop_.proof[premise].clause}), premise);
}

void Prover::unfold(Term term) {
  while (shop_.store.kind(term) == Kind::NOT) term = shop_.store.child(term, 0);
  if (!unfolded_.insert(term) || unfoldConnective(term)) return;
  if (isBinaryEquation(shop_.store, term) && !shop_.store.isFunction(shop_.store.child(term, 0))) return;
  if (const Term definition = check::definitionOf(shop_.store, term, shop_.budget)) {
    lemmas_.add({ProofRule::DEFINITION, std::array{values_.literal(definition)}, {}, {&term, 1}});
    unfoldConnective(definition);
    if (shop_.store.kind(term) != Kind::INTERNAL_TAG || shop_.store.kind(definition) != Kind::OR) return;
    for (const Term way : shop_.store.children(definition)) unfoldConnective(way);
  }
}

bool Prover::unfoldConnective(Term formula) {
  const Terms operands = shop_.store.children(formula);
  if (const Literal some = values_.asDisjunction(formula)) {
    learned_.assign(1, ~some);
    for (std::size_t i = 0; i < operands.size(); ++i) {
      learned_.push_back(values_.disjunct(some, i));
      lemmas_.add(
          {ProofRule::GATE, std::array{some, ~learned_.back()}, {}, std::array{formula, shop_.integer(i)}});
    }
    lemmas_.add({ProofRule::GATE, learned_, {}, {&formula, 1}});
    return true;
  }
  const Kind kind = shop_.store.kind(formula);
  const bool isChoice = kind == Kind::ITE || (kind == Kind::EQUAL && operands.size() == 2);
  if (!isChoice || !shop_.store.isBoolean(operands[1])) return false;
  const Literal gate = values_.literal(formula);
  const Literal condition = values_.literal(operands[0]);
  const Literal ifTrue = values_.literal(operands[1]);
  const Literal ifFalse = kind == Kind::ITE ? values_.literal(operands[2]) : ~ifTrue;
  // Even if the branches agree, a theory may need to know the condition.
  if (kind == Kind::ITE) lemmas_.add({ProofRule::RESOLUTION, std::array{condition, ~condition}});
  for (const bool flip : {false, true}) {
    lemmas_.add({ProofRule::GATE, std::array{~gate ^ flip, ~condition, ifTrue ^ flip}, {}, {&formula, 1}});
    lemmas_.add({ProofRule::GATE, std::array{~gate ^ flip, condition, ifFalse ^ flip}, {}, {&formula, 1}});
  }
  return true;
}

StepId Prover::prove(Literals clause, std::string_view author) {
  bool isTautology = false;
  for (const Literal literal : clause) {
    isTautology |= values_.isTrue(literal);
    if (values_.isOpen(literal)) assign(~literal, kNone);
  }
  assumed_ = reasons_.size();
  const StepId found = isTautology ? shop_.proof.add({ProofRule::RESOLUTION, clause}) : search(clause);
  reset();
  return found != kNoStep ? found : shop_.proof.add({ProofRule::HOLE, clause, {}, {}, author});
}

StepId Prover::search(Literals goal) {
  for (bool conflictIsDue = false;;) {
    connectNewClauses();
    if (const ClauseId conflict = propagate(); conflict != kNone) {
      const std::size_t lastDecision = analyze(conflict);
      if (lastDecision == SIZE_MAX) return conclude(goal, conflict);
      const StepId learned = conclude(learned_, conflict);
      backtrack(lastDecision);
      use(learned);
      conflictIsDue = false;
    } else if (conflictIsDue) {
      return kNoStep;
    } else if (!decide(true)) {
      conflictIsDue = closure_.refute(lemmas_) || refuteByFarkas(shop_, lemmas_);
      if (!conflictIsDue && !splitDisequality() && !decide(false)) return kNoStep;
    }
  }
}

void Prover::connectNewClauses() {
  for (auto id = static_cast<ClauseId>(clauses_.size()); id < lemmas_.size(); ++id) {
    const Literals literals = lemmas_[id].clause;
    shop_.budget.spend(4 + 2 * literals.size());
    Clause& clause = clauses_.emplace_back(Clause{kNoStep, 0});
    for (const Literal literal : literals) {
      if (firstOccurrence_.size() <= literal.code) firstOccurrence_.resize(std::size_t{2} * literal.code);
      occurrences_.push_back({literal, id, firstOccurrence_[literal.code]});
      firstOccurrence_[literal.code] = occurrences_.size() - 1;
      clause.falseLiterals += values_.isFalse(literal) ? 1 : 0;
    }
    // A repeated literal would hide a unit from the count.
    if (clause.falseLiterals + 2 >= literals.size()) queue_.push_back(id);
  }
  for (const auto& [id, step] : proved_) clauses_[id].step = step;
  proved_.clear();
}

void Prover::assign(Literal literal, ClauseId reason) {
  values_.assign(literal);
  reasons_.push_back(reason);
  if ((~literal).code >= firstOccurrence_.size()) return;
  for (std::uint32_t i = firstOccurrence_[(~literal).code]; i != 0; i = occurrences_[i].next) {
    const ClauseId id = occurrences_[i].clause;
    if (++clauses_[id].falseLiterals + 1 >= lemmas_[id].clause.size()) queue_.push_back(id);
  }
}

void Prover::backtrack(std::size_t size) {
  for (const Literal literal : values_.trail().subspan(size)) {
    if ((~literal).code >= firstOccurrence_.size()) continue;
    for (std::uint32_t i = firstOccurrence_[(~literal).code]; i != 0; i = occurrences_[i].next) {
      --clauses_[occurrences_[i].clause].falseLiterals;
    }
  }
  values_.truncate(size);
  reasons_.resize(size);
  queue_.clear();
}

Prover::ClauseId Prover::propagate() {
  for (std::size_t next = 0; next < queue_.size(); ++next) {  // Assigning appends.
    const ClauseId id = queue_[next];
    const Literals literals = lemmas_[id].clause;
    shop_.budget.spend(2 + literals.size());
    const auto open =
        std::ranges::find_if(literals, [&](Literal literal) { return !values_.isFalse(literal); });
    if (open == literals.end()) return id;
    const auto isSettled = [&](Literal literal) { return literal == *open || values_.isFalse(literal); };
    if (!values_.isTrue(*open) && std::all_of(open, literals.end(), isSettled)) assign(*open, id);
  }
  queue_.clear();
  return kNone;
}

/// A requested split, or else a literal that satisfies one more clause.
bool Prover::decide(bool onlyOwed) {
  const auto isOpen = [&](Literal literal) { return values_.isOpen(literal); };
  const auto isTrue = [&](Literal literal) { return values_.isTrue(literal); };
  Literals choices = splits_;
  for (ClauseId id = 0; id < clauses_.size() && std::ranges::none_of(choices, isOpen); ++id) {
    const Literals literals = lemmas_[id].clause;
    shop_.budget.spend(1);
    const bool counts = !onlyOwed || values_.isFalse(literals[0]);
    choices = counts && std::ranges::none_of(literals, isTrue) ? literals : Literals{};
  }
  const auto choice = std::ranges::find_if(choices, isOpen);
  if (choice != choices.end()) assign(*choice, kNone);
  return choice != choices.end();
}

bool Prover::splitDisequality() {
  for (const Literal literal : values_.trail()) {
    const Term atom = literal.atom();
    const bool isDisequality =
        literal.negated() && shop_.store.kind(atom) == Kind::EQUAL && shop_.forms.isComparison(atom);
    if (!isDisequality || !split_.insert(atom)) continue;
    const Terms sides = shop_.store.children(atom);
    const auto fails = [&](Kind order) { return ~values_.literal(shop_.store.make(order, sides)); };
    lemmas_.add(
        {ProofRule::ANTISYMMETRY, std::array{~literal, fails(Kind::LEQ), fails(Kind::GEQ)}, {}, sides});
    return true;
  }
  return false;
}

/// Finds the premises of a conflict, and as `learned_` the negated literals without a reason that it rests
/// on. Returns the position of the last decision among those; SIZE_MAX if there is none.
std::size_t Prover::analyze(ClauseId conflict) {
  const auto involve = [&](ClauseId id) {
    for (const Literal literal : lemmas_[id].clause) involved_.insert(literal.atom());
  };
  involved_.clear();
  learned_.clear();
  premises_.clear();
  involve(conflict);
  shop_.budget.spend(reasons_.size());
  std::size_t lastDecision = SIZE_MAX;
  for (std::size_t i = reasons_.size(); i-- > 0;) {
    const Literal literal = values_.trail()[i];
    if (!involved_.contains(literal.atom())) continue;
    if (const ClauseId reason = reasons_[i]; reason != kNone) {
      involve(reason);
      if (clauses_[reason].step == kNoStep) clauses_[reason].step = shop_.proof.add(lemmas_[reason]);
      premises_.push_back(clauses_[reason].step);
    } else {
      if (learned_.empty() && i >= assumed_) lastDecision = i;
      learned_.push_back(~literal);
    }
  }
  std::ranges::reverse(premises_);
  return lastDecision;
}

/// A lemma that is the conflict lends the step its rule.
StepId Prover::conclude(Literals clause, ClauseId conflict) {
  Step step = lemmas_[conflict];
  if (clauses_[conflict].step != kNoStep) {
    premises_.push_back(clauses_[conflict].step);
    step = {ProofRule::RESOLUTION, {}};
  }
  return shop_.proof.add({step.rule, clause, premises_, step.arguments});
}

void Prover::reset() {
  for (; occurrences_.size() > 1; occurrences_.pop_back())
    firstOccurrence_[occurrences_.back().literal.code] = 0;
  values_.truncate(0);
  lemmas_.clear();
  clauses_.clear();
  proved_.clear();
  queue_.clear();
  reasons_.clear();
  splits_.clear();
  unfolded_.clear();
  split_.clear();
}

}  // namespace tollens::internal::certify
