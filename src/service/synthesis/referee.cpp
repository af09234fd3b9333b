#include "service/synthesis/referee.hpp"

#include "service/prober.hpp"
#include "service/synthesis/derivation.hpp"
#include "service/synthesis/shapes.hpp"

namespace tollens::internal::synthesis {
namespace {

constexpr std::size_t kRandomPoints = 32;
constexpr std::size_t kMostUndecided = 50;
constexpr std::uint64_t kFittingWork = 300'000;

}  // namespace

Referee::Referee(const Specification& specification, const Problem& problem)
    : specification_(specification),
      problem_(problem),
      bench_(specification.bench),
      start_(bench_.budget.work()),
      extended_(bench_) {
  TermStore& store = bench_.store;
  Random random(bench_.environment.options.randomSeed);
  std::vector<Point> samples;
  const bool mayGuess = specification.context == kTrue && !store.has(specification.whole, kNeedsInstances);
  while (mayGuess && samples.size() < (specification.universals.empty() ? 1 : kRandomPoints)) {
    bench_.budget.spend(30 * specification.universals.size());
    samples.push_back(randomPoint(store, specification.universals, random));
  }
  for (const Group& group : specification.groups) {
    Table& table = reserves_.emplace_back(specification, group);
    for (const Point& row : group.examples.empty() && !group.isOpaque ? samples : group.examples)
      table.add(row);
  }
  for (const Function& function : specification.functions)
    derivers_.push_back(std::make_unique<Deriver>(bench_, function));
  for (const Solution& written : problem.earlier) {
    Solution& solution = earlier_.emplace_back();
    for (std::size_t i = 0; i < written.size(); ++i)
      solution.push_back(extended_.rewrite(importBody(bench_, specification.functions[i], written[i])));
  }
}

Referee::~Referee() = default;

std::uint64_t Referee::patience() const { return 3'000'000 + (bench_.budget.work() - start_) / 4; }

void Referee::seed(Cases& cases) const {
  constexpr std::size_t kFirstExamples = 6;
  for (std::size_t g = 0; g < specification_.groups.size(); ++g) {
    const std::vector<Point>& examples = specification_.groups[g].examples;
    const std::size_t count = std::min(examples.size(), kFirstExamples);
    for (std::size_t i = 0; i < count; ++i) cases.add(g, examples[i * examples.size() / count]);
  }
}

Ruling Referee::judge(const Solution& solution, Cases& cases) {
  ++bench_.environment.statistics[Counter::SynthesisCandidates];
  if (failsOnReserve(solution, cases)) return Ruling::Refuted;
  if (isRepeated(solution)) return Ruling::Unwanted;
  if (problem_.mustBeConsistentWith) {
    if (const Ruling ruling = checkConsistency(solution[0]); ruling != Ruling::Accepted) return ruling;
  }
  const auto hasReadModels = [](Table& table) { return table.rows().hasReadModels(); };
  if (specification_.hasOnlyExamples() && specification_.context == kTrue &&
      std::ranges::none_of(reserves_, hasReadModels))
    return accept(solution, kFittingWork);
  return verify(solution, &cases, patience());
}

/// Examples come in growing batches, so that a method starts over only a few times.
bool Referee::failsOnReserve(const Solution& solution, Cases& cases) {
  const std::vector<Candidate> candidates = candidatesOf(solution);
  for (std::size_t g = 0; g < reserves_.size(); ++g) {
    Points& rows = reserves_[g].rows();
    if (rows.size() == 0) continue;
    const Column truths = reserves_[g].evaluate(candidates, {0, rows.size()});
    const std::size_t before = cases.size();
    const std::size_t batch = specification_.groups[g].examples.empty() ? 1 : 1 + before / 4;
    for (std::size_t i = 0; i < rows.size() && cases.size() < before + batch; ++i) {
      if (truths[i] == 0) cases.add(g, rows[i]);
    }
    if (cases.size() > before) return true;
  }
  return false;
}

Ruling Referee::verify(const Solution& solution, Cases* cases, std::uint64_t work) {
  if (!verifier_) {
    verifier_ = std::make_unique<Prober>(bench_.store, bench_.environment);
    verifier_->add(specification_.context);
  }
  verifier_->push();
  verifier_->add(bench_.rewriter.negate(specification_.with(specification_.whole, solution)));
  const std::uint64_t limit = bench_.budget.work() + work;
  const Answer answer = verifier_->check({}, work);
  verifier_->pop();
  if (answer == Answer::Unsat) return accept(solution, kFittingWork);
  if (answer == Answer::Unknown) {
    if (bench_.budget.work() >= limit && undecided_.size() < kMostUndecided) undecided_.push_back(solution);
    return Ruling::Undecided;
  }
  const std::size_t before = cases != nullptr ? cases->size() : 0;
  if (cases != nullptr) addFailures(solution, *cases);
  return cases != nullptr && cases->size() > before ? Ruling::Refuted : Ruling::Unwanted;
}

/// At the verifier's model. An example can fail there only through an undefined case.
void Referee::addFailures(const Solution& solution, Cases& cases) {
  const auto model = std::make_shared<Model>(verifier_->model());
  const std::vector<Candidate> candidates = candidatesOf(solution);
  for (std::size_t g = 0; g < specification_.groups.size(); ++g) {
    const Group& group = specification_.groups[g];
    if (group.isOpaque) continue;
    Table table(specification_, group);
    if (group.examples.empty()) table.add({model});
    for (const Point& example : group.examples) table.add({model, example.arguments});
    const std::size_t count = table.rows().size();
    const Column truths = table.evaluate(candidates, {0, count});
    if (const std::size_t row = std::find(truths, truths + count, 0) - truths; row < count)
      cases.add(g, table.rows()[row]);
  }
}

Progress Referee::retry(std::uint64_t limit) {
  if (undecided_.empty()) return Progress::GaveUp;
  const Solution solution = std::move(undecided_.front());
  undecided_.pop_front();
  const std::uint64_t work = std::max(patience(), limit - std::min(limit, bench_.budget.work()));
  return verify(solution, nullptr, work) == Ruling::Accepted ? Progress::Solved : Progress::Paused;
}

Ruling Referee::accept(const Solution& solution, std::uint64_t work) {
  if (isRepeated(solution)) return Ruling::Unwanted;
  if (problem_.mustBeConsistentWith) {
    if (const Ruling ruling = checkConsistency(solution[0]); ruling != Ruling::Accepted) return ruling;
  }
  if (problem_.wantsNewMeaning) {
    if (const Ruling ruling = checkNewMeaning(solution[0]); ruling != Ruling::Accepted) return ruling;
  }
  written_.clear();
  for (std::size_t i = 0; i < solution.size(); ++i) {
    if (!written_.emplace_back(derivers_[i]->derive(solution[i], work))) return Ruling::Undecided;
    if (sizeOf(bench_.user, written_.back()) > problem_.largestSize) return Ruling::Undecided;
  }
  return Ruling::Accepted;
}

bool Referee::isRepeated(const Solution& solution) {
  return std::ranges::any_of(earlier_, [&](const Solution& earlier) {
    return std::ranges::equal(solution, earlier, {}, [&](Term body) { return extended_.rewrite(body); });
  });
}

/// The core of one inconsistent conjunction rules out all that contain it.
Ruling Referee::checkConsistency(Term formula) {
  std::vector<Term> parts = flatten(bench_.store, Kind::AND, bench_.rewriter.rewrite(formula));
  std::ranges::sort(parts);
  for (const Term part : parts) {
    const auto [first, last] = cores_.equal_range(part);
    if (std::any_of(first, last, [&](const auto& core) { return std::ranges::includes(parts, core.second); }))
      return Ruling::Unwanted;
  }
  if (!consistency_) {
    consistency_ = std::make_unique<Prober>(bench_.store, bench_.environment);
    consistency_->add(specification_.mustBeConsistentWith);
  }
  const Answer answer = consistency_->check(parts, patience());
  if (answer != Answer::Unsat) return answer == Answer::Sat ? Ruling::Accepted : Ruling::Undecided;
  std::vector<Term> core;
  for (const std::size_t position : consistency_->core()) core.push_back(parts[position]);
  ++bench_.environment.statistics[Counter::AbductionCores];
  if (!core.empty()) cores_.emplace(core[0], core);
  return Ruling::Unwanted;
}

Ruling Referee::checkNewMeaning(Term formula) {
  std::vector<Term> others;
  others.reserve(earlier_.size());
  for (const Solution& earlier : earlier_) others.push_back(earlier[0]);
  const Answer answer = differsFromEach(bench_.store, bench_.environment, formula, others, patience());
  return answer == Answer::Sat     ? Ruling::Accepted
         : answer == Answer::Unsat ? Ruling::Unwanted
                                   : Ruling::Undecided;
}

}  // namespace tollens::internal::synthesis
