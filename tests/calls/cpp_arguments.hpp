// Calls any function of the C++ interface, with arguments that are drawn by their types alone.
#pragma once

#include "oracles.hpp"
#include "table.hpp"
#include "texts.hpp"

namespace tollens::calls {

template <class T, class... Types>
concept OneOf = (std::same_as<T, Types> || ...);

/// What has a null state.
template <class T>
concept Nullable = OneOf<T, Op, DatatypeDecl, DatatypeConstructorDecl, Datatype, DatatypeConstructor,
                         DatatypeSelector, Proof, Result, Grammar, SynthResult, parser::Command>;

/// Those of one call. Now and then an object is null, or of the other manager.
class CppArguments {
 public:
  /// The first argument is `subject`, unless that is null.
  CppArguments(CppSession& session, const std::string& function, const Object* subject)
      : session(session), texts(session.random, function), subject_(subject), callbacks_(session.callbacks) {}

  /// Valid as long as the arguments.
  template <class T>
  T& draw() {
    held_.push_back(share<T>());
    return *static_cast<T*>(held_.back().get());
  }

  template <class T>
  std::shared_ptr<T> share() {
    if constexpr (Nullable<T> ||
                  OneOf<T, Term, Sort, Solver, Enumeration, parser::SymbolManager, parser::InputParser>) {
      std::shared_ptr<T> object = std::static_pointer_cast<T>(find(typeid(T)));
      if constexpr (std::is_default_constructible_v<T>) return object ? object : std::make_shared<T>();
      return object;
    } else if constexpr (std::same_as<T, TermManager>) {
      return std::make_shared<T>(side().manager);
    } else {
      auto value = std::make_shared<T>();
      fill(*value);
      return value;
    }
  }

  template <class T>
  void keep(const T& result) {
    if constexpr (OneOf<T, Result, SynthResult>) expectHonest(result);
    if (hasStrayed_) return;  // It may belong to either manager.
    if constexpr (OneOf<T, Term, Sort>) {
      session.keep(result);
    } else if constexpr (Nullable<T>) {
      session.keep(Object::of(std::make_shared<T>(result)));
    } else if constexpr (requires { result.use_count(); }) {
      session.keep(Object::of(result));
    } else if constexpr (requires { result.front().isNull(); }) {
      for (const auto& item : session.random.sample(result, 2)) keep(item);
    }
  }

  /// After a refusal.
  void expectNoChange() const;

  CppSession& session;
  Texts texts;

 private:
  Side& side();
  std::shared_ptr<void> find(std::type_index type);
  std::shared_ptr<void> findOrMake(Side& side, std::type_index type);

  template <class T>
  void fill(T& value) {
    if constexpr (std::integral<T>) {
      value = session.random.number<T>();
    } else if constexpr (requires { value.second; }) {
      value = {draw<typename T::first_type>(), draw<typename T::second_type>()};
    } else {
      for (std::size_t i = session.random.listSize(); i > 0; --i)
        value.push_back(draw<typename T::value_type>());
    }
  }
  void fill(bool& value) { value = session.random.oneIn(2); }
  void fill(char32_t& value) { value = session.random.number<char32_t>(); }
  void fill(std::string& value) { value = texts.next(); }
  void fill(std::optional<std::string>& value);
  void fill(internal::Handle& value);
  void fill(Kind& value);
  void fill(RoundingMode& value);
  void fill(ProofRule& value);
  void fill(UnknownExplanation& value);
  void fill(modes::BlockModelsMode& value);
  void fill(modes::FindSynthTarget& value) { value = session.random.member<modes::FindSynthTarget>(3); }
  void fill(modes::SplitMode& value) { value = session.random.member<modes::SplitMode>(2); }
  void fill(modes::LearnedLitType& value) { value = session.random.member<modes::LearnedLitType>(6); }
  void fill(Bound& value) { value = {draw<std::int32_t>(), draw<Term>(), draw<std::int32_t>()}; }
  void fill(parser::InputLanguage& value) { value = texts.language(); }

  const Object* subject_;
  std::uint64_t callbacks_;
  bool hasStrayed_ = false;
  std::vector<std::shared_ptr<void>> held_;
  /// Each solver among the arguments, and what could be seen of it.
  std::vector<std::pair<std::shared_ptr<Solver>, std::vector<std::uint64_t>>> states_;
};

using CppTable = Table<CppArguments>;

void addTermCalls(CppTable& table);
void addSolverCalls(CppTable& table);
void addServiceCalls(CppTable& table);

/// For a function that needs more than values, or arguments that fit each other.
inline void add(CppTable& table, const char* name, const std::type_info& subject,
                void (*perform)(CppArguments&)) {
  table.add({name, subject, perform});
}

template <class Subject, class... Parameters, class Function>
void addWith(CppTable& table, const char* name, Function function) {
  table.add({name, typeid(Subject),
             [function](CppArguments& source) {
               const auto perform = [&](auto&... arguments) {
                 source.session.journal.trace("  with", arguments...);
                 if constexpr (std::is_void_v<decltype(std::invoke(function, arguments...))>) {
                   std::invoke(function, arguments...);
                 } else {
                   source.keep(std::invoke(function, arguments...));
                 }
               };
               // Braces fix the order.
               std::apply(perform, std::tuple<Subject&, Parameters&...>{source.draw<Subject>(),
                                                                        source.draw<Parameters>()...});
             },
             typeid(std::invoke_result_t<Function, Subject&, Parameters&...>)});
}

template <class Returned, class Class, class... Parameters>
void add(CppTable& table, const char* name, Returned (Class::*method)(Parameters...)) {
  addWith<Class, std::decay_t<Parameters>...>(table, name, method);
}

template <class Returned, class Class, class... Parameters>
void add(CppTable& table, const char* name, Returned (Class::*method)(Parameters...) const) {
  addWith<Class, std::decay_t<Parameters>...>(table, name, method);
}

template <class Returned, class... Parameters>
void add(CppTable& table, const char* name, Returned (*function)(Parameters...)) {
  addWith<std::decay_t<Parameters>...>(table, name, function);
}

/// The overload that has these parameters.
template <class... Parameters>
struct Overload {
  template <class Returned, class Class>
  static auto of(Returned (Class::*method)(Parameters...)) {
    return method;
  }
  template <class Returned, class Class>
  static auto of(Returned (Class::*method)(Parameters...) const) {
    return method;
  }
  template <class Returned>
  static auto of(Returned (*function)(Parameters...)) {
    return function;
  }
};

template <class T>
std::string streamed(const T& value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

}  // namespace tollens::calls

#define CALL(function) add(table, #function, &function)  // NOLINT(bugprone-macro-parentheses)
#define OVERLOAD(function, ...)              \
  add(table, #function "(" #__VA_ARGS__ ")", \
      Overload<__VA_ARGS__>::of(&function))  // NOLINT(bugprone-macro-parentheses)
