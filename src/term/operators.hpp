// The operator table: each kind's name, arity, attributes and typing rule.
#pragma once

#include <string_view>

#include <array>
#include "term/term.hpp"

namespace tollens::internal {

class TermStore;

enum class Typing : std::uint8_t {
  Leaf,         ///< The sort is given when the term is made.
  Untyped,      ///< Sorts and tuples.
  Connective,   ///< Bool ... Bool -> Bool
  Comparison,   ///< T ... T -> Bool
  Conditional,  ///< Bool T T -> T
  Numeric,      ///< N ... N -> N
  Ordering,     ///< N ... N -> Bool
  RealValued,   ///< N ... N -> Real
  Integral,     ///< Int ... Int -> Int
  Rounding,     ///< N -> Int
  Application,
  Variables,
  Abstraction,
  Quantifier,
};

/// How SMT-LIB reads more than two arguments.
enum class Association : std::uint8_t { None, Left, Right, Chainable, Pairwise };

inline constexpr std::uint32_t kAnyArity = UINT32_MAX;

struct Operator {
  Kind kind;
  std::string_view kindName;
  std::string_view symbol;  ///< In SMT-LIB; empty if the kind has syntax of its own.
  Typing typing;
  std::uint32_t minArity = 0;
  std::uint32_t maxArity = 0;
  Association association = Association::None;
  bool commutative = false;
};

const Operator& operatorOf(Kind kind);

/// The rule in the words of the public API, such as "Bool T T -> T"; empty for kinds with their own syntax.
std::string_view signatureOf(Typing typing);

/// The sort of `kind` applied to `children`. Throws an ApiException that names the faulty argument.
Sort inferSort(TermStore& store, Kind kind, Terms children);

/// Converts the integers among `children` that stand where `kind` needs a real.
void promoteIntegers(TermStore& store, Kind kind, std::span<Term> children);
/// `term` as a real, if it is an integer and `wanted` is Real.
Term promote(TermStore& store, Term term, Sort wanted);

/// The uninterpreted function that gives a partial operator's result where the theory leaves it open:
/// for a division, at a divisor of zero, from the dividend.
Term undefinedCase(TermStore& store, Kind kind);
/// What a model calls that function.
std::string_view undefinedCaseName(Kind kind);
inline constexpr std::array kPartialOperators{Kind::DIVISION, Kind::INTS_DIVISION, Kind::INTS_MODULUS};

inline bool isBinder(Kind kind) {
  return kind == Kind::LAMBDA || kind == Kind::FORALL || kind == Kind::EXISTS;
}

inline bool isJunction(Kind kind) { return kind == Kind::AND || kind == Kind::OR; }

}  // namespace tollens::internal
