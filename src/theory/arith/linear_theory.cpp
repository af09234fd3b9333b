// From atoms and shared terms to bounds, and from the simplex's findings back to conflicts and lemmas.
#include "theory/arith/linear_theory.hpp"

namespace tollens::internal::arith {

LinearTheory::LinearTheory(TheoryContext& context, EGraph& egraph, bool propagateRows)
    : context_(context),
      store_(context.store),
      core_(context.core),
      budget_(context.environment.budget),
      egraph_(egraph),
      propagatesRows_(propagateRows),
      simplex_(context.environment),
      integers_(simplex_, context.environment),
      random_(context.environment.options.randomSeed) {}

/// Of an unknown or a primitive sum.
Var LinearTheory::variableFor(Term term) {
  if (contains(term)) return variableOf_[term] - 1;
  if (isLinearOperation(store_, term)) return addVariable(term, sumOf(LinearSum::of(store_, term)));
  const Var var = addVariable(term, {});
  if (egraph_.contains(term)) addTerm(term);
  return var;
}

Var LinearTheory::addVariable(Term term, Sum definition) {
  budget_.charge(16 + 4 * definition.size());
  const Var var = simplex_.addVariable(store_.sort(term) == kIntegerSort, std::move(definition));
  variableOf_.set(term, var + 1);
  ladders_.emplace_back();
  return var;
}

Sum LinearTheory::sumOf(const LinearSum& linear) {
  Sum sum;
  sum.reserve(linear.monomials.size());
  for (const auto& [unknown, coefficient] : linear.monomials)
    sum.push_back({variableFor(unknown), coefficient});
  return sum;
}

void LinearTheory::addTerm(Term term) {
  if (sharedIndex_.contains(term)) return;
  const std::size_t index = shared_.size();
  shared_.emplace_back();
  sharedIndex_.set(term, index + 1);
  const LinearSum linear = LinearSum::of(store_, term);
  budget_.spend(8 * (1 + linear.monomials.size()));
  Affine affine{sumOf(linear), linear.constant};
  shared_[index] = std::move(affine);
  egraph_.share(term);
}

void LinearTheory::addAtom(Term atom, Lit lit) {
  const Var var = variableFor(store_.child(atom, 0));
  const bool isUpper = store_.kind(atom) == Kind::LEQ;
  if (atomOfVariable_.size() <= lit.var()) atomOfVariable_.resize(lit.var() + 1);
  atomOfVariable_[lit.var()] = atoms_.size();
  ladders_[var].atoms.push_back(atoms_.size());
  atoms_.push_back({{store_.number(store_.child(atom, 1)), isUpper ? 0 : -1}, var, lit ^ !isUpper, {}});
}

bool LinearTheory::propagate() {
  for (; examinedAtoms_ < atoms_.size(); ++examinedAtoms_) propagateNewAtom(atoms_[examinedAtoms_]);
  return true;
}

bool LinearTheory::assign(Lit lit) {
  const Atom& atom = atoms_[atomOfVariable_[lit.var()]];
  return lit == atom.lit ? assertBound(atom.var, kUpper, atom.threshold, {lit})
                         : assertBound(atom.var, kLower, successor(atom), {lit});
}

std::tuple<Term, Side, DeltaRational> LinearTheory::boundOf(Lit lit) const {
  const Atom& atom = atoms_[atomOfVariable_[lit.var()]];
  return {variableOf_.keys()[atom.var], lit == atom.lit ? kUpper : kLower,
          lit == atom.lit ? atom.threshold : successor(atom)};
}

bool LinearTheory::assertBound(Var var, Side side, DeltaRational value, Cause cause) {
  budget_.charge(4);
  if (!simplex_.tightens(var, side, value)) return true;
  if (!simplex_.assertBound(var, side, std::move(value), cause)) return reportConflict();
  propagateAlongLadder(simplex_.boundOf(var, side));
  if (!shared_.empty() && cause.lit && simplex_.isFixed(var)) offerEquality(var);
  return true;
}

/// The equalities that cost nothing to find: a shared term that is fixed, or the difference of two at zero.
void LinearTheory::offerEquality(Var fixed) {
  const Terms terms = variableOf_.keys();
  const Rational& value = simplex_.limit(fixed, kLower)->real;
  const Sum& sum = simplex_.definition(fixed);
  if (sum.empty() && sharedIndex_.contains(terms[fixed])) {
    context_.interfaceEqualities.emplace_back(terms[fixed],
                                              store_.makeNumber(store_.sort(terms[fixed]), value));
  } else if (sum.size() == 2 && value.isZero() && sum[0].coefficient == 1 && sum[1].coefficient == -1) {
    const Term a = terms[sum[0].var];
    const Term b = terms[sum[1].var];
    if (sharedIndex_.contains(a) && sharedIndex_.contains(b) && store_.sort(a) == store_.sort(b)) {
      context_.interfaceEqualities.emplace_back(a, b);
    }
  }
}

const LinearTheory::Equation& LinearTheory::equationOf(Term a, Term b) {
  const auto [entry, isNew] = equations_.try_emplace(packUnordered(a.id, b.id));
  if (isNew) {
    LinearSum difference = LinearSum::of(store_, {{a, 1}, {b, -1}});
    if (!difference.monomials.empty()) {
      difference.makePrimitive();
      entry->second.var = variableFor(difference.unknownsToTerm(store_));
    }
    entry->second.value = -difference.constant;
  }
  return entry->second;
}

bool LinearTheory::assertEqual(Term a, Term b) {
  const auto& [var, value] = equationOf(a, b);
  if (var ? simplex_.isInteger(*var) && !value.isInteger() : !value.isZero()) {
    reasons_.clear();
    egraph_.explainEquality(a, b, reasons_);
    if (auto* witness = core_.witness()) witness->push_back({Hint::Form::Equality, 0, 1, a, b});
    core_.reportConflict(reasons_, Inference::ImpossibleEquality);
    return false;
  }
  return !var ||
         (assertBound(*var, kLower, {value}, {{}, a, b}) && assertBound(*var, kUpper, {value}, {{}, a, b}));
}

bool LinearTheory::checkUntil(std::uint64_t workLimit) {
  simplex_.pauseAt(workLimit);
  const bool passes = check();
  simplex_.pauseAt(UINT64_MAX);
  return passes;
}

bool LinearTheory::check() {
  const std::size_t assigned = core_.trail().size();
  for (const auto& [a, b] : equalities_) {
    if (!assertEqual(a, b)) return false;
  }
  equalities_.clear();
  if (core_.trail().size() > assigned) return true;
  if (!simplex_.makeFeasible()) return reportConflict();
  return !propagatesRows_ || propagateRows();
}

void LinearTheory::explainBound(BoundId id, std::vector<Lit>& reasons) {
  const Cause& cause = simplex_.bound(id).cause;
  if (cause.lit) {
    reasons.push_back(cause.lit);
  } else {
    egraph_.explainEquality(cause.left, cause.right, reasons);
  }
}

void LinearTheory::explainPremises(std::span<const Premise> premises, std::vector<Lit>& reasons) {
  for (const Premise& premise : premises) {
    explainBound(premise.bound, reasons);
    if (std::vector<Hint>* witness = core_.witness()) witness->push_back(hintFor(premise));
  }
}

Hint LinearTheory::hintFor(const Premise& premise) const {
  const Cause& cause = simplex_.bound(premise.bound).cause;
  return {cause.lit ? Hint::Form::Reason : Hint::Form::Equality, cause.lit.code, premise.weight, cause.left,
          cause.right};
}

bool LinearTheory::reportConflict() {
  reasons_.clear();
  explainPremises(simplex_.conflict(), reasons_);
  core_.reportConflict(reasons_, Inference::FarkasConflict);
  return false;
}

Inference LinearTheory::explain(Lit lit, std::vector<Lit>& reasons) {
  const Reason reason = atoms_[atomOfVariable_[lit.var()]].reason;
  explainPremises(std::span(premises_).subspan(reason.begin, reason.end - reason.begin), reasons);
  return Inference::FarkasPropagation;
}

/// The side that the current values are on costs no pivot. Between two integers there is no such side.
Lit LinearTheory::suggestPhase(Lit saved) const {
  const Atom& atom = atoms_[atomOfVariable_[saved.var()]];
  const DeltaRational value = simplex_.computeValue(atom.var);
  if (value <= atom.threshold) return atom.lit;
  return value >= successor(atom) ? ~atom.lit : saved;
}

Term LinearTheory::atMost(const Sum& sum, const Rational& limit) const {
  LinearSum linear{{}, -limit};
  for (const auto& [var, coefficient] : sum)
    linear.monomials.push_back({variableOf_.keys()[var], coefficient});
  const bool isWhole = linear.hasOnlyIntegerUnknowns(store_) && limit.isInteger() &&
                       std::ranges::all_of(linear.monomials, &Rational::isInteger, &Monomial::coefficient);
  const Sort sort = isWhole ? kIntegerSort : kRealSort;
  return store_.make(Kind::LEQ, {linear.toTerm(store_, sort), store_.makeNumber(sort, 0)});
}

std::vector<Hint> LinearTheory::witnessOf(const Cut& cut) const {
  std::vector<Hint> witness;
  for (const BoundId premise : cut.expression.premises) {
    if (!simplex_.bound(premise).cause.lit) witness.push_back(hintFor({premise, 1}));
  }
  witness.push_back({.form = Hint::Form::Split, .first = atMost(cut.split, cut.floor)});
  return witness;
}

bool LinearTheory::finalCheck() {
  override_ = nullptr;
  const Advice advice = integers_.advise();
  for (const Cut& cut : advice.cuts) {
    const Expression& expression = cut.expression;
    Lemma lemma{atMost(expression.sum, -expression.constant), cut.inference};
    for (const BoundId premise : expression.premises) explainBound(premise, lemma.premises);
    if (core_.witness() != nullptr) lemma.witness = witnessOf(cut);
    context_.lemmas.push_back(std::move(lemma));
  }
  for (const Branch& branch : advice.branches) {
    const Term down = atMost(branch.sum, branch.floor);
    context_.lemmas.push_back({.formula = branch.downFirst ? down : store_.negate(down),
                               .inference = branch.inference,
                               .isSplit = true});
  }
  return advice.cuts.empty() && advice.branches.empty();
}

void LinearTheory::popLevels(std::uint32_t count) {
  const Level level = levels_[levels_.size() - count];
  levels_.resize(levels_.size() - count);
  simplex_.backtrack(level.bounds);
  premises_.erase(premises_.begin() + static_cast<std::ptrdiff_t>(level.premises), premises_.end());
  rowsPropagatedTo_ = std::min(rowsPropagatedTo_, level.bounds);
  equalities_.clear();
}

void LinearTheory::popScope() {
  const Scope scope = scopes_.back();
  scopes_.pop_back();
  std::vector<Var> touched;
  for (AtomId id = scope.atoms; id < atoms_.size(); ++id) touched.push_back(atoms_[id].var);
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  for (const Var var : touched) {
    Ladder& ladder = ladders_[var];
    const auto goes = [&](AtomId id) { return id >= scope.atoms; };
    ladder.sorted -= std::ranges::count_if(std::span(ladder.atoms).first(ladder.sorted), goes);
    std::erase_if(ladder.atoms, goes);
  }
  atoms_.resize(scope.atoms);
  examinedAtoms_ = std::min(examinedAtoms_, scope.atoms);
  simplex_.truncate(scope.variables);
  variableOf_.truncate(scope.variables);
  ladders_.resize(scope.variables);
  sharedIndex_.truncate(scope.shared);
  shared_.resize(scope.shared);
  if (!equations_.empty()) equations_ = decltype(equations_)();
}

}  // namespace tollens::internal::arith
