// Replaces a term by a fresh symbol when symbols that occur nowhere else can give it any value
// (Bruttomesso, 2008; Brummayer, 2009). The fresh symbol may free the term above it in turn.
#include "preprocess/pass.hpp"
#include "term/skolem.hpp"

namespace tollens::internal {
namespace {

class DropUnconstrained final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    countUses(facts, uses_);
    const auto occursOnce = [&](Term term) { return store_.isUninterpreted(term) && uses_[term] == 1; };
    if (std::ranges::none_of(uses_.keys(), occursOnce)) return false;
    images_.clear();
    // Rewriting comes last, since it could make a symbol occur twice.
    return replaceFormulas(facts, [&](Term formula) {
      const Term image = mapBottomUp(formula, images_, [&](Term term) { return imageOf(term); });
      const Term result = rewriter_.rewrite(image);
      if (claims_ != nullptr) claims_->chained(formula, image, result);
      return result;
    });
  }

 private:
  /// The undefined case of a division is also read by every division whose divisor is no number.
  bool isFree(Term term) const {
    return uses_[term] == 1 && store_.isUninterpreted(images_[term]) &&
           store_.kind(term) != Kind::INTERNAL_UNDEFINED_CASE;
  }

  Term imageOf(Term term) {
    budget_.spend(2 + store_.children(term).size());
    const Term rebuilt = rebuild(store_, term, buffer_, [&](Term child) { return images_[child]; });
    if (claims_ != nullptr) claims_->congruent(term, rebuilt, rebuilt);
    if (!takesAnyValue(term)) return rebuilt;
    ++statistics_[Counter::UnconstrainedTerms];
    const Term fresh = makeSkolem(store_, Purpose::Unconstrained, rebuilt, store_.sort(term));
    if (claims_ != nullptr) claims_->equated(rebuilt, fresh).unfolding(fresh).chained(term, rebuilt, fresh);
    steer(term, fresh);
    return fresh;
  }

  bool takesAnyValue(Term term) const {
    const Terms children = store_.children(term);
    const auto free = [&](Term child) { return isFree(child); };
    switch (store_.kind(term)) {
      case Kind::NOT:
      case Kind::AND:
      case Kind::OR: return std::ranges::all_of(children, free);
      case Kind::EQUAL: return std::ranges::any_of(children, free);
      case Kind::ITE: return std::ranges::count_if(children, free) >= 2;
      case Kind::LEQ:
      case Kind::GEQ:
      case Kind::APPLY_UF: return isFree(children[0]);
      case Kind::ADD: return static_cast<bool>(freeSummand(term));
      case Kind::MULT:
        // A shared multiple frees nothing above it, and replacing it would only hide differences.
        if (uses_[term] != 1 || children.size() != 2 || !store_.isNumber(children[0]) || !isFree(children[1]))
          return false;
        return store_.sort(children[1]) == kRealSort
                   ? !store_.number(children[0]).isZero()
                   : store_.sort(term) == kIntegerSort && store_.number(children[0]).abs() == 1;
      default: return false;
    }
  }

  Term freeSummand(Term sum) const {
    const Terms summands = store_.children(sum);
    const auto found = std::ranges::find_if(
        summands, [&](Term part) { return isFree(part) && store_.sort(part) == store_.sort(sum); });
    return found != summands.end() ? *found : Term{};
  }

  /// Records values for the free children under which `term` equals `target`.
  void steer(Term term, Term target) {
    const Terms children = store_.children(term);
    const auto set = [&](Term child, Term meaning) {
      if (isFree(child)) definitions_.addRepair(images_[child], meaning);
    };
    switch (store_.kind(term)) {
      case Kind::NOT: set(children[0], store_.negate(target)); break;
      case Kind::APPLY_UF: set(children[0], target); break;
      case Kind::LEQ:
      case Kind::GEQ: {
        const Rational outside = store_.number(children[1]) + (store_.kind(term) == Kind::LEQ ? 1 : -1);
        set(children[0], store_.make(Kind::ITE, {target, children[1],
                                                 store_.makeNumber(store_.sort(children[1]), outside)}));
        break;
      }
      case Kind::MULT:
        set(children[1],
            store_.make(Kind::MULT,
                        {store_.makeNumber(store_.sort(term), 1 / store_.number(children[0])), target}));
        break;
      case Kind::ADD: {
        const Term chosen = freeSummand(term);
        buffer_.assign(1, target);
        for (const Term part : children)
          buffer_.push_back(part == chosen ? store_.makeNumber(kIntegerSort, 0) : images_[part]);
        set(chosen, store_.make(Kind::SUB, buffer_));
        break;
      }
      case Kind::EQUAL: {
        const int side = isFree(children[0]) ? 0 : 1;
        const Term other = images_[children[1 - side]];
        set(children[side], store_.make(Kind::ITE, {target, other, differentFrom(other)}));
        break;
      }
      case Kind::ITE:
        set(children[0], booleanValue(isFree(children[1])));
        set(children[1], target);
        set(children[2], target);
        break;
      default:
        for (const Term child : children) set(child, target);
    }
  }

  /// Without quantifiers, an uninterpreted sort may always have a second element.
  Term differentFrom(Term term) {
    if (store_.isBoolean(term)) return store_.negate(term);
    if (store_.isNumeric(term)) return store_.make(Kind::ADD, {term, store_.makeNumber(kIntegerSort, 1)});
    const Term first = store_.makeLeaf(Kind::UNINTERPRETED_SORT_VALUE, store_.sort(term), 0);
    const Term second = store_.makeLeaf(Kind::UNINTERPRETED_SORT_VALUE, store_.sort(term), 1);
    return store_.make(Kind::ITE, {store_.make(Kind::EQUAL, {term, first}), second, first});
  }

  TermMap<std::uint32_t> uses_;
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kDropUnconstrained{"drop-unconstrained", Preserves::Satisfiability,
                                  makePass<DropUnconstrained>};

}  // namespace tollens::internal
