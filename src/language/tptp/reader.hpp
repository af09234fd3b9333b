// TPTP: records, includes and the status in problem.cpp, types and symbols in symbols.cpp, and the rest in
// formulas.cpp. The forms share one grammar, in which a formula is a term of type `$o`.
#pragma once

#include <unordered_map>

#include "language/frontend.hpp"
#include "language/tptp/arithmetic.hpp"

namespace tollens::parser::tptp {

class Reader : public Frontend {
 public:
  Reader(const Source& source, Target& target);

 private:
  enum class Form : std::uint8_t { Clause, Untyped, Typed, HigherOrder };
  /// What a symbol that has no declared type is taken for.
  enum class Position : std::uint8_t { Formula, Term };
  /// The names that an include asks for, each with whether it was found.
  using Selection = std::map<std::string, bool>;
  using Definitions = std::vector<std::pair<std::string, Term>>;

  // problem.cpp
  void readAll() override;
  void readRecords();
  void readInclude();
  void readAnnotated(const Token& keyword);
  void readStatement(const Token& role);
  bool isSelected(const std::string& name);
  std::string definiendum();
  bool takeAsDefinition(const std::string& name, const Term& statement);
  void skipToClose();
  Token recordName();
  void replyWithStatus();

  // symbols.cpp
  Sort individuals();
  Sort type();
  std::vector<Sort> typeFactors();
  void readTyping();
  Term typedVariable();
  Term variableNamed(const Token& name);
  Term symbolNamed(const Token& name, std::size_t arity, Position position);
  Term distinctObject(const std::string& key);
  Term number(const Token& token);
  Term let(Position position);
  Term olderLet(Position position);
  std::pair<std::string, Term> letDefinition(const Sort& sort);
  Term letBody(const Definitions& definitions, Position position);

  // formulas.cpp
  Term expression(Position position);
  Term connect(const Token& sign, Terms operands);
  Term unit(Position position);
  Term quantified(Kind kind);
  Terms variableList();
  Term primary(Position position);
  Term signAsTerm(const Token& sign);
  Term application(const Token& name, Position position);
  Term defined(const Token& name, Position position);

  Arithmetic arithmetic_{*this};
  Form form_ = Form::Untyped;
  bool isHigherOrder_ = false;
  bool hasUnknownRole_ = false;     ///< Such a formula is asserted, so only a model counts.
  std::uint64_t untypedAtoms_ = 0;  ///< How often a symbol without a type was taken for a predicate.
  Sort individuals_;
  std::unordered_map<std::string, Sort> types_;
  ScopedNames<Term> symbols_;  ///< Declared, or bound by `$let`.
  ScopedNames<Term> variables_;
  std::map<std::string, Term> clauseVariables_;
  std::map<std::pair<std::string, Sort>, Term> untypedSymbols_;
  std::unordered_map<Term, std::uint64_t> uses_;  ///< Of declared symbols.
  std::map<std::string, Term> distinctObjects_;
  std::vector<Selection> selections_;
  Terms assertions_;
  Terms conjectures_;
};

inline bool isVariable(const Token& token) {
  return token.type == Token::Type::Word && isUpperCase(token.text[0]);
}
inline bool isDefinedWord(const Token& token) {
  return token.type == Token::Type::Word && token.text[0] == '$';
}
inline bool isFunctor(const Token& token) {
  return token.type == Token::Type::QuotedWord ||
         (token.type == Token::Type::Word && !isVariable(token) && !isDefinedWord(token));
}

}  // namespace tollens::parser::tptp
