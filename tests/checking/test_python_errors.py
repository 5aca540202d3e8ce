"""Python's errors, as Python and NumPy really word them, get a plain sentence."""

import pytest
from support.answers import checked, run

from kinbook.checking import Checks, sample
from kinbook.checking._exchange.notebook_source import parse
from kinbook.checking._reporting import wording

EXERCISE = Checks("").function("f(R)", inputs=sample.rotation, right=lambda R: 7919.5, count=2)


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("cos(R[0, 0])", "it is `np.cos`"),
        ("rot_x(1)", "it is `kb.rot_x`"),
        ("r[0]", "Nothing is called `r`"),
        ("R[0, 0] ^ 2", "not a power"),
        ("0.5 ^ 2", "not a power"),
        ("np.array([1, 0], [0, 1])", "brackets round them all"),
        ("np.array([1, 0, 0], [0, 1, 0], [0, 0, 1])", "brackets round them all"),
        ("np.array([R[0, 0], 0], [R[0, 1], 1])", "brackets round them all"),
        ("np.zeros(3, 3)", "brackets of its own"),
        ("R.tolist()[0, 1]", "one index at a time"),
        ("R[3, 3]", "none has the index 3"),
        ("R.tolist()[3]", "counts from 0"),
        ("R[:0][0]", "is empty"),
        ("R[0][0, 1]", "more indices"),
        ("R[4 / 2]", "whole number"),
        ("1 if R.T == R else 0", "`np.allclose`"),
        ("np.cos(theta)", "SymPy symbol"),
        ("math.cos(theta)", "SymPy symbol"),
        ("1 if theta > 0 else 0", "SymPy symbol"),
        ("R[0, 0] * theta", "SymPy symbol from outside"),
        ("math.cos(R[0])", "single number"),
        ("np.array([1, R[0]])", "not all of one size"),
        ("R @ np.ones(4)", "as many columns"),
        ("R + np.ones(4)", "differ in shape"),
        ("[1, 2] * 0.5", "plain list"),
        ("[[1]] @ [[1]]", "plain list"),
        ("[].append(1)[0]", "`None`"),
        ("np.array[1, 2]", "round brackets"),
        ("R(0, 0)", "square ones"),
        ("R[0, 0](2)", "Write the `*` out"),
        ("R.transpose * 2.5", "without being called"),
        ("np.norm(R)", "`numpy` has nothing called `norm`"),
        ("math.acos(2)", "beyond ±1"),
        ("np.arctan(R[1, 0], R[0, 0])", "`np.arctan2`"),
        ("math.atan(1, 2)", "`np.arctan2`"),
        ("1 / 0", "divides by zero"),
        ("np.linalg.inv(0 * R)", "no inverse"),
        ("f(R, 1)", "`f` is called with another number"),
        ("f(R)", "calls itself"),
    ],
)
def test_an_error_is_explained(line, sentence, tmp_path):
    answer = tmp_path / "answer.py"  # in a file, its line can be quoted but no edit is tried
    answer.write_text(f"theta = sp.Symbol('theta')\ndef f(R):\n    return {line}", "utf-8")
    namespace, _ = run()
    exec(compile(answer.read_bytes(), answer, "exec"), namespace)
    verdict = checked(EXERCISE, namespace=namespace)
    assert sentence in verdict.message, verdict.message
    assert verdict.mistake and verdict.score == 0


@pytest.mark.parametrize(
    ("cell", "sentence"),
    [
        ("x = np.array([[1, 2], [3, 4])", "do not pair up"),
        ("x = 2y", "`2*x`"),
        ("x = 3 − 2", "pasted"),
        ("def f():\nreturn 1", "indented"),
    ],
)
def test_code_that_does_not_parse_is_explained(cell, sentence):
    statement = parse([cell])[0]
    report = {"kind": "syntax", "error": statement.error, "line": statement.error_line}
    assert sentence in wording.failure(report)


def test_a_word_in_the_students_line_is_not_taken_for_the_error():
    report = {"error": "KeyError: 'a'", "line": "xor = table['a']"}
    assert "power" not in wording.failure(report)
