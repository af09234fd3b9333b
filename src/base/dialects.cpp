#include "base/dialects.hpp"

#include <algorithm>
#include <cctype>

#include "base/format.hpp"

namespace tollens::internal {
namespace {

/// Lists have commas between their items.
struct Synonym {
  std::string_view names;
  std::string_view ours;
  std::string_view ifTrue = {};  ///< With `ifFalse`, our values for those of a flag.
  std::string_view ifFalse = {};
};

/// An option that changes what the input or the output means, with the one value that we have.
struct Fixed {
  std::string_view names;
  std::string_view value;
};

struct Dialect {
  std::span<const Synonym> synonyms;
  std::span<const Fixed> fixed;
};

constexpr Synonym kZ3Synonyms[] = {
    {"smt.mbqi", "triggers-only", "false", "true"},
    {"smt.random-seed,sat.random-seed,nlsat.seed,sls.random-seed", "random-seed"},
    {"smt.timeout,solver.timeout", "timeout"},
    {"memory-max-size,smt.max-memory", "memory"},
    {"unsat-core", "produce-unsat-cores"},
    {"smt.core.minimize,sat.core.minimize", "minimal-unsat-cores"},
    {"proof", "produce-proofs"},
    {"global-decls", "global-declarations"},
    {"smtlib2-compliant", "print-success"},
    {"model.v2,model.v1", "model-format", "tables", "smtlib"},
};
constexpr Fixed kZ3Fixed[] = {
    {"rewriter.hi-div0,int-real-coercions", "true"},
    {"rewriter.hi-fp-unspecified,numeral-as-real,pp.decimal", "false"},
    {"encoding", "unicode"},
    {"error-behavior", "continued-execution"},
};
constexpr std::string_view kZ3Modules =
    "ackermannization,algebraic,combined-solver,fp,model,model-evaluator,nlsat,nnf,opt,parallel,parser,pi,pp,"
    "rewriter,"
    "sat,sls,smt,solver,tactic";
constexpr std::string_view kZ3Globals =
    "auto-config,type-check,well-sorted-check,model,model-validate,model-compress,debug-ref-count,dot-proof-"
    "file,stats,"
    "trace,trace-file-name,verbose,warning,expand-definitions,memory-high-watermark,memory-max-alloc-count";

constexpr Synonym kCvc5Synonyms[] = {
    {"finite-model-find,fmf-bound,fmf-fun,full-saturate-quant,enum-inst,mbqi,quant-ind,sygus-inst",
     "triggers-first", "false"},
    {"sat-random-seed", "random-seed"},
    {"rlimit-per", "rlimit"},
    {"print-cores-full,dump-unsat-cores,check-unsat-cores", "produce-unsat-cores", "true"},
};
constexpr Fixed kCvc5Fixed[] = {
    {"strings-alpha-card", "196608"},
    {"bv-div-zero-const", "true"},
    {"arith-no-partial-fun,parse-only,preprocess-only,global-negate,sygus-stream,dt-rewrite-error-sel",
     "false"},
};

bool lists(std::string_view list, std::string_view item) {
  return std::ranges::count(splitAtCommas(list), item) > 0;
}

bool isOwn(std::string_view name) {
  return std::ranges::any_of(optionTable(),
                             [&](const OptionSpec& spec) { return spec.name == name || spec.alias == name; });
}

/// Z3 ignores case, and takes an underscore for a dash.
std::string normalised(std::string_view name) {
  std::string plain;
  for (const char letter : name)
    plain += letter == '_' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return plain;
}

bool isOnlyOfZ3(std::string_view name) {
  const auto isListed = [&](const auto& row) { return lists(row.names, name); };
  const std::size_t dot = name.find('.');
  return (dot != std::string_view::npos && lists(kZ3Modules, name.substr(0, dot))) ||
         lists(kZ3Globals, name) || std::ranges::any_of(kZ3Synonyms, isListed) ||
         std::ranges::any_of(kZ3Fixed, isListed);
}

void setOwn(Options& options, std::string_view name, std::string_view value) {
  const OptionSpec& spec = findOption(name);
  spec.set(options, value);
  if (spec.name == "rlimit")
    options.rlimit =
        std::min(options.rlimit, spec.maximum / workPerResourceUnit(options)) * workPerResourceUnit(options);
  if (spec.name == "dialect" && value == "cvc5") options.triggersFirst = true;
}

/// Any other option only tunes the other solver's search.
void setForeign(Options& options, const Dialect& dialect, std::string_view name, std::string_view value) {
  for (const Fixed& fixed : dialect.fixed) {
    if (lists(fixed.names, name) && value != fixed.value)
      reject("option {} can only be {}", name, fixed.value);
  }
  for (const Synonym& synonym : dialect.synonyms) {
    if (!lists(synonym.names, name)) continue;
    if (!synonym.ifTrue.empty() && value != "true" && value != "false")
      reject("option {} takes true or false, not '{}'", name, value);
    const std::string_view ours = synonym.ifTrue.empty() ? value
                                  : value == "true"      ? synonym.ifTrue
                                                         : synonym.ifFalse;
    if (!ours.empty()) setOwn(options, synonym.ours, ours);
  }
}

}  // namespace

std::uint64_t workPerResourceUnit(const Options& options) {
  return options.dialect == "z3" ? 100 : options.dialect == "cvc5" ? 2000 : 1;
}

void setOptionInDialect(Options& options, std::string_view name, std::string_view value) {
  const std::string plain = normalised(name);
  if (options.dialect == "tollens" && isOnlyOfZ3(plain) && !isOwn(plain)) options.dialect = "z3";
  if (options.dialect == "z3") {
    if (isOwn(plain) || !isOnlyOfZ3(plain)) return setOwn(options, plain, value);
    setForeign(options, {kZ3Synonyms, kZ3Fixed}, plain, value);
  } else if (options.dialect == "cvc5" && (!isOwn(name) || name == "decision" || name == "bv-sat-solver")) {
    setForeign(options, {kCvc5Synonyms, kCvc5Fixed}, name, value);
  } else {
    setOwn(options, name, value);
  }
}

}  // namespace tollens::internal
