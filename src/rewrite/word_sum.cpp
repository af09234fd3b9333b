#include "rewrite/word_sum.hpp"

#include <algorithm>
#include <map>

namespace tollens::internal {
namespace {

using enum Kind;
using Multiple = WordSum::Multiple;

constexpr std::size_t kMostMonomials = 200;
constexpr int kDeepestProduct = 6;

/// The operand and the factor, if the term is a product by a value or the normal form of a left shift.
std::optional<Multiple> asMultiple(const TermStore& store, Term term) {
  const Terms operands = store.children(term);
  if (operands.size() != 2) return std::nullopt;
  for (const int side : {0, 1}) {
    if (store.kind(term) == BITVECTOR_MULT && store.isWord(operands[side]))
      return {{operands[1 - side], store.word(operands[side])}};
  }
  const bool isShift = store.kind(term) == BITVECTOR_CONCAT && store.isWord(operands[1]) &&
                       store.word(operands[1]).isZero() && store.kind(operands[0]) == BITVECTOR_EXTRACT &&
                       store.index(operands[0], 1) == 0 &&
                       store.sort(store.child(operands[0], 1)) == store.sort(term);
  if (!isShift) return std::nullopt;
  return {{store.child(operands[0], 1), BitVector(store.width(term), 1) << store.width(operands[1])}};
}

/// Appends the parts of a linear operation, or returns false.
bool takeApart(const TermStore& store, const Multiple& whole, bool distributes, std::vector<Multiple>& parts,
               BitVector& constant) {
  const auto& [term, factor] = whole;
  const Kind kind = store.kind(term);
  const Terms operands = store.children(term);
  if (const auto multiple = asMultiple(store, term)) {
    parts.push_back({multiple->term, multiple->coefficient * factor});
    return true;
  }
  const bool isSum = kind == BITVECTOR_ADD || kind == BITVECTOR_SUB;
  if (!isSum && kind != BITVECTOR_NEG && kind != BITVECTOR_NOT) return false;
  const bool hasOneUnknown = operands.size() == 1 || (operands.size() == 2 && store.isWord(operands[0]));
  if (!distributes && !hasOneUnknown && !factor.isOne() && !factor.isOnes()) return false;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    parts.push_back({operands[i], !isSum || (kind == BITVECTOR_SUB && i > 0) ? -factor : factor});
  }
  if (kind == BITVECTOR_NOT) constant = constant - factor;
  return true;
}

/// By sorted lists of factors.
using Polynomial = std::map<std::vector<Term>, BitVector>;

void addTo(Polynomial& sum, const std::vector<Term>& monomial, const BitVector& coefficient) {
  const auto [entry, isNew] = sum.try_emplace(monomial, coefficient);
  if (!isNew) entry->second = entry->second + coefficient;
  if (entry->second.isZero()) sum.erase(entry);
}

class Multiplier {
 public:
  Multiplier(TermStore& store, Budget& budget) : store_(store), budget_(budget) {}

  std::optional<Polynomial> multiplyOut(const WordSum& sum, int depth) {
    Polynomial result;
    addTo(result, {}, sum.constant);
    for (const auto& [term, coefficient] : sum.multiples) {
      const std::optional<Polynomial> own = ofUnknown(term, depth);
      if (!own || result.size() > kMostMonomials) return std::nullopt;
      for (const auto& [monomial, factor] : *own) addTo(result, monomial, factor * coefficient);
    }
    return result;
  }

 private:
  std::optional<Polynomial> ofUnknown(Term term, int depth) {
    const BitVector one(store_.width(term), 1);
    if (store_.kind(term) != BITVECTOR_MULT) return Polynomial{{{term}, one}};
    Polynomial product{{{}, one}};
    for (const Term operand : store_.children(term)) {
      const auto sum = depth < kDeepestProduct
                           ? WordSum::expand(store_, {{operand, one}}, kMostMonomials, true)
                           : std::nullopt;
      const auto factor = sum ? multiplyOut(*sum, depth + 1) : std::nullopt;
      if (!factor || (products_ += factor->size() * product.size()) > 10 * kMostMonomials)
        return std::nullopt;
      product = multiply(product, *factor);
    }
    return product;
  }

  Polynomial multiply(const Polynomial& a, const Polynomial& b) {
    budget_.spend(20 * a.size() * b.size());
    Polynomial product;
    for (const auto& [left, first] : a) {
      for (const auto& [right, second] : b) {
        std::vector<Term> monomial;
        std::ranges::merge(left, right, std::back_inserter(monomial));
        addTo(product, monomial, first * second);
      }
    }
    return product;
  }

  TermStore& store_;
  Budget& budget_;
  std::size_t products_ = 0;
};

}  // namespace

/// The newest term goes first, so that all uses of a shared one are added up before it is expanded.
std::optional<WordSum> WordSum::expand(TermStore& store, std::vector<Multiple> parts, std::size_t limit,
                                       bool distributes) {
  WordSum sum{{}, {parts[0].coefficient.width(), 0}};
  std::map<Term, BitVector> open;
  for (std::size_t operands = 0; !parts.empty() || !open.empty();) {
    if ((operands += parts.size()) > limit) return std::nullopt;
    for (const auto& [term, coefficient] : parts) {
      if (const auto [entry, isNew] = open.try_emplace(term, coefficient); !isNew)
        entry->second = entry->second + coefficient;
    }
    parts.clear();
    auto newest = open.extract(std::prev(open.end()));
    Multiple next{newest.key(), std::move(newest.mapped())};
    if (store.isWord(next.term)) {
      sum.constant = sum.constant + next.coefficient * store.word(next.term);
    } else if (!next.coefficient.isZero() && !takeApart(store, next, distributes, parts, sum.constant)) {
      sum.multiples.push_back(std::move(next));
    }
  }
  std::ranges::reverse(sum.multiples);
  return sum;
}

std::optional<WordSum> WordSum::ofDifference(TermStore& store, Term a, Term b, std::size_t limit,
                                             bool distributes) {
  return expand(store, {{a, {store.width(a), 1}}, {b, BitVector::ones(store.width(a))}}, limit, distributes);
}

std::optional<BitVector> WordSum::valueAsPolynomial(TermStore& store, Budget& budget) const {
  if (multiples.empty()) return constant;
  const auto isProduct = [&](const Multiple& multiple) {
    return store.kind(multiple.term) == BITVECTOR_MULT;
  };
  const auto polynomial = std::ranges::any_of(multiples, isProduct)
                              ? Multiplier(store, budget).multiplyOut(*this, 0)
                              : std::nullopt;
  if (!polynomial || (!polynomial->empty() && !polynomial->rbegin()->first.empty())) return std::nullopt;
  return polynomial->empty() ? BitVector(constant.width(), 0) : polynomial->begin()->second;
}

Term WordSum::toTerm(TermStore& store) const {
  if (multiples.size() == 1) {
    const auto& [term, coefficient] = multiples[0];
    if (constant.isOnes() && coefficient.isOnes()) return store.make(BITVECTOR_NOT, {term});
    if (constant.isZero() && coefficient.countOnes() == 1 && !coefficient.isOne()) {
      return store.make(BITVECTOR_SHL,
                        {term, store.makeWord({constant.width(), coefficient.trailingZeros()})});
    }
  }
  std::vector<Term> parts;
  if (!constant.isZero() || multiples.empty()) parts.push_back(store.makeWord(constant));
  for (const auto& [term, coefficient] : multiples) {
    parts.push_back(coefficient.isOne() ? term
                                        : store.make(BITVECTOR_MULT, {store.makeWord(coefficient), term}));
  }
  return parts.size() == 1 ? parts[0] : store.make(BITVECTOR_ADD, parts);
}

}  // namespace tollens::internal
