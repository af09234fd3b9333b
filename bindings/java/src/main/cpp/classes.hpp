// The Java class of each C++ type.
#pragma once

#include <algorithm>
#include <limits>
#include <tuple>

#include "tollens/parser.hpp"
#include "virtual_machine.hpp"

namespace tollens::java {

struct InputStream : Reference {};
struct OutputStream : Reference {};
struct AnyObject : Reference {};
struct Parser;

template <class Type>
constexpr const char* kClass = nullptr;

#define TOLLENS_CLASS(Type, name) \
  template <>                     \
  inline constexpr const char* kClass<Type> = name

// In boxes.
TOLLENS_CLASS(TermManager, "tollens/TermManager");
TOLLENS_CLASS(Sort, "tollens/Sort");
TOLLENS_CLASS(Op, "tollens/Op");
TOLLENS_CLASS(Term, "tollens/Term");
TOLLENS_CLASS(DatatypeConstructorDecl, "tollens/DatatypeConstructorDecl");
TOLLENS_CLASS(DatatypeDecl, "tollens/DatatypeDecl");
TOLLENS_CLASS(DatatypeSelector, "tollens/DatatypeSelector");
TOLLENS_CLASS(DatatypeConstructor, "tollens/DatatypeConstructor");
TOLLENS_CLASS(Datatype, "tollens/Datatype");
TOLLENS_CLASS(Solver, "tollens/Solver");
TOLLENS_CLASS(Proof, "tollens/Proof");
TOLLENS_CLASS(Enumeration, "tollens/Enumeration");
TOLLENS_CLASS(Grammar, "tollens/Grammar");
TOLLENS_CLASS(parser::SymbolManager, "tollens/SymbolManager");
TOLLENS_CLASS(parser::Command, "tollens/Command");
TOLLENS_CLASS(Parser, "tollens/InputParser");

// Generated enums.
TOLLENS_CLASS(Kind, "tollens/Kind");
TOLLENS_CLASS(RoundingMode, "tollens/RoundingMode");
TOLLENS_CLASS(UnknownExplanation, "tollens/UnknownExplanation");
TOLLENS_CLASS(ProofRule, "tollens/ProofRule");
TOLLENS_CLASS(CheckReport::Status, "tollens/CheckStatus");
TOLLENS_CLASS(modes::BlockModelsMode, "tollens/modes/BlockModelsMode");
TOLLENS_CLASS(modes::SplitMode, "tollens/modes/SplitMode");
TOLLENS_CLASS(modes::FindSynthTarget, "tollens/modes/FindSynthTarget");
TOLLENS_CLASS(modes::LearnedLitType, "tollens/modes/LearnedLitType");
TOLLENS_CLASS(parser::InputLanguage, "tollens/modes/InputLanguage");

// Left as they are.
TOLLENS_CLASS(InputStream, "java/io/InputStream");
TOLLENS_CLASS(OutputStream, "java/io/OutputStream");
TOLLENS_CLASS(AnyObject, "java/lang/Object");

// Copied into Java, by a constructor that takes `fieldsOf`.
TOLLENS_CLASS(Result, "tollens/Result");
TOLLENS_CLASS(SynthResult, "tollens/SynthResult");
TOLLENS_CLASS(Bound, "tollens/Bound");
TOLLENS_CLASS(Objective, "tollens/Objective");
TOLLENS_CLASS(CheckReport, "tollens/CheckReport");
TOLLENS_CLASS(OperatorInfo, "tollens/OperatorInfo");
TOLLENS_CLASS(OptionInfo, "tollens/OptionInfo");
TOLLENS_CLASS(parser::RunSummary, "tollens/RunSummary");

#undef TOLLENS_CLASS

template <class Narrow>
Narrow saturated(std::uint64_t number) {
  return static_cast<Narrow>(std::min<std::uint64_t>(number, std::numeric_limits<Narrow>::max()));
}

inline auto fieldsOf(const Result& result) {
  return std::tuple(result.isSat(), result.isUnsat(), result.isUnknown(), result.getUnknownExplanation(),
                    result.getUnknownDetail(), result.toString());
}

inline auto fieldsOf(const SynthResult& result) {
  return std::tuple(result.hasSolution(), result.hasNoSolution(), result.isUnknown(),
                    result.getUnknownExplanation(), result.toString());
}

inline auto fieldsOf(const Bound& bound) {
  return std::tuple(bound.infinity, bound.value, bound.epsilon, toString(bound));
}

inline auto fieldsOf(const Objective& objective) {
  return std::tuple(objective.term, objective.isSoft, objective.group, objective.isMaximum, objective.lower,
                    objective.upper);
}

inline auto fieldsOf(const CheckReport& report) {
  return std::tuple(report.status, report.reason, saturated<std::int64_t>(report.holes));
}

inline auto fieldsOf(const OperatorInfo& row) {
  return std::tuple(row.kind, row.symbol, row.minArity, saturated<std::int32_t>(row.maxArity), row.signature);
}

inline auto fieldsOf(const OptionInfo& row) {
  return std::tuple(row.name, row.aliases, row.type, row.role, row.defaultValue, row.currentValue,
                    saturated<std::int64_t>(row.maximum), row.modes, row.help);
}

inline auto fieldsOf(const parser::RunSummary& summary) {
  return std::tuple(saturated<std::int64_t>(summary.errors), summary.selfCheckFailed, summary.interrupted);
}

}  // namespace tollens::java
