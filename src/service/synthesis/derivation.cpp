#include "service/synthesis/derivation.hpp"

#include "service/spelling.hpp"
#include "service/synthesis/shapes.hpp"
#include "term/substitution.hpp"

namespace tollens::internal::synthesis {
namespace {

constexpr std::size_t kDeepest = 1000;

}  // namespace

Term Deriver::derive(Term body, std::uint64_t work) {
  if (!function_.syntax.isWritten) return exported(readable(bench_, body));
  for (const bool mayReconstruct : {false, true}) {
    derived_.clear();
    mayReconstruct_ = mayReconstruct;
    if (mayReconstruct) findSmallTerms(work);
    if (const Term written = deriveFrom(function_.syntax.start, body, 0)) return written;
  }
  return {};
}

/// Null if no user could write it.
Term Deriver::exported(Term term) {
  return spellForUser(bench_,
                      substitute(store_, term, function_.parameters, function_.variables, bench_.budget));
}

Term Deriver::deriveFrom(NonTerminal symbol, Term term, std::size_t depth) {
  if (depth > kDeepest) return {};
  const auto [entry, isNew] = derived_.emplace(std::pair{symbol, term}, Term{});
  if (isNew) entry->second = parse(symbol, term, depth);
  if (isNew && !entry->second && mayReconstruct_) entry->second = reconstruct(symbol, term, depth);
  return entry->second;
}

Term Deriver::parse(NonTerminal symbol, Term term, std::size_t depth) {
  std::vector<Term> operands;
  for (const Rule& rule : function_.syntax.rules) {
    if (rule.result != symbol || rule.role == Rule::Role::Sample) continue;
    bench_.budget.spend(20);
    if (rule.role == Rule::Role::AnyConstant) {
      const bool isConstant =
          store_.isValue(term) || (store_.has(term, kHasStructure) && symbolsOf(store_, term).empty() &&
                                   store_.isValue(Domains(store_).unspell(term)));
      operands.assign(1, isConstant ? exported(term) : Term{});
    } else {
      if (!match(store_, rule.pattern, rule.holes, term, operands)) continue;
      for (std::size_t i = 0; i < operands.size() && (i == 0 || operands[i - 1]); ++i)
        operands[i] = store_.has(operands[i], kHasFreeVariable)
                          ? Term{}
                          : deriveFrom(rule.operands[i], operands[i], depth + 1);
    }
    if (std::ranges::count(operands, Term{}) == 0)
      return substitute(bench_.user, rule.written, rule.writtenHoles, operands, bench_.budget);
  }
  return {};
}

Term Deriver::reconstruct(NonTerminal symbol, Term term, std::size_t depth) {
  const Term normal = bench_.rewriter.rewrite(term);
  std::vector<Term> forms = respellingsOf(bench_, normal);
  forms.insert(forms.begin(), normal);
  constexpr std::size_t kLargestSmallTerm = 40;
  if (const auto small = sizeOf(store_, normal) > kLargestSmallTerm
                             ? smallTerms_.end()
                             : smallTerms_.find({symbol, extended_.rewrite(normal)});
      small != smallTerms_.end())
    forms.insert(forms.begin(), small->second);
  for (const Term form : forms) {
    if (const Term written = parse(symbol, form, depth + 1)) return written;
  }
  return {};
}

void Deriver::findSmallTerms(std::uint64_t work) {
  if (!bank_) {
    bank_.emplace(bench_, function_.syntax.concrete(), [this](NonTerminal symbol, Term term) {
      const Term key = extended_.rewrite(term);
      smallTerms_.emplace(std::pair{symbol, key}, term);
      return key;
    });
  }
  for (const std::uint64_t limit = bench_.budget.work() + work;
       bench_.budget.work() < limit && !bank_->isExhausted();)
    bank_->step();
}

}  // namespace tollens::internal::synthesis
