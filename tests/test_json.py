"""Replies as lines of JSON."""

import json
import subprocess

import pytest
from test_command import pigeons


def objects(output):
    lines = [json.loads(line) for line in output.splitlines()]
    assert [line.pop("version") for line in lines] == [1] * len(lines)
    return lines


@pytest.fixture
def replies(solve):
    def run(script, *flags):
        result = solve(script, *flags, "--json")
        assert result.stderr == ""
        return objects(result.stdout)

    return run


def test_an_answer_a_model_and_values(replies):
    answer, model, values, assignment = replies(
        """(declare-const |a b| Int)(declare-fun f (Int) Bool)(declare-const s String)
        (assert (! (and (= |a b| (- 3)) (f 1) (= s "a""b")) :named all))
        (check-sat)(get-model)(get-value ((+ |a b| 5)))(get-assignment)"""
    )
    assert answer == {"type": "answer", "command": "check-sat", "answer": "sat", "text": "sat"}
    number, function, string = model["values"]
    assert number == {"name": "|a b|", "sort": "Int", "value": "(- 3)"}
    assert (function["name"], function["sort"], function["value"][:8]) == ("f", "(-> Int Bool)", "(lambda ")
    assert string == {"name": "s", "sort": "String", "value": '"a""b"'}
    assert (model["type"], model["text"].count("define-fun")) == ("model", 3)
    assert values == {
        "type": "values",
        "command": "get-value",
        "values": [{"name": "(+ |a b| 5)", "sort": "Int", "value": "2"}],
    }
    assert assignment["values"] == [{"name": "all", "sort": "Bool", "value": "true"}]


def test_a_dumped_model_is_a_reply_of_its_own(replies):
    answer, model = replies("(declare-const p Bool)(assert p)(check-sat)", "--dump-models")
    assert (answer["answer"], model["values"]) == ("sat", [{"name": "p", "sort": "Bool", "value": "true"}])


def test_a_polymorphic_symbol_is_only_in_the_text_of_a_model(replies):
    _, model = replies("(declare-sort-parameter T)(declare-fun f (T) T)(declare-const p Bool)(check-sat)(get-model)")
    assert [entry["name"] for entry in model["values"]] == ["p"]


def test_cores(replies):
    script = """(declare-const p Bool)(assert (! (not p) :named a))(assert (! true :named b))
        (check-sat-assuming (p))(get-unsat-core)(get-unsat-assumptions)"""
    assert replies(script, "--produce-unsat-cores")[1:] == [
        {"type": "core", "command": "get-unsat-core", "core": ["a"]},
        {"type": "core", "command": "get-unsat-assumptions", "core": ["p"]},
    ]


@pytest.mark.parametrize("flags", [["--rlimit=1000"], ["--dialect=z3", "rlimit=10"]])
def test_unknown_has_its_reason_in_any_dialect(replies, flags):
    [answer] = replies(pigeons(12) + "(check-sat)", *flags)
    assert (answer["answer"], answer["reason"]) == ("unknown", "resourceout")


def test_an_error_has_its_place_and_withholds_the_answer(solve):
    run = solve("(declare-const p Bool)\n  (assert q)(check-sat)(get-model)", "--json")
    error, answer, no_model = objects(run.stdout)
    place = {"file": "in.smt2", "line": 2, "column": 11}
    assert error == {"type": "error", "command": "assert", **place, "message": "unknown symbol 'q'"}
    assert (answer["answer"], answer["reason"]) == ("unknown", "rejected-command")
    assert (no_model["type"], no_model["command"], run.returncode) == ("error", "get-model", 1)


def test_statistics(replies):
    _, asked, final = replies("(check-sat)(get-info :all-statistics)", "--stats")
    assert asked["type"] == final["type"] == "statistics"
    assert asked["statistics"] == final["statistics"]
    assert final["statistics"]["solver.checks"] == 1


def test_any_other_reply_is_text(replies):
    assert replies('(set-option :print-success true)(echo "a\n\\é")(set-option :no-such 1)') == [
        {"type": "text", "command": "set-option", "text": "success"},
        {"type": "text", "command": "echo", "text": '"a\n\\é"'},
        {"type": "text", "command": "set-option", "text": "unsupported"},
    ]


def test_invalid_utf8_is_replaced(replies):
    echo, error = replies(b'(echo "a\xff\x00b")(assert |\xc3(|)')
    assert (echo["text"], error["message"]) == ('"a\ufffd\x00b"', "unknown symbol '\ufffd('")


@pytest.mark.parametrize(
    ("language", "script", "answer", "text"),
    [
        ("dimacs", "p cnf 1 2\n1 0\n-1 0\n", "unsat", "s UNSATISFIABLE"),
        ("tptp", "fof(goal, conjecture, p | ~p).", "unsat", "% SZS status Theorem for in"),
        ("tptp", "fof(odd, unknown, p & ~p).", "unknown", "% SZS status GaveUp for in"),
        ("cvc", "p: BOOLEAN; QUERY p;", "sat", "invalid"),
        ("yices", "(define p::bool)(assert p)(check)", "sat", "sat"),
        ("smt1", "(benchmark b :logic QF_UF :formula false)", "unsat", "unsat"),
    ],
)
def test_other_languages_have_answers_and_errors(replies, language, script, answer, text):
    [reply] = replies(script, "--lang", language)
    assert (reply["type"], reply["answer"], reply["text"]) == ("answer", answer, text)
    error = replies("\n )", "--lang", language)[0]
    assert (error["type"], error["file"], error["line"], error["column"]) == ("error", "in.smt2", 2, 2)


def test_the_total_timeout(replies):
    assert replies(pigeons(16) + "(check-sat)", "--total-timeout=100") == [{"type": "timeout"}]


def test_the_verdict_of_check(solve, binary, tmp_path):
    def verdict():
        run = subprocess.run([binary, "check", "--json", "in.smt2", "out"], cwd=tmp_path, capture_output=True)
        return objects(run.stdout)

    solve("(declare-const p Bool)(assert p)(check-sat)", "--proof=out")
    assert verdict() == [{"type": "verdict", "verdict": "valid"}]
    solve("(declare-const p Bool)(assert (not p))(check-sat)")
    [refusal] = verdict()
    assert (refusal["verdict"], refusal["reason"][:23]) == ("invalid", "for the check on line 1")


def test_a_dialogue_gets_each_line_at_once(binary):
    with subprocess.Popen([binary, "--json"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(b"(check-sat)")
        assert objects(process.stdout.readline())[0]["answer"] == "sat"
