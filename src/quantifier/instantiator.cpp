// The order of a round, and the queue of instances.
#include "quantifier/instantiator.hpp"

#include <algorithm>

#include "base/meter.hpp"
#include "check/definitions.hpp"
#include "proof/axioms.hpp"
#include "term/skolem.hpp"
#include "term/substitution.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kMostInstancesPerRound = 2000;
// Matching yields to the other sources after so many more generations or rounds.
constexpr std::uint32_t kGenerationsPerTurn = 4;
constexpr std::uint32_t kRoundsPerTurn = 30;
constexpr std::uint32_t kHeaviestWeight = 1000;
// Where triggers are trusted, these end a matching loop and a trigger with too many matches.
constexpr std::uint32_t kQuickGenerations = 100;
constexpr std::uint32_t kQuickPatience = 4;
constexpr std::uint64_t kQuickWork = 10'000'000;  ///< For the other sources, in one check.

}  // namespace

Instantiator::Instantiator(TheoryContext& context, Rewriter& rewriter, const EGraph& egraph, Host host,
                           Instantiation aim, std::string_view omittedSource)
    : context_(context),
      store_(context.store),
      budget_(context.environment.budget),
      rewriter_(rewriter),
      host_(std::move(host)),
      aim_(aim),
      omittedSource_(omittedSource),
      relevance_(store_, context.core, budget_, host_.literalOf),
      ground_(store_, budget_, host_.valueOf),
      bound_(context, egraph),
      renaming_(store_) {}

bool Instantiator::finalCheck(std::uint64_t workLimit) {
  const InArea area(budget_, Area::Quantifiers);
  model_.reset();
  wasCutShort_ = false;
  relevance_.update();
  collectQuantifiers();
  if (isHigherOrder_) readApplications();
  vouches_ = active_.empty() && !hasLambda_;
  if (!context_.lemmas.empty() || vouches_) return context_.lemmas.empty();
  if (aim_ == Instantiation::Induction && goals_.empty()) return true;
  ++context_.environment.statistics[Counter::InstantiationRounds];
  indexTerms();
  if (aim_ == Instantiation::Models && uses("finite-models") && !keepsBounds()) return false;
  if (isHigherOrder_) applyReadFunctions();
  matchAll();
  if (triggersAlone()) return sendWithinReach();
  if (!isTurnOfOthers(sendCheapest())) return false;
  if (othersStartedAt_ == 0) othersStartedAt_ = budget_.work();
  if (aim_ == Instantiation::Induction) {
    if (uses("subgoals") && !isHigherOrder_) proposeSubgoals();
  } else if (uses("model-based")) {
    const Outcome outcome = checkModel(workLimit);
    if (outcome != Outcome::Open) return vouches_ = outcome == Outcome::Holds;
  }
  if ((aim_ == Instantiation::Matching || context_.lemmas.empty()) && uses("enumeration")) {
    for (Entry* entry : active_) enumerate(*entry, false);
    sendCheapest();
  }
  if (context_.lemmas.empty() && wasCutShort_) patience_ = std::min(patience_ + 1, 30U);
  return context_.lemmas.empty() && !wasCutShort_;
}

/// Without applications nothing can be matched, and the other sources end by themselves.
bool Instantiator::triggersAlone() const {
  const auto applies = [&](const Entry* entry) {
    return store_.has(entry->quantifier.body, kHasApplication) ||
           store_.has(entry->quantifier.body, kHasStructure);
  };
  const Options& options = context_.environment.options;
  const bool othersAreDone = options.triggersOnly || (options.trustsTriggers() && othersStartedAt_ > 0 &&
                                                      budget_.work() > othersStartedAt_ + kQuickWork);
  return othersAreDone && aim_ == Instantiation::Matching && std::ranges::any_of(active_, applies);
}

/// Returns whether it has given up.
bool Instantiator::sendWithinReach() {
  std::erase_if(candidates_,
                [](const Candidate& candidate) { return candidate.generation > kQuickGenerations; });
  sendCheapest();
  if (!context_.lemmas.empty() || !wasCutShort_ || patience_ >= kQuickPatience)
    return context_.lemmas.empty();
  ++patience_;
  return false;
}

bool Instantiator::isTurnOfOthers(std::uint32_t cost) {
  if (!context_.lemmas.empty() && cost <= deepestMatching_ + kGenerationsPerTurn &&
      ground_.round() < lastTurn_ + kRoundsPerTurn)
    return false;
  deepestMatching_ = std::max(deepestMatching_, cost);
  lastTurn_ = ground_.round();
  return true;
}

void Instantiator::collectQuantifiers() {
  active_.clear();
  isHigherOrder_ = hasLambda_ = false;
  std::vector<Term> denied;
  std::vector<Term> affirmed;
  for (const Term term : relevance_.terms()) {
    const Kind kind = store_.kind(term);
    isHigherOrder_ |= store_.has(term, kHasFunctionAsValue) ||
                      (kind == Kind::APPLY_UF && host_.valueOf(store_.child(term, 0)));
    hasLambda_ |= kind == Kind::LAMBDA;
    if (kind == Kind::APPLY_UF && isSkolemFor(store_, store_.child(term, 0), Purpose::Quotient) &&
        handled_.insert(term)) {
      sendLemma({},
                {.formula = check::definitionOf(store_, term, budget_),
                 .inference = Inference::Skolemization,
                 .witness = {{.form = Hint::Form::Unfold, .first = term}}},
                generations_[term]);
    }
    if (!isQuantifier(kind)) continue;
    (relevance_.isTrue(term) ? affirmed : denied).push_back(term);
    if (relevance_.isTrue(term) != (kind == Kind::FORALL)) {
      if (handled_.insert(term)) skolemize(term);
      continue;
    }
    if (!entriesOf_.contains(term)) addEntries(term);
    for (std::uint32_t i = entriesOf_[term].first; i < entriesOf_[term].second; ++i)
      active_.push_back(&entries_[i - 1]);
  }
  if (!denied.empty()) equateRenamings(denied, affirmed);
}

/// Instances could tell such a pair apart only one level of quantifiers at a time, and only with triggers.
void Instantiator::equateRenamings(Terms denied, Terms affirmed) {
  const auto outlineOf = [&](Term atom) {
    const Terms variables = store_.children(store_.child(atom, 0));
    const Term body = store_.child(atom, 1);
    return std::tuple(store_.kind(atom), variables.size(), store_.sort(variables[0]), store_.kind(body),
                      store_.children(body).size(), store_.traits(atom));
  };
  const auto normalFormOf = [&](Term atom) {
    if (!canonicalForms_.contains(atom)) canonicalForms_.set(atom, renaming_.canonicalFormOf(atom, budget_));
    return rewriter_.rewrite(canonicalForms_[atom]);
  };
  budget_.spend(20 * (denied.size() + affirmed.size()));
  std::map<decltype(outlineOf({})), std::map<Term, Term>> byOutline;
  for (const Term atom : denied) byOutline[outlineOf(atom)].emplace(normalFormOf(atom), atom);
  for (const Term atom : affirmed) {
    const auto alike = byOutline.find(outlineOf(atom));
    if (alike == byOutline.end() || !alike->second.contains(normalFormOf(atom))) continue;
    for (const Term twin : {atom, alike->second[normalFormOf(atom)]}) {
      const Term sides = store_.make(Kind::INTERNAL_TUPLE, {twin, canonicalForms_[twin]});
      if (handled_.insert(sides))
        context_.lemmas.push_back({.formula = store_.make(Kind::EQUAL, store_.children(sides)),
                                   .inference = Inference::Renaming,
                                   .axiom = axioms::kRenaming,
                                   .arguments = sides});
    }
  }
}

void Instantiator::addEntries(Term atom) {
  const std::uint32_t first = entries_.size() + 1;
  for (Quantifier& quantifier : conjunctsOf(store_, rewriter_, budget_, atom)) {
    GroundModel::Program program(store_, quantifier.body, quantifier.variables);
    std::vector<Range> ranges = rangesOf(quantifier);
    std::uint32_t weight = 1;
    const Term given = attributeOf(store_, quantifier.annotations, Kind::INST_WEIGHT);
    while (given && weight < kHeaviestWeight && store_.number(given) > weight) ++weight;
    entries_.push_back({std::move(quantifier), std::move(program),
                        static_cast<std::uint32_t>(entries_.size()), weight, std::move(ranges)});
    addMatchers(entries_.back());
  }
  entriesOf_.set(atom, {first, entries_.size() + 1});
}

void Instantiator::skolemize(Term atom) {
  const Term body = instantiate(store_, atom, witnessesOf(store_, atom), budget_);
  if (genealogy_ != nullptr) genealogy_->beginLemma(atom);
  sendLemma(causeOf(atom),
            {.formula = store_.kind(atom) == Kind::FORALL ? store_.negate(body) : body,
             .inference = Inference::Skolemization,
             .witness = {{.form = Hint::Form::Unfold, .first = atom}}},
            generations_[atom]);
  if (aim_ == Instantiation::Induction) strengthen(atom);
}

/// The oldest generation first, so that it stands for its classes.
void Instantiator::indexTerms() {
  std::vector<std::pair<std::uint32_t, Term>> ranked;
  for (const Term term : relevance_.terms()) {
    if (!generations_.contains(term)) generations_.set(term, 1);
    ranked.emplace_back(generations_[term], term);
  }
  std::ranges::sort(ranked);
  std::vector<Term> terms = bound_.constants();
  for (const auto& [generation, term] : ranked) terms.push_back(term);
  ground_.update(terms);
  proposed_.clear();
}

std::uint64_t Instantiator::keyOf(const Entry& entry, Terms terms) {
  std::uint64_t key = mix(0, entry.number + 1);
  for (const Term term : terms) key = mix(key, term.id);
  return key;
}

std::uint32_t Instantiator::generationOf(const Entry& entry, Terms terms) const {
  std::uint32_t generation = std::max(generations_[entry.quantifier.atom], 1U);
  for (const Term term : terms) generation = std::max(generation, generations_[term]);
  return generation;
}

/// The false candidates, and the cheapest of the others. Returns the cost of those.
std::uint32_t Instantiator::sendCheapest() {
  std::ranges::stable_sort(candidates_, {}, &Candidate::cost);
  const std::size_t most = context_.lemmas.size() + kMostInstancesPerRound + relevance_.terms().size() / 2;
  std::uint32_t cost = 0;
  for (const Candidate& candidate : candidates_) {
    if (context_.lemmas.size() >= most || (cost > 0 && candidate.cost > cost)) break;
    if (send(candidate)) cost = candidate.cost;
  }
  candidates_.clear();
  return cost;
}

/// Returns whether it was a new lemma.
bool Instantiator::send(const Candidate& candidate) {
  Entry& entry = *candidate.entry;
  if (!sentKeys_.insert(keyOf(entry, candidate.terms)).second) return false;
  std::ranges::copy(candidate.terms, std::back_inserter(entry.instances));
  ++entry.sent;
  ++sentByBinder_[binderOf(entry)];
  sentOrder_.push_back(&entry);
  const Term atom = entry.quantifier.atom;
  Lemma lemma{.inference = candidate.source};
  lemma.formula = entry.quantifier.instance(store_, budget_, candidate.terms,
                                            context_.core.log() != nullptr ? &lemma.witness : nullptr);
  const Term normal = rewriter_.rewrite(lemma.formula);
  if (normal == kTrue || !handled_.insert(store_.make(Kind::INTERNAL_TUPLE, {normal, atom}))) return false;
  if (genealogy_ != nullptr) genealogy_->beginInstance(entry.quantifier, candidate.match);
  sendLemma(causeOf(atom), std::move(lemma), candidate.generation + entry.weight);
  return true;
}

/// Without a cause, it is valid.
void Instantiator::sendLemma(Lit cause, Lemma lemma, std::uint32_t generation) {
  const Term normal = rewriter_.rewrite(lemma.formula);
  stamp(normal, generation);
  if (cause) {
    relevance_.addConsequence(cause, normal);
    lemma.premises = {cause};
  } else {
    relevance_.require(normal);
  }
  lemma.isClause = true;
  context_.lemmas.push_back(std::move(lemma));
}

/// Makes a formula relevant, whether it is true or not.
/// The `subject` is the term that gave rise to it, if any.
void Instantiator::sendSplit(Term formula, Inference inference, std::uint32_t generation, Term subject) {
  const Term normal = rewriter_.rewrite(formula);
  if (store_.isValue(normal) || !handled_.insert(store_.make(Kind::INTERNAL_TUPLE, {normal}))) return;
  if (genealogy_ != nullptr) genealogy_->beginLemma(subject);
  stamp(normal, generation);
  relevance_.require(normal);
  context_.lemmas.push_back({.formula = normal, .inference = inference, .isSplit = true});
}

void Instantiator::stamp(Term normal, std::uint32_t generation) {
  visit(store_, normal, [&](Term term) {
    if (generations_.contains(term)) return false;
    generations_.set(term, std::max(generation, 1U));
    if (genealogy_ != nullptr) genealogy_->addTerm(term);
    return !isBinder(store_.kind(term));
  });
  if (genealogy_ != nullptr) genealogy_->endLemma();
}

std::vector<Instances> Instantiator::instances() const {
  std::vector<Instances> all;
  for (const Entry& entry : entries_) {
    const Quantifier& quantifier = entry.quantifier;
    if (entry.sent == 0) continue;
    all.push_back({quantifier.atom, attributeOf(store_, quantifier.annotations, Kind::INST_NAME), entry.sent,
                   quantifier.variables, entry.instances});
  }
  return all;
}

void Instantiator::pushScope() {
  relevance_.pushScope();
  scopes_.push_back({entries_.size(), entriesOf_.size(), handled_.size(), sentOrder_.size()});
}

void Instantiator::popScope() {
  const Scope scope = scopes_.back();
  scopes_.pop_back();
  relevance_.popScope();
  for (; sentOrder_.size() > scope.sent; sentOrder_.pop_back()) {
    Entry& entry = *sentOrder_.back();
    const Terms terms = Terms(entry.instances).last(entry.quantifier.variables.size());
    sentKeys_.erase(keyOf(entry, terms));
    entry.instances.resize(entry.instances.size() - terms.size());
    --entry.sent;
    --sentByBinder_[binderOf(entry)];
    for (Matcher& trigger : entry.triggers) trigger.reset();
    if (entry.conflicts) entry.conflicts->reset();
  }
  while (entries_.size() > scope.entries) entries_.pop_back();
  entriesOf_.truncate(scope.atoms);
  handled_.truncate(scope.handled);
  definitions_.clear();
  definitionsAmong_.clear();
  generations_.clear();
  deepestMatching_ = patience_ = 0;
}

}  // namespace tollens::internal
