#include "language/smtlib/script.hpp"

#include <algorithm>
#include <ostream>

namespace tollens::parser::smtlib {
namespace {

void bindFloatingPoint(Script& script, TermManager& manager) {
  constexpr std::pair<const char*, const char*> kModes[] = {{"RNE", "roundNearestTiesToEven"},
                                                            {"RTP", "roundTowardPositive"},
                                                            {"RTN", "roundTowardNegative"},
                                                            {"RTZ", "roundTowardZero"},
                                                            {"RNA", "roundNearestTiesToAway"}};
  for (std::size_t i = 0; i < std::size(kModes); ++i) {
    for (const char* name : {kModes[i].first, kModes[i].second})
      script.terms.bind(name,
                        {manager.mkRoundingMode(static_cast<RoundingMode>(i)), TermMeaning::Origin::Theory});
  }
  script.sorts.bind("RoundingMode", {.sort = manager.getRoundingModeSort(), .ofTheory = true});
  for (const auto& [exponent, significand] : {std::pair{5, 11}, {8, 24}, {11, 53}, {15, 113}}) {
    script.sorts.bind("Float" + std::to_string(exponent + significand),
                      {.sort = manager.mkFloatingPointSort(exponent, significand), .ofTheory = true});
  }
}

void bindStrings(Script& script, TermManager& manager) {
  constexpr std::pair<const char*, Kind> kOlderNames[] = {
      {"str.in.re", Kind::STRING_IN_REGEXP},      {"str.in-re", Kind::STRING_IN_REGEXP},
      {"str.to.re", Kind::STRING_TO_REGEXP},      {"str.to-re", Kind::STRING_TO_REGEXP},
      {"str.to.int", Kind::STRING_TO_INT},        {"str.to-int", Kind::STRING_TO_INT},
      {"int.to.str", Kind::STRING_FROM_INT},      {"str.from-int", Kind::STRING_FROM_INT},
      {"str.tolower", Kind::STRING_TO_LOWER},     {"str.toupper", Kind::STRING_TO_UPPER},
      {"str.code", Kind::STRING_TO_CODE},         {"str.replaceall", Kind::STRING_REPLACE_ALL},
      {"re.complement", Kind::REGEXP_COMPLEMENT}, {"re.loop", Kind::REGEXP_LOOP}};
  for (const auto& [name, kind] : kOlderNames)
    script.terms.bind(name, {{}, TermMeaning::Origin::Theory, kind});
  for (const char* name : {"re.none", "re.nostr"})
    script.terms.bind(name, {manager.mkRegexpNone(), TermMeaning::Origin::Theory});
  script.terms.bind("seq.empty", {{}, TermMeaning::Origin::Theory, Kind::CONST_SEQUENCE});
  script.terms.bind("re.all", {manager.mkRegexpAll(), TermMeaning::Origin::Theory});
  script.terms.bind("re.allchar", {manager.mkRegexpAllchar(), TermMeaning::Origin::Theory});
  script.sorts.bind("String", {.sort = manager.getStringSort(), .ofTheory = true});
  script.sorts.bind("RegLan", {.sort = manager.getRegExpSort(), .ofTheory = true});
  script.sorts.bind(
      "RegEx", {.sort = manager.getRegExpSort(), .parameters = {manager.mkParamSort()}, .ofTheory = true});
  script.sorts.bind("Seq", {.ofTheory = true, .builtin = SortMeaning::Builtin::Sequence});
}

void bindCollections(Script& script, TermManager& manager) {
  using enum SortMeaning::Builtin;
  for (const auto& [name, builtin] :
       {std::pair{"Set", Set}, {"Bag", Bag}, {"Relation", Relation}, {"Table", Table}})
    script.sorts.bind(name, {.ofTheory = true, .builtin = builtin});
  script.terms.bind("bag.duplicate_removal", {{}, TermMeaning::Origin::Theory, Kind::BAG_SETOF});
  script.terms.bind("sep.emp", {manager.mkSepEmp(), TermMeaning::Origin::Theory});
}

}  // namespace

void Doubts::noteRejected(std::string_view command, std::uint64_t level) {
  constexpr std::string_view kHarmless[] = {"check-sat",
                                            "check-sat-assuming",
                                            "declare-const",
                                            "declare-fun",
                                            "declare-sort",
                                            "declare-sort-parameter",
                                            "declare-datatype",
                                            "declare-datatypes",
                                            "define-const",
                                            "define-fun",
                                            "define-sort",
                                            "declare-heap",
                                            "declare-var",
                                            "echo",
                                            "eval",
                                            "simplify",
                                            "labels",
                                            "check-sat-using"};
  // If a rejected declaration of a new name matters, an assertion that uses it is rejected as well.
  if (command.starts_with("get-") || command.starts_with("set-") || command.starts_with("check-synth") ||
      command.starts_with("find-synth") || std::ranges::count(kHarmless, command) > 0)
    return;
  constexpr std::string_view kAdding[] = {"assert", "assert-soft", "minimize", "maximize", "assume"};
  const bool onlyAdds = std::ranges::count(kAdding, command) > 0 || command.starts_with("block-model") ||
                        command.starts_with("synth-") || command.ends_with("constraint");
  const bool onlyRemoves = command == "pop" || command == "reset" || command == "reset-assertions";
  if (!onlyAdds) unsat_ = true;
  if (!onlyRemoves) satFrom_ = std::min(satFrom_.value_or(level), level);
}

void Doubts::popTo(std::uint64_t level) {
  if (satFrom_ > level && !unsat_) satFrom_.reset();
}

Script::Script(TermManager& manager) {
  terms.reserve(static_cast<std::size_t>(Kind::LAST_KIND));
  sorts.bind("Bool", {manager.getBooleanSort()});
  sorts.bind("Int", {.sort = manager.getIntegerSort(), .ofTheory = true});
  sorts.bind("Real", {.sort = manager.getRealSort(), .ofTheory = true});
  using enum TermMeaning::Origin;
  terms.bind("true", {manager.mkTrue(), Core});
  terms.bind("false", {manager.mkFalse(), Core});
  for (const OperatorInfo& entry : getOperators()) {
    const bool isIndexed = entry.signature.starts_with('_');
    if (isIndexed) indexedOperators.bind(entry.symbol, entry.kind);
    if (isIndexed ? entry.signature.starts_with("_*") : entry.kind != Kind::NEG) {
      terms.bind(entry.symbol, {{}, entry.kind <= Kind::ITE ? Core : Theory, entry.kind});
    }
  }
  for (const char* older : {"bv2nat", "bv2int"}) terms.bind(older, {{}, Theory, Kind::BITVECTOR_UBV_TO_INT});
  for (const auto& [name, kind] :
       {std::pair{"implies", Kind::IMPLIES}, {"iff", Kind::EQUAL}, {"if", Kind::ITE}})
    terms.bind(name, {{}, Theory, kind});
  terms.bind("real.pi", {manager.mkPi(), Theory});
  terms.bind("root-obj", {{}, Theory, Kind::REAL_ALGEBRAIC_NUMBER});
  bindFloatingPoint(*this, manager);
  bindStrings(*this, manager);
  bindCollections(*this, manager);
  indexedOperators.bind("int2bv", Kind::INT_TO_BITVECTOR);
  indexedOperators.bind("@bit", Kind::BITVECTOR_BIT);
  for (const char* tuple : {"tuple", "tuple.unit"}) terms.bind(tuple, {{}, Theory, Kind::INTERNAL_TUPLE});
  sorts.bind("->", {.ofTheory = true, .builtin = SortMeaning::Builtin::Function});
  terms.bind("@", {{}, Theory, Kind::HO_APPLY});
  for (const char* array : {"Array", "=>"})
    sorts.bind(array, {.ofTheory = true, .builtin = SortMeaning::Builtin::Array});
  for (const char* tuple : {"Tuple", "UnitTuple"})
    sorts.bind(tuple, {.ofTheory = true, .builtin = SortMeaning::Builtin::Tuple});
  theoryTerms = terms.size();
  theorySorts = sorts.size();
}

Script::~Script() = default;

std::vector<Term> Script::declaredTerms() const {
  std::vector<Term> declared;
  for (const auto& binding : terms.bindings()) {
    if (binding.meaning.origin == TermMeaning::Origin::Declared) declared.push_back(binding.meaning.term);
  }
  return declared;
}

std::vector<Sort> Script::declaredSorts() const {
  std::vector<Sort> declared;
  for (const auto& binding : sorts.bindings()) {
    if (binding.meaning.declared) declared.push_back(binding.meaning.sort);
  }
  return declared;
}

void Script::bindDatatype(const Sort& sort, std::uint64_t level) {
  using enum TermMeaning::Origin;
  const Datatype datatype = sort.getDatatype();
  sorts.bind(datatype.getName(), {sort}, level);
  for (std::uint32_t i = 0; i < datatype.getNumConstructors(); ++i) {
    const DatatypeConstructor constructor = datatype[i];
    const std::string tester = "is-" + constructor.getName();
    bindFunction(constructor.getName(), {constructor.getTerm(), Member, Kind::APPLY_CONSTRUCTOR, i, sort},
                 level);
    if (terms.find(tester) == nullptr)
      terms.bind(tester, {constructor.getTesterTerm(), Theory, Kind::APPLY_TESTER}, level);
    for (std::size_t field = 0; field < constructor.getNumSelectors(); ++field)
      bindFunction(constructor[field].getName(), {constructor[field].getTerm(), Member, Kind::APPLY_SELECTOR},
                   level);
  }
}

void Script::bindFunction(std::string_view name, TermMeaning meaning, std::uint64_t level) {
  meaning.isOverloaded = !overloadsOf(name).empty();
  terms.bind(name, std::move(meaning), level);
}

std::vector<const TermMeaning*> Script::overloadsOf(std::string_view name) const {
  using enum TermMeaning::Origin;
  std::vector<const TermMeaning*> all = terms.findAll(name);
  if (all.empty() || all[0]->origin < Declared || all[0]->origin > Member) return {};
  all.erase(std::ranges::find(all, false, &TermMeaning::isOverloaded) + 1, all.end());
  return all;
}

void Script::popTo(std::uint64_t level) {
  terms.popTo(level);
  sorts.popTo(level);
  while (!namedAssertions.empty() && namedAssertions.back().level > level) namedAssertions.pop_back();
  while (!labels.empty() && labels.back().level > level) labels.pop_back();
  std::erase_if(functionsToSynthesize, [&](const auto& entry) { return entry.second > level; });
  doubts.popTo(level);
}

void Script::clear(bool keepDeclarations) {
  if (!keepDeclarations) {
    terms.truncate(theoryTerms);
    sorts.truncate(theorySorts);
    globalAxioms.clear();
    labels.clear();
  }
  namedAssertions.clear();
  functionsToSynthesize.clear();
  doubts = {};
  answerWithheld = false;
  reasonUnknown.clear();
}

}  // namespace tollens::parser::smtlib
