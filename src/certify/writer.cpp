// A proof as text: one line for each term and for each step.
#include "algebra/real_algebraic.hpp"
#include "base/bit_vector.hpp"
#include "base/format.hpp"
#include "certify/certificate.hpp"
#include "proof/vocabulary.hpp"
#include "term/floats.hpp"
#include "term/skolem.hpp"
#include "term/term_map.hpp"
#include "term/traversal.hpp"

namespace tollens::internal::certify {
namespace {

std::string quoted(std::string_view text) {
  std::string literal(1, '"');
  for (const char c : text) literal += c == '"' ? std::string(2, c) : std::string(1, c);
  return literal + '"';
}

class Writer {
 public:
  Writer(const TermStore& store, Terms problem) : store_(store), symbols_(symbolsOf(store, problem)) {
    for (const auto& [name, namesakes] : symbols_) {
      for (std::uint32_t i = 0; i < namesakes.size(); ++i) ranks_.set(namesakes[i], i + 1);
    }
  }

  std::string write(const Proof& proof, StepId last) {
    text_ = format("(proof {}\n", kProofFormatVersion);
    for (StepId id = 0; id <= last; ++id) writeStep(proof[id], id);
    return std::move(text_ += ')');
  }

 private:
  void writeStep(const Step& step, StepId id) {
    for (const Literal literal : step.clause) define(literal.atom());
    for (const Term argument : step.arguments) define(argument);
    put("(s", id);
    text_.append(" ").append(nameOf(step.rule));
    if (takesName(step.rule)) text_ += " " + quoted(step.name);
    text_ += " (";
    for (const Literal literal : step.clause)
      put(literal.negated() ? "~t" : "t", labels_[literal.atom()] - 1);
    text_ += ") (";
    for (const StepId premise : step.premises) put("s", premise);
    text_ += ')';
    refer(step.arguments);
    text_ += ")\n";
  }

  void put(const char* prefix, std::uint32_t number) {
    if (text_.back() != '(' && text_.back() != '\n') text_ += ' ';
    text_.append(prefix).append(std::to_string(number));
  }
  void refer(Terms terms) {
    for (const Term term : terms) put("t", labels_[term] - 1);
  }

  /// A defined symbol goes by its name alone.
  void define(Term root) {
    const auto enter = [&](Term term) {
      if (labels_.contains(term)) return Descent::Skip;
      return store_.isSymbol(term) ? Descent::LeaveAtOnce : Descent::Children;
    };
    const auto leave = [&](Term term, Term /*detour*/) {
      const Sort sort = sortToWrite(term);
      if (sort && !labels_.contains(sort)) return sort;
      for (const Term key : store_.kind(term) == Kind::SKOLEM ? keyOf(store_, term) : Terms{}) {
        if (!labels_.contains(key)) return key;
      }
      writeTerm(term);
      return Term{};
    };
    traverse(store_, root, enter, leave);
  }

  Sort sortToWrite(Term term) const {
    const Kind kind = store_.kind(term);
    const bool needsOne = store_.isSymbol(term) || kind == Kind::SKOLEM ||
                          kind == Kind::UNINTERPRETED_SORT_VALUE || kind == Kind::CONST_FLOATINGPOINT;
    if (kind == Kind::INTERNAL_UNDEFINED_CASE && isPartialAtAnySort(static_cast<Kind>(store_.payload(term))))
      return store_.sort(term);
    return needsOne ? store_.sort(term) : Sort{};
  }

  void writeTerm(Term term) {
    const Kind kind = store_.kind(term);
    put("(t", labels_.size());
    labels_.set(term, labels_.size() + 1);
    text_.append(" ").append(wordFor(kind));
    if (store_.isSymbol(term)) text_ += format(" {} {}", quoted(store_.name(term)), rankOf(term));
    if (kind == Kind::SKOLEM)
      text_.append(" ").append(kPurposeWords[static_cast<int>(purposeOf(store_, term))]);
    if (const Sort sort = sortToWrite(term)) refer({&sort, 1});
    writeOperands(term);
    text_ += ")\n";
  }

  void writeOperands(Term term) {
    switch (store_.kind(term)) {
      case Kind::CONST_BOOLEAN: text_ += term == kTrue ? " true" : " false"; break;
      case Kind::CONST_INTEGER: text_ += " " + store_.number(term).toString(); break;
      case Kind::CONST_RATIONAL:
        text_ += format(" {} {}", store_.number(term).numerator().toString(),
                        store_.number(term).denominator().toString());
        break;
      case Kind::REAL_ALGEBRAIC_NUMBER: {
        const algebra::RealAlgebraic root = store_.real(term);
        put("", root.index());
        for (const Rational& coefficient : root.minimalPolynomial()) text_ += " " + coefficient.toString();
        break;
      }
      case Kind::CONST_BITVECTOR:
        text_ += format(" {} {}", store_.width(term), store_.word(term).toString(10));
        break;
      case Kind::CONST_FLOATINGPOINT: text_ += " " + store_.word(term).toString(10); break;
      case Kind::CONST_STRING:
        for (const char32_t code : store_.text(term)) put("", code);
        break;
      case Kind::CONST_ROUNDINGMODE: text_.append(" ").append(kModeNames[store_.payload(term)]); break;
      case Kind::INTERNAL_FLOAT_SORT:
        text_ += format(" {} {}", formatOf(store_, term).exponent, formatOf(store_, term).significand);
        break;
      case Kind::INTERNAL_INDEX:
      case Kind::INTERNAL_BITVECTOR_SORT:
      case Kind::UNINTERPRETED_SORT_VALUE: put("", store_.payload(term)); break;
      case Kind::INTERNAL_UNDEFINED_CASE:
        text_.append(" ").append(wordFor(static_cast<Kind>(store_.payload(term))));
        break;
      case Kind::SKOLEM:
        text_ += " (";
        refer(keyOf(store_, term));
        text_ += ')';
        break;
      case Kind::INTERNAL_DATATYPE_SORT:
      case Kind::INTERNAL_DECLARED_SORT: put("", store_.sortArity(term)); break;
      case Kind::INTERNAL_DEFINITION: break;
      default: refer(store_.children(term));
    }
  }

  /// A lemma may mention the symbols of an earlier check's assumptions. They rank after those of the problem.
  std::uint32_t rankOf(Term symbol) {
    if (ranks_.contains(symbol)) return ranks_[symbol] - 1;
    std::vector<Term>& namesakes = symbols_[store_.name(symbol)];
    namesakes.push_back(symbol);
    return namesakes.size() - 1;
  }

  const TermStore& store_;
  SymbolsByName symbols_;
  TermMap<std::uint32_t> ranks_;   ///< Counted from one.
  TermMap<std::uint32_t> labels_;  ///< Counted from one.
  std::string text_;
};

}  // namespace

std::string writeProof(const TermStore& store, Terms problem, const Proof& proof, StepId last) {
  return Writer(store, problem).write(proof, last);
}

}  // namespace tollens::internal::certify
