#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

constexpr Verb kVerbs[] = {
    {"solve", "[FILE]", "problem.smt2", "run an SMT-LIB 2.6 script", solve},
    {"explain", "FILE", "problem.smt2", "say why it is unsat, sat or slow", explain},
    {"stability", "FILE", "problem.smt2", "try it under several seeds", stability},
    {"check", "FILE EVIDENCE", "problem.smt2 out", "verify saved proofs and models", check, 2},
    {"convert", "FILE", "problem.cvc", "print another language as SMT-LIB 2", convert},
    {"split", "FILE", "--cubes 64 problem.smt2", "print cubes that cover the problem", split},
    {"shrink", "FILE", "--timeout 500 big.smt2", "reduce it, keeping slowness or answers", shrink},
};

constexpr CommandOption kOptions[] = {
    {"proof", "FILE", "solve", "save the proof or the model of each check"},
    {"json", "", "solve|check|explain|stability", "write each reply as a line of JSON"},
    {"stats", "", "solve|split", "print statistics at the end"},
    {"lang", "smt2|sygus2|tptp|cvc|yices|smt1|dimacs", "", "else the extension decides"},
    {"total-timeout", "MS", "solve|split|shrink", "milliseconds after which the whole run ends"},
    {"dialect", "z3|cvc5", "", "take that solver's command line, as under a link of its name"},
    {"html", "FILE", "explain", "also write a page, with pictures"},
    {"check", "N", "explain", "which check; else the first unknown, or the last"},
    {"seeds", "N", "stability", "how many, 8 by default"},
    {"cubes", "N", "split", "at most so many, 16 by default"},
    {"by", "lookahead|activity", "split", "how to choose what to split on"},
    {"slower-than", "MS", "shrink", "keep the script running for so many milliseconds"},
    {"while", "COMMAND", "shrink", "keep what makes this shell command exit 0, given a file"},
    {"output", "FILE", "shrink", "write the result there"},
    {"describe", "", "", "print all operators and options as JSON"},
    {"version", "", "", "print the version"},
    {"help", "", "", "print examples and the main options"},
    {"help-all", "", "", "print all verbs and options"},
};

}  // namespace

std::span<const Verb> verbs() { return kVerbs; }
std::span<const CommandOption> commandOptions() { return kOptions; }

}  // namespace tollens::cli
