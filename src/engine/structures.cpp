#include "engine/structures.hpp"

#include <algorithm>
#include <set>
#include "base/meter.hpp"
#include "theory/collection/collection_theory.hpp"
#include "theory/string/string_theory.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kMostSeparationsPerRound = 20;

}  // namespace

/// A value that the e-graph lacks is its own key.
Structures::Structures(TheoryContext& context, EGraph& egraph, bool hasQuantifiers)
    : context_(context),
      store_(context.store),
      egraph_(egraph),
      domains_(store_),
      arrays_(store_, context.environment, domains_,
              [this](Term term) { return egraph_.contains(term) ? egraph_.key(term) : term; }),
      datatypes_(context, egraph, domains_),
      hasQuantifiers_(hasQuantifiers) {}

/// Plain values are tried first, and then such as keep the free classes far apart.
bool Structures::completeModel() {
  Budget& budget = context_.environment.budget;
  const InArea ofStructures(budget, Area::Structures);
  seeksWitnesses_ = false;
  if (!checkArrays() ||
      (strings_ != nullptr && !inArea(budget, Area::Strings, [&] { return strings_->solve(); })))
    return false;
  const InArea ofValues(budget, collections_ != nullptr ? Area::Collections
                                : strings_ != nullptr   ? Area::Strings
                                                        : Area::Structures);
  if (collections_ != nullptr) collections_->startRound();
  std::vector<TermPair> pairs;
  for (const bool spread : {false, true}) {
    if (!buildAndCheckValues(spread)) return false;
    if (gaveUp_ || (strings_ != nullptr && !strings_->hasWords())) return true;
    if (collections_ != nullptr && !collections_->checkMembers()) return false;
    pairs = collisions();
    if (pairs.empty()) return collections_ == nullptr || completeCollections(spread);
    if (std::ranges::all_of(pairs, [&](const TermPair& pair) { return store_.hasText(pair.first); })) break;
  }
  pairs.resize(std::min(pairs.size(), kMostSeparationsPerRound));
  seeksWitnesses_ =
      std::ranges::all_of(pairs, [&](const TermPair& pair) { return store_.isCollection(pair.first); });
  for (const TermPair& pair : pairs) separate(pair);
  return context_.lemmas.empty() && context_.interfaceEqualities.empty() && gaveUp();
}

bool Structures::buildAndCheckValues(bool spread) {
  return buildValues(spread) && (strings_ == nullptr || strings_->checkValues());
}

/// Padding can make a value meet one that was made up for a free class.
bool Structures::completeCollections(bool spread) {
  seeksWitnesses_ = !collections_->checkWitnesses();
  if (seeksWitnesses_) return false;
  if (!collections_->isPadded()) return true;
  if (!buildAndCheckValues(spread)) return false;
  for (const TermPair& pair : collisions()) separate(pair);
  return context_.lemmas.empty() && context_.interfaceEqualities.empty();
}

bool Structures::gaveUp() const {
  return gaveUp_ || (strings_ != nullptr && strings_->gaveUp()) ||
         (collections_ != nullptr && collections_->gaveUp());
}

bool Structures::checkArrays() {
  arrays_.clear();
  for (const Term term : egraph_.terms()) {
    if (store_.isArray(term) || store_.kind(term) == Kind::SELECT) arrays_.add(term);
  }
  for (StoreGraph::Lemma& found : arrays_.check()) send(std::move(found), Inference::ReadOverWrite);
  gaveUp_ = arrays_.gaveUp();
  return context_.lemmas.empty();
}

void Structures::send(StoreGraph::Lemma found, Inference inference, std::span<const TermPair> links) {
  Lemma lemma{.formula = found.formula, .inference = inference, .isClause = true};
  egraph_.explainEqualities(found.equal, lemma.premises);
  for (const Term read : found.reads) lemma.witness.push_back({.form = Hint::Form::Unfold, .first = read});
  for (const auto& [a, b] : links)
    lemma.witness.push_back({.form = Hint::Form::Link, .first = a, .second = b});
  context_.lemmas.push_back(std::move(lemma));
}

/// Each term is a part of the class of the one before it, and the first of the last one's. False if it cannot
/// tell why.
bool Structures::excludeCycle(Terms cycle) {
  const auto wholeOf = [&](Term term) {
    return store_.isArray(term) ? term : datatypes_.constructorIn(term);
  };
  if (std::ranges::any_of(cycle,
                          [&](Term term) { return store_.hasText(term) || store_.isCollection(term); }))
    return false;
  StoreGraph::Lemma lemma;
  std::vector<Term> escapes{kFalse};
  std::vector<TermPair> links;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    const Term whole = cycle[(i + cycle.size() - 1) % cycle.size()];
    lemma.equal.push_back(links.emplace_back(cycle[i], wholeOf(cycle[i])));
    if (!store_.isArray(whole)) continue;
    const Domains::Entries contents = arrays_.contentsOf(whole);
    const auto entry = std::find_if(contents.rbegin(), contents.rend(),
                                    [&](const auto& held) { return held.second == cycle[i]; });
    const std::optional<StoreGraph::Lemma> why = arrays_.justifyContent(whole, entry->first);
    if (!why) return false;
    links.back().first = store_.child(store_.child(why->formula, 0), 0);
    std::ranges::copy(store_.children(why->formula).subspan(1), std::back_inserter(escapes));
    std::ranges::copy(why->equal, std::back_inserter(lemma.equal));
    std::ranges::copy(why->reads, std::back_inserter(lemma.reads));
  }
  lemma.formula = store_.make(Kind::OR, escapes);
  send(std::move(lemma), Inference::DatatypeCycle, links);
  return true;
}

/// Different classes with one value, where that matters: to the e-graph, or as indices.
std::vector<TermPair> Structures::collisions() const {
  std::vector<TermPair> pairs;
  for (const EGraph::Disagreement& disagreement : egraph_.disagreements())
    pairs.push_back(disagreement.terms);
  boost::unordered_flat_map<Term, Term> indexByValue;
  for (const Term index : arrays_.indices()) {
    const auto [entry, isNew] = indexByValue.try_emplace(egraph_.value(index), index);
    if (!isNew) pairs.emplace_back(entry->second, index);
  }
  return pairs;
}

/// Finds where two classes with the same value are told apart, and has the search decide whether they should
/// be.
void Structures::separate(TermPair pair) {
  while (store_.isOfDatatype(pair.first)) {
    const Term first = datatypes_.constructorIn(pair.first);
    const Term second = datatypes_.constructorIn(pair.second);
    const Sort sort = store_.sort(pair.first);
    if (store_.isCodatatypeSort(sort) && ((first && second) || domains_.size(sort) == 1)) {
      const std::optional<TermPair> obstacle = findBisimulation(pair);
      if (!obstacle) return;
      pair = *obstacle;
      continue;
    }
    if (!first || !second) return datatypes_.split(first ? pair.second : pair.first);
    const auto classOf = [&](Term field) { return egraph_.representative(field); };
    const auto [left, right] =
        std::ranges::mismatch(store_.operands(first), store_.operands(second), {}, classOf, classOf);
    pair = {*left, *right};
  }
  const auto [a, b] = pair;
  if (store_.hasText(a)) return strings_->separate(pair);
  if (store_.isCollection(a)) return collections_->separate(pair);
  if (!store_.isArray(a)) {
    context_.interfaceEqualities.emplace_back(a, b);
    return;
  }
  if (store_.kind(a) == Kind::LAMBDA || store_.kind(b) == Kind::LAMBDA)
    context_.interfaceEqualities.emplace_back(a, b);
  Term witness;
  const Term formula = StoreGraph::extensionality(store_, a, b, witness);
  context_.lemmas.push_back({.formula = formula,
                             .inference = Inference::Extensionality,
                             .witness = {{.form = Hint::Form::Unfold, .first = witness}},
                             .isClause = true});
}

/// Two classes of a codatatype with one value are equal, unless that rests on a pair that is no two
/// constructors of a codatatype. Returns such a pair, or else sends the lemma (Reynolds and Blanchette,
/// 2015).
std::optional<TermPair> Structures::findBisimulation(TermPair pair) {
  std::vector<TermPair> links{{pair.first, {}}, {pair.second, {}}};
  std::set<TermPair> seen;
  for (std::size_t i = 0; i < links.size(); i += 2) {
    context_.environment.budget.spend(20);
    const TermPair given{links[i].first, links[i + 1].first};
    const Sort sort = store_.sort(given.first);
    const bool isSettled = egraph_.representative(given.first) == egraph_.representative(given.second);
    TermPair chosen{given.first, isSettled ? given.first : given.second};
    const bool descends = !isSettled && domains_.size(sort) > 1;
    if (descends) chosen = {datatypes_.constructorIn(given.first), datatypes_.constructorIn(given.second)};
    if (descends && !(store_.isCodatatypeSort(sort) && chosen.first && chosen.second)) return given;
    std::tie(links[i].second, links[i + 1].second) = chosen;
    if (!descends || !seen.insert(chosen).second) continue;
    for (std::size_t field = 1; field < store_.children(chosen.first).size(); ++field)
      links.insert(links.end(),
                   {{store_.child(chosen.first, field), {}}, {store_.child(chosen.second, field), {}}});
  }
  const auto fields = std::span(links).subspan(2);
  send({store_.make(Kind::EQUAL, {links[0].second, links[1].second}), {fields.begin(), fields.end()}},
       Inference::Bisimulation, fields);
  return std::nullopt;
}

}  // namespace tollens::internal
