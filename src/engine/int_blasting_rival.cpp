// Words as integers (Zohar et al., "Bit-precise reasoning via int-blasting"). Each image comes with an upper
// bound, so a result that cannot wrap around is not reduced.
#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>

#include "base/bit_vector.hpp"
#include "engine/rival.hpp"
#include "engine/translation.hpp"
#include "eval/evaluator.hpp"
#include "term/expression.hpp"
#include "term/functions.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

constexpr std::uint32_t kWidestWord = 4096;

class IntBlastingRival final : public Rival {
 public:
  IntBlastingRival(TermStore& store, Terms formulas, Environment& environment)
      : store_(store), environment_(environment), originals_(formulas.begin(), formulas.end()) {}

  Outcome run(std::uint64_t workLimit) override {
    if (!translation_) {
      for (const Term formula : originals_) formulas_.push_back(translate(formula));
      if (!isPossible_) return Outcome::GaveUp;
      translation_.emplace(store_, environment_, formulas_);
    }
    const Answer answer = translation_->solve(workLimit);
    if (answer != Answer::Sat) return answer == Answer::Unsat ? Outcome::Unsat : Outcome::Paused;
    Model model(store_);
    buildModel(model);
    Evaluator evaluator(store_, model, environment_);
    const bool holds =
        std::ranges::all_of(originals_, [&](Term formula) { return evaluator.evaluate(formula) == kTrue; });
    return holds ? Outcome::Sat : Outcome::GaveUp;
  }

  /// Arrays are left empty, and their equations are mere propositions. So this may be no model.
  void buildModel(Model& model) override {
    Model numbers(store_);
    translation_->exportModel(numbers);
    Evaluator evaluator(store_, numbers, environment_);
    const auto valueOf = [&](Term term) {
      const Term value = evaluator.evaluate(images_[term]);
      return store_.isBitVector(term)
                 ? store_.makeWord(BitVector::ofInteger(store_.width(term), store_.number(value)))
                 : value;
    };
    for (const Term term : images_.keys()) {
      if (store_.isUninterpreted(term) && !store_.isArray(term)) model.assign(term, valueOf(term));
      if (store_.kind(term) != APPLY_UF && store_.kind(term) != SELECT) continue;
      const Term head = store_.child(term, 0);
      std::vector<Term> arguments;
      for (const Term argument : store_.arguments(term)) arguments.push_back(valueOf(argument));
      if (store_.kind(term) == APPLY_UF) model.addRow(head, arguments, valueOf(term));
      if (store_.kind(term) == SELECT && store_.isUninterpreted(head))
        model.assign(head, model.domains().withElement(model.value(head), arguments[0], valueOf(term)));
    }
  }

 private:
  /// From zero to `most`.
  struct Number {
    Expression term;
    Rational most;
  };

  Expression expression(Term term) const { return {store_, term}; }
  Number numberOf(Term word) const { return {expression(images_[word]), bounds_.at(word)}; }
  Number constant(const Rational& value) const { return {expression(kTrue).of(value), value}; }
  Rational modulusOf(Term word) const { return Rational::powerOfTwo(store_.width(word)); }
  Sort imageOfSort(Sort sort) const {
    return store_.kind(sort) == INTERNAL_BITVECTOR_SORT ? kIntegerSort : sort;
  }

  Term translate(Term formula) {
    const auto enter = [&](Term term) { return !images_.contains(term) && store_.sort(term); };
    traverse(store_, formula, enter, [&](Term term, Term detour) {
      environment_.budget.spend(200);
      isPossible_ &= !store_.isBitVector(term) || store_.width(term) <= kWidestWord;
      if (const Term read = detour || !isPossible_ ? Term{} : readThrough(term)) return read;
      if (!isPossible_) {
        images_.set(term, term);
      } else if (store_.isBitVector(term)) {
        Number number = detour ? numberOf(detour) : translateWord(term);
        images_.set(term, number.term);
        bounds_[term] = std::move(number.most);
      } else {
        images_.set(term, detour ? images_[detour] : translateOther(term));
      }
      return Term{};
    });
    return images_[formula];
  }

  /// Null unless it reads an array that is no symbol.
  Term readThrough(Term term) {
    if (store_.kind(term) != SELECT) return {};
    const Term index = store_.child(term, 1);
    const Terms parts = store_.children(store_.child(term, 0));
    const auto read = [&](Term array) { return store_.make(SELECT, {array, index}); };
    switch (store_.kind(store_.child(term, 0))) {
      case STORE: return store_.make(ITE, {store_.make(EQUAL, {index, parts[1]}), parts[2], read(parts[0])});
      case ITE: return store_.make(ITE, {parts[0], read(parts[1]), read(parts[2])});
      case CONST_ARRAY: return parts[1];
      default: return {};
    }
  }

  /// Of a symbol, an application or a read. An array symbol has become a function.
  Term imageOfLeaf(Term leaf) {
    if (store_.isUninterpreted(leaf)) return store_.makeSymbol(CONSTANT, imageOfSort(store_.sort(leaf)));
    buffer_.clear();
    for (const Term child : store_.children(leaf)) buffer_.push_back(images_[child]);
    return store_.make(APPLY_UF, buffer_);
  }

  Term translateOther(Term term) {
    const Kind kind = store_.kind(term);
    const Terms operands = store_.operands(term);
    if (store_.isArray(term)) {
      if (!store_.isUninterpreted(term)) return term;
      std::vector<Sort> rank = store_.isFunction(term)
                                   ? flattenFunctionSort(store_, store_.sort(term))
                                   : std::vector(store_.children(store_.sort(term)).begin(),
                                                 store_.children(store_.sort(term)).end());
      for (Sort& sort : rank) sort = imageOfSort(sort);
      return store_.makeSymbol(CONSTANT, makeFunctionSort(store_, rank));
    }
    if (store_.isUninterpreted(term) || kind == APPLY_UF || kind == SELECT) return imageOfLeaf(term);
    if (kind == EQUAL && store_.isArray(operands[0])) return store_.makeSymbol(CONSTANT, kBooleanSort);
    if (kind == BITVECTOR_ULT) return numberOf(operands[0]).term < numberOf(operands[1]).term;
    if (kind == BITVECTOR_SLT) return signedValueOf(operands[0]) < signedValueOf(operands[1]);
    if (kind == BITVECTOR_BIT) return slice(numberOf(operands[0]), store_.index(term), 1).term.is(1);
    isPossible_ &= !isBitVectorOperator(kind);
    return isPossible_ ? rebuild(store_, term, buffer_, [&](Term child) { return images_[child]; }) : term;
  }

  Expression isNegative(Term word) const { return numberOf(word).term >= modulusOf(word) / 2; }
  Expression signedValueOf(Term word) const {
    const Number x = numberOf(word);
    return x.most < modulusOf(word) / 2 ? x.term : x.term - isNegative(word).choose(modulusOf(word), 0);
  }

  static Number reduced(const Number& x, const Rational& modulus) {
    return x.most < modulus ? x : Number{x.term.mod(modulus), modulus - 1};
  }
  static Number slice(const Number& x, std::uint32_t low, std::uint32_t width) {
    const Rational unit = Rational::powerOfTwo(low);
    return reduced({x.term.div(unit), (x.most / unit).floor()}, Rational::powerOfTwo(width));
  }

  /// A large factor is a small negative one, and that multiplies the complement.
  Number multiple(const BitVector& factor, Term word) const {
    const Number x = numberOf(word);
    const Rational size = (factor.isNegative() ? -factor : factor).toInteger();
    if (!factor.isNegative()) return {x.term * size, x.most * size};
    return {(x.term.of(modulusOf(word)) - x.term) * size, modulusOf(word) * size};
  }

  /// It is not reduced.
  Number polynomialOf(Term term) const {
    const Terms operands = store_.children(term);
    const bool multiplies = store_.kind(term) == BITVECTOR_MULT;
    if (multiplies && operands.size() == 2 && store_.isWord(operands[0]))
      return multiple(store_.word(operands[0]), operands[1]);
    Number result = constant(multiplies ? 1 : 0);
    for (const Term operand : operands) {
      const bool isMultiple =
          !multiplies && store_.kind(operand) == BITVECTOR_MULT && store_.isWord(store_.child(operand, 0));
      const Number x = isMultiple ? polynomialOf(operand) : numberOf(operand);
      Rational::requireRoomForProduct(result.most, x.most);
      result = multiplies ? Number{result.term * x.term, result.most * x.most}
                          : Number{result.term + x.term, result.most + x.most};
    }
    return result;
  }

  Number bitwise(Term term) {
    const Kind kind = store_.kind(term);
    const Terms operands = store_.children(term);
    Number result = numberOf(operands[0]);
    for (const Term operand : operands.subspan(1)) {
      const Number y = numberOf(operand);
      const Expression both =
          expression(store_.make(IAND, {store_.makeIndex(store_.width(term)), result.term, y.term}));
      result = kind == BITVECTOR_AND ? Number{both, std::min(result.most, y.most)}
                                     : Number{result.term + y.term - both * (kind == BITVECTOR_OR ? 1 : 2),
                                              std::min(result.most + y.most, modulusOf(term) - 1)};
    }
    return result;
  }

  Number shift(Term term) {
    const Term word = store_.child(term, 0);
    const Number x = numberOf(word);
    const Rational modulus = modulusOf(term);
    const Expression distance = numberOf(store_.child(term, 1)).term;
    const Rational width = store_.width(term);
    const Expression unit = (distance < width).choose(distance, width).apply(POW2);
    if (store_.kind(term) == BITVECTOR_SHL) return reduced({x.term * unit, x.most * modulus}, modulus);
    if (store_.kind(term) == BITVECTOR_LSHR) return {x.term.div(unit), x.most};
    return {signedValueOf(word).div(unit).mod(modulus), modulus - 1};
  }

  Number translateWord(Term term) {
    const Terms operands = store_.operands(term);
    const Rational largest = modulusOf(term) - 1;
    const auto operand = [&](std::size_t i) { return numberOf(operands[i]); };
    switch (store_.kind(term)) {
      case CONST_BITVECTOR: return constant(store_.word(term).toInteger());
      case ITE:
        return {expression(images_[operands[0]]).choose(operand(1).term, operand(2).term),
                std::max(operand(1).most, operand(2).most)};
      case BITVECTOR_ADD:
      case BITVECTOR_MULT: return reduced(polynomialOf(term), largest + 1);
      case BITVECTOR_UDIV:
        return {operand(1).term.is(0).choose(largest, operand(0).term.div(operand(1).term)), largest};
      case BITVECTOR_UREM:
        return {operand(1).term.is(0).choose(operand(0).term, operand(0).term.mod(operand(1).term)),
                operand(0).most};
      case BITVECTOR_NOT: return {constant(largest).term - operand(0).term, largest};
      case BITVECTOR_AND:
      case BITVECTOR_OR:
      case BITVECTOR_XOR: return bitwise(term);
      case BITVECTOR_SHL:
      case BITVECTOR_LSHR:
      case BITVECTOR_ASHR: return shift(term);
      case BITVECTOR_EXTRACT: return slice(operand(0), store_.index(term, 1), store_.width(term));
      case BITVECTOR_SIGN_EXTEND:
        return {operand(0).term + isNegative(operands[0]).choose(largest + 1 - modulusOf(operands[0]), 0),
                largest};
      case BITVECTOR_CONCAT: break;
      default: return boundedLeaf(term);
    }
    Number result = constant(0);
    for (const Term part : operands)
      result = {result.term * modulusOf(part) + numberOf(part).term,
                result.most * modulusOf(part) + numberOf(part).most};
    return result;
  }

  Number boundedLeaf(Term word) {
    isPossible_ &= !isBitVectorOperator(store_.kind(word));
    if (!isPossible_) return constant(0);
    const Number number{expression(imageOfLeaf(word)), modulusOf(word) - 1};
    formulas_.push_back(number.term.isWithin(0, number.most));
    return number;
  }

  TermStore& store_;
  Environment& environment_;
  std::vector<Term> originals_;
  std::vector<Term> formulas_;
  TermMap<Term> images_;
  boost::unordered_flat_map<Term, Rational> bounds_;
  bool isPossible_ = true;
  std::vector<Term> buffer_;
  std::optional<Translation> translation_;
};

}  // namespace

std::unique_ptr<Rival> makeIntBlastingRival(TermStore& store, Terms formulas, Environment& environment) {
  return std::make_unique<IntBlastingRival>(store, formulas, environment);
}

}  // namespace tollens::internal
