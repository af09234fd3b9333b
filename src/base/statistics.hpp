// The counters of one solver. They outlive its engines.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace tollens::internal {

enum class Counter : std::uint8_t {
  Checks,
  Engines,
  Threads,
  HelperAnswers,
  SentClauses,
  ReceivedClauses,
  Probes,
  EvaluatedTerms,
  Rewrites,
  SolvedSymbols,
  PropagatedConstants,
  LiftedItes,
  RecoveredItes,
  NamedItes,
  UnconstrainedTerms,
  Variables,
  Decisions,
  Propagations,
  Conflicts,
  LearnedLiterals,
  Restarts,
  Reductions,
  Rephasings,
  EliminatedVariables,
  RestoredVariables,
  SubsumedClauses,
  StrengthenedClauses,
  Merges,
  TheoryPropagations,
  FinalChecks,
  Pivots,
  InfeasibilitySteps,
  ApproximateBases,
  Cubes,
  Moves,
  NonlinearRounds,
  RepairedModels,
  Coverings,
  Cells,
  Resultants,
  NumericMoves,
  Translations,
  StringRounds,
  CollectionRounds,
  PricedRegions,

  InstantiationRounds,
  DecidedByBounds,
  EliminatedUnknowns,
  ProofSteps,
  ProofHoles,
  ProofWrittenHoles,
  SynthesisTerms,
  SynthesisKeptTerms,
  SynthesisCandidates,
  SynthesisCounterexamples,
  SynthesisInstances,
  SynthesisTemplates,
  SynthesisTrees,
  SynthesisLemmas,
  AbductionCores,
  InterpolationResolutions,
  InterpolationLemmas,
  InterpolationProjections,
  OptimizationModels,
  OptimizationPivots,
  OptimizationCores,
  OptimizationProbes,
  Count
};

/// Why a clause or a fact holds. It names the lemma in statistics, and tells how to prove it.
enum class Inference : std::uint8_t {
  Assertion,
  GateDefinition,
  IteDefinition,
  DistinctDefinition,
  CommonEquality,
  SymmetryBreaking,
  EqualityConflict,
  EqualityPropagation,
  Ackermann,
  RoundingDefinition,
  Trichotomy,
  FarkasConflict,
  FarkasPropagation,
  ImpossibleEquality,
  GcdTest,
  DiophantineConflict,
  DiophantineCut,
  GomoryCut,
  Branch,
  ProofBranch,
  FlatBranch,
  OperatorDefinition,
  ProductSign,
  ProductBound,
  ProductOrder,
  Monotonicity,
  ScaledComparison,
  Factoring,
  Square,
  TangentPlane,
  Pin,
  FunctionRange,
  FunctionRelation,
  FunctionBound,
  Covering,
  ModelConstruction,
  BitBlasting,
  IntBlasting,
  FloatRange,
  FloatOrder,
  FloatValue,
  WordBlasting,
  RealConversion,
  TextBounds,
  WordForm,
  WordSplit,
  RegexConflict,
  RegexLength,
  TextRead,
  WordLoop,
  ContextSimplification,
  Reduction,
  TextDifference,
  TextValue,
  IteRange,
  PseudoBoolean,
  BitGate,
  BitAtom,
  Refinement,
  Slicing,
  Transitivity,
  ConversionDefinition,
  ReadOverWrite,
  Extensionality,
  ConstructorDefinition,
  DatatypeSplit,
  DatatypeInstance,
  DatatypeCycle,
  Bisimulation,
  Membership,
  MemberWitness,
  Cardinality,
  Fold,
  Skolemization,
  Renaming,
  ConflictingInstance,
  MatchingInstance,
  EnumeratedInstance,
  ModelBasedInstance,
  SyntaxGuidedInstance,
  BoundedInstance,
  Unfolding,
  Induction,
  Subgoal,
  SizeBound,
  FunctionRead,
  PluginConflict,
  PluginPropagation,
  PluginLemma,
  PluginValue,
  Resolution,
  Count
};

const char* nameOf(Inference inference);

/// Whether it only helps to refute: a model need not know which of its literals is true.
inline bool isAuxiliary(Inference inference) {
  return (inference >= Inference::Branch && inference <= Inference::FlatBranch) ||
         (inference >= Inference::ProductSign && inference <= Inference::Covering);
}

/// Whether its lemmas bring no function or predicate of strings that the assertions would rest on.
inline bool staysWithinStrings(Inference inference) {
  return inference >= Inference::TextBounds && inference <= Inference::RegexLength;
}

inline bool isOfCollections(Inference inference) {
  return inference >= Inference::Membership && inference <= Inference::Fold;
}

class Statistics {
 public:
  std::uint64_t& operator[](Counter counter) { return counters_[static_cast<std::size_t>(counter)]; }
  std::uint64_t& operator[](Inference inference) { return lemmas_[static_cast<std::size_t>(inference)]; }

  Statistics& operator+=(const Statistics& other);

  /// Every counter by name; inferences are `lemmas.TAG`.
  std::vector<std::pair<std::string, std::uint64_t>> list() const;

 private:
  std::array<std::uint64_t, static_cast<std::size_t>(Counter::Count)> counters_{};
  std::array<std::uint64_t, static_cast<std::size_t>(Inference::Count)> lemmas_{};
};

}  // namespace tollens::internal
