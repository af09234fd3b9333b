#include "term/printer.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "algebra/real_algebraic.hpp"
#include "base/bit_vector.hpp"
#include "base/format.hpp"
#include "term/collections.hpp"
#include "term/corecursion.hpp"
#include "term/datatype.hpp"
#include "term/floats.hpp"
#include "term/functions.hpp"
#include "term/operators.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

// Sorts have no `let`, so a short definition can be exponentially long in print.
constexpr std::int64_t kLargestSort = 1 << 20;
constexpr std::int64_t kSortNodesPerTerm = 100;

std::string numberText(const Rational& value, const char* suffix) {
  std::string text = value.numerator().abs().toString() + suffix;
  if (!value.isInteger()) text = format("(/ {} {}{})", text, value.denominator().toString(), suffix);
  return value.sign() < 0 ? format("(- {})", text) : text;
}

/// As Z3 writes it, which counts the real roots from one.
std::string rootText(const algebra::RealAlgebraic& root) {
  const algebra::Coefficients& minimal = root.minimalPolynomial();
  std::string text = "(root-obj (+";
  for (std::size_t degree = minimal.size(); degree-- > 0;) {
    if (minimal[degree].isZero()) continue;
    const std::string factor = numberText(minimal[degree], "");
    const std::string power = degree == 1 ? "x" : format("(^ x {})", degree);
    text += ' ' + (degree == 0 ? factor : minimal[degree] == 1 ? power : format("(* {} {})", factor, power));
  }
  return format("{}) {})", text, root.index() + 1);
}

std::string binaryText(const BitVector& value) {
  const std::string digits = value.toString(2);
  return "#b" + std::string(value.width() - digits.size(), '0') + digits;
}

std::string wordText(const BitVector& value) {
  if (value.width() % 4 != 0) return binaryText(value);
  const std::string digits = value.toString(16);
  return "#x" + std::string(value.width() / 4 - digits.size(), '0') + digits;
}

std::string floatText(const Float& value) {
  const auto [exponent, significand] = value.format();
  if (value.isNaN()) return format("(_ NaN {} {})", exponent, significand);
  if (value.isZero() || value.isInfinite())
    return format("(_ {}{} {} {})", value.isNegative() ? '-' : '+', value.isZero() ? "zero" : "oo", exponent,
                  significand);
  return format("(fp #b{} {} {})", value.isNegative() ? 1 : 0, binaryText(value.exponentField()),
                binaryText(value.fraction()));
}

/// Of a value or a sort of floating point; else empty.
std::string floatingPointText(const TermStore& store, Term term) {
  if (store.kind(term) == Kind::CONST_ROUNDINGMODE) return std::string(kModeNames[store.payload(term)]);
  if (store.kind(term) == Kind::CONST_FLOATINGPOINT) return floatText(floatOf(store, term));
  if (store.kind(term) != Kind::INTERNAL_FLOAT_SORT) return {};
  return format("(_ FloatingPoint {} {})", formatOf(store, term).exponent, formatOf(store, term).significand);
}

std::string stringText(TextView text) {
  std::string quoted = "\"";
  for (const char32_t code : text) {
    if (code < ' ' || code > '~' || code == '\\') {
      quoted += format("\\u{{{:x}}}", static_cast<std::uint32_t>(code));
    } else {
      quoted.append(code == '"' ? 2 : 1, static_cast<char>(code));
    }
  }
  return quoted + '"';
}

/// Of a constructor or a selector.
std::string memberName(const TermStore& store, Term head) {
  const Datatype& datatype = store.datatype(store.child(head, 0));
  const Datatype::Constructor& constructor = datatype.constructors[store.indexIn(head, 1)];
  if (store.kind(head) == Kind::INTERNAL_CONSTRUCTOR) return quoteSymbol(constructor.name);
  const std::uint32_t field = store.indexIn(head, 2);
  return datatype.isTuple ? format("(_ tuple.select {})", field)
                          : quoteSymbol(constructor.fields[field].name);
}

/// Writes from a stack of steps, so that depth costs no call stack.
class Printer {
 public:
  explicit Printer(const TermStore& store) : store_(store) {}

  std::string printShared(Term term) {
    chooseNames(term);
    sharing_ = true;
    return run(term, SIZE_MAX);
  }

  std::string run(Term term, std::size_t limit) {
    steps_.push_back({Action::Body, term});
    while (!steps_.empty() && text_.size() <= limit) {
      const Step step = steps_.back();
      steps_.pop_back();
      const std::size_t planned = steps_.size();
      perform(step);
      std::reverse(steps_.begin() + static_cast<std::ptrdiff_t>(planned), steps_.end());
    }
    return std::move(text_);
  }

 private:
  enum class Action : std::uint8_t {
    Text,
    Use,     ///< The term's `let` name if it has one, else the term.
    Body,    ///< The term under `let`s for what it shares.
    Bind,    ///< The start of a `let` for the term.
    Name,    ///< From here on, the term goes by its name.
    Unbind,  ///< The end of that `let`.
    Constructor,
    EquationName,  ///< The term is its number.
  };

  struct Step {
    Action action;
    Term term;
    const char* text = nullptr;
  };

  void plan(Action action, Term term) { steps_.push_back({action, term}); }
  void plan(const char* text) { steps_.push_back({Action::Text, {}, text}); }

  void perform(const Step& step) {
    switch (step.action) {
      case Action::Text: text_ += step.text; break;
      case Action::Use: use(step.term); break;
      case Action::Body: planBody(step.term); break;
      case Action::Bind:
        text_ += format("(let (({} ", letName(step.term));
        spell(step.term);
        plan(")) ");
        plan(Action::Name, step.term);
        break;
      case Action::Name: named_.insert(step.term); break;
      case Action::Constructor: planConstructor(step.term); break;
      case Action::EquationName: text_ += format("{}v{}", prefix_, step.term.id); break;
      case Action::Unbind:
        named_.erase(step.term);
        text_ += ')';
        break;
    }
  }

  bool isCompound(Term term) const { return !store_.isSymbol(term) && !store_.children(term).empty(); }

  /// Finds a prefix that no symbol has, and the variables that need it: those named like another symbol.
  void chooseNames(Term root) {
    boost::unordered_flat_set<Term> seen;
    std::vector<Term> symbols;
    visit(store_, root, [&](Term term) {
      if (!seen.insert(term).second) return false;
      if (store_.isSymbol(term)) symbols.push_back(term);
      if (store_.kind(term) == Kind::INTERNAL_CONSTRUCTOR || store_.kind(term) == Kind::INTERNAL_SELECTOR) {
        while (memberName(store_, term).starts_with(prefix_)) prefix_ += '_';
      }
      return isCompound(term);
    });
    boost::unordered_flat_map<std::string_view, std::size_t> uses;
    for (const Term symbol : symbols) ++uses[store_.name(symbol)];
    const auto taken = [&](Term symbol) { return store_.name(symbol).starts_with(prefix_); };
    while (std::ranges::any_of(symbols, taken)) prefix_ += '_';
    for (const Term symbol : symbols) {
      if (store_.kind(symbol) == Kind::VARIABLE && uses[store_.name(symbol)] > 1) renamed_.insert(symbol);
    }
  }

  std::string letName(Term term) {
    return prefix_ + std::to_string(numbers_.emplace(term, numbers_.size() + 1).first->second);
  }

  /// The compound terms that `body` uses twice outside inner binders, children first.
  std::vector<Term> sharedIn(Term body) const {
    boost::unordered_flat_map<Term, std::uint32_t> uses;
    std::vector<Term> order;
    const auto enter = [&](Term term) {
      if (!isCompound(term) || !store_.sort(term) || store_.operands(term).empty() || named_.contains(term) ||
          ++uses[term] > 1)
        return false;
      if (isBinder(store_.kind(term))) order.push_back(term);
      return !isBinder(store_.kind(term));
    };
    traverse(store_, body, enter, [&](Term term) { order.push_back(term); });
    std::erase_if(order, [&](Term term) { return uses[term] < 2; });
    return order;
  }

  void planBody(Term body) {
    const std::vector<Term> shared = sharing_ ? sharedIn(body) : std::vector<Term>{};
    for (const Term term : shared) plan(Action::Bind, term);
    plan(Action::Use, body);
    for (const Term term : shared) plan(Action::Unbind, term);
  }

  void use(Term term) {
    if (named_.contains(term) || renamed_.contains(term)) {
      text_ += letName(term);
    } else {
      spell(term);
    }
  }

  void spell(Term term) {
    const Kind kind = store_.kind(term);
    if (store_.isSymbol(term)) {
      spellSymbol(term);
    } else if (kind == Kind::VARIABLE_LIST) {
      planVariables(term);
    } else if (kind == Kind::INTERNAL_CONSTRUCTOR || kind == Kind::INTERNAL_SELECTOR) {
      text_ += memberName(store_, term);
    } else if (operatorOf(kind).typing == Typing::Corecursion) {
      planCyclicValue(term);
    } else if (kind == Kind::CONST_STRING) {
      text_ += stringText(store_.text(term));
    } else if (kind == Kind::CONST_SEQUENCE && !store_.operands(term).empty()) {
      planSequence(store_.operands(term));
    } else if (kind == Kind::SET_COMPREHENSION) {
      planComprehension(term);
    } else if (hasHead(kind) && kind != Kind::APPLY_UF) {
      planHeaded(term);
    } else if (isBinder(kind) && store_.children(term).size() > 2) {
      planWithPatterns(term);
    } else if (kind == Kind::INTERNAL_FACTOR) {
      plan(Action::Use, store_.child(term, 0));
    } else if (isCompound(term)) {
      planApplication(term);
    } else if (store_.isRoot(term)) {
      text_ += rootText(store_.real(term));
    } else if (const std::string text = floatingPointText(store_, term); !text.empty()) {
      text_ += text;
    } else if (store_.isWord(term)) {
      text_ += wordText(store_.word(term));
    } else if (kind == Kind::INTERNAL_BITVECTOR_SORT || kind == Kind::INTERNAL_INDEX) {
      text_ += kind == Kind::INTERNAL_INDEX ? format("{}", store_.payload(term))
                                            : format("(_ BitVec {})", store_.payload(term));
    } else if (kind == Kind::CONST_BOOLEAN) {
      text_ += term == kTrue ? "true" : "false";
    } else if (store_.isNumber(term)) {
      text_ += numberText(store_.number(term), kind == Kind::CONST_RATIONAL ? ".0" : "");
    } else if (kind == Kind::UNINTERPRETED_SORT_VALUE) {
      planAscription(quoteSymbol(elementName(store_, term)), store_.sort(term));
    } else if (kind == Kind::INTERNAL_UNDEFINED_CASE) {
      text_ += quoteSymbol(undefinedCaseName(store_, term));
    } else if (kind == Kind::SKOLEM) {
      text_ += format("@skolem_{}", term.id);
    } else {
      text_ += term ? operatorOf(kind).symbol : "null";
    }
  }

  /// Inside a term, the instance of a polymorphic symbol says its result, if that varies.
  void spellSymbol(Term symbol) {
    const auto resultOf = [&](Term term) { return flattenFunctionSort(store_, store_.sort(term)).back(); };
    const Term generic =
        text_.empty() || store_.kind(symbol) != Kind::CONSTANT ? symbol : store_.genericOf(symbol);
    if (generic != symbol && resultOf(generic) != resultOf(symbol))
      return planAscription(quoteSymbol(store_.name(symbol)), resultOf(symbol));
    text_ += quoteSymbol(store_.name(symbol));
  }

  void planApplication(Term term) {
    const Kind kind = store_.kind(term);
    sortAllowance_ += store_.sort(term) ? kSortNodesPerTerm : -1;
    if (sortAllowance_ < 0) reject("a sort is too large to print: the limit is {} parts", kLargestSort);
    const bool needsApply = kind == Kind::APPLY_UF && isCompound(store_.child(term, 0));
    const std::string_view symbol = needsApply ? "@" : operatorOf(visibleKindOf(store_, term)).symbol;
    const std::vector<Sort> signature =
        store_.isFunctionSort(term) ? flattenFunctionSort(store_, term) : std::vector<Sort>{};
    text_ += '(';
    text_ += symbol;
    const char* separator = symbol.empty() ? "" : " ";
    for (const Term child : signature.empty() ? store_.children(term) : Terms(signature)) {
      plan(separator);
      plan(isBinder(kind) ? Action::Body : Action::Use, child);
      separator = " ";
    }
    plan(")");
  }

  void planSequence(Terms elements) {
    const bool joins = elements.size() > 1;
    if (joins) text_ += "(seq.++";
    for (const Term element : elements) {
      plan(joins ? " (seq.unit " : "(seq.unit ");
      plan(Action::Use, element);
      plan(")");
    }
    if (joins) plan(")");
  }

  void planComprehension(Term term) {
    text_ += "(set.comprehension";
    for (const Term part : partsOfComprehension(store_, term)) {
      plan(" ");
      plan(store_.sort(part) ? Action::Body : Action::Use, part);
    }
    plan(")");
  }

  void planWithPatterns(Term quantifier) {
    text_ += format("({} ", operatorOf(store_.kind(quantifier)).symbol);
    plan(Action::Use, store_.child(quantifier, 0));
    plan(" (! ");
    plan(Action::Body, store_.child(quantifier, 1));
    for (const Term annotation : store_.children(store_.child(quantifier, 2))) {
      constexpr const char* kKeywords[] = {" :pattern ", " :no-pattern ", " :qid ", " :weight "};
      const bool isPattern = store_.kind(annotation) == Kind::INST_PATTERN;
      plan(kKeywords[static_cast<int>(store_.kind(annotation)) - static_cast<int>(Kind::INST_PATTERN)]);
      plan(Action::Use, isPattern ? annotation : store_.child(annotation, 0));
    }
    plan("))");
  }

  void planHeaded(Term term) {
    const Term function = hasParameters(store_.kind(term)) ? parametersOf(store_, term).function : Term{};
    const bool isApplied = function || !store_.operands(term).empty();
    sortAllowance_ += kSortNodesPerTerm;
    if (isApplied) text_ += '(';
    planHead(term, store_.child(term, 0));
    if (function) {
      plan(" ");
      plan(Action::Use, function);
    }
    for (const Term operand : store_.operands(term)) {
      plan(" ");
      plan(Action::Use, operand);
    }
    if (isApplied) plan(")");
  }

  void planHead(Term term, Term head) {
    const Kind kind = store_.kind(term);
    const Operator& applied = operatorOf(kind);
    const bool isMember = applied.typing == Typing::Member;
    const bool ofTuple = isMember && store_.datatype(store_.child(head, 0)).isTuple;
    if (isIndexed(kind)) {
      text_ += format("(_ {} {}", applied.symbol, store_.index(term));
      text_ += indexCountOf(kind) == 2 ? format(" {})", store_.index(term, 1)) : ")";
    } else if (hasParameters(kind) && (takesFunction(kind) || !store_.operands(term).empty())) {
      std::string columns;
      for (const std::uint32_t column : parametersOf(store_, term).columns) columns += format(" {}", column);
      text_ += columns.empty() ? std::string(applied.symbol) : format("(_ {}{})", applied.symbol, columns);
    } else if (kind == Kind::APPLY_UPDATER && ofTuple) {
      text_ += format("(_ tuple.update {})", fieldIndex(store_, term));
    } else if (kind == Kind::APPLY_TESTER || kind == Kind::APPLY_UPDATER) {
      text_ += format("(_ {} {})", kind == Kind::APPLY_TESTER ? "is" : "update", memberName(store_, head));
    } else if (isMember) {
      kind == Kind::APPLY_SELECTOR ? plan(Action::Use, head) : planConstructor(head);
    } else {
      planAscription(applied.symbol, store_.sort(term));
    }
  }

  void planConstructor(Term head) {
    const Sort sort = store_.child(head, 0);
    if (store_.isSymbol(sort) || store_.datatype(sort).isTuple) return plan(Action::Use, head);
    planAscription(memberName(store_, head), sort);
  }

  void planAscription(std::string_view name, Sort sort) {
    text_ += format("(as {} ", name);
    plan(Action::Use, sort);
    plan(")");
  }

  /// `(mu (variables) (their equations))`, of which the first is meant.
  void planCyclicValue(Term term) {
    const Equations equations = unpackEquations(store_, store_.children(term));
    const auto count = static_cast<std::uint32_t>(equations.size());
    const std::uint32_t root = rootOfEquations(store_, store_.children(term));
    const auto planName = [&](std::uint32_t i) { plan(Action::EquationName, {(i + count - root) % count}); };
    sortAllowance_ += kSortNodesPerTerm * count;
    for (std::uint32_t i = root; i < root + count; ++i) {
      plan(i == root ? "(mu ((" : ") (");
      planName(i);
      plan(" ");
      plan(Action::Use, store_.child(equations[i % count][0], 0));
    }
    for (std::uint32_t i = root; i < root + count; ++i) {
      const Equation& equation = equations[i % count];
      plan(i == root ? ")) (" : " ");
      if (equation.size() > 1) plan("(");
      plan(Action::Constructor, equation[0]);
      for (const Term field : Terms(equation).subspan(1)) {
        plan(" ");
        store_.sort(field) ? plan(Action::Use, field) : planName(store_.payload(field));
      }
      if (equation.size() > 1) plan(")");
    }
    plan("))");
  }

  void planVariables(Term list) {
    const char* opening = "((";
    for (const Term variable : store_.children(list)) {
      plan(opening);
      plan(Action::Use, variable);
      plan(" ");
      plan(Action::Use, store_.sort(variable));
      opening = ") (";
    }
    plan("))");
  }

  const TermStore& store_;
  bool sharing_ = false;
  std::int64_t sortAllowance_ = kLargestSort;
  std::string prefix_ = "_let_";
  std::string text_;
  std::vector<Step> steps_;
  boost::unordered_flat_set<Term> named_;
  boost::unordered_flat_set<Term> renamed_;
  boost::unordered_flat_map<Term, std::size_t> numbers_;
};

bool isSimpleSymbol(std::string_view name) {
  constexpr std::string_view kReserved[] = {
      "!",   "_",           "as",      "BINARY", "DECIMAL", "exists", "forall", "let", "match", "lambda",
      "par", "HEXADECIMAL", "NUMERAL", "STRING", "assert",  "echo",   "exit",   "pop", "push",  "reset"};
  constexpr std::string_view kCommandPrefixes[] = {"check-sat", "declare-", "define-",
                                                   "get-",      "reset-",   "set-"};
  if (std::ranges::any_of(kCommandPrefixes, [&](std::string_view p) { return name.starts_with(p); }))
    return false;
  const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
  const auto isAllowed = [&](char c) {
    return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
           std::string_view("~!@$%^&*_-+=<>.?/").find(c) != std::string_view::npos;
  };
  return !name.empty() && !isDigit(name[0]) && std::ranges::all_of(name, isAllowed) &&
         std::ranges::find(kReserved, name) == std::end(kReserved);
}

}  // namespace

std::string toString(const TermStore& store, Term term) { return Printer(store).printShared(term); }

std::string abbreviate(const TermStore& store, Term term, std::size_t length) {
  std::string text = Printer(store).run(term, length);
  if (text.size() <= length) return text;
  std::size_t cut = length;
  while (cut > 0 && (text[cut] & 0xc0) == 0x80) --cut;  // Not inside a UTF-8 character.
  return text.substr(0, cut) + "...";
}

std::string elementName(const TermStore& store, Term value) {
  const Sort sort = store.sort(value);
  const Sort declared = store.withoutArguments(sort);
  return format("@{}_{}", store.isSymbol(declared) ? store.name(declared) : "Tag", store.payload(value));
}

std::string quoteSymbol(std::string_view name) {
  return isSimpleSymbol(name) ? std::string(name) : format("|{}|", name);
}

}  // namespace tollens::internal
