#include "proof/simple_rules.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "eval/operations.hpp"
#include "term/operators.hpp"

namespace tollens::internal {
namespace {

struct RuleText {
  std::string_view name;
  std::string_view left;
  std::string_view right;
  bool optional = true;
  std::string_view condition = {};
};

constexpr bool kRequired = false;

// Variables p, q and r are formulas; the others have any one sort.
constexpr RuleText kRules[] = {
    {"not-not", "(not (not p))", "p", kRequired},

    {"eq-same", "(= x x)", "true", kRequired},
    {"eq-true", "(= p true)", "p"},
    {"eq-false", "(= p false)", "(not p)"},
    {"eq-not", "(= (not p) q)", "(not (= p q))"},
    {"eq-ite-values-then", "(= (ite p x y) x)", "p", true, "(distinct x y)"},
    {"eq-ite-values-else", "(= (ite p x y) y)", "(not p)", true, "(distinct x y)"},
    {"eq-ite-then", "(= (ite p x y) x)", "(or p (= x y))"},
    {"eq-ite-else", "(= (ite p x y) y)", "(or (not p) (= x y))"},

    {"distinct-pair", "(distinct x y)", "(not (= x y))", kRequired},

    {"ite-true", "(ite true x y)", "x"},
    {"ite-false", "(ite false x y)", "y"},
    {"ite-same", "(ite p x x)", "x"},
    {"ite-not", "(ite (not p) x y)", "(ite p y x)"},
    {"ite-then-true", "(ite p true q)", "(or p q)"},
    {"ite-then-false", "(ite p false q)", "(and (not p) q)"},
    {"ite-else-true", "(ite p q true)", "(or (not p) q)"},
    {"ite-else-false", "(ite p q false)", "(and p q)"},
    {"ite-then-condition", "(ite p p q)", "(or p q)"},
    {"ite-else-condition", "(ite p q p)", "(and p q)"},
    {"ite-then-negation", "(ite p (not q) q)", "(not (= p q))"},
    {"ite-else-negation", "(ite p q (not q))", "(= p q)"},
    {"ite-then-nested", "(ite p (ite p x y) z)", "(ite p x z)"},
    {"ite-else-nested", "(ite p x (ite p y z))", "(ite p x z)"},
    {"ite-equal-branches", "(ite (= x y) x y)", "y"},
    {"ite-equal-branches-swapped", "(ite (= x y) y x)", "x"},
};

Kind kindNamed(std::string_view symbol) {
  auto kind = Kind::NULL_TERM;
  while (operatorOf(kind).symbol != symbol) kind = static_cast<Kind>(static_cast<int>(kind) + 1);
  return kind;
}

std::vector<SimpleRule> compileRules() {
  std::vector<SimpleRule> rules;
  for (const RuleText& text : kRules) {
    rules.push_back(
        {text.name, Pattern(text.left), Pattern(text.condition), Pattern(text.right), text.optional});
  }
  assert(std::ranges::is_sorted(rules, {}, [](const SimpleRule& rule) { return rule.left.rootKind(); }));
  return rules;
}

}  // namespace

Pattern::Pattern(std::string_view text) {
  std::vector<std::size_t> open;
  std::array<bool, std::tuple_size_v<Bindings>> used{};
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text[0] == ')' ? 1 : text.find_first_of(" )", 1));
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ', word.size())));
    if (word == ")") {
      open.pop_back();
      continue;
    }
    if (!open.empty()) ++items_[open.back()].number;
    if (word[0] == '(') {
      open.push_back(items_.size());
      items_.push_back({kindNamed(word.substr(1))});
    } else if (word.size() == 1) {
      const auto variable = static_cast<std::uint8_t>(word[0] - 'a');
      items_.push_back({Kind::VARIABLE, variable, !std::exchange(used[variable], true)});
    } else {
      items_.push_back({Kind::CONST_BOOLEAN, static_cast<std::uint8_t>(word == "true")});
    }
  }
}

bool Pattern::matchChildren(const TermStore& store, Terms children, Bindings& bindings) const {
  const Item* next = &items_[1];
  return children.size() == items_[0].number && match(store, children, next, bindings);
}

// Recursion here and in `fold` follows the pattern, not the term.
bool Pattern::match(const TermStore& store, Terms terms, const Item*& next, Bindings& bindings) const {
  for (const Term term : terms) {
    const Item item = *next++;
    if (item.kind == Kind::VARIABLE) {
      if (item.firstUse) bindings[item.number] = term;
      if (bindings[item.number] != term) return false;
    } else if (item.kind == Kind::CONST_BOOLEAN) {
      if (term != booleanValue(item.number != 0)) return false;
    } else if (store.kind(term) != item.kind || store.children(term).size() != item.number ||
               !match(store, store.children(term), next, bindings)) {
      return false;
    }
  }
  return true;
}

template <class Apply>
Term Pattern::fold(const Item*& next, const Bindings& bindings, const Apply& apply) const {
  const Item item = *next++;
  if (item.kind == Kind::VARIABLE) return bindings[item.number];
  if (item.kind == Kind::CONST_BOOLEAN) return booleanValue(item.number != 0);
  std::array<Term, 4> children;
  for (std::size_t i = 0; i < item.number; ++i) children.at(i) = fold(next, bindings, apply);
  return apply(item.kind, Terms(children.data(), item.number));
}

Term Pattern::instantiate(TermStore& store, const Bindings& bindings) const {
  const Item* next = items_.data();
  return fold(next, bindings, [&](Kind kind, Terms children) { return store.make(kind, children); });
}

Term Pattern::evaluate(TermStore& store, const Bindings& bindings) const {
  const Item* next = items_.data();
  return fold(next, bindings, [&](Kind kind, Terms children) {
    const bool ground = std::ranges::all_of(children, [&](Term child) { return store.isValue(child); });
    return ground ? applyOperator(store, kind, children) : Term{};
  });
}

Term SimpleRule::apply(TermStore& store, Term term) const {
  Pattern::Bindings bindings;
  const auto applies = [&](Terms children) {
    return left.matchChildren(store, children, bindings) &&
           (condition.empty() || condition.evaluate(store, bindings) == kTrue);
  };
  const Kind kind = store.kind(term);
  const Terms children = store.children(term);
  if (kind != left.rootKind()) return {};
  const bool matched = applies(children) || (children.size() == 2 && operatorOf(kind).commutative &&
                                             applies(std::array{children[1], children[0]}));
  return matched ? right.instantiate(store, bindings) : Term{};
}

std::span<const SimpleRule> simpleRules() {
  static const std::vector<SimpleRule> kCompiled = compileRules();
  return kCompiled;
}

}  // namespace tollens::internal
