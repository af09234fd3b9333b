#include "cli/explain/account.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "cli/tokens.hpp"

namespace tollens::cli {
namespace {

using Kind = Section::Kind;
using Positions = std::vector<std::size_t>;

constexpr std::size_t kLongestRanking = 10;
/// Of the work or the instances, for an assertion or a loop to count as the cause.
constexpr double kDominantShare = 0.25;
constexpr std::uint64_t kLeastWorkToBlame = 10'000;
constexpr std::size_t kLongestName = 100;

std::string countOf(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string listOf(const std::vector<Row>& rows) {
  constexpr std::size_t kMostListed = 4;
  std::string list;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i + 1 == kMostListed && rows.size() > kMostListed)
      return fmt::format("{} and {} more", list, rows.size() - i);
    list += (i == 0 ? "" : i + 1 == rows.size() ? " and " : ", ") + labelOf(rows[i]);
  }
  return list;
}

class Accountant {
 public:
  Accountant(const Explanation& explanation, ScriptRun& run, Account& account)
      : explanation_(explanation),
        profile_(explanation.profile),
        run_(run),
        account_(account),
        names_(run.namedTerms()) {}

  void run() {
    for (const Profile::Quantifier& quantifier : profile_.quantifiers)
      account_.quantifiers.push_back(rowOf(quantifier));
    if (explanation_.core) addCore(*explanation_.core);
    if (explanation_.result.isSat()) addModel();
    if (!explanation_.result.isUnknown()) return;
    if (!explanation_.core) nameCause();
    std::ranges::for_each(profile_.loops, [&](const Profile::Loop& loop) { addLoop(loop); });
    addTimeoutCore();
    add({Kind::Assertions, "Where the work went, by assertion", hardestOf(allFormulas())});
    add({Kind::Theories, "Where the time went, by theory", areas()});
    std::vector<Row> busiest = account_.quantifiers;
    busiest.resize(std::min(busiest.size(), kLongestRanking));
    add({Kind::Quantifiers, "The quantifiers with the most instances", std::move(busiest)});
  }

 private:
  void add(Section section) {
    if (!section.rows.empty()) account_.sections.push_back(std::move(section));
  }

  void conclude(std::string cause, std::string summary, std::vector<Row> culprits = {}) {
    account_.cause = std::move(cause);
    account_.summary = std::move(summary);
    account_.culprits = std::move(culprits);
  }

  Positions allFormulas() const {
    Positions all(explanation_.formulas.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

  Row rowOf(std::size_t position) const {
    const Term& formula = explanation_.formulas[position];
    const Span& span = run_.sourceOf(position);
    const bool isAssumption = &span == &run_.currentCommand();
    if (isAssumption)
      return {span.firstLine, span.lastLine, gistOf(formula.toString(), kLongestName), formula.toString()};
    const auto named = names_.find(formula);
    return {span.firstLine, span.lastLine, named != names_.end() ? named->second : "",
            std::string(span.text)};
  }

  std::vector<Row> rowsOf(const Positions& positions) const {
    std::vector<Row> rows;
    for (const std::size_t position : positions) rows.push_back(rowOf(position));
    return rows;
  }

  /// One of several in its assertion is found there by its name.
  Row rowOf(const Profile::Quantifier& quantifier) const {
    Row row = quantifier.formula ? rowOf(*quantifier.formula) : Row{};
    const bool isInner =
        quantifier.formula && explanation_.formulas[*quantifier.formula].getKind() != tollens::Kind::FORALL;
    if (!quantifier.name.empty()) row.name = quantifier.name;
    if (const std::size_t place = row.text.find(":qid " + quoteSymbol(row.name));
        isInner && place != std::string::npos)
      row.lastLine = row.firstLine += std::ranges::count(row.text.substr(0, place), '\n');
    if (quantifier.text.find("(lambda ") == std::string::npos ||
        row.text.empty())  // A defined function is one.
      row.text = quantifier.text;
    row.instances = quantifier.instances;
    return row;
  }

  void addCore(const Positions& core) {
    std::vector<Row> rows = rowsOf(core);
    const std::string size =
        fmt::format("{} of {}", core.size(), countOf(explanation_.formulas.size(), "assertion"));
    add({Kind::Core,
         (explanation_.coreIsMinimal ? "A minimal core: " : "A core that may not be minimal: ") + size,
         rows});
    const std::string preface = explanation_.result.isUnknown() ? "It is unsat, as a part of it shows. " : "";
    if (!core.empty() && core.back() < explanation_.firstGoal) {
      return conclude(
          "contradictory-axioms",
          fmt::format("{}Warning: the axioms are contradictory on their own, so any goal would be proved. "
                      "See {}; the goal, from line {} on, plays no part.",
                      preface, listOf(rows), run_.sourceOf(explanation_.firstGoal).firstLine),
          rows);
    }
    conclude(
        "core",
        fmt::format("{}No model satisfies {}{}.", preface, listOf(rows), core.size() > 1 ? " together" : ""),
        rows);
  }

  void addModel() {
    std::vector<Row> rows;
    for (const auto& [term, value] : explanation_.values) {
      const Term symbol = term.getNumChildren() > 0 ? term[0] : term;
      const Span* const span = symbol.hasSymbol() ? run_.declarationOf(symbol.getSymbol()) : nullptr;
      rows.push_back({.firstLine = span != nullptr ? span->firstLine : 0,
                      .lastLine = span != nullptr ? span->lastLine : 0,
                      .text = term.toString(),
                      .value = value.toString()});
    }
    conclude("model",
             rows.empty()
                 ? "The assertions hold, and no constant or function has a value that matters."
                 : fmt::format("The assertions hold on account of {}.", countOf(rows.size(), "value")));
    add({Kind::Model, "The part of the model that matters", std::move(rows)});
  }

  std::vector<Row> stepsOf(const Profile::Loop& loop) const {
    std::vector<Row> rows;
    for (const Profile::Loop::Step& step : loop.steps) {
      rows.push_back(account_.quantifiers[step.quantifier]);
      rows.back().trigger = step.trigger;
      rows.back().matches = step.terms;
    }
    return rows;
  }

  void addLoop(const Profile::Loop& loop) {
    add({Kind::Loop, fmt::format("A matching loop, {} deep", countOf(loop.turns, "turn")), stepsOf(loop)});
  }

  bool hasTimeoutCore() const {
    return !explanation_.timeoutCore.empty() &&
           explanation_.timeoutCore.size() < explanation_.formulas.size();
  }

  void addTimeoutCore() {
    if (!hasTimeoutCore()) return;
    add({Kind::TimeoutCore,
         fmt::format("Enough to reach the limit: {} of {}", explanation_.timeoutCore.size(),
                     countOf(explanation_.formulas.size(), "assertion")),
         rowsOf(explanation_.timeoutCore)});
  }

  std::vector<Row> hardestOf(Positions positions) const {
    const auto& work = profile_.difficulty;
    const double total = std::accumulate(work.begin(), work.end(), 1.0);
    std::ranges::stable_sort(positions, std::greater{}, [&](std::size_t position) { return work[position]; });
    std::vector<Row> rows;
    for (const std::size_t position : positions) {
      const double share = static_cast<double>(work[position]) / total;
      if (rows.size() == kLongestRanking || (share < kLeastShownShare && !rows.empty())) break;
      rows.emplace_back(rowOf(position)).share = share;
    }
    return rows;
  }

  std::vector<Row> areas() const {
    const Profile::Sample& total = profile_.samples.back();
    std::vector<Row> rows;
    for (std::size_t i = 0; i < profile_.areas.size(); ++i) {
      if (total.secondsByArea[i] > kLeastShownShare * total.seconds)
        rows.push_back({.name = profile_.areas[i], .share = total.secondsByArea[i] / total.seconds});
    }
    std::ranges::stable_sort(rows, std::greater{}, &Row::share);
    return rows;
  }

  /// What times out on its own is better evidence than what was merely busy.
  bool isCause(const Profile::Loop& loop) const {
    std::uint64_t instances = 0;
    bool timesOut = !hasTimeoutCore();
    for (const Profile::Loop::Step& step : loop.steps) {
      const Profile::Quantifier& quantifier = profile_.quantifiers[step.quantifier];
      instances += quantifier.instances;
      timesOut |= std::ranges::count(explanation_.timeoutCore, quantifier.formula) > 0;
    }
    double all = 0;
    for (const Profile::Quantifier& quantifier : profile_.quantifiers)
      all += static_cast<double>(quantifier.instances);
    return timesOut && static_cast<double>(instances) >= kDominantShare * all;
  }

  void nameCause() {
    const auto loop = std::ranges::find_if(profile_.loops, [&](const auto& each) { return isCause(each); });
    if (loop != profile_.loops.end()) return blame(*loop);
    const std::vector<Row> hardest = hardestOf(hasTimeoutCore() ? explanation_.timeoutCore : allFormulas());
    const std::vector<Row> busiest = areas();
    const std::string area =
        busiest.empty() ? "" : " The largest part of the time went to " + busiest[0].name + ".";
    const UnknownExplanation reason = explanation_.result.getUnknownExplanation();
    if (reason == UnknownExplanation::INTERNAL_ERROR) {
      conclude("internal-error", "The answer failed the solver's own check. That is a fault of the solver.");
    } else if (reason != UnknownExplanation::INCOMPLETE &&
               (hardest.empty() || profile_.work < kLeastWorkToBlame)) {
      conclude("small-limit", "The check was stopped before it had really begun.");
    } else if (reason == UnknownExplanation::INCOMPLETE) {
      conclude("incomplete",
               profile_.quantifiers.empty()
                   ? "The methods for this problem are incomplete, and ended without an answer." + area
                   : "The instances of the quantifiers gave no refutation, and no model was confirmed. "
                     "The goal may not follow, or a trigger may lack a term to match.");
    } else if (hasTimeoutCore() && explanation_.timeoutCore.size() == 1) {
      conclude("hard-assertion",
               fmt::format("The hard assertion is {}: it reaches the limit on its own.{}",
                           labelOf(hardest[0]), area),
               hardest);
    } else if (hardest[0].share >= kDominantShare) {
      conclude("hard-assertion",
               fmt::format("The hardest assertion is {}, with {:.0f}% of the work.{}", labelOf(hardest[0]),
                           100 * hardest[0].share.value_or(0), area),
               {hardest[0]});
    } else if (hasTimeoutCore()) {
      const std::vector<Row> core = rowsOf(explanation_.timeoutCore);
      conclude("hard-subset", fmt::format("Together, {} reach the limit on their own.{}", listOf(core), area),
               core);
    } else {
      conclude("spread", "No single assertion stands out." + area);
    }
  }

  void blame(const Profile::Loop& loop) {
    const std::vector<Row> steps = stepsOf(loop);
    conclude("matching-loop",
             fmt::format("A matching loop: the instances of {} keep making terms that trigger {}.",
                         listOf(steps), steps.size() == 1 ? "it again" : "each other"),
             steps);
  }

  const Explanation& explanation_;
  const Profile& profile_;
  ScriptRun& run_;
  Account& account_;
  std::map<Term, std::string> names_;
};

}  // namespace

Account accountFor(Explanation explanation, const Source& source, ScriptRun& run, std::size_t checkNumber) {
  const Result& result = explanation.result;
  Account account{.source = source,
                  .answer = result.isUnknown() ? "unknown" : result.toString(),
                  .reason = result.isUnknown() ? toString(result.getUnknownExplanation()) : "",
                  .line = run.currentCommand().firstLine};
  const std::string which =
      run.checksInAll() > 1 ? fmt::format("check {} of {}", checkNumber, run.checksInAll()) : "the check";
  account.occasion = fmt::format("{} on line {}, after {:.2f} s", which, account.line,
                                 explanation.profile.samples.back().seconds);
  Accountant(explanation, run, account).run();
  account.profile = std::move(explanation.profile);
  return account;
}

std::string labelOf(const Row& row) {
  const std::string name = oneLine(row.name, kLongestName);
  if (row.firstLine == 0) return name.empty() ? "a quantifier" : name;
  return name.empty() ? fmt::format("line {}", row.firstLine)
                      : fmt::format("{} (line {})", name, row.firstLine);
}

std::string gistOf(std::string_view text, std::size_t length) {
  std::string gist;
  for (Token token = takeToken(text); token.type != Token::Type::End && gist.size() <= length;
       token = takeToken(text)) {
    if (token.type == Token::Type::Comment) continue;
    if (!gist.empty() && gist.back() != '(' && token.type != Token::Type::Close) gist += ' ';
    gist += token.text;
  }
  return oneLine(gist, length);
}

std::string oneLine(std::string_view text, std::size_t length) {
  constexpr char kDelete = 0x7f;
  std::string line;
  for (const char c : text) {
    if (line.size() >= length && !isContinuationByte(c)) return line + "...";
    const bool isBlank = static_cast<unsigned char>(c) <= ' ' || c == kDelete;
    if (!isBlank || (!line.empty() && line.back() != ' ')) line += isBlank ? ' ' : c;
  }
  return line;
}

}  // namespace tollens::cli
