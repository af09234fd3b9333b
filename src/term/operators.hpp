// The operator table: each kind's name, arity, attributes and typing rule.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "term/term.hpp"

namespace tollens::internal {

class TermStore;

enum class Typing : std::uint8_t {
  Leaf,           ///< The sort is given when the term is made.
  Untyped,        ///< Sorts and tuples.
  Connective,     ///< Bool ... Bool -> Bool
  Comparison,     ///< T ... T -> Bool
  Conditional,    ///< Bool T T -> T
  Numeric,        ///< N ... N -> N
  Ordering,       ///< N ... N -> Bool
  RealValued,     ///< N ... N -> Real
  Integral,       ///< Int ... Int -> Int
  Rounding,       ///< N -> Int
  Power,          ///< N Int -> N
  Bitwise,        ///< B ... B -> B, for one sort B of bit-vectors
  WordPredicate,  ///< B ... B -> Bool
  Reduction,      ///< B ... B -> one bit
  WordToInteger,
  Concatenation,
  FloatOfParts,
  FloatExact,    ///< F ... F -> F, for one sort F of floats
  FloatRounded,  ///< RoundingMode F ... F -> F
  FloatPredicate,
  FloatToReal,
  Encoding,
  Read,
  Write,
  Tag,
  Listed,      ///< As the operator's signature says.
  Collective,  ///< Likewise, for sets and bags.
  Spatial,
  // With these the first child is a *head*, which is part of the operator and no operand.
  Application,
  Indexed,
  IndexedIntegral,
  FloatConversion,
  ConstantArray,
  Elements,
  Member,
  Corecursion,
  Parametrized,
  // Binders.
  Variables,
  Abstraction,
  Quantifier,
  Patterns,
};

/// How SMT-LIB reads more than two arguments.
enum class Association : std::uint8_t { None, Left, Right, Chainable, Pairwise };

inline constexpr std::uint32_t kAnyArity = UINT32_MAX;

struct Operator {
  Kind kind;
  std::string_view kindName;
  std::string_view symbol;  ///< In SMT-LIB; empty if the kind has syntax of its own.
  Typing typing;
  std::uint32_t minArity = 0;  ///< Of the operands.
  std::uint32_t maxArity = 0;
  Association association = Association::None;
  bool commutative = false;
  /// If it is Listed, S is one sort of strings or sequences. If it is Collective, Set or Bag is one such
  /// sort. E is that of the elements.
  std::string_view signature = {};
};

const Operator& operatorOf(Kind kind);

/// The rule in the words of the public API, such as "Bool T T -> T"; empty for kinds with their own syntax.
std::string_view signatureOf(const Operator& entry);

/// The sort of `kind` applied to `children`. Throws an ApiException that names the faulty argument.
Sort inferSort(TermStore& store, Kind kind, Terms children);

/// Throws if the width is out of range.
Sort makeBitVectorSort(TermStore& store, std::uint64_t width);

/// Converts the integers among `children` that stand where `kind` needs a real.
void promoteIntegers(TermStore& store, Kind kind, std::span<Term> children);
/// `term` as a real, if it is an integer and `wanted` is Real.
Term promote(TermStore& store, Term term, Sort wanted);

/// The uninterpreted function that gives a partial operator's result where the theory leaves it open, from
/// its first operand.
Term undefinedCase(TermStore& store, Kind kind);
/// The same for the operator of a term, which may also be a selector on the wrong constructor. Null if it is
/// total.
Term undefinedCaseOf(TermStore& store, Term term);
/// What a model calls such a function.
std::string undefinedCaseName(const TermStore& store, Term function);
inline constexpr std::array kPartialOperators{Kind::DIVISION, Kind::INTS_DIVISION, Kind::INTS_MODULUS,
                                              Kind::SQRT,     Kind::ARCSINE,       Kind::ARCCOSINE};

inline bool isPartial(Kind kind) { return std::ranges::count(kPartialOperators, kind) > 0; }

inline bool isPartialOnFloats(Kind kind) {
  return (kind >= Kind::FLOATINGPOINT_MIN && kind <= Kind::FLOATINGPOINT_TO_REAL) ||
         kind == Kind::FLOATINGPOINT_TO_UBV || kind == Kind::FLOATINGPOINT_TO_SBV;
}

inline bool isChoice(Kind kind) { return kind == Kind::SET_CHOOSE || kind == Kind::BAG_CHOOSE; }

/// Whether the symbol for its undefined case comes in many sorts. All of a universe is left open.
inline bool isPartialAtAnySort(Kind kind) {
  return isPartialOnFloats(kind) || kind == Kind::SEQ_NTH || isChoice(kind) || kind == Kind::SET_UNIVERSE;
}

/// Of sets, bags, relations or tables.
inline bool isCollectionOperator(Kind kind) {
  return (kind >= Kind::SET_SINGLETON && kind <= Kind::TUPLE_PROJECT) || kind == Kind::INTERNAL_FIBER;
}
/// Whether its head has kind INTERNAL_PARAMETERS.
inline bool hasParameters(Kind kind) {
  return (kind >= Kind::SET_EMPTY && kind <= Kind::SEP_NIL) || kind == Kind::INTERNAL_FIBER;
}
inline bool takesFunction(Kind kind) {
  return kind >= Kind::SET_COMPREHENSION && kind <= Kind::TABLE_AGGREGATE;
}
inline bool takesColumns(Kind kind) {
  return kind >= Kind::RELATION_AGGREGATE && kind <= Kind::TUPLE_PROJECT;
}
inline bool isHeapOperator(Kind kind) { return kind >= Kind::SEP_NIL && kind <= Kind::SEP_WAND; }

inline bool countsRepeats(Kind kind) { return kind == Kind::REGEXP_REPEAT || kind == Kind::REGEXP_LOOP; }

inline bool hasHead(Kind kind) {
  return kind == Kind::APPLY_UF || kind == Kind::IAND || kind == Kind::CONST_SEQUENCE ||
         countsRepeats(kind) || (kind >= Kind::BITVECTOR_EXTRACT && kind <= Kind::INT_TO_BITVECTOR) ||
         (kind >= Kind::FLOATINGPOINT_TO_FP_FROM_FP && kind <= Kind::FLOATINGPOINT_TO_SBV) ||
         (kind >= Kind::CONST_ARRAY && kind <= Kind::CYCLIC_VALUE) ||
         (kind >= Kind::SET_EMPTY && kind <= Kind::SEP_NIL) ||
         (kind >= Kind::INTERNAL_BELOW && kind <= Kind::INTERNAL_FIBER);
}
inline bool isIndexed(Kind kind) {
  return countsRepeats(kind) ||
         (operatorOf(kind).typing >= Typing::Indexed && operatorOf(kind).typing <= Typing::FloatConversion);
}
/// One index is a leaf, and two are a tuple.
inline std::size_t indexCountOf(Kind kind) {
  const bool namesFormat =
      kind >= Kind::FLOATINGPOINT_TO_FP_FROM_FP && kind <= Kind::FLOATINGPOINT_TO_FP_FROM_IEEE_BV;
  return kind == Kind::BITVECTOR_EXTRACT || kind == Kind::REGEXP_LOOP || namesFormat ? 2
         : isIndexed(kind)                                                           ? 1
                                                                                     : 0;
}
/// Of strings or sequences. It gives no regular expression.
inline bool isStringOperator(Kind kind) { return kind >= Kind::STRING_CONCAT && kind <= Kind::SEQ_NTH; }
inline bool isRegexOperator(Kind kind) {
  return kind >= Kind::STRING_TO_REGEXP && kind <= Kind::REGEXP_ALLCHAR;
}
/// The search takes these for unknowns, of which it knows only what lemmas say.
inline bool isPiece(Kind kind) { return kind == Kind::INTERNAL_TAKE || kind == Kind::INTERNAL_DROP; }
/// Terms have only the first twin of each pair; the second is what the user sees on sequences.
inline Kind stringTwinOf(Kind kind) {
  constexpr int kDistance = static_cast<int>(Kind::SEQ_CONCAT) - static_cast<int>(Kind::STRING_CONCAT);
  return kind >= Kind::SEQ_CONCAT && kind <= Kind::SEQ_SUFFIX
             ? static_cast<Kind>(static_cast<int>(kind) - kDistance)
             : kind;
}
Kind visibleKindOf(const TermStore& store, Term term);
/// One that congruence closure treats as a function.
inline bool isFunctionLike(Kind kind) {
  return kind == Kind::APPLY_UF || (kind >= Kind::SELECT && kind <= Kind::APPLY_SELECTOR) ||
         kind == Kind::INTERNAL_TAG || isStringOperator(kind) || isCollectionOperator(kind) ||
         kind == Kind::BITVECTOR_UBV_TO_INT || kind == Kind::INT_TO_BITVECTOR;
}
inline bool isArithmeticOperator(Kind kind) {
  return (kind >= Kind::ADD && kind <= Kind::ARCCOTANGENT) || kind == Kind::INTERNAL_FACTOR;
}
/// Of those that are not defined by others.
inline bool isTranscendental(Kind kind) { return kind >= Kind::PI && kind <= Kind::ARCTANGENT; }
/// With the conversions to and from integers.
inline bool isBitVectorOperator(Kind kind) {
  return (kind >= Kind::BITVECTOR_CONCAT && kind <= Kind::INT_TO_BITVECTOR) || kind == Kind::INTERNAL_BELOW;
}
inline bool isWordPredicate(Kind kind) {
  return (kind >= Kind::BITVECTOR_ULT && kind <= Kind::BITVECTOR_SDIVO) || kind == Kind::BITVECTOR_BIT ||
         kind == Kind::INTERNAL_BELOW;
}
/// With all conversions.
inline bool isFloatOperator(Kind kind) {
  return (kind >= Kind::FLOATINGPOINT_FP && kind <= Kind::FLOATINGPOINT_TO_SBV) ||
         kind == Kind::INTERNAL_SATURATE;
}
inline bool isFloatPredicate(Kind kind) {
  return kind >= Kind::FLOATINGPOINT_EQ && kind <= Kind::FLOATINGPOINT_IS_POS;
}
/// One that gives a float by arithmetic on floats or words.
inline bool isFloatArithmetic(Kind kind) {
  return kind >= Kind::FLOATINGPOINT_REM && kind <= Kind::FLOATINGPOINT_TO_FP_FROM_UBV;
}
inline bool isQuantifier(Kind kind) { return kind == Kind::FORALL || kind == Kind::EXISTS; }
inline bool isBinder(Kind kind) { return kind == Kind::LAMBDA || isQuantifier(kind); }

inline bool isJunction(Kind kind) { return kind == Kind::AND || kind == Kind::OR; }

}  // namespace tollens::internal
