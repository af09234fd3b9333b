#include "theory/arith/difference_theory.hpp"

#include "rewrite/linear_sum.hpp"

namespace tollens::internal::arith {

std::optional<Difference> asDifference(const TermStore& store, Term sum) {
  if (!isLinearOperation(store, sum)) return Difference{sum, {}};
  const Terms parts = store.children(sum);
  if (store.kind(sum) != Kind::ADD || parts.size() != 2 || store.isNumber(parts[0]) ||
      isLinearOperation(store, parts[0]))
    return std::nullopt;
  if (store.kind(parts[1]) != Kind::MULT || !isLinearOperation(store, parts[1])) return std::nullopt;
  const Terms factors = store.children(parts[1]);
  if (factors.size() != 2 || !store.isNumber(factors[0]) || store.number(factors[0]) != -1)
    return std::nullopt;
  return Difference{parts[0], factors[1]};
}

bool isSmallOffset(const Rational& constant) { return constant.isInteger() && constant.abs() < (1 << 24); }

DifferenceTheory::Vertex DifferenceTheory::vertexFor(Term term) {
  if (!term || contains(term)) return vertexOf_[term];
  if (!sort_) sort_ = context_.store.sort(term);
  if (sort_ != context_.store.sort(term) || egraph_.contains(term) || vertices() >= mostVertices_)
    throw OutsideFragment{};
  vertexOf_.set(term, vertices());
  return vertexOf_[term];
}

void DifferenceTheory::addAtom(Term atom, Lit lit) {
  const TermStore& store = context_.store;
  const std::optional<Difference> difference = asDifference(store, store.child(atom, 0));
  const Rational& constant = store.number(store.child(atom, 1));
  if (!difference || !isSmallOffset(constant)) throw OutsideFragment{};
  Edge edge{vertexFor(difference->minus), vertexFor(difference->plus), 0, lit};
  edge.weight = constant.toSmallInteger() * scale();
  if (store.kind(atom) == Kind::GEQ) edge = {edge.to, edge.from, -edge.weight, lit};
  edgeOfLiteral_.resize(std::max<std::size_t>(edgeOfLiteral_.size(), lit.code + 2));
  for (const Edge& added : {edge, Edge{edge.to, edge.from, -edge.weight - 1, ~lit}}) {
    edgeOfLiteral_[added.lit.code] = edges_.size();
    edges_.push_back(added);
  }
}

void DifferenceTheory::popScope() {
  vertexOf_.truncate(scopes_.back().first);
  edges_.resize(scopes_.back().second);
  scopes_.pop_back();
}

void DifferenceTheory::recordUnitWeights(const std::vector<Lit>& reasons) const {
  std::vector<Hint>* const witness = core_.witness();
  for (std::size_t i = 0; witness != nullptr && i < reasons.size(); ++i)
    witness->push_back({Hint::Form::Reason, reasons[i].code, 1});
}

Term DifferenceTheory::value(Term term) const {
  return context_.store.makeNumber(sort_, Rational(potential(vertexOf_[term]) - potential(0), scale()));
}

}  // namespace tollens::internal::arith
