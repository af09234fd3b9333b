#include <initializer_list>

#include "enum_names.hpp"
#include "interpreter.hpp"
#include "module.hpp"
#include "tollens/parser.hpp"

namespace tollens::python {
namespace {

template <class Enum>
void bindEnum(nb::module_& module, const char* name, std::initializer_list<const char*> members) {
  nb::enum_<Enum> type(module, name);
  int value = 0;
  for (const char* member : members) type.value(member, static_cast<Enum>(value++));
}

}  // namespace

void bindEnums(nb::module_& module) {
  bindEnum<Kind>(module, "Kind", kKindNames);
  bindEnum<RoundingMode>(module, "RoundingMode", kRoundingModeNames);
  bindEnum<UnknownExplanation>(module, "UnknownExplanation", kUnknownExplanationNames);
  bindEnum<ProofRule>(module, "ProofRule", kProofRuleNames);
  bindEnum<CheckReport::Status>(module, "CheckStatus", kStatusNames);
  bindEnum<modes::BlockModelsMode>(module, "BlockModelsMode", kBlockModelsModeNames);
  bindEnum<modes::FindSynthTarget>(module, "FindSynthTarget", kFindSynthTargetNames);
  bindEnum<modes::SplitMode>(module, "SplitMode", kSplitModeNames);
  bindEnum<modes::LearnedLitType>(module, "LearnedLitType", kLearnedLitTypeNames);
  bindEnum<parser::InputLanguage>(module, "InputLanguage", kInputLanguageNames);
}

}  // namespace tollens::python
