// `in` turns an argument of C into one of C++ and checks it, `out` does the reverse for a result, and `call`
// puts them around a C++ function.
#pragma once

#include <functional>
#include <ranges>

#include "capi/objects.hpp"

namespace tollens::capi {

// Handles.

/// What a handle of this type names.
template <class Handle>
struct Named;
/// The reverse.
template <class Object>
struct HandleOf;

#define TOLLENS_HANDLE(Handle, Class, name) \
  template <>                               \
  struct Named<Handle> {                    \
    using Object = Class;                   \
    static constexpr Type kType{name};      \
  };                                        \
  template <>                               \
  struct HandleOf<Class> : std::type_identity<Handle> {}
TOLLENS_HANDLE(TollensSort, Sort, "sort");
TOLLENS_HANDLE(TollensTerm, Term, "term");
TOLLENS_HANDLE(TollensOp, Op, "operator");
TOLLENS_HANDLE(TollensDatatypeDecl, DatatypeDecl, "datatype declaration");
TOLLENS_HANDLE(TollensConstructorDecl, DatatypeConstructorDecl, "constructor declaration");
TOLLENS_HANDLE(TollensDatatype, Datatype, "datatype");
TOLLENS_HANDLE(TollensConstructor, DatatypeConstructor, "constructor");
TOLLENS_HANDLE(TollensSelector, DatatypeSelector, "selector");
TOLLENS_HANDLE(TollensProof, Proof, "proof");
TOLLENS_HANDLE(TollensGrammar, Grammar, "grammar");
TOLLENS_HANDLE(TollensCommand, parser::Command, "command");
TOLLENS_HANDLE(TollensSolver, SolverBox, "solver");
TOLLENS_HANDLE(TollensEnumeration, EnumerationBox, "enumeration");
TOLLENS_HANDLE(TollensSymbolManager, SymbolsBox, "symbol manager");
TOLLENS_HANDLE(TollensParser, ParserBox, "parser");
TOLLENS_HANDLE(TollensTheory, Theory*, "theory");
#undef TOLLENS_HANDLE

template <class Handle, class Object = typename Named<Handle>::Object>
std::shared_ptr<Object> find(Manager& m, Handle handle) {
  return std::static_pointer_cast<Object>(m.results.find(handle.id, Named<Handle>::kType));
}

/// The result is like a pointer, and keeps the object alive.
template <class Handle, class = typename Named<Handle>::Object>
auto in(Manager& m, Handle handle) {
  return find(m, handle);
}
inline SolverLease in(Manager& m, TollensSolver solver) { return {m, find(m, solver)}; }
inline ParserLease in(Manager& m, TollensParser parser) { return {m, find(m, parser)}; }
inline Lease<SymbolsBox> in(Manager& m, TollensSymbolManager symbols) {
  return {find(m, symbols), "symbol manager"};
}
inline Lease<EnumerationBox> in(Manager& m, TollensEnumeration enumeration) {
  return {find(m, enumeration), "enumeration"};
}

template <class Object, class Handle = typename HandleOf<Object>::type>
Handle out(Manager& m, std::shared_ptr<Object> object) {
  return {m.results.add(std::move(object), Named<Handle>::kType)};
}

template <class Object, class Handle = typename HandleOf<Object>::type>
Handle out(Manager& m, const Object& object) {
  if constexpr (requires { object.isNull(); }) {
    if (object.isNull()) return {};
  }
  return out(m, std::make_shared<Object>(object));
}

/// The other manager of a translation or a copy.
inline Manager& sourceManager(Manager* source) {
  if (source == nullptr) throw Error(TOLLENS_ERROR_HANDLE, "the source manager is null");
  return *source;
}

// Numbers and enums.

template <std::integral Number>
Number in(Manager&, Number number) {
  return number;
}
template <std::integral Number>
Number out(Manager&, Number number) {
  return number;
}

inline int inRange(int value, int count, const char* name) {
  if (value >= 0 && value < count) return value;
  throw Error(TOLLENS_ERROR_USAGE, std::string("no ") + name + " has the number " + std::to_string(value));
}

#define TOLLENS_TWINS(CEnum, Enum, count, name)                                                    \
  inline Enum in(Manager&, CEnum value) { return static_cast<Enum>(inRange(value, count, name)); } \
  inline CEnum out(Manager&, Enum value) { return static_cast<CEnum>(value); }
TOLLENS_TWINS(TollensKind, Kind, static_cast<int>(Kind::LAST_KIND), "kind")
TOLLENS_TWINS(TollensRoundingMode, RoundingMode, TOLLENS_RM_COUNT, "rounding mode")
TOLLENS_TWINS(TollensUnknownExplanation, UnknownExplanation, TOLLENS_EXPLANATION_COUNT, "explanation")
TOLLENS_TWINS(TollensProofRule, ProofRule, TOLLENS_RULE_COUNT, "proof rule")
TOLLENS_TWINS(TollensBlockModelsMode, modes::BlockModelsMode, TOLLENS_BLOCK_COUNT, "mode of blocking")
TOLLENS_TWINS(TollensFindSynthTarget, modes::FindSynthTarget, TOLLENS_FIND_COUNT, "target")
TOLLENS_TWINS(TollensSplitMode, modes::SplitMode, TOLLENS_SPLIT_COUNT, "mode of splitting")
TOLLENS_TWINS(TollensLearnedLitType, modes::LearnedLitType, TOLLENS_LEARNED_COUNT, "type of literals")
TOLLENS_TWINS(TollensInputLanguage, parser::InputLanguage, TOLLENS_LANGUAGE_COUNT, "language")
#undef TOLLENS_TWINS

// Strings.

/// One that may be null.
struct Optional {
  const char* text;
};

std::string in(Manager& m, const char* text);
std::optional<std::string> in(Manager& m, Optional optional);
const char* out(Manager& m, const std::string& text);

// Structs.

std::pair<std::string, Sort> in(Manager& m, TollensField field);
Bound in(Manager& m, TollensBound bound);
TollensFraction out(Manager& m, const std::pair<std::int64_t, std::uint64_t>& fraction);
TollensFloat out(Manager& m, const std::tuple<std::uint32_t, std::uint32_t, Term>& value);
TollensBagEntry out(Manager& m, const std::pair<const Term, Term>& entry);
TollensNamedTerm out(Manager& m, const std::pair<const Term, std::string>& named);
TollensCounter out(Manager& m, const Statistics::value_type& counter);
TollensOperatorInfo out(Manager& m, const OperatorInfo& info);
TollensOptionInfo out(Manager& m, const OptionInfo& info);
TollensResult out(Manager& m, const Result& result);
TollensDifficulty out(Manager& m, const std::pair<Term, std::uint64_t>& entry);
TollensTimeoutCore out(Manager& m, const std::pair<Result, std::vector<Term>>& core);
TollensSynthResult out(Manager& m, const SynthResult& result);
TollensBound out(Manager& m, const Bound& bound);
TollensObjective out(Manager& m, const Objective& objective);
TollensCheckReport out(Manager& m, const CheckReport& report);
TollensRunSummary out(Manager& m, const parser::RunSummary& summary);

// Lists.

/// The object itself, from what `in` gives.
template <class Argument>
decltype(auto) objectOf(Argument&& argument) {
  if constexpr (requires { argument.box(); } || requires { argument.use_count(); }) {
    return *argument;
  } else {
    return std::forward<Argument>(argument);
  }
}

void checkList(std::size_t size, const void* items);

template <class List>
  requires requires(List list) { list.items; }
auto in(Manager& m, List list) {
  checkList(list.size, list.items);
  const auto convert = [&](std::size_t i) {
    if constexpr (std::is_same_v<List, TollensTermLists>) {
      return in<TollensTerms>(m, list.items[i]);
    } else {
      return objectOf(in(m, list.items[i]));
    }
  };
  std::vector<decltype(convert(0))> result;
  result.reserve(list.size);
  for (std::size_t i = 0; i < list.size; ++i) result.push_back(convert(i));
  return result;
}

/// Becomes whichever list of C has these items.
template <class Item>
struct Items {
  template <class List>
  operator List() const {  // NOLINT(google-explicit-constructor)
    return {size, items};
  }

  std::size_t size;
  const Item* items;
};

inline constexpr Type kListType{"list"};

template <std::ranges::sized_range Range>
  requires(!std::is_same_v<Range, std::string>)
auto out(Manager& m, const Range& range) {
  using Item = decltype(out(m, *range.begin()));
  const auto items = std::make_shared<std::vector<Item>>();
  items->reserve(range.size());
  for (const auto& each : range) items->push_back(out(m, each));
  m.results.add(items, kListType);
  return Items<Item>{items->size(), items->data()};
}

// Calls.

/// The first argument is the object if the function is a method.
template <class Function, class... Arguments>
auto call(Manager* m, Function function, Arguments... arguments) noexcept {
  return guarded(m, [&] {
    if constexpr (std::is_void_v<decltype(std::invoke(function, objectOf(in(*m, arguments))...))>) {
      std::invoke(function, objectOf(in(*m, arguments))...);
    } else {
      return out(*m, std::invoke(function, objectOf(in(*m, arguments))...));
    }
  });
}

/// For a method of the TermManager.
template <class Method, class... Arguments>
auto make(Manager* m, Method method, Arguments... arguments) noexcept {
  return guarded(m, [&] { return out(*m, std::invoke(method, m->terms, objectOf(in(*m, arguments))...)); });
}

}  // namespace tollens::capi

/// A method that has overloads, as one function.
#define TOLLENS_ANY(method) [](auto& object, auto&&... arguments) { return object.method(arguments...); }
