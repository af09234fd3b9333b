// Benchmarks in SMT-LIB 1.2 (Ranise and Tinelli, 2006).
#include <algorithm>
#include <functional>
#include <numeric>
#include <unordered_map>

#include "language/readers.hpp"
#include "language/sexpr.hpp"

namespace tollens::parser {
namespace {

using Type = Token::Type;

/// The operators that SMT-LIB 2 spells otherwise.
constexpr NamedKind kOlderNames[] = {{"implies", Kind::IMPLIES},     {"iff", Kind::EQUAL},
                                     {"if_then_else", Kind::ITE},    {"~", Kind::NEG},
                                     {"%", Kind::INTS_MODULUS},      {"bvlt", Kind::BITVECTOR_ULT},
                                     {"bvleq", Kind::BITVECTOR_ULE}, {"bvgt", Kind::BITVECTOR_UGT},
                                     {"bvgeq", Kind::BITVECTOR_UGE}, {"bvsleq", Kind::BITVECTOR_SLE},
                                     {"bvsgeq", Kind::BITVECTOR_SGE}};

constexpr NamedKind kIndexed[] = {
    {"extract", Kind::BITVECTOR_EXTRACT},         {"repeat", Kind::BITVECTOR_REPEAT},
    {"zero_extend", Kind::BITVECTOR_ZERO_EXTEND}, {"sign_extend", Kind::BITVECTOR_SIGN_EXTEND},
    {"rotate_left", Kind::BITVECTOR_ROTATE_LEFT}, {"rotate_right", Kind::BITVECTOR_ROTATE_RIGHT}};

bool isInOperator(int c) { return isAmong(c, "=<>&@#+-*/%|~"); }
bool isInWord(int c) { return isAlphanumeric(c) || isAmong(c, ".'?$!") || isInOperator(c); }

/// A word keeps its indices, as in `extract[7:0]`, and an attribute its colon.
Type scanToken(Scanner& scanner) {
  constexpr std::string_view kSigns[] = {"(", ")"};
  const int c = scanner.look();
  if (c == ';') return scanner.skipLine();
  if (isDigit(c)) return scanner.takeNumber();
  if (c == '"' || c == '{') {
    scanner.takeQuoted(c == '{' ? '}' : '"', false);
    return Type::String;
  }
  if (c != ':' && !isInWord(c)) return scanner.takeSign(kSigns);
  scanner.take();
  scanner.takeWhile(isInOperator(c) ? isInOperator : isInWord);
  if (scanner.look() == '[') {
    scanner.takeWhile([](int d) { return isDigit(d) || d == '[' || d == ':'; });
    if (scanner.look() != ']')
      scanner.fail(scanner.latest(), "the indices must be numerals, and end with ']'");
    scanner.take();
  }
  return Type::Word;
}

bool isAttribute(const Token& token) { return token.type == Type::Word && token.text[0] == ':'; }
bool isLet(const Sexpr& list) { return list.startsWith("let") || list.startsWith("flet"); }
bool isQuantifier(const Sexpr& list) { return list.startsWith("forall") || list.startsWith("exists"); }

class BenchmarkReader : public SexprFrontend {
 public:
  BenchmarkReader(const Source& source, Target& target) : SexprFrontend(source, scanToken, target) {
    for (const OperatorInfo& info : getOperators()) operators_.emplace(info.symbol, info.kind);
    for (const auto& [name, kind] : kOlderNames) operators_[std::string(name)] = kind;
    sorts_ = {{"Int", manager.getIntegerSort()},
              {"Real", manager.getRealSort()},
              {"Bool", manager.getBooleanSort()}};
    terms_.bind("true", manager.mkTrue());
    terms_.bind("false", manager.mkFalse());
    terms_.bind("bit0", manager.mkBitVector(1, 0));
    terms_.bind("bit1", manager.mkBitVector(1, 1));
  }

 private:
  struct Identifier {
    std::string name;
    std::vector<std::uint32_t> indices = {};
  };

  void readAll() override {
    in().expect("(");
    in().expect("benchmark");
    // Names of benchmarks are often names of files, which may start with a digit.
    while (!isAttribute(in().peek()) && !in().peek().is(")") && !in().atEnd()) in().next();
    while (!in().peek().is(")")) readAttribute();
    if (!hasFormula_) in().failExpecting(in().peek(), "':formula'");
    in().next();
    in().expect(Type::End, "the end of the input");
    checkAndReply({});
  }

  void readAttribute() {
    const Token attribute = in().next();
    if (!isAttribute(attribute)) in().failExpecting(attribute, "an attribute or ')'");
    const bool isFormula = attribute.is(":assumption") || attribute.is(":formula");
    hasFormula_ |= attribute.is(":formula");
    if (!isFormula && (isAttribute(in().peek()) || in().peek().is(")"))) return;
    const Sexpr& value = readSexpr();
    if (isFormula) {
      at(value.token, [&] { target.assertFormula(formula(term(value))); });
    } else if (attribute.is(":logic")) {
      logic_ = nameOf(value);
      numeralsAreReal_ = logic_.ends_with("LRA") || logic_.ends_with("NRA") || logic_.ends_with("RDL");
    } else if (attribute.is(":extrasorts")) {
      for (const Sexpr* const name : listOf(value, 0, SIZE_MAX, "a list of sorts").items) {
        if (!sorts_.contains(nameOf(*name))) sorts_.emplace(nameOf(*name), declareSort(nameOf(*name)));
      }
    } else if (attribute.is(":extrafuns") || attribute.is(":extrapreds")) {
      for (const Sexpr* const signature : listOf(value, 0, SIZE_MAX, "a list of signatures").items)
        at(signature->token, [&] { declareSymbol(*signature, attribute.is(":extrapreds")); });
    }
  }

  void declareSymbol(const Sexpr& signature, bool isPredicate) {
    const std::size_t size = sizeOf(listOf(signature, 1, SIZE_MAX, "(NAME SORT ...)"));
    std::vector<Sort> domain;
    for (std::size_t i = 1; i < size; ++i) domain.push_back(sort(signature[i]));
    if (isPredicate) domain.push_back(manager.getBooleanSort());
    if (domain.empty()) fail(signature.token, "a function needs a sort");
    const Sort range = domain.back();
    domain.pop_back();
    const std::string& name = nameOf(signature[0]);
    if (terms_.find(name) != nullptr)
      fail(signature[0].token, signature[0].token.quoted() + " is already declared");
    terms_.bind(name, declare(name, functionSort(domain, range)));
  }

  /// Without the annotations at its end, of which each has at most one value.
  std::size_t sizeOf(const Sexpr& list) {
    std::size_t size = 0;
    while (size < list.size() && !isAttribute(list[size].token)) ++size;
    for (std::size_t i = size + 1; i < list.size(); ++i) {
      if (!isAttribute(list[i].token) && !isAttribute(list[i - 1].token))
        fail(list[i].token, "an operand cannot follow an annotation");
    }
    return size;
  }

  Identifier identifierOf(const Token& token) {
    const std::string& text = token.text;
    std::size_t mark = text.find('[');
    Identifier identifier{text.substr(0, mark)};
    while (mark < text.size() - 1) {
      const std::size_t start = mark + 1;
      mark = text.find_first_of(":]", start);
      identifier.indices.push_back(
          in().numeralOf({Type::Number, text.substr(start, mark - start), token.line, token.column}));
    }
    return identifier;
  }

  Sort sort(const Sexpr& expression) {
    if (const auto known = sorts_.find(nameOf(expression)); known != sorts_.end()) return known->second;
    const auto [name, indices] = identifierOf(expression.token);
    if (name == "BitVec" && indices.size() == 1) return manager.mkBitVectorSort(indices[0]);
    if (name == "Array" && indices.size() == 2)
      return manager.mkArraySort(manager.mkBitVectorSort(indices[0]), manager.mkBitVectorSort(indices[1]));
    Sort builtIn = sortOfLogic(expression.token.text);
    if (builtIn.isNull()) fail(expression.token, "unknown sort " + expression.token.quoted());
    return builtIn;
  }

  /// The sorts that theories bring along, which are made when they are first used.
  Sort sortOfLogic(const std::string& name) {
    Sort& sort = sorts_[name];
    if (!sort.isNull()) return sort;
    const Sort integer = manager.getIntegerSort();
    if (name == "U" || name == "Index" || name == "Element") sort = declareSort(name);
    if (name == "Array1") sort = manager.mkArraySort(integer, manager.getRealSort());
    if (name == "Array2") sort = manager.mkArraySort(integer, sortOfLogic("Array1"));
    if (name == "Array") {
      const bool hasIntegers = logic_.ends_with("IA") || logic_.ends_with("IDL");
      sort = hasIntegers ? manager.mkArraySort(integer, integer)
                         : manager.mkArraySort(sortOfLogic("Index"), sortOfLogic("Element"));
    }
    return sort;
  }

  Term leaf(const Token& token) override {
    if (token.type == Type::Number)
      return numeralsAreReal_ ? coerce(number(token.text), manager.getRealSort()) : number(token.text);
    if (token.type != Type::Word) in().failExpecting(token, "a term");
    if (const Term* const known = terms_.find(token.text)) return *known;
    const auto [name, indices] = identifierOf(token);
    if (name.starts_with("bvbin")) return manager.mkBitVector(name.size() - 5, name.substr(5), 2);
    if (name.starts_with("bvhex")) return manager.mkBitVector(4 * (name.size() - 5), name.substr(5), 16);
    if (name.starts_with("bv") && isDigit(name[2]) && indices.size() < 2)
      return manager.mkBitVectorModulo(indices.empty() ? 32 : indices[0], name.substr(2));
    fail(token, "unknown symbol " + token.quoted());
  }

  const Sexpr* nextOperand(const Sexpr& list, std::span<const Term> operands) override {
    const std::size_t done = operands.size();
    if (isLet(list)) {
      if (sizeOf(list) != 3) fail(list.token, "expected (let (NAME TERM) BODY)");
      const Sexpr& binding = listOf(list[1], 2, 2, "(NAME TERM)");
      if (done == 1) terms_.bind(nameOf(binding[0]), operands[0]);
      return done == 0 ? &binding[1] : done == 1 ? &list[2] : nullptr;
    }
    if (isQuantifier(list)) return done == 0 ? &bindVariables(list) : nullptr;
    return done + 1 < list.size() && !isAttribute(list[done + 1].token) ? &list[done + 1] : nullptr;
  }

  /// Returns the body.
  const Sexpr& bindVariables(const Sexpr& quantifier) {
    const std::size_t size = sizeOf(quantifier);
    if (size < 3) fail(quantifier.token, "a quantifier needs variables and a body");
    for (std::size_t i = 1; i + 1 < size; ++i) {
      const std::string& name = nameOf(listOf(quantifier[i], 2, 2, "(VARIABLE SORT)")[0]);
      terms_.bind(name, variable(name, sort(quantifier[i][1])));
    }
    return quantifier[size - 1];
  }

  Term build(const Sexpr& list, Terms operands, const Terms& bound) override {
    if (isLet(list)) return operands[1];
    if (isQuantifier(list))
      return binder(list.startsWith("forall") ? Kind::FORALL : Kind::EXISTS, bound, operands[0]);
    if (sizeOf(list) == 1) return leaf(list[0].token);
    if (list.startsWith("iff") && operands.size() > 2)
      return std::accumulate(operands.begin() + 1, operands.end(), formula(operands[0]),
                             std::mem_fn(&Term::eqTerm));
    if (const Term* const function = terms_.find(nameOf(list[0])))
      return apply(*function, std::move(operands));
    if (const auto found = operators_.find(nameOf(list[0])); found != operators_.end())
      return applyOperator(found->second, operands);
    const auto [name, indices] = identifierOf(list[0].token);
    const NamedKind* const row = rowNamed(kIndexed, name);
    if (row == nullptr) fail(list[0].token, "unknown function " + list[0].token.quoted());
    return manager.mkTerm(manager.mkOp(row->kind, indices), operands);
  }

  Term applyOperator(Kind kind, const Terms& operands) {
    if (kind == Kind::SUB || kind == Kind::NEG)
      return make(operands.size() == 1 ? Kind::NEG : Kind::SUB, operands);
    const bool isAssociative =
        kind == Kind::AND || kind == Kind::OR || kind == Kind::ADD || kind == Kind::MULT;
    return isAssociative ? chain(kind, operands) : make(kind, operands);
  }

  std::string logic_;
  bool numeralsAreReal_ = false;
  bool hasFormula_ = false;
  std::unordered_map<std::string, Sort> sorts_;
  std::unordered_map<std::string, Kind> operators_;
};

}  // namespace

void readSmtLib1(const Source& source, Target& target) { BenchmarkReader(source, target).run(); }

}  // namespace tollens::parser
