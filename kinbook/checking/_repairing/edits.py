"""Every edit that is worth trying on a source, the likeliest first."""

import ast
import itertools
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from kinbook.checking._repairing import (
    calls,
    conditions,
    formulas,
    ideas,
    matrices,
    quantities,
    references,
    statements,
)
from kinbook.checking._repairing.source import Edit, Source, called

MAX_EDITS = 5000  # far more than there is time to try

_HANDED_OUT = ("given", "symbols", "Symbol")  # these are not the student's to get wrong

Editor = Callable[[Any, Source], Iterator[Edit]]

# Among equally rare edits, those of an earlier editor come first, since they say more.
_EDITORS: list[Editor] = [
    statements.indentation,
    statements.loops,
    statements.branches,
    calls.functions,
    calls.idioms,
    calls.nestings,
    matrices.bare_numbers,
    calls.new_arrays,
    matrices.transposes,
    formulas.operators,
    formulas.operands,
    formulas.items,
    references.indices,
    conditions.tolerances,
    conditions.comparisons,
    conditions.logic,
    calls.orders,
    references.options,
    statements.preambles,
    statements.assignments,
    statements.sequences,
    quantities.scalars,
    quantities.arrays,
    matrices.products,
    calls.angles,
    quantities.numbers,
    references.sums_of_angles,
    references.variables,
    references.targets,
    references.entries,
    references.omissions,
]


def edits_of(source: Source, has_time: Callable[[], bool]) -> list[Edit]:
    """Return the single edits, and those that mend one slip wherever it is made."""
    each = (edit for editor in _EDITORS for edit in _made_by(editor, source))
    edits = list(itertools.takewhile(lambda _: has_time(), itertools.islice(each, MAX_EDITS)))
    families = defaultdict(list)
    for edit in (x for x in edits if x.family is not None):
        families[edit.idea.name, edit.idea.words, edit.family].append(edit)
    together = [_together(members) for members in families.values() if len(members) > 1]
    return sorted(edits + together, key=lambda edit: edit.idea.rarity)


def branches_of(source: Source) -> list[list[Edit]]:
    """Return the edits that take an inverse function's other value: each alone, then by kind."""
    edits, kinds = list(_made_by(calls.other_branch, source)), defaultdict(list)
    for edit in edits:
        kinds[edit.idea.name].append(edit)
    return [[edit] for edit in edits] + [group for group in kinds.values() if len(group) > 1]


def _made_by(editor: Editor, source: Source) -> Iterator[Edit]:
    for statement in source.tree.body:
        if called(getattr(statement, "value", statement)) in _HANDED_OUT:
            continue
        # An earlier answer is less likely to be at fault, since it has been checked.
        is_checked = getattr(statement, "name", "") in source.other_answers
        for node in sorted(ast.walk(statement), key=_position):
            for edit in editor(node, source):
                doubted = edit._replace(idea=edit.idea.rarer(), is_sweeping=True)
                yield doubted if is_checked else edit


def _position(node: ast.AST) -> tuple[int, int]:
    return getattr(node, "lineno", 0), getattr(node, "col_offset", 0)


def _together(members: list[Edit]) -> Edit:
    idea = min((edit.idea for edit in members), key=lambda idea: idea.rarity)
    if idea.name == ideas.FROM_ONE.name:  # one index may be any slip, but all of them are a habit
        idea = ideas.FROM_ONE
    patches = tuple(patch for edit in members for patch in edit.patches)
    return members[0]._replace(idea=idea, patches=patches, repeats=len(members) - 1)
