// The search for a model: bounds that keep it small, the unfolding of definitions, and the instances at
// which a candidate fails.
#include <algorithm>

#include "quantifier/candidate_model.hpp"
#include "quantifier/instantiator.hpp"
#include "rewrite/linear_sum.hpp"
#include "term/substitution.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

constexpr std::size_t kMostCounterexamples = 20;  ///< In one round.
constexpr std::uint64_t kWorkPerQuestion = 300'000;
constexpr std::uint32_t kFailuresBeforeGrammar = 3;
constexpr int kLargestExpansion = 500;

/// With the truth values of formulas, which may have quantifiers.
std::vector<Term> argumentsOf(const TermStore& store, const GroundModel& ground, Term application) {
  std::vector<Term> arguments;
  for (const Term argument : store.arguments(application))
    arguments.push_back(store.isBoolean(argument) ? ground.valueOf(argument) : argument);
  return arguments;
}

}  // namespace

std::vector<Instantiator::Range> Instantiator::rangesOf(const Quantifier& quantifier) {
  std::vector<Range> ranges(quantifier.variables.size());
  for (const Term hypothesis : hypothesesOf(store_, quantifier.body)) {
    const bool exceeds = store_.kind(hypothesis) == NOT;
    const Term atom = exceeds ? store_.child(hypothesis, 0) : hypothesis;
    if (store_.kind(atom) != LEQ || store_.has(atom, kHasQuantifier)) continue;
    LinearSum sum = LinearSum::of(store_, {{store_.child(atom, 0), 1}, {store_.child(atom, 1), -1}});
    if (exceeds) sum.constant -= 1;
    for (const auto& [term, coefficient] :
         sum.hasOnlyIntegerUnknowns(store_) ? sum.monomials : std::vector<Monomial>{}) {
      if (store_.kind(term) != VARIABLE || coefficient.abs() != 1) continue;
      const Term bound = sum.solvedFor(term).toTerm(store_, kIntegerSort);
      Range& range = ranges[std::ranges::find(quantifier.variables, term) - quantifier.variables.begin()];
      if (!store_.has(bound, kHasFreeVariable))
        (exceeds == (coefficient > 0) ? range.lowest : range.highest) = bound;
    }
  }
  return ranges;
}

/// One bound grows for all: the sizes of sorts, the lengths of ranges, and the depth of recursion.
bool Instantiator::keepsBounds() {
  updateDefinitions();
  std::set<Sort> sorts;
  std::vector<Term> limits;
  const Term longest = store_.makeNumber(kIntegerSort, std::int64_t{bound_.size()} * bound_.size());
  for (const Entry* entry : active_) {
    for (const Term variable : entry->quantifier.variables) {
      if (store_.isDeclaredSort(store_.sort(variable))) sorts.insert(store_.sort(variable));
    }
    for (const auto& [lowest, highest] : entry->triggers.empty() ? std::vector<Range>{} : entry->ranges) {
      const Term length = lowest && highest ? rewriter_.make(SUB, {highest, lowest}) : longest;
      if (!store_.isValue(length)) limits.push_back(store_.make(LEQ, {length, longest}));
    }
  }
  for (const Definition& definition : definitions_) {
    for (const std::uint32_t row : ground_.table(ground_.operatorFor(definition.function)).rows) {
      const Term call = ground_.row(row).application;
      if (!definition.recurses || generations_[call] <= bound_.size()) continue;
      limits.push_back(store_.negate(substitute(store_, definition.recurses, definition.parameters,
                                                argumentsOf(store_, ground_, call), budget_)));
    }
  }
  return bound_.check(sorts, relevance_.terms(), limits);
}

void Instantiator::updateDefinitions() {
  std::vector<const Quantifier*> quantifiers;
  std::vector<Entry*> ordered = active_;
  std::ranges::sort(ordered, {}, &Entry::number);
  for (const Entry* entry : ordered) {
    if (store_.has(entry->quantifier.body, kHasApplication)) quantifiers.push_back(&entry->quantifier);
  }
  if (quantifiers == definitionsAmong_ || !uses("definitions")) return;
  const auto isValid = [&](Term formula) {
    if (store_.isValue(formula)) return formula == kTrue;
    const std::vector<Term> variables = store_.freeVariables(formula);
    std::vector<Term> symbols;
    symbols.reserve(variables.size());
    for (const Term variable : variables)
      symbols.push_back(store_.makeSymbol(CONSTANT, store_.sort(variable)));
    Model unused(store_);
    const Term failure = rewriter_.negate(substitute(store_, formula, variables, symbols, budget_));
    return host_.subsolver.solve(failure, unused, budget_.work() + kWorkPerQuestion).status ==
           sat::Status::Unsat;
  };
  definitions_ = findDefinitions(store_, rewriter_, budget_, quantifiers, isValid);
  definitionsAmong_ = std::move(quantifiers);
}

/// Whether each application has the value that the body gives it, by other relevant terms. If not, it gets
/// its instance.
bool Instantiator::unfold(const Definition& definition) {
  const auto& rows = ground_.table(ground_.operatorFor(definition.function)).rows;
  std::vector<Term> open;
  open.reserve(rows.size());
  for (const std::uint32_t row : rows) open.push_back(ground_.row(row).application);
  bool isClosed = true;
  for (auto next = definition.cases.begin(); next != definition.cases.end() && !open.empty(); ++next) {
    const GroundModel::Program condition(store_, next->condition, definition.parameters);
    const GroundModel::Program meaning(store_, next->meaning, definition.parameters);
    Entry& entry =
        **std::ranges::find(active_, next->quantifier, [](const Entry* other) { return &other->quantifier; });
    std::erase_if(open, [&](Term call) {
      const std::vector<Term> arguments = argumentsOf(store_, ground_, call);
      const Term applies = ground_.evaluate(condition, arguments);
      if (applies == kFalse) return false;
      if (applies && ground_.evaluate(meaning, arguments) == ground_.valueOf(call)) return true;
      isClosed = false;
      std::vector<Term> terms;
      for (const Term term : next->terms)
        terms.push_back(
            rewriter_.rewrite(substitute(store_, term, definition.parameters, arguments, budget_)));
      return send({&entry, terms, 0, generationOf(entry, {&call, 1}), Inference::Unfolding}) || applies;
    });
  }
  return isClosed;
}

bool Instantiator::agrees(const Definition& definition, CandidateModel& candidate) {
  return std::ranges::all_of(
      ground_.table(ground_.operatorFor(definition.function)).rows, [&](std::uint32_t row) {
        const Term call = ground_.row(row).application;
        std::vector<Term> onValues{definition.function};
        for (const Term argument : store_.arguments(call)) onValues.push_back(ground_.valueOf(argument));
        return candidate.evaluate(store_.make(APPLY_UF, onValues)) == ground_.valueOf(call);
      });
}

CandidateModel Instantiator::buildCandidate() {
  host_.buildModel(model_.emplace(store_));
  std::vector<const Quantifier*> quantifiers;
  quantifiers.reserve(active_.size());
  for (const Entry* entry : active_) quantifiers.push_back(&entry->quantifier);
  return {store_, rewriter_, context_.environment, ground_, *model_, quantifiers, definitions_};
}

Instantiator::Outcome Instantiator::checkModel(std::uint64_t workLimit) {
  try {
    return checkCandidate(workLimit);
  } catch (
      const ApiUnsupportedException&) {  // A higher-order definition or a closed form could not be evaluated.
    model_.reset();
    return Outcome::Open;
  }
}

/// Each round starts with the quantifier at which the last one stopped.
Instantiator::Outcome Instantiator::checkCandidate(std::uint64_t workLimit) {
  updateDefinitions();
  const std::size_t earlier = context_.lemmas.size();
  bool isCheapToEvaluate = true;
  std::set<const Quantifier*> satisfied;
  for (const Definition& definition : definitions_) {
    isCheapToEvaluate &= unfold(definition) || !definitions_.back().recurses;
    for (const Definition::Case& known : definition.cases)
      satisfied.insert(known.isFirstToApply ? known.quantifier : nullptr);
  }
  if (context_.lemmas.size() > earlier) return Outcome::Open;
  CandidateModel candidate = buildCandidate();
  bool holds = candidate.isFaithful() && !hasLambda_ && isCheapToEvaluate &&
               std::ranges::all_of(
                   definitions_, [&](const Definition& definition) { return agrees(definition, candidate); });
  for (std::size_t i = 0;
       i < active_.size() && (holds || context_.lemmas.size() < earlier + kMostCounterexamples); ++i) {
    Entry& entry = *active_[nextChecked_++ % active_.size()];
    const Outcome outcome =
        satisfied.contains(&entry.quantifier) ? Outcome::Holds : checkEntry(entry, candidate, workLimit);
    if (outcome == Outcome::Paused) return outcome;
    holds &= outcome == Outcome::Holds;
  }
  if (!holds && !definitions_.empty()) model_.reset();  // It may contradict the ground assertions.
  return holds ? Outcome::Holds : Outcome::Open;
}

/// A question may not hold up the other sources, if there are any.
Instantiator::Outcome Instantiator::checkEntry(Entry& entry, CandidateModel& candidate,
                                               std::uint64_t workLimit) {
  const Ledger::Item item(ledger_, entry.quantifier.atom);
  const bool isAlone =
      std::ranges::all_of(active_, [](const Entry* other) { return other->triggers.empty(); });
  const std::uint64_t ownLimit =
      isAlone ? workLimit : std::min(workLimit, budget_.work() + (kWorkPerQuestion << patience_));
  const bool usesGrammar = entry.failures >= kFailuresBeforeGrammar &&
                           (entry.failures < 20 || entry.failures % 8 == 0) && uses("syntax-guided");
  const CandidateModel::Finding finding =
      candidate.check(entry.quantifier, host_.subsolver, ownLimit, usesGrammar);
  if (finding.verdict == CandidateModel::Verdict::Holds) return Outcome::Holds;
  if (finding.verdict == CandidateModel::Verdict::Paused) {
    wasCutShort_ = true;
    return ownLimit == workLimit || budget_.exhausted() ? Outcome::Paused : Outcome::Open;
  }
  ++entry.failures;
  const auto sendAt = [&](const std::vector<Term>& terms, Inference source) {
    return send({&entry, terms, 0, generationOf(entry, terms), source});
  };
  for (const std::vector<Term>& terms : finding.instances) {
    if (sendAt(terms, Inference::ModelBasedInstance)) break;
  }
  if (finding.guided) sendAt(*finding.guided, Inference::SyntaxGuidedInstance);
  if (!finding.instances.empty() && !entry.triggers.empty() && entry.failures > 1)
    expandRanges(entry, candidate, finding.instances[0]);
  return Outcome::Open;
}

/// All values of the bounded variables, if they are few.
void Instantiator::expandRanges(Entry& entry, CandidateModel& candidate, std::vector<Term> terms) {
  if (!model_->recursive.empty()) return;
  std::vector<int> lengths(terms.size());
  int count = 1;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const auto [lowest, highest] = entry.ranges[i];
    if (!lowest || !highest) continue;
    const Rational last = store_.number(candidate.evaluate(store_.make(SUB, {highest, lowest})));
    if (last < 0 || (last + 1) * count > kLargestExpansion) return;
    while (last >= lengths[i]) ++lengths[i];
    count *= lengths[i];
  }
  for (int number = 0; number < count && count > 1; ++number) {
    for (int i = 0, rest = number; i < std::ssize(terms); rest /= std::max(lengths[i++], 1)) {
      if (lengths[i] > 0)
        terms[i] =
            store_.make(SUB, {entry.ranges[i].lowest, store_.makeNumber(kIntegerSort, -(rest % lengths[i]))});
    }
    if (ground_.evaluate(entry.program, terms) != kTrue)
      send({&entry, terms, 0, generationOf(entry, {}), Inference::BoundedInstance});
  }
}

}  // namespace tollens::internal
