// Calls any function of the C interface, with arguments that are drawn by their types alone.
#pragma once

#include <cstring>
#include <memory>

#include "c_session.hpp"
#include "table.hpp"
#include "texts.hpp"

namespace tollens::calls {

/// Those of one call. Now and then a handle is null, released, of another type or of the other manager.
class CArguments {
 public:
  /// The first handle of its type is `subject`, unless that is null.
  CArguments(CSession& session, CSide& side, const std::string& function, const CHandle* subject);

  template <class Returned, class... Parameters>
  void call(Returned (*function)(TollensManager*, Parameters...)) {
    const auto perform = [&](Parameters... arguments) {
      session_.journal.trace("  with", arguments...);
      const Returned result = function(side_.m, arguments...);
      if constexpr (std::same_as<Returned, TollensStatus>)
        expect(result == tollens_get_error(side_.m).status, "the status is not that of the manager");
      keep(result);
    };
    std::apply(perform, std::tuple<Parameters...>{draw<Parameters>()...});  // Braces fix the order.
  }

  /// Checks the error and clears it. Returns whether there was none.
  bool settle();

 private:
  template <class T>
  T draw() {
    T value{};
    if constexpr (requires { value.id; }) {
      value.id = handle(typeid(T));
    } else if constexpr (requires { value.items; }) {
      using Item = std::remove_cvref_t<decltype(*value.items)>;
      const auto items = std::make_shared<std::vector<Item>>(random_.listSize());
      for (Item& item : *items) item = draw<Item>();
      held_.push_back(items);
      value = {items->size(), isSpoiled(!items->empty()) ? nullptr : items->data()};
    } else if constexpr (std::is_enum_v<T>) {
      value = random_.member<T>(countOf(value));
      if constexpr (std::same_as<T, TollensInputLanguage>) value = static_cast<T>(texts_.language());
    } else if constexpr (std::integral<T>) {
      value = std::same_as<T, bool> ? random_.oneIn(2) : random_.number<T>();
    } else {
      fill(value);
    }
    return value;
  }

  std::uint64_t handle(std::type_index type);
  /// Decides on a misuse, which the call must then refuse.
  bool isSpoiled(bool isPossible = true);

  static int countOf(TollensKind) { return TOLLENS_KIND_COUNT; }
  static int countOf(TollensRoundingMode) { return TOLLENS_RM_COUNT; }
  static int countOf(TollensUnknownExplanation) { return TOLLENS_EXPLANATION_COUNT; }
  static int countOf(TollensProofRule) { return TOLLENS_RULE_COUNT; }
  static int countOf(TollensBlockModelsMode) { return TOLLENS_BLOCK_COUNT; }
  static int countOf(TollensLearnedLitType) { return TOLLENS_LEARNED_COUNT; }
  static int countOf(TollensSplitMode) { return TOLLENS_SPLIT_COUNT; }
  static int countOf(TollensFindSynthTarget) { return TOLLENS_FIND_COUNT; }
  static int countOf(TollensInputLanguage) { return TOLLENS_LANGUAGE_COUNT; }
  static int countOf(TollensAnswer) { return TOLLENS_UNKNOWN + 1; }

  void fill(const char*& text);
  void fill(TollensManager*& source);
  void fill(TollensField& field) { field = {draw<const char*>(), draw<TollensSort>()}; }
  void fill(TollensBound& bound) {
    bound = {draw<std::int32_t>(), draw<TollensTerm>(), draw<std::int32_t>()};
  }
  void fill(TollensReader& reader);
  void fill(TollensWriter& writer);
  void fill(TollensRunSettings& settings);
  void fill(TollensTerminator& terminator) { terminator = random_.oneIn(4) ? nullptr : CSession::terminator; }
  void fill(const TollensTheoryCallbacks*& callbacks);
  void fill(void*& data) { data = session_.dataFor(side_); }
  void fill(FILE*& file) { file = isSpoiled() ? nullptr : stdout; }

  /// Reads all of a result, for the sanitizers to judge.
  template <class T>
  void keep(const T& result) {
    if constexpr (requires { result.id; }) {
      if (result.id != 0) session_.keep(side_, {result.id, typeid(T)});
      expect(result.id == 0 || tollens_get_error(side_.m).status == TOLLENS_OK,
             "a failed call gives a handle");
    } else if constexpr (requires { result.items; }) {
      for (std::size_t i = 0; i < result.size; ++i) keep(result.items[i]);
    } else if constexpr (requires { result.name; }) {
      keep(result.name);
    } else if constexpr (requires { result.reason; }) {
      expect(result.reason != nullptr, "a reason is null");
    }
  }
  void keep(const char* text) const;
  void keep(TollensResult result);
  void keep(const TollensTimeoutCore& core) { keep(core.formulas); }
  void keep(TollensSynthResult result);
  void keep(const TollensObjective& objective);
  void keep(TollensRunSummary summary) const;

  CSession& session_;
  Random& random_;
  CSide& side_;
  CSide* source_;  ///< Of the handles.
  const CHandle* subject_;
  Texts texts_;
  std::uint64_t callbacks_;
  bool mustFail_ = false;
  std::vector<std::shared_ptr<void>> held_;
  /// The solver among the arguments, and what could be seen of it.
  TollensSolver solver_{};
  std::vector<std::uint64_t> state_;
};

using CTable = Table<CArguments>;

/// All but the functions of `manager.h`.
const CTable& cTable();

}  // namespace tollens::calls
