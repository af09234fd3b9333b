// Merges nested conjunctions, and nested disjunctions, so that they need no variables of their own. A shared
// one stays: copying it to each user could be quadratic.
#include "preprocess/pass.hpp"
#include "term/operators.hpp"

namespace tollens::internal {
namespace {

class Flatten final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    countUses(facts, uses_);
    absorbed_.clear();
    for (const Term term : uses_.keys()) {
      if (isJunction(store_.kind(term))) markAbsorbed(term);
    }
    if (absorbed_.size() == 0) return false;
    images_.clear();
    const auto imageOf = [&](Term term) {
      if (absorbed_.contains(term)) return term;
      return isJunction(store_.kind(term)) ? gather(term) : withImages(term, images_);
    };
    return replaceFormulas(facts, [&](Term formula) { return mapBottomUp(formula, images_, imageOf); });
  }

 private:
  /// Operands of the same kind, and negations of the other kind.
  void markAbsorbed(Term junction) {
    for (const Term operand : store_.children(junction)) {
      const bool negated = store_.kind(operand) == Kind::NOT;
      const Term inner = negated ? store_.child(operand, 0) : operand;
      if (!isJunction(store_.kind(inner)) || uses_[operand] > 1 || uses_[inner] > 1) continue;
      if ((store_.kind(inner) == store_.kind(junction)) == negated) continue;
      absorbed_.insert(operand);
      absorbed_.insert(inner);
    }
  }

  Term gather(Term junction) {
    buffer_.clear();
    originals_.clear();
    bool negated = false;
    const auto enter = [&](Term term) {
      budget_.spend(2);
      if (term != junction && !absorbed_.contains(term)) {
        addOperand(term, negated);
        return false;
      }
      negated ^= store_.kind(term) == Kind::NOT;
      return true;
    };
    traverse(store_, junction, enter, [&](Term term) { negated ^= store_.kind(term) == Kind::NOT; });
    if (claims_ == nullptr) return rewriter_.make(store_.kind(junction), buffer_);
    const Term flat = store_.make(store_.kind(junction), originals_);
    const Term result = rewriteAs(flat, store_.make(store_.kind(junction), buffer_));
    if (flat != junction) claims_->flattened(junction, flat);
    claims_->chained(junction, flat, result);
    return result;
  }

  void addOperand(Term term, bool negated) {
    buffer_.push_back(negated ? store_.negate(images_[term]) : images_[term]);
    if (claims_ == nullptr) return;
    originals_.push_back(negated ? store_.make(Kind::NOT, {term}) : term);
    if (negated) buffer_.back() = rewriteAs(originals_.back(), store_.make(Kind::NOT, {images_[term]}));
  }

  TermMap<std::uint32_t> uses_;
  TermSet absorbed_;
  std::vector<Term> originals_;  ///< For a proof: the operands in `buffer_` before they were mapped.
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kFlatten{"flatten", Preserves::Equivalence, makePass<Flatten>};

}  // namespace tollens::internal
