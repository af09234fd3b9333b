// Simplifications of the functions on texts.
#include <algorithm>

#include "rewrite/string_facts.hpp"

namespace tollens::internal {
namespace {

using enum Kind;
using Parts = StringFacts::Parts;

class Function : private StringFacts {
 public:
  Function(RuleContext& context, Term term)
      : StringFacts(context, context.store.sort(context.store.child(term, 0))),
        context_(context),
        store_(context.store),
        kind_(store_.kind(term)),
        t_(store_, term),
        x_(t_[0]),
        parts_(partsOf(x_)) {}

  Term substring() {
    const Expression start = t_[1];
    const Expression count = t_[2];
    if (parts_.empty() || isAtMost(count, 0) || isAtMost(start, -1) || isAtLeast(start, x_.length()))
      return x_.empty();
    if (isZero(start) && isAtLeast(count, x_.length())) return x_;
    if (const TextExpression skipped = takeStart(start); !isEmptyText(store_, skipped))
      return join(parts_).part(start - skipped.length(), count);
    if (const TextExpression kept = takeStart(isZero(start) ? count : t_.of(0)); !isEmptyText(store_, kept))
      return kept.then(join(parts_).part(0, count - kept.length()));
    if (const TextExpression rest = join(Terms(parts_).first(parts_.size() - 1));
        parts_.size() > 1 && isAtLeast(rest.length(), start + count))
      return rest.part(start, count);
    const bool reachesEnd = isAtLeast(start + count, x_.length());
    if (store_.kind(x_) == STRING_SUBSTR && isAtLeast(start, 0) && isAtLeast(x_[1], 0)) {
      const Expression room = x_[2] - start;
      if (reachesEnd || isAtLeast(count, room)) return TextExpression(x_[0]).part(x_[1] + start, room);
      if (isAtMost(count, room)) return TextExpression(x_[0]).part(x_[1] + start, count);
    }
    return reachesEnd && Term(count) != t_.of(1) && Term(count) != context_.rewrite(x_.length())
               ? x_.part(start, x_.length())
               : Term{};
  }

  Term piece() {
    const bool takes = kind_ == INTERNAL_TAKE;
    if (isAtMost(t_[1], 0)) return takes ? x_.empty() : x_;
    if (isAtLeast(t_[1], x_.length())) return takes ? x_ : x_.empty();
    const bool adds = !takes && store_.kind(x_) == kind_ && isAtLeast(t_[1], 0) && isAtLeast(x_[1], 0);
    return adds ? TextExpression(x_[0]).drop(x_[1] + t_[1]) : Term{};
  }

  Term element() {
    const Expression position = t_[1];
    if (store_.kind(x_) == SEQ_UNIT && isZero(position)) return x_[0];
    if (parts_.size() < 2) return {};
    const TextExpression skipped = takeStart(position);
    if (parts_.empty()) return {};
    const TextExpression first = join(Terms(parts_).first(1));
    if (isAtLeast(skipped.length() + first.length(), position + 1) && isAtLeast(position, 0))
      return first.at(position - skipped.length());
    return {};
  }

  Term update() {
    if (parts_.empty() || isAtMost(t_[1], -1) || isAtLeast(t_[1], x_.length()) || isEmptyText(store_, t_[2]))
      return x_;
    const TextExpression written = t_[2];
    if (isZero(t_[1]) && isAtLeast(written.length(), x_.length())) return written.part(0, x_.length());
    if (const TextExpression skipped = takeStart(t_[1]); !isEmptyText(store_, skipped))
      return skipped.then(join(parts_).apply(kind_, t_[1] - skipped.length(), written));
    const TextExpression rest = join(Terms(parts_).first(parts_.size() - 1));
    if (parts_.size() > 1 && isAtLeast(rest.length(), t_[1] + written.length()))
      return TextExpression(rest.apply(kind_, t_[1], written)).then(parts_.back());
    const bool overwrites = store_.kind(x_) == kind_ && Term(x_[1]) == t_[1] &&
                            isAtLeast(written.length(), x_[2].apply(STRING_LENGTH));
    return overwrites ? x_[0].apply(kind_, t_[1], written) : Term{};
  }

  Term index() {
    const TextExpression y = t_[1];
    const Expression start = t_[2];
    if (isAtMost(start, -1) || isAtLeast(start + y.length(), x_.length() + 1) || surelyLacks(x_, y))
      return t_.of(-1);
    if (isEmptyText(store_, y)) return start.isWithin(0, x_.length()).choose(start, -1);
    if (isAtLeast(y.length(), x_.length())) return (x_.is(y) && start.isWithin(0, 0)).choose(0, -1);
    const Parts pattern = partsOf(y);
    TextExpression skipped = takeStart(start);
    const Expression offset =
        isEmptyText(store_, skipped) ? start : t_.of(context_.rewrite(start - skipped.length()));
    const auto found = isZero(offset) ? find(parts_, pattern) : std::nullopt;
    if (found && found->first.empty()) return skipped.length();
    if (found) skipped = skipped.then(cut(parts_, unreachableEnd(parts_, pattern, false), false));
    if (found && !isEmptyText(store_, context_.rewrite(skipped)))
      return skipped.length() + join(parts_).apply(kind_, y, 0);
    if (found && !found->second.empty()) return join(found->first).then(y).apply(kind_, y, 0);
    parts_ = partsOf(x_);
    const std::size_t unreachable = unreachableEnd(parts_, pattern, true);
    cut(parts_, unreachable, true);
    return unreachable > 0 ? join(parts_).apply(kind_, y, start) : Term{};
  }

  Term replacement() {
    const TextExpression y = t_[1];
    const TextExpression z = t_[2];
    const bool isOnce = kind_ == STRING_REPLACE;
    if (Term(y) == z || surelyLacks(x_, y)) return x_;
    if (isEmptyText(store_, y)) return isOnce ? z.then(x_) : x_;
    if (!isOnce && !isAtLeast(y.length(), 1)) return parts_.empty() ? x_ : Term{};
    if (isAtLeast(y.length(), x_.length())) return x_.is(y).choose(z, x_);
    const auto in = [&](Terms text) { return TextExpression(join(text).apply(kind_, y, z)); };
    const Parts pattern = partsOf(y);
    const auto found = find(parts_, pattern);
    if (found && found->first.empty()) return z.then(isOnce ? join(found->second) : in(found->second));
    if (found && isOnce && !found->second.empty())
      return TextExpression(join(found->first).then(y).apply(kind_, y, z)).then(join(found->second));
    const TextExpression start = t_.of(cut(parts_, unreachableEnd(parts_, pattern, false), false));
    const Term end = cut(parts_, unreachableEnd(parts_, pattern, true), true);
    if (!isEmptyText(store_, start) || !isEmptyText(store_, end)) return start.then(in(parts_), end);
    if (isOnce || parts_.size() < 2 || !isAtMost(y.length(), 1)) return {};
    for (Term& part : parts_) part = in({&part, 1});
    return join(parts_);
  }

  /// A reversal, or a change of case.
  Term mapping() {
    const Kind inner = store_.kind(x_);
    if (kind_ == STRING_REV && inner == kind_) return x_[0];
    if (kind_ == STRING_REV ? isAtMost(x_.length(), 1) : inner == STRING_FROM_INT) return x_;
    if (kind_ != STRING_REV && (inner == STRING_TO_LOWER || inner == STRING_TO_UPPER))
      return x_[0].apply(kind_);
    if (parts_.size() < 2) return {};
    for (Term& part : parts_) part = store_.make(kind_, {part});
    if (kind_ == STRING_REV) std::ranges::reverse(parts_);
    return join(parts_);
  }

 private:
  bool isZero(Term number) const { return number == t_.of(0); }

  /// Takes parts off the start that surely are no longer than so much, and returns them.
  TextExpression takeStart(const Expression& count) {
    Parts taken;
    while (!parts_.empty() && !isZero(count)) {
      const Expression room = t_.of(context_.rewrite(count - join(taken).length()));
      if (parts_.size() > 1 && isAtLeast(room, TextExpression(store_, parts_[0]).length())) {
        taken.push_back(parts_[0]);
        parts_.erase(parts_.begin());
        continue;
      }
      const Rational known =
          std::min<Rational>(constantOf(room), static_cast<std::int64_t>(endOf(parts_, false).size()));
      if (known > 0 && isAtLeast(room, known)) taken.push_back(cut(parts_, known.toSmallInteger(), false));
      break;
    }
    return join(taken);
  }

  RuleContext& context_;
  TermStore& store_;
  Kind kind_;
  TextExpression t_;
  TextExpression x_;
  Parts parts_;
};

template <Term (Function::*kSimplify)()>
constexpr CodedRule rule(std::string_view name, Kind kind) {
  return {name, kind, [](RuleContext& context, Term term) { return (Function(context, term).*kSimplify)(); },
          ProofRule::HOLE};
}

constexpr CodedRule kRules[] = {
    rule<&Function::substring>("text-substring", STRING_SUBSTR),
    rule<&Function::piece>("text-piece", INTERNAL_TAKE),
    rule<&Function::piece>("text-piece", INTERNAL_DROP),
    rule<&Function::element>("text-element", SEQ_NTH),
    rule<&Function::update>("text-update", STRING_UPDATE),
    rule<&Function::index>("text-index", STRING_INDEXOF),
    rule<&Function::replacement>("text-replacement", STRING_REPLACE),
    rule<&Function::replacement>("text-replacement", STRING_REPLACE_ALL),
    rule<&Function::mapping>("text-mapping", STRING_REV),
    rule<&Function::mapping>("text-mapping", STRING_TO_LOWER),
    rule<&Function::mapping>("text-mapping", STRING_TO_UPPER),
};

}  // namespace

std::span<const CodedRule> stringFunctionRules() { return kRules; }

}  // namespace tollens::internal
