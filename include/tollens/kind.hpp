// The kinds of terms, under cvc5's names.
#pragma once

#include <cstdint>

namespace tollens {

enum class Kind : std::uint16_t {
  NULL_TERM,

  // Leaves.
  CONSTANT,  ///< A declared or defined symbol, of any sort.
  VARIABLE,  ///< A variable for a binder or a definition.
  CONST_BOOLEAN,
  CONST_INTEGER,
  CONST_RATIONAL,
  UNINTERPRETED_SORT_VALUE,
  SKOLEM,

  // The core theory.
  NOT,
  AND,
  OR,
  IMPLIES,
  XOR,
  EQUAL,
  DISTINCT,
  ITE,
  APPLY_UF,  ///< The function, then its arguments.

  // Arithmetic. Integers and reals may be mixed, and then the result is real.
  ADD,
  SUB,
  NEG,
  MULT,
  DIVISION,
  INTS_DIVISION,
  INTS_MODULUS,
  ABS,
  LT,
  LEQ,
  GT,
  GEQ,
  TO_REAL,
  TO_INTEGER,
  IS_INTEGER,

  // Binders take a VARIABLE_LIST and a body.
  VARIABLE_LIST,
  LAMBDA,
  FORALL,
  EXISTS,

  // The rest serve the implementation, where sorts are terms too. Only the terms of a
  // proof may have one of them.
  INTERNAL_DEFINITION,
  INTERNAL_TUPLE,
  INTERNAL_UNDEFINED_CASE,
  INTERNAL_BOOLEAN_SORT,
  INTERNAL_INTEGER_SORT,
  INTERNAL_REAL_SORT,
  INTERNAL_DECLARED_SORT,
  INTERNAL_SORT_INSTANCE,
  INTERNAL_SORT_PARAMETER,
  INTERNAL_FUNCTION_SORT,

  LAST_KIND
};

/// Why a check gave up.
enum class UnknownExplanation : std::uint8_t {
  INCOMPLETE,
  TIMEOUT,
  RESOURCEOUT,
  MEMOUT,
  INTERRUPTED,
  INTERNAL_ERROR,  ///< The solver's own check refuted its answer.
  UNKNOWN_REASON
};

}  // namespace tollens
