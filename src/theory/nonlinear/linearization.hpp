// Incremental linearization (Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018; Reynolds, Tinelli,
// Jovanović and Barrett, 2017). Each schema sends lemmas that the linear model violates. Its parts are in
// linearization.cpp, which relates products, and multiples.cpp, which multiplies comparisons.
#pragma once

#include "base/hash.hpp"
#include "theory/nonlinear/abstraction.hpp"
#include "theory/nonlinear/lemmas.hpp"

namespace tollens::internal::nonlinear {

class Linearization {
 public:
  Linearization(Abstraction& model, Lemmas& lemmas, Random& random)
      : model_(model), lemmas_(lemmas), store_(model.store), random_(random) {}

  void correctSigns();
  /// Of products with a common factor, the greater has the greater cofactor.
  void orderMultiples();
  /// Greater factors make a greater product.
  void compareProducts();
  /// These exclude any model in which a product is wrong.
  void addTangentPlanes();

  /// A comparison times an unknown, with at most so many new products.
  void scaleComparisons(std::size_t newProducts);
  /// The summands of a comparison that have a common factor, as one product.
  void factorComparisons();
  /// The square of a sum of two is not negative.
  void completeSquares();

 private:
  /// An unknown, or one, times the sign that makes it no less than zero.
  struct Magnitude {
    Expression term;
    int sign;
    Rational value;
  };

  /// Calls `action` on the items from a random one on, until it has sent its share of lemmas.
  template <class Items, class Action>
  void forSome(const Items& items, Action action) {
    constexpr std::size_t kShare = 30;
    const std::size_t most = lemmas_.pending() + kShare + items.size() / 4;
    const std::size_t first = items.empty() ? 0 : random_.below(items.size());
    for (std::size_t i = 0; i < items.size() && lemmas_.pending() < most; ++i)
      action(items[(first + i) % items.size()]);
  }

  // linearization.cpp
  Magnitude magnitudeOf(Term unknown);
  void orderMultiplesOf(Term factor);
  void orderPair(Term factor, Abstraction::Multiple low, Abstraction::Multiple high);
  bool compareProducts(const Split& large, const Split& small);
  Rational simplified(Term unknown, const Rational& step, bool downwards);
  void addTangentPlane(const Split& split);

  // multiples.cpp
  Term termOf(const LinearSum& sum) { return sum.toTerm(store_, kRealSort); }
  void scale(const Comparison& comparison, Term multiplier);
  LinearSum withoutRemainders(LinearSum sum);
  void factor(const LinearSum& sum);

  Abstraction& model_;
  Lemmas& lemmas_;
  TermStore& store_;
  Random& random_;
  boost::unordered_flat_map<Term, std::vector<const Comparison*>> bounds_;  ///< Those of one unknown each.
};

}  // namespace tollens::internal::nonlinear
