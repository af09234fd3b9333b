#include "proof/simple_rules.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/bit_vector.hpp"
#include "eval/operations.hpp"
#include "term/operator_table.hpp"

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

// Variables p, q and r are formulas; the others have any sorts that fit. `0`, `1`, `ones` and `min` are words
// of the width of x. An extension without an index doubles the width.
constexpr RuleText kRules[] = {
    {"not-not", "(not (not p))", "p", kRequired},

    {"eq-same", "(= x x)", "true", kRequired},
    {"eq-true", "(= p true)", "p"},
    {"eq-false", "(= p false)", "(not p)"},
    {"eq-not", "(= (not p) q)", "(not (= p q))"},
    {"eq-cancel", "(= p (= p q))", "q"},
    {"eq-cancel-right", "(= p (= q p))", "q"},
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
    {"ite-then-not-condition", "(ite p (not p) q)", "(and (not p) q)"},
    {"ite-else-not-condition", "(ite p q (not p))", "(or (not p) q)"},
    {"ite-then-negation", "(ite p (not q) q)", "(not (= p q))"},
    {"ite-else-negation", "(ite p q (not q))", "(= p q)"},
    {"ite-then-nested", "(ite p (ite p x y) z)", "(ite p x z)"},
    {"ite-else-nested", "(ite p x (ite p y z))", "(ite p x z)"},
    {"ite-equal-branches", "(ite (= x y) x y)", "y"},
    {"ite-equal-branches-swapped", "(ite (= x y) y x)", "x"},
    {"bvnand", "(bvnand x y)", "(bvnot (bvand x y))", kRequired},
    {"bvnor", "(bvnor x y)", "(bvnot (bvor x y))", kRequired},
    {"bvxnor", "(bvxnor x y)", "(bvnot (bvxor x y))", kRequired},
    {"bvcomp", "(bvcomp x y)", "(ite (= x y) #b1 #b0)", kRequired},
    {"bvredor", "(bvredor x)", "(ite (= x 0) #b0 #b1)", kRequired},
    {"bvredand", "(bvredand x)", "(ite (= x ones) #b1 #b0)", kRequired},
    {"bvule", "(bvule x y)", "(not (bvult y x))", kRequired},
    {"bvugt", "(bvugt x y)", "(bvult y x)", kRequired},
    {"bvuge", "(bvuge x y)", "(not (bvult x y))", kRequired},
    {"bvsle", "(bvsle x y)", "(not (bvslt y x))", kRequired},
    {"bvsgt", "(bvsgt x y)", "(bvslt y x)", kRequired},
    {"bvsge", "(bvsge x y)", "(not (bvslt x y))", kRequired},
    {"bvsdiv", "(bvsdiv x y)",
     "(ite (= (bvslt x 0) (bvslt y 0)) (bvudiv (ite (bvslt x 0) (bvneg x) x) (ite (bvslt y 0) (bvneg y) y)) "
     "(bvneg (bvudiv (ite (bvslt x 0) (bvneg x) x) (ite (bvslt y 0) (bvneg y) y))))",
     kRequired},
    {"bvsrem", "(bvsrem x y)",
     "(ite (bvslt x 0) (bvneg (bvurem (ite (bvslt x 0) (bvneg x) x) (ite (bvslt y 0) (bvneg y) y))) (bvurem "
     "(ite (bvslt x 0) (bvneg x) x) (ite (bvslt y 0) (bvneg y) y)))",
     kRequired},
    {"bvsmod", "(bvsmod x y)",
     "(ite (or (= (bvsrem x y) 0) (= (bvslt x 0) (bvslt y 0))) (bvsrem x y) (bvadd (bvsrem x y) y))",
     kRequired},
    {"bvnego", "(bvnego x)", "(= x min)", kRequired},
    {"bvuaddo", "(bvuaddo x y)", "(bvult (bvnot x) y)", kRequired},
    {"bvusubo", "(bvusubo x y)", "(bvult x y)", kRequired},
    {"bvsaddo", "(bvsaddo x y)", "(and (= (bvslt x 0) (bvslt y 0)) (xor (bvslt x 0) (bvslt (bvadd x y) 0)))",
     kRequired},
    {"bvssubo", "(bvssubo x y)",
     "(and (xor (bvslt x 0) (bvslt y 0)) (xor (bvslt x 0) (bvslt (bvsub x y) 0)))", kRequired},
    {"bvumulo", "(bvumulo x y)",
     "(distinct (bvmul (zero_extend x) (zero_extend y)) (zero_extend (bvmul x y)))", kRequired},
    {"bvsmulo", "(bvsmulo x y)",
     "(distinct (bvmul (sign_extend x) (sign_extend y)) (sign_extend (bvmul x y)))", kRequired},
    {"bvsdivo", "(bvsdivo x y)", "(and (= x min) (= y ones))", kRequired},
    {"bvnot-bvnot", "(bvnot (bvnot x))", "x"},
    {"bvand-same", "(bvand x x)", "x"},
    {"bvand-complement", "(bvand x (bvnot x))", "0"},
    {"bvand-absorb", "(bvand x (bvor x y))", "x"},
    {"bvand-absorb-right", "(bvand x (bvor y x))", "x"},
    {"bvand-repeat", "(bvand x (bvand x y))", "(bvand x y)"},
    {"bvand-repeat-right", "(bvand x (bvand y x))", "(bvand y x)"},
    {"bvand-bvxor", "(bvand x (bvxor x y))", "(bvand x (bvnot y))"},
    {"bvand-bvxor-right", "(bvand x (bvxor y x))", "(bvand x (bvnot y))"},
    {"bvor-same", "(bvor x x)", "x"},
    {"bvor-complement", "(bvor x (bvnot x))", "ones"},
    {"bvor-absorb", "(bvor x (bvand x y))", "x"},
    {"bvor-absorb-right", "(bvor x (bvand y x))", "x"},
    {"bvor-repeat", "(bvor x (bvor x y))", "(bvor x y)"},
    {"bvor-repeat-right", "(bvor x (bvor y x))", "(bvor y x)"},
    {"bvor-bvxor", "(bvor x (bvxor x y))", "(bvor x y)"},
    {"bvor-bvxor-right", "(bvor x (bvxor y x))", "(bvor x y)"},
    {"bvxor-same", "(bvxor x x)", "0"},
    {"bvxor-bvnot", "(bvxor (bvnot x) y)", "(bvnot (bvxor x y))"},
    {"bvxor-cancel", "(bvxor x (bvxor x y))", "y"},
    {"bvxor-cancel-right", "(bvxor x (bvxor y x))", "y"},
    {"bvmul-value-out", "(bvmul (bvmul z x) y)", "(bvmul z (bvmul x y))", true, "(= z z)"},
    {"bvudiv-zero", "(bvudiv x 0)", "ones"},
    {"bvudiv-same", "(bvudiv x x)", "(ite (= x 0) ones 1)"},
    {"bvurem-zero", "(bvurem x 0)", "x"},
    {"bvurem-same", "(bvurem x x)", "0"},
    {"bvurem-of-zero", "(bvurem 0 x)", "0"},
    {"bvshl-of-zero", "(bvshl 0 x)", "0"},
    {"bvlshr-of-zero", "(bvlshr 0 x)", "0"},
    {"bvlshr-same", "(bvlshr x x)", "0"},
    {"bvashr-of-zero", "(bvashr 0 x)", "0"},
    {"bvashr-of-ones", "(bvashr ones x)", "ones"},
    {"bvult-same", "(bvult x x)", "false"},
    {"bvult-zero", "(bvult x 0)", "false"},
    {"bvult-one", "(bvult x 1)", "(= x 0)"},
    {"bvult-ones", "(bvult x ones)", "(not (= x ones))"},
    {"bvugt-zero", "(bvult 0 x)", "(not (= x 0))"},
    {"bvugt-ones", "(bvult ones x)", "false"},
    {"bvult-bvnot", "(bvult (bvnot x) (bvnot y))", "(bvult y x)"},
    {"bvult-bvurem", "(bvult x (bvurem x y))", "false"},
    {"bvult-bvlshr", "(bvult x (bvlshr x y))", "false"},
    {"bvult-bvand", "(bvult x (bvand x y))", "false"},
    {"bvult-bvand-right", "(bvult x (bvand y x))", "false"},
    {"bvugt-bvor", "(bvult (bvor x y) x)", "false"},
    {"bvugt-bvor-right", "(bvult (bvor y x) x)", "false"},
    {"bvslt-same", "(bvslt x x)", "false"},
    {"bvslt-min", "(bvslt x min)", "false"},
    {"eq-bit-zero", "(= x #b0)", "(not (= x #b1))"},
    {"eq-bvand-ones", "(= (bvand x y) ones)", "(and (= x ones) (= y ones))"},
    {"eq-bvor-zero", "(= (bvor x y) 0)", "(and (= x 0) (= y 0))"},
    {"eq-bvor-bit", "(= (bvor x y) #b1)", "(or (= x #b1) (= y #b1))"},
    {"eq-bvxor-zero", "(= (bvxor x y) 0)", "(= x y)"},
    {"eq-bvxor-same", "(= x (bvxor x y))", "(= y 0)"},
    {"eq-bvxor-same-right", "(= x (bvxor y x))", "(= y 0)"},
    {"eq-bvxor-ones", "(= (bvxor x y) ones)", "(= x (bvnot y))"},
    {"eq-bvnot-both", "(= (bvnot x) (bvnot y))", "(= x y)"},
    {"eq-bvnot-same", "(= x (bvnot x))", "false"},
    {"select-store", "(select (store a i x) i)", "x", kRequired},
    {"store-store", "(store (store a i x) i y)", "(store a i y)"},
    {"store-select", "(store a i (select a i))", "a"},

    {"fp-sub", "(fp.sub m x y)", "(fp.add m x (fp.neg y))", kRequired},
    {"fp-geq", "(fp.geq x y)", "(fp.leq y x)", kRequired},
    {"fp-gt", "(fp.gt x y)", "(fp.lt y x)", kRequired},
    {"fp-neg-neg", "(fp.neg (fp.neg x))", "x"},
    {"fp-abs-neg", "(fp.abs (fp.neg x))", "(fp.abs x)"},
    {"fp-abs-abs", "(fp.abs (fp.abs x))", "(fp.abs x)"},
    {"fp-eq-same", "(fp.eq x x)", "(not (fp.isNaN x))"},
    {"fp-leq-same", "(fp.leq x x)", "(not (fp.isNaN x))"},
    {"fp-lt-same", "(fp.lt x x)", "false"},
    {"fp-eq-zero", "(fp.eq x y)", "(fp.isZero x)", true, "(fp.isZero y)"},
    {"fp-eq-nan", "(fp.eq x y)", "false", true, "(fp.isNaN y)"},
    {"fp-eq-value", "(fp.eq x y)", "(= x y)", true, "(fp.lt (fp.neg (fp.abs y)) (fp.abs y))"},
    {"fp-eq-neg", "(fp.eq (fp.neg x) (fp.neg y))", "(fp.eq x y)"},
    {"fp-leq-neg", "(fp.leq (fp.neg x) (fp.neg y))", "(fp.leq y x)"},
    {"fp-lt-neg", "(fp.lt (fp.neg x) (fp.neg y))", "(fp.lt y x)"},
    {"fp-same-neg", "(= (fp.neg x) (fp.neg y))", "(= x y)"},
    {"fp-nan-neg", "(fp.isNaN (fp.neg x))", "(fp.isNaN x)"},
    {"fp-nan-abs", "(fp.isNaN (fp.abs x))", "(fp.isNaN x)"},
    {"fp-infinite-neg", "(fp.isInfinite (fp.neg x))", "(fp.isInfinite x)"},
    {"fp-infinite-abs", "(fp.isInfinite (fp.abs x))", "(fp.isInfinite x)"},
    {"fp-zero-neg", "(fp.isZero (fp.neg x))", "(fp.isZero x)"},
    {"fp-zero-abs", "(fp.isZero (fp.abs x))", "(fp.isZero x)"},
    {"fp-negative-abs", "(fp.isNegative (fp.abs x))", "false"},
    // Only one equals its quotient by itself; and a zero is neutral if it leaves the other zero alone.
    {"fp-mul-one", "(fp.mul m x y)", "x", true, "(fp.eq y (fp.div m y y))"},
    {"fp-one-mul", "(fp.mul m y x)", "x", true, "(fp.eq y (fp.div m y y))"},
    {"fp-div-one", "(fp.div m x y)", "x", true, "(fp.eq y (fp.div m y y))"},
    {"fp-add-zero", "(fp.add m x y)", "x", true, "(and (fp.isZero y) (= (fp.sub m y y) (fp.neg y)))"},
    {"fp-zero-add", "(fp.add m y x)", "x", true, "(and (fp.isZero y) (= (fp.sub m y y) (fp.neg y)))"},
    {"fp-mul-neg", "(fp.mul m (fp.neg x) (fp.neg y))", "(fp.mul m x y)"},
    {"fp-div-neg", "(fp.div m (fp.neg x) (fp.neg y))", "(fp.div m x y)"},
    {"fp-square-abs", "(fp.mul m (fp.abs x) (fp.abs x))", "(fp.mul m x x)"},
    {"fp-rem-neg", "(fp.rem (fp.neg x) y)", "(fp.neg (fp.rem x y))"},
    {"fp-rem-by-neg", "(fp.rem x (fp.neg y))", "(fp.rem x y)"},
    {"fp-rem-by-abs", "(fp.rem x (fp.abs y))", "(fp.rem x y)"},
    {"fp-rem-rem", "(fp.rem (fp.rem x y) y)", "(fp.rem x y)"},
    {"fp-integral-twice", "(fp.roundToIntegral m (fp.roundToIntegral n x))", "(fp.roundToIntegral n x)"},
};

// What holds of a product, a quotient or a remainder, which is t. They use only operators that are blasted as
// they are.
constexpr RuleText kLemmas[] = {
    {"mul-zero", "(bvmul x y)", "(or (not (or (= x 0) (= y 0))) (= t 0))"},
    {"mul-one", "(bvmul x y)", "(and (or (not (= x 1)) (= t y)) (or (not (= y 1)) (= t x)))"},
    {"mul-parity", "(bvmul x y)", "(= (bvand t 1) (bvand (bvand x y) 1))"},
    {"mul-trailing-zeros", "(bvmul x y)",
     "(and (= (bvand (bvor x (bvneg x)) t) t) (= (bvand (bvor y (bvneg y)) t) t))"},
    {"mul-minus-one", "(bvmul x y)",
     "(and (or (not (= x ones)) (= t (bvneg y))) (or (not (= y ones)) (= t (bvneg x))))"},
    {"mul-odd-cancels", "(bvmul x y)",
     "(or (not (= t 0)) (and (or (= (bvand x 1) 0) (= y 0)) (or (= (bvand y 1) 0) (= x 0))))"},
    {"udiv-zero", "(bvudiv x y)", "(or (not (= y 0)) (= t ones))"},
    {"udiv-one", "(bvudiv x y)", "(or (not (= y 1)) (= t x))"},
    {"udiv-small", "(bvudiv x y)", "(= (bvult x y) (= t 0))"},
    {"udiv-same", "(bvudiv x y)", "(or (= y 0) (not (= x y)) (= t 1))"},
    {"udiv-at-most", "(bvudiv x y)", "(or (= y 0) (not (bvult x t)))"},
    {"udiv-halves", "(bvudiv x y)", "(or (= y 0) (= y 1) (not (bvult (bvlshr x 1) t)))"},
    {"udiv-once", "(bvudiv x y)", "(or (= y 0) (bvult x y) (= (= t 1) (bvult (bvsub x y) y)))"},
    {"urem-zero", "(bvurem x y)", "(or (not (= y 0)) (= t x))"},
    {"urem-below", "(bvurem x y)", "(or (= y 0) (bvult t y))"},
    {"urem-small", "(bvurem x y)", "(or (not (bvult x y)) (= t x))"},
    {"urem-at-most", "(bvurem x y)", "(and (not (bvult x t)) (or (bvult x y) (not (bvult (bvsub x y) t))))"},
    {"urem-once", "(bvurem x y)", "(or (bvult x y) (not (bvult (bvsub x y) y)) (= t (bvsub x y)))"},
    {"urem-power-of-two", "(bvurem x y)",
     "(or (not (= (bvand y (bvsub y 1)) 0)) (= t (bvand x (bvsub y 1))))"},
};
static_assert(std::size(kLemmas) <= 64, "a word keeps track of those that were used");

constexpr std::string_view kWordNames[] = {"0", "1", "ones", "min", "#b0", "#b1"};

/// By its position among those names.
BitVector wordNamed(std::uint8_t name, std::uint32_t width) {
  if (name == 2) return BitVector::ones(width);
  return name == 3 ? BitVector::leastSigned(width) : BitVector(name < 2 ? width : 1, name % 2U);
}

constexpr Kind kindNamed(std::string_view symbol) {
  return std::ranges::find(operator_table::kOperators, symbol, &Operator::symbol)->kind;
}

constexpr std::size_t itemsIn(std::string_view text) {
  return text.empty() ? 0 : 1 + std::ranges::count(text, ' ');
}

/// From SMT-LIB text in which single letters are variables.
constexpr void parse(std::string_view text, Pattern::Item* next) {
  std::array<Pattern::Item*, 8> open{};
  std::size_t depth = 0;
  std::array<bool, std::tuple_size_v<Pattern::Bindings>> used{};
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text[0] == ')' ? 1 : text.find_first_of(" )", 1));
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ', word.size())));
    if (word == ")") {
      --depth;
      continue;
    }
    if (depth > 0) ++open[depth - 1]->number;
    if (word[0] == '(') {
      open.at(depth++) = next;
      *next++ = {kindNamed(word.substr(1))};
    } else if (const auto* name = std::ranges::find(kWordNames, word); name != std::end(kWordNames)) {
      *next++ = {Kind::CONST_BITVECTOR, static_cast<std::uint8_t>(name - kWordNames)};
    } else if (word.size() == 1) {
      const auto variable = static_cast<std::uint8_t>(word[0] - 'a');
      *next++ = {Kind::VARIABLE, variable, !std::exchange(used[variable], true)};
    } else {
      *next++ = {Kind::CONST_BOOLEAN, static_cast<std::uint8_t>(word == "true")};
    }
  }
}

constexpr std::size_t itemsIn(std::span<const RuleText> rules) {
  std::size_t count = 0;
  for (const RuleText& rule : rules)
    count += itemsIn(rule.left) + itemsIn(rule.condition) + itemsIn(rule.right);
  return count;
}

/// It is made by the compiler, since parsing the rules would take a tenth of a small query's time.
template <std::size_t kRuleCount, std::size_t kItemCount>
struct CompiledRules {
  constexpr explicit CompiledRules(std::span<const RuleText> texts) {
    std::size_t used = 0;
    const auto compile = [&](std::string_view text) {
      const std::span<Pattern::Item> own = std::span(items).subspan(used, itemsIn(text));
      used += own.size();
      parse(text, own.data());
      return Pattern(own);
    };
    for (std::size_t i = 0; const RuleText& text : texts)
      rules[i++] = {text.name, compile(text.left), compile(text.condition), compile(text.right),
                    text.optional};
  }

  std::array<Pattern::Item, kItemCount> items;
  std::array<SimpleRule, kRuleCount> rules;
};

constexpr CompiledRules<std::size(kRules), itemsIn(kRules)> kCompiledRules(kRules);
constexpr CompiledRules<std::size(kLemmas), itemsIn(kLemmas)> kCompiledLemmas(kLemmas);

}  // namespace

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
    } else if (item.kind == Kind::CONST_BITVECTOR) {
      if (!store.isWord(term) || store.word(term) != wordNamed(item.number, store.width(term))) return false;
    } else if (store.kind(term) != item.kind || store.children(term).size() != item.number ||
               !match(store, store.children(term), next, bindings)) {
      return false;
    }
  }
  return true;
}

template <class Apply>
Term Pattern::fold(TermStore& store, const Item*& next, const Bindings& bindings, const Apply& apply) const {
  const Item item = *next++;
  if (item.kind == Kind::VARIABLE) return bindings[item.number];
  if (item.kind == Kind::CONST_BOOLEAN) return booleanValue(item.number != 0);
  if (item.kind == Kind::CONST_BITVECTOR)
    return store.makeWord(wordNamed(item.number, store.width(bindings['x' - 'a'])));
  std::array<Term, 4> children;
  for (std::size_t i = 0; i < item.number; ++i) children.at(i) = fold(store, next, bindings, apply);
  return apply(item.kind, Terms(children.data(), item.number));
}

Term Pattern::instantiate(TermStore& store, const Bindings& bindings) const {
  const Item* next = items_.data();
  return fold(store, next, bindings, [&](Kind kind, Terms children) {
    return hasHead(kind) ? store.makeIndexed(kind, store.width(children[0]), children[0])
                         : store.make(kind, children);
  });
}

Term Pattern::evaluate(TermStore& store, const Bindings& bindings) const {
  const Item* next = items_.data();
  return fold(store, next, bindings, [&](Kind kind, Terms children) {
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
  bindings['t' - 'a'] = term;
  return matched ? right.instantiate(store, bindings) : Term{};
}

std::span<const SimpleRule> simpleRules() { return kCompiledRules.rules; }

std::span<const SimpleRule> simpleLemmas() { return kCompiledLemmas.rules; }

}  // namespace tollens::internal
