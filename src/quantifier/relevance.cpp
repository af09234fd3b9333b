#include "quantifier/relevance.hpp"

#include <algorithm>

namespace tollens::internal {

namespace {

constexpr int kPatience = 4;

}  // namespace

void Relevance::addConsequence(sat::Lit cause, Term formula) {
  consequences_[cause.code].push_back(formula);
  causes_.push_back(cause);
}

void Relevance::update() {
  seen_.clear();
  terms_.clear();
  for (auto root = roots_.rbegin(); root != roots_.rend(); ++root) {
    if (!root->guard || core_.value(root->guard) == sat::Truth::True) asserted_.push_back(root->formula);
  }
  while (!open_.empty() || !asserted_.empty()) {
    std::vector<Term>& source = open_.empty() ? asserted_ : open_;
    const Term term = source.back();
    source.pop_back();
    const bool negated = store_.kind(term) == Kind::NOT;
    if (&source == &open_) {
      expand(term, store_.isBoolean(term) ? std::optional(isTrue(term)) : std::nullopt);
    } else if (literalOf_(term)) {
      need(term);
    } else if (const Term inner = negated ? store_.child(term, 0) : term; seen_.insert(inner)) {
      expand(inner, !negated);
    }
  }
}

void Relevance::expand(Term term, std::optional<bool> truth) {
  const Kind kind = store_.kind(term);
  const Terms operands = store_.operands(term);
  budget_.spend(4 + operands.size());
  if (isJunction(kind) && truth == (kind == Kind::OR)) {
    const auto decides = [&](Term operand) { return isTrue(operand) == truth; };
    const auto isNeeded = [&](Term operand) { return seen_.contains(operand) && decides(operand); };
    if (std::ranges::any_of(operands, isNeeded)) return;
    // One is enough. But if the search has had to give up many, a round for each would be quadratic.
    auto next = std::ranges::find_if(operands, decides);
    for (auto wanted = std::max<std::ptrdiff_t>(1, next - operands.begin() - kPatience);
         wanted > 0 && next != operands.end(); --wanted) {
      need(*next);
      next = std::find_if(next + 1, operands.end(), decides);
    }
    return;
  }
  if (!isJunction(kind) && kind != Kind::NOT) terms_.push_back(term);
  if (kind == Kind::ITE) {
    need(operands[0]);
    need(operands[isTrue(operands[0]) ? 1 : 2]);
  } else if (isBinder(kind)) {
    const auto found = consequences_.find((literalOf_(term) ^ (truth == false)).code);
    if (found != consequences_.end())
      asserted_.insert(asserted_.end(), found->second.rbegin(), found->second.rend());
  } else if (!store_.isValue(term) || store_.isOfDatatype(term)) {
    for (const Term operand : operands) need(operand);
  }
}

void Relevance::popScope() {
  roots_.resize(scopes_.back().first);
  for (; causes_.size() > scopes_.back().second; causes_.pop_back())
    consequences_[causes_.back().code].pop_back();
  scopes_.pop_back();
}

}  // namespace tollens::internal
