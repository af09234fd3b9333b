#include "texts.hpp"

#include <fstream>

namespace tollens::calls {
namespace {

using parser::InputLanguage;

constexpr int kLanguageCount = static_cast<int>(InputLanguage::SYGUS_2_1) + 1;

constexpr const char* kCommands[] = {
    "(declare-sort U 0) (declare-fun f (U) U) (declare-const u U) (assert (distinct u (f u)))",
    "(declare-const a Int) (declare-const b Int) (assert (! (< a b (+ a 2)) :named c))",
    "(declare-datatype L (par (T) ((nil) (cons (a T) (b (L T)))))) (declare-const l (L Bool))",
    "(declare-const x Real) (assert (= (* x x) 2.0)) (check-sat) (get-value (x))",
    "(define-fun-rec g ((n Int)) Int (ite (< n 1) 0 (g (- n 1)))) (assert (= (g 2) 1))",
    "(define-sort W () (_ BitVec 3)) (declare-const w W) (assert (bvult (bvmul w w) w))",
    "(set-option :produce-proofs true) (assert (< 1 0)) (check-sat) (get-proof) (get-unsat-core)",
    "(declare-heap (Int Int)) (assert (pto 1 2))",
    "(minimize a) (assert-soft (< 0 a) :weight 2 :id c) (check-sat) (get-objectives)",
    "(get-abduct d (< a b)) (get-abduct-next)",
    "(get-interpolant d (<= a b) ((S Bool)) ((S Bool ((< a b) true))))",
    "(assert (= a b))",
    "(define-const c Bool (= a a))",
    "(push 1)",
    "(pop 1)",
    "(check-sat)",
    "(check-sat-assuming (c))",
    "(get-model)",
    "(get-value (a b))",
    "(get-assignment) (get-assertions) (get-info :all-statistics)",
    "(block-model :values)",
    "(reset-assertions)",
    "(set-logic ALL)",
    "(set-option :global-declarations true)"};

/// In the order of InputLanguage, after the first.
constexpr const char* kScriptsInOtherLanguages[] = {
    "(benchmark b :logic QF_LIA :extrafuns ((x Int)) :formula (and (< x 2) (> x 0)))",
    "fof(one, axiom, ![X] : (p(X) => q(X))).\nfof(two, conjecture, p(a) => q(a)).\n",
    "x, y : INT;\nASSERT x < y;\nPUSH;\nQUERY x /= y;\nPOP;\nCHECKSAT;\n",
    "(define x::int) (assert (< x 2)) (push) (assert (> x 1)) (check) (pop) (check) (show-model)",
    "p cnf 2 3\n1 2 0\n-1 2 0\n-2 1 0\n",
    ("(synth-fun f ((x Int)) Int ((S Int)) ((S Int (x 1 (+ S S)))))\n"
     "(declare-var y Int) (constraint (< y (f y))) (check-synth) (check-synth-next)")};

constexpr const char* kTerms[] = {"(root-obj (+ (^ x 2) (- 2)) 2)",
                                  "(lambda ((x Real)) (- (* x x) 2.0))",
                                  "(exists ((x Int)) (< 0 x 2))",
                                  "(fp #b0 #b01 #b10)",
                                  "#b01101",
                                  "RTZ",
                                  "(seq.unit 1)",
                                  "(bag \"a\" 2)",
                                  "(set.singleton (tuple 1 true))",
                                  "((as const (Array Int Bool)) false)",
                                  "(as sep.nil Int)"};

constexpr const char* kNumerals[] = {
    "0",   "1",   "1",   "10", "11", "-1", "-0", "ff",
    "1.5", "2/3", "1/0", "1.", "-",  " 1", "",   "123456789012345678901234567890"};

/// In the working directory, which is the tester's own.
std::string fileWith(Random& random, const std::string& text) {
  if (random.oneIn(8)) return random.pick({".", "missing.cnf"});
  std::ofstream("input.smt2") << text;
  return "input.smt2";
}

std::vector<OptionInfo> optionsToVary() {
  TermManager manager;
  const Solver solver(manager);
  std::vector<OptionInfo> options;
  for (const std::string& name : solver.getOptionNames()) {
    // These would make a sequence hang, or depend on the machine.
    if (name == "rlimit" || name.starts_with("timeout") || name == "memory" || name == "jobs") continue;
    // At the end of a Pareto front a check answers unsat, which the oracles would take for a fault.
    if (name != "opt.priority") options.push_back(solver.getOptionInfo(name));
  }
  return options;
}

}  // namespace

std::string randomName(Random& random) {
  if (!random.oneIn(8)) return random.pick({"a", "b", "c"});
  return random.pick({"", "a b", "a|b", "\\u{41}", "@a", "and", "Int", "let", "1", "\xc3\xa9", "\xff", "{}"});
}

std::pair<std::string, std::string> randomOption(Random& random) {
  static const std::vector<OptionInfo> kOptions = optionsToVary();
  const OptionInfo& option = kOptions[random.below(kOptions.size())];
  if (random.oneIn(8)) return {option.name, randomName(random)};
  if (!option.modes.empty()) return {option.name, random.pick(option.modes)};
  if (option.type == "bool") return {option.name, random.oneIn(4) ? "false" : "true"};
  return {option.name, option.type == "number" ? random.pick(kNumerals) : randomName(random)};
}

std::string damage(Random& random, std::string text) {
  const std::size_t place = random.below(text.size() + 1);
  return text.replace(place, random.pick({0, 1, 1, 5, 1000}),
                      random.pick({"", "", "(", ")", "\"", " a ", "\xff"}));
}

std::string randomScript(Random& random, InputLanguage language) {
  const auto number = static_cast<std::size_t>(language);
  std::string text;
  if (number > 0 && number < kLanguageCount) {
    text = kScriptsInOtherLanguages[number - 1];
  } else if (random.oneIn(3)) {
    text = randomTermText(random) + " " + randomTermText(random);
  } else {
    for (std::size_t i = random.below(4); i < 4; ++i) (text += random.pick(kCommands)) += '\n';
    if (random.oneIn(8)) text += random.pick({"(reset)", "(exit)"});
  }
  return random.oneIn(6) ? damage(random, text) : text;
}

std::string randomTermText(Random& random) { return random.pick(kTerms); }

InputLanguage Texts::language() {
  if (random_.oneIn(3)) language_ = random_.member<InputLanguage>(kLanguageCount);
  return language_;
}

std::string Texts::next() {
  if (!pending_.empty()) return std::exchange(pending_, {}).front();
  if (random_.oneIn(16)) return randomName(random_);
  std::string plain;
  for (const char c : function_) {
    if (c != '_') plain += static_cast<char>(std::tolower(c));
  }
  const auto isAbout = [&](const char* word) { return plain.find(word) != std::string::npos; };
  if (isAbout("option")) {
    const auto [name, value] = randomOption(random_);
    pending_ = {value};
    return name;
  }
  if (isAbout("fileinput")) return fileWith(random_, script());
  if (isAbout("stringinput")) return script();
  if (isAbout("language")) return random_.pick({"smt2", "tptp", "a.cnf.gz", "a.P"});
  if (isAbout("mkinteger") || isAbout("mkreal") || isAbout("mkbitvector")) return random_.pick(kNumerals);
  return randomName(random_);
}

}  // namespace tollens::calls
