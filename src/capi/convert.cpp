#include "capi/convert.hpp"

namespace tollens::capi {

std::string in(Manager&, const char* text) {
  if (text == nullptr) throw Error(TOLLENS_ERROR_USAGE, "a string is null");
  return text;
}

std::optional<std::string> in(Manager&, Optional optional) {
  if (optional.text == nullptr) return std::nullopt;
  return optional.text;
}

const char* out(Manager& m, const std::string& text) {
  static constexpr Type kStringType{"string"};
  if (text.empty()) return "";  // So a loop of checks leaves nothing to release.
  const auto copy = std::make_shared<std::string>(text);
  m.results.add(copy, kStringType);
  return copy->c_str();
}

void checkList(std::size_t size, const void* items) {
  if (size > 0 && items == nullptr) throw Error(TOLLENS_ERROR_USAGE, "the items of a list are null");
  if (size > UINT32_MAX)
    throw Error(TOLLENS_ERROR_USAGE, "a list cannot have " + std::to_string(size) + " items");
}

std::pair<std::string, Sort> in(Manager& m, TollensField field) {
  return {in(m, field.name), *in(m, field.sort)};
}

Bound in(Manager& m, TollensBound bound) {
  return {bound.infinity, bound.infinity != 0 && bound.value.id == 0 ? Term() : *in(m, bound.value),
          bound.epsilon};
}

TollensFraction out(Manager&, const std::pair<std::int64_t, std::uint64_t>& fraction) {
  return {fraction.first, fraction.second};
}

TollensFloat out(Manager& m, const std::tuple<std::uint32_t, std::uint32_t, Term>& value) {
  const auto& [exponent, significand, encoding] = value;
  return {exponent, significand, out(m, encoding)};
}

TollensBagEntry out(Manager& m, const std::pair<const Term, Term>& entry) {
  return {out(m, entry.first), out(m, entry.second)};
}

TollensNamedTerm out(Manager& m, const std::pair<const Term, std::string>& named) {
  return {out(m, named.first), out(m, named.second)};
}

TollensCounter out(Manager& m, const Statistics::value_type& counter) {
  return {out(m, counter.first), counter.second};
}

TollensOperatorInfo out(Manager& m, const OperatorInfo& info) {
  return {out(m, info.kind), out(m, info.symbol), info.minArity, info.maxArity, out(m, info.signature)};
}

TollensOptionInfo out(Manager& m, const OptionInfo& info) {
  return {.name = out(m, info.name),
          .aliases = out(m, info.aliases),
          .type = out(m, info.type),
          .role = out(m, info.role),
          .default_value = out(m, info.defaultValue),
          .current_value = out(m, info.currentValue),
          .maximum = info.maximum,
          .modes = out(m, info.modes),
          .help = out(m, info.help)};
}

TollensResult out(Manager& m, const Result& result) {
  const TollensAnswer answer = result.isSat()     ? TOLLENS_SAT
                               : result.isUnsat() ? TOLLENS_UNSAT
                                                  : TOLLENS_UNKNOWN;
  return {answer, out(m, result.getUnknownExplanation()), out(m, result.getUnknownDetail())};
}

TollensDifficulty out(Manager& m, const std::pair<Term, std::uint64_t>& entry) {
  return {out(m, entry.first), entry.second};
}

TollensTimeoutCore out(Manager& m, const std::pair<Result, std::vector<Term>>& core) {
  return {out(m, core.first), out(m, core.second)};
}

TollensSynthResult out(Manager& m, const SynthResult& result) {
  const TollensSynthAnswer answer = result.hasSolution()     ? TOLLENS_SYNTH_SOLUTION
                                    : result.hasNoSolution() ? TOLLENS_SYNTH_NO_SOLUTION
                                                             : TOLLENS_SYNTH_UNKNOWN;
  return {answer, out(m, result.getUnknownExplanation())};
}

TollensBound out(Manager& m, const Bound& bound) {
  return {bound.infinity, out(m, bound.value), bound.epsilon};
}

TollensObjective out(Manager& m, const Objective& objective) {
  return {.term = out(m, objective.term),
          .is_soft = objective.isSoft,
          .group = out(m, objective.group),
          .is_maximum = objective.isMaximum,
          .lower = out(m, objective.lower),
          .upper = out(m, objective.upper)};
}

TollensCheckReport out(Manager& m, const CheckReport& report) {
  return {static_cast<TollensCheckStatus>(report.status), out(m, report.reason), report.holes};
}

TollensRunSummary out(Manager&, const parser::RunSummary& summary) {
  return {summary.errors, summary.selfCheckFailed, summary.interrupted};
}

}  // namespace tollens::capi
