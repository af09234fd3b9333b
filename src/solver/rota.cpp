#include "solver/rota.hpp"

#include <utility>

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
  start_ = budget.work();
  for (std::uint64_t share = job_.firstShare;; share = std::min(2 * share, kLargestShare)) {
    if (admitLateSlots()) share = job_.firstShare;
    const std::uint64_t nextAdmission = nextAdmissionAt();
    if (workOfRetries_ > 0) share = std::max(share, job_.firstTry);
    const bool isAlone = std::ranges::count_if(slots_, &Slot::takesPart) == 1;
    for (std::size_t slot = 0; slot < slots_.size() && budget.work() < nextAdmission; ++slot) {
      if (!slots_[slot].takesPart()) continue;
      const Answer answer = takeTurn(slot, query, isAlone ? kLargestShare : share >> job_.slots[slot].thrift,
                                     std::min(workLimit, nextAdmission), catchUp);
      slots_[slot].gaveUp = answer == Answer::Sat && givesUp(query);
      if (answer != Answer::Unknown && !slots_[slot].gaveUp) {
        reporter_ = answerer_;
        return answer;
      }
      if ((gaveUp_ = allGaveUp())) return Answer::Sat;
      if (budget.exhausted() || budget.work() >= workLimit) return Answer::Unknown;
    }
  }
}

bool Rota::givesUp(const Query& query) const {
  const bool hasCompany = exchange_ != nullptr || slots_.size() > 1;
  return answerer_->abstracts() && !(hasCompany && hasModel(*answerer_, query, environment_));
}

/// Without quantifiers, a fresh engine speaks for the incremental one, in which the atoms of earlier checks
/// may be split for ever.
bool Rota::allGaveUp() const {
  const bool hasStandIn =
      slots_.size() > 1 && !job_.slots[0].oneShot && job_.slots[0].instantiation == Instantiation::None;
  for (std::size_t slot = hasStandIn ? 1 : 0; slot < slots_.size(); ++slot) {
    if (job_.slots[slot].retries ? !slots_[slot].waits && owesRetries() : !slots_[slot].gaveUp) return false;
  }
  return true;
}

std::uint64_t Rota::admissionOf(std::size_t slot) const {
  const Configuration& configuration = job_.slots[slot];
  return start_ + (configuration.isReserve ? job_.workBeforeReserves
                   : configuration.retries ? job_.workBeforeRetries
                                           : 0);
}

std::uint64_t Rota::nextAdmissionAt() const {
  std::uint64_t next = UINT64_MAX;
  for (std::size_t slot = 0; slot < slots_.size(); ++slot)
    next = slots_[slot].waits ? std::min(next, admissionOf(slot)) : next;
  return next;
}

/// Returns whether a reserve came in.
bool Rota::admitLateSlots() {
  bool regularsAreLeft = false;
  for (std::size_t slot = 0; slot < slots_.size(); ++slot)
    regularsAreLeft |= !job_.slots[slot].isReserve && !job_.slots[slot].retries && !slots_[slot].gaveUp;
  bool admitsReserve = false;
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    const bool isDue =
        environment_.budget.work() >= admissionOf(slot) || (job_.slots[slot].isReserve && !regularsAreLeft);
    if (isDue && std::exchange(slots_[slot].waits, false)) admitsReserve |= job_.slots[slot].isReserve;
  }
  return admitsReserve;
}

/// They get a third of the work from some time before they came in.
bool Rota::owesRetries() const {
  return 3 * workOfRetries_ + job_.workBeforeRetries / 2 < environment_.budget.work() - start_;
}

/// Each try runs without a pause, and is longer than the last by a quarter.
Answer Rota::retry(std::size_t slot, const Query& query, std::uint64_t workLimit) {
  Budget& budget = environment_.budget;
  while (owesRetries() && budget.work() < workLimit && !budget.exhausted()) {
    const std::uint64_t start = budget.work();
    slots_[slot].oneShot.reset();
    ++job_.slots[slot].shuffle;
    Engine& engine = oneShotOf(slot, query);
    const std::uint64_t end = 3 * budget.work() - 2 * start + job_.firstTry;
    const Answer answer = engine.solve(query.hypotheses, std::min(end, workLimit));
    if (answer == Answer::Unsat || (answer == Answer::Sat && !engine.abstracts())) {
      answerer_ = &engine;
      return answer;
    }
    workOfRetries_ += budget.work() - start;
    job_.firstTry += job_.firstTry / 4;
  }
  slots_[slot].oneShot.reset();
  return Answer::Unknown;
}

/// An engine that took long to set up gets at least as long to search.
Answer Rota::takeTurn(std::size_t slot, const Query& query, std::uint64_t share, std::uint64_t workLimit,
                      const CatchUp& catchUp) {
  Budget& budget = environment_.budget;
  Configuration& configuration = job_.slots[slot];
  if (configuration.retries) return retry(slot, query, workLimit);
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

}  // namespace tollens::internal
