#include "solver/rota.hpp"

#include "egraph/theory.hpp"
#include "eval/evaluator.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal {
namespace {

constexpr std::uint64_t kLargestShare = std::uint64_t{1} << 50;

/// What an engine gives up with may be a model all the same, and then need not wait for other engines.
bool hasModel(Engine& engine, const Query& query, Environment& environment) {
  if (engine.instantiates()) return false;
  const TermStore::Lock lock(query.store);
  Model model(query.store);
  Evaluator evaluator(query.store, model, environment);
  const auto holds = [&](Term formula) { return evaluator.evaluate(formula) == kTrue; };
  try {
    engine.exportModel(model);
    return std::ranges::all_of(query.stack.formulas(), holds) &&
           std::ranges::all_of(query.hypotheses, holds, &Hypothesis::formula);
  } catch (const ApiUnsupportedException&) {  // It has a number that cannot be evaluated.
    return false;
  }
}

}  // namespace

std::vector<Assertion> Query::arrangedFor(Engine& engine, std::size_t first) const {
  std::vector<Assertion> all;
  all.reserve(stack.size() - first);
  for (std::size_t i = first; i < stack.size(); ++i) all.push_back(stack.assertionAt(i, tracksAssertions));
  for (const Hypothesis& hypothesis : hypotheses) {
    if (!hypothesis.tracked) all.push_back({hypothesis.formula, true, kLevelOfAssumptions});
  }
  engine.arrange(all);
  return all;
}

/// A reserve starts from the first share, however late it comes in.
Answer Rota::run(const Query& query, std::uint64_t workLimit, const CatchUp& catchUp) {
  Budget& budget = environment_.budget;
  const bool hasCompany = exchange_ != nullptr || slots_.size() > 1;
  bool reservesWait = job_.slots.back().isReserve;
  std::uint64_t reservesWaitUntil = reservesWait ? budget.work() + job_.workBeforeReserves : UINT64_MAX;
  for (std::uint64_t share = job_.firstShare;; share = std::min(2 * share, kLargestShare)) {
    if (reservesWait && (budget.work() >= reservesWaitUntil || regularsLeft() == 0)) {
      reservesWait = false;
      reservesWaitUntil = UINT64_MAX;
      share = job_.firstShare;
    }
    const auto takesPart = [&](const Configuration& slot) { return !slot.isReserve || !reservesWait; };
    const bool isAlone = std::ranges::count_if(job_.slots, takesPart) == 1;
    for (std::size_t slot = 0; slot < slots_.size() && budget.work() < reservesWaitUntil; ++slot) {
      if (slots_[slot].gaveUp || !takesPart(job_.slots[slot])) continue;
      const Answer answer = takeTurn(slot, query, isAlone ? kLargestShare : share >> job_.slots[slot].thrift,
                                     std::min(workLimit, reservesWaitUntil), catchUp);
      slots_[slot].gaveUp = answer == Answer::Sat && answerer_->abstracts() &&
                            !(hasCompany && hasModel(*answerer_, query, environment_));
      if (slots_[slot].gaveUp && !gaveUp()) continue;
      if (answer != Answer::Unknown && !slots_[slot].gaveUp) reporter_ = answerer_;
      if (answer != Answer::Unknown || budget.exhausted() || budget.work() >= workLimit) return answer;
    }
  }
}

/// An engine that took long to set up gets at least as long to search.
Answer Rota::takeTurn(std::size_t slot, const Query& query, std::uint64_t share, std::uint64_t workLimit,
                      const CatchUp& catchUp) {
  Budget& budget = environment_.budget;
  Configuration& configuration = job_.slots[slot];
  while (true) {
    try {
      const std::uint64_t start = budget.work();
      answerer_ = configuration.oneShot ? &oneShotOf(slot, query) : &catchUp(configuration);
      if (slot == 0) reporter_ = answerer_;
      return answerer_->solve(query.hypotheses, std::min(2 * budget.work() - start + share, workLimit));
    } catch (const OutsideFragment&) {  // A general engine never throws it.
      if (!configuration.oneShot) throw;
      if (slot == 0) reporter_ = nullptr;
      slots_[slot].oneShot.reset();
      configuration.general = true;
    }
  }
}

Engine& Rota::oneShotOf(std::size_t slot, const Query& query) {
  std::unique_ptr<Engine>& engine = slots_[slot].oneShot;
  if (engine) return *engine;
  engine = std::make_unique<Engine>(query.store, environment_, job_.slots[slot], exchange_);
  engine->add(query.arrangedFor(*engine, 0));
  return *engine;
}

void Rota::report(Report& report) {
  for (const Slot& slot : slots_) {
    if (slot.oneShot) slot.oneShot->report(report);
  }
}

std::size_t Rota::regularsLeft() const {
  std::size_t count = 0;
  for (std::size_t slot = 0; slot < slots_.size(); ++slot)
    count += job_.slots[slot].isReserve || slots_[slot].gaveUp ? 0 : 1;
  return count;
}

}  // namespace tollens::internal
