#include "theory/nonlinear/functions.hpp"

#include <algorithm>

#include "algebra/enclosure.hpp"
#include "base/bit_vector.hpp"
#include "proof/axioms.hpp"

namespace tollens::internal::nonlinear {
namespace {

using algebra::Enclosure;
using enum Kind;

constexpr std::int64_t kFirstBits = 24;
constexpr std::int64_t kLastBits = 384;
constexpr std::size_t kMostPartners = 40;
constexpr int kLargestExponent = 4096;
constexpr int kLargestDegree = 32;

Rational nearest(const Rational& x) { return (x + Rational(1, 2)).floor(); }

class Refinement {
 public:
  Refinement(Abstraction& model, Lemmas& lemmas) : model_(model), lemmas_(lemmas), store_(model.store) {}

  void run() {
    std::vector<Term> terms;
    std::ranges::copy_if(model_.functions, std::back_inserter(terms),
                         [&](Term t) { return isRefinedByAxioms(store_, t); });
    const std::size_t earlier = lemmas_.pending();
    for (const Term t : terms) {
      if (store_.kind(t) == PI)
        lemmas_.sendAxiom(Inference::FunctionRange, axioms::kPi, {Rational(kFirstBits)});
      if (store_.kind(t) != PI) lemmas_.sendAxiom(Inference::FunctionRange, axioms::kRange, {t});
    }
    if (lemmas_.pending() > earlier) return;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      for (const Term u : Terms(terms).first(i).last(std::min(i, kMostPartners))) relate(terms[i], u);
      refine(terms[i]);
    }
  }

 private:
  Rational valueOf(Term term) { return model_.valueOf(LinearSum::of(store_, term)); }
  Rational operandOf(Term t, std::size_t i = 0) { return valueOf(store_.operands(t)[i]); }
  bool isWave(Term t) const { return store_.kind(t) == SINE || store_.kind(t) == COSINE; }

  /// Of an axiom in normal form. Nothing if it has an unknown without a value.
  std::optional<bool> truthOf(Term formula) {
    const Terms operands = store_.children(formula);
    const Kind kind = store_.kind(formula);
    if (operands.empty()) return formula == kTrue;
    if (store_.isNumeric(operands[0])) {
      const LinearSum sum = LinearSum::of(store_, {{operands[0], 1}, {operands[1], -1}});
      if (!std::ranges::all_of(sum.monomials,
                               [&](const Monomial& summand) { return model_.knows(summand.term); }))
        return std::nullopt;
      const int sign = model_.valueOf(sum).sign();
      return sign == 0 || kind == (sign < 0 ? LEQ : GEQ);
    }
    std::vector<std::optional<bool>> truths;
    for (const Term operand : operands) truths.push_back(truthOf(operand));
    if (isJunction(kind) && std::ranges::count(truths, std::optional(kind == OR)) > 0) return kind == OR;
    if (std::ranges::count(truths, std::optional<bool>()) > 0 || kind == ITE) return std::nullopt;
    return kind == NOT ? !*truths[0] : kind == EQUAL ? truths[0] == truths[1] : kind == AND;
  }

  bool sendIfViolated(Inference inference, const char* name,
                      std::initializer_list<Expression::Operand> arguments) {
    return lemmas_.sendAxiom(inference, name, arguments,
                             [&](Term normal) { return truthOf(normal).value_or(false); });
  }

  Rational halfTurnsIn(const Rational& angle) {
    const Enclosure pi =
        algebra::encloseFunction(PI, {}, 2 * kFirstBits + std::min(kLastBits, (1 + angle.abs()).magnitude()))
            .value();
    return angle / pi.lower;
  }

  void relate(Term t, Term u) {
    const Kind kind = store_.kind(t);
    model_.budget.spend(100);
    if (isWave(t) && isWave(u)) return relateWaves(t, u);
    if (kind != store_.kind(u) || kind == PI || kind == IAND) return;
    if (kind != POW) {
      if ((operandOf(t) <=> operandOf(u)) != (model_.valueOf(t) <=> model_.valueOf(u)))
        sendIfViolated(Inference::FunctionRelation, axioms::kIncrease, {t, u});
      return;
    }
    if (operandOf(t) != operandOf(u)) return;
    if (operandOf(t, 1) < operandOf(u, 1)) std::swap(t, u);
    const Rational gap = operandOf(t, 1) - operandOf(u, 1);
    for (const Rational& distance : {std::min<Rational>(gap, 1), std::min<Rational>(gap, kLargestDegree)}) {
      if (sendIfViolated(Inference::FunctionRelation, axioms::kPowerStep, {t, u, distance})) return;
    }
  }

  void relateWaves(Term t, Term u) {
    if (store_.child(t, 0) == store_.child(u, 0)) {
      lemmas_.sendAxiom(Inference::FunctionRelation, axioms::kPythagoras, {store_.child(t, 0)});
      return;
    }
    const auto phaseOf = [&](Term wave) { return Rational(store_.kind(wave) == COSINE ? 1 : 0, 2); };
    for (const int sign : {1, -1}) {
      const Rational turns = halfTurnsIn(operandOf(t) - operandOf(u) * sign) + phaseOf(t) - phaseOf(u) * sign;
      const Rational k = nearest(turns);
      const Rational difference =
          model_.valueOf(t) - model_.valueOf(u) * ((k / 2).isInteger() ? sign : -sign);
      if (difference.abs() > 3 * (turns - k).abs())
        sendIfViolated(Inference::FunctionRelation, axioms::kShift, {t, u, sign, k});
    }
  }

  void refine(Term t) {
    if (store_.kind(t) == IAND) return refineConjunction(t);
    if (store_.kind(t) == POW) return refinePower(t);
    if (isWave(t)) {
      const Rational k = (halfTurnsIn(operandOf(t)) + Rational(store_.kind(t) == COSINE ? 1 : 0, 2)).floor();
      sendIfViolated(Inference::FunctionRelation, axioms::kHalfTurn, {t, k});
    }
    refineAt(t, store_.kind(t) == PI ? 0 : nearerArgument(t));
  }

  /// Far out, an exponential is refuted as well at a point whose value is of the size of the wrong one.
  Rational nearerArgument(Term t) {
    Rational x = operandOf(t);
    if (store_.kind(t) != EXPONENTIAL || model_.valueOf(t).sign() <= 0) return x;
    const Rational logarithm = (Rational(model_.valueOf(t).magnitude()) * Rational(693, 1000)).floor();
    return std::clamp(x, logarithm - 3, logarithm + 3);
  }

  /// With just enough bits, and at as simple a point, as still exclude the value.
  void refineAt(Term t, const Rational& x) {
    const Kind kind = store_.kind(t);
    const Rational& given = model_.valueOf(t);
    if (kind == ARCSINE && x.abs() > 1) return;
    for (std::int64_t bits = kFirstBits; bits <= kLastBits; bits *= 2) {
      model_.budget.spend(2000 + 30 * bits);
      const std::optional<Enclosure> right = algebra::encloseFunction(kind, {x, x}, bits);
      if (!right) return;
      const Rational error = std::max(right->lower - given, given - right->upper);
      if (error <= 16 * (right->upper - right->lower)) continue;
      const std::int64_t closeness =
          std::max<std::int64_t>(0, (1 + right->upper.abs()).magnitude() - error.magnitude());
      for (const std::int64_t places : {std::int64_t{0}, closeness / 2, closeness + 3, 2 * closeness + 8}) {
        const Rational c = nearest(x * Rational::powerOfTwo(places)) * Rational::powerOfTwo(-places);
        if (sendBounds(t, x.isSmall() && x.denominator() <= c.denominator() * 16 ? x : c, closeness,
                       std::min(bits, closeness + 12)))
          return;
      }
      if (sendBounds(t, x, closeness, bits)) return;
    }
  }

  bool sendBounds(Term t, const Rational& c, std::int64_t closeness, const Rational& bits) {
    const Kind kind = store_.kind(t);
    if (kind == PI) return sendIfViolated(Inference::FunctionBound, axioms::kPi, {bits + kFirstBits});
    bool sent = !isWave(t) && sendIfViolated(Inference::FunctionBound, axioms::kPoint, {t, c, bits});
    if (kind == ARCSINE || kind == ARCTANGENT) return sent;
    const Rational near = Rational::powerOfTwo(-closeness / 2);
    const int side = operandOf(t) < c ? -1 : 1;
    for (const Rational& radius : {Rational(side), near * side}) {
      if (!sendIfViolated(Inference::FunctionBound, axioms::kTaylor, {t, c, c + radius, bits})) continue;
      lemmas_.sendAxiom(Inference::FunctionBound, axioms::kTaylor, {t, c, c - radius, bits});
      sent = true;
    }
    return sent;
  }

  void refinePower(Term t) {
    const Rational base = operandOf(t);
    const Rational largest = store_.isNumber(store_.child(t, 0)) ? kLargestExponent : kLargestDegree;
    const Rational exponent = std::clamp(operandOf(t, 1), -largest, largest);
    const Rational& given = model_.valueOf(t);
    // The least exponent at which the power exceeds the wrong value refutes that for all greater ones.
    const Rational enough = base >= 2 && given >= 1
                                ? given.magnitude() / std::max<std::int64_t>(1, base.floor().magnitude()) + 1
                                : exponent;
    if (enough < exponent && sendIfViolated(Inference::FunctionBound, axioms::kPowerAt, {t, enough})) return;
    sendIfViolated(Inference::FunctionBound, axioms::kPowerAt, {t, exponent});
  }

  /// At the lowest and the highest bit that is wrong.
  void refineConjunction(Term t) {
    const auto word = [&](const Rational& value) { return BitVector::ofInteger(store_.index(t), value); };
    const BitVector wrong = word(model_.valueOf(t)) ^ (word(operandOf(t, 0)) & word(operandOf(t, 1)));
    if (wrong.isZero()) return;
    for (const std::uint32_t i : {wrong.trailingZeros(), wrong.significantBits() - 1})
      lemmas_.sendAxiom(Inference::FunctionBound, axioms::kBit, {t, Rational(i)});
  }

  Abstraction& model_;
  Lemmas& lemmas_;
  TermStore& store_;
};

}  // namespace

bool isRefinedByAxioms(const TermStore& store, Term term) {
  const Kind kind = store.kind(term);
  return isTranscendental(kind) || kind == POW || kind == IAND;
}

void refineFunctions(Abstraction& model, Lemmas& lemmas) { Refinement(model, lemmas).run(); }

}  // namespace tollens::internal::nonlinear
