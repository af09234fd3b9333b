#include "language/smtlib/replies.hpp"

#include <algorithm>

namespace tollens::parser::smtlib {
namespace {

std::string_view z3ReasonFor(UnknownExplanation explanation) {
  switch (explanation) {
    case UnknownExplanation::TIMEOUT: return "timeout";
    case UnknownExplanation::RESOURCEOUT: return "max. resource limit exceeded";
    case UnknownExplanation::MEMOUT: return "memout";
    case UnknownExplanation::INTERRUPTED: return "canceled";
    case UnknownExplanation::INCOMPLETE: return "(incomplete quantifiers)";
    default: return "(incomplete internal-error)";
  }
}

/// Z3's older form of a model: a line for each constant, and a table for each function. An array names a
/// table of its own.
class Tables {
 public:
  void add(const std::string& name, const Term& value) {
    const std::string entry = value.getKind() == Kind::LAMBDA ? tableOfFunction(value) : cell(value);
    text_ += name + " -> " + entry + "\n";
  }
  const std::string& text() const { return text_; }

 private:
  std::string cell(const Term& value) {
    if (value.isUninterpretedSortValue()) {
      const std::string element = value.getUninterpretedSortValue();
      const Sort sort = value.getSort().isInstantiated() ? value.getSort().getUninterpretedSortConstructor()
                                                         : value.getSort();
      return sort.getSymbol() + "!val!" + element.substr(element.rfind('_') + 1);
    }
    if (value.isBitVectorValue())
      return "bv" + value.getBitVectorValue(10) + "[" + std::to_string(value.getSort().getBitVectorSize()) +
             "]";
    return value.getSort().isArray() ? nameOfArray(value) : value.toString();
  }

  std::string nameOfArray(Term array) {
    const std::string name = "k!" + std::to_string(arrays_++);
    std::string rows;
    for (; array.getKind() == Kind::STORE; array = array[0])
      rows += "  " + cell(array[1]) + " -> " + cell(array[2]) + "\n";
    const std::string table =
        closed(rows, array.isConstArray() ? cell(array.getConstArrayBase()) : "#unspecified");
    text_ += name + " -> " + table + "\n";
    return "(_ (as-array) (" + name + "))";
  }

  /// Empty unless the condition equates each variable in turn with a value.
  std::string pointOf(const Term& condition, const Term& variables) {
    const bool isOne = variables.getNumChildren() == 1;
    if (!isOne &&
        (condition.getKind() != Kind::AND || condition.getNumChildren() != variables.getNumChildren()))
      return {};
    std::string point;
    for (std::size_t i = 0; i < variables.getNumChildren(); ++i) {
      const Term test = isOne ? condition : condition[i];
      if (test.getKind() != Kind::EQUAL || test[0] != variables[i] || !test[1].isClosed()) return {};
      point += cell(test[1]) + " ";
    }
    return point;
  }

  std::string tableOfFunction(const Term& lambda) {
    std::string rows;
    Term body = lambda[1];
    for (; body.getKind() == Kind::ITE && body[1].isClosed(); body = body[2]) {
      const std::string point = pointOf(body[0], lambda[0]);
      if (point.empty()) break;
      rows += "  " + point + "-> " + cell(body[1]) + "\n";
    }
    return closed(rows, body.isClosed() ? cell(body) : "#unspecified");
  }

  static std::string closed(const std::string& rows, const std::string& otherwise) {
    return "{\n" + rows + "  else -> " + otherwise + "\n}";
  }

  std::string text_;
  std::size_t arrays_ = 0;
};

/// A symbol with a sort parameter has values only at its instances, which the model's text lists.
Reply partsOfModel(Solver& solver, const std::vector<Term>& symbols) {
  Reply parts{.type = Reply::Type::MODEL};
  for (const Term& symbol : symbols) {
    try {
      parts.values.push_back(
          {symbol.toString(), symbol.getSort().toString(), solver.getValue(symbol).toString()});
    } catch (const ApiException& error) {
      if (error.getMessage().find("has a sort parameter") == std::string::npos) throw;
    }
  }
  return parts;
}

}  // namespace

std::string formatStatistics(const Session& session) {
  std::string text;
  for (const auto& [name, count] : session.solver.getStatistics()) {
    const bool isRenamed = name == "solver.resource-units" && session.script.dialect == Dialect::Z3;
    text +=
        (text.empty() ? "(:" : "\n :") + (isRenamed ? "rlimit-count" : name) + " " + std::to_string(count);
  }
  return text + ")";
}

std::string formatReason(const Session& session, const Result& result) {
  if (session.script.dialect == Dialect::Z3) return quoteString(z3ReasonFor(result.getUnknownExplanation()));
  const std::string word = toString(result.getUnknownExplanation());
  return result.getUnknownDetail().empty() ? word
                                           : "(" + word + " " + quoteString(result.getUnknownDetail()) + ")";
}

std::string formatValues(Session& session, const std::vector<std::string>& names,
                         const std::vector<Term>& terms) {
  const std::vector<Term> values = answeringSolver(session).getValue(terms);
  session.parts.type = Reply::Type::VALUES;
  std::string pairs = "(";
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::string value = values[i].toString();
    pairs.append(i == 0 ? "(" : " (").append(names[i]).append(" ").append(value).append(")");
    if (session.format) session.parts.values.push_back({names[i], terms[i].getSort().toString(), value});
  }
  return pairs + ")";
}

std::string formatModel(Session& session) {
  Solver& solver = answeringSolver(session);
  const std::vector<Term> symbols = session.script.declaredTerms();
  if (session.format) session.parts = partsOfModel(solver, symbols);
  if (solver.getOption("model-format") == "smtlib") {
    std::string model = solver.getModel({}, symbols);
    model.pop_back();  // The line end.
    return model;
  }
  const std::vector<Term> values = solver.getValue(symbols);
  Tables tables;
  for (std::size_t i = 0; i < symbols.size(); ++i) tables.add(symbols[i].getSymbol(), values[i]);
  return quoteString(tables.text());
}

}  // namespace tollens::parser::smtlib
