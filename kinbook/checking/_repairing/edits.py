"""Every edit that is worth trying on a source, the likeliest first."""

import ast
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from kinbook.checking._repairing import calls, conditions, formulas, ideas, references, statements
from kinbook.checking._repairing.source import Edit, Source, called

Editor = Callable[[Any, Source], Iterator[Edit]]

# Among equally rare edits, those of an earlier editor come first, since they say more.
_EDITORS: list[Editor] = [
    statements.indentation,
    calls.functions,
    calls.new_arrays,
    formulas.products,
    formulas.transposes,
    formulas.operands,
    formulas.operators,
    references.indices,
    conditions.tolerances,
    conditions.comparisons,
    conditions.logic,
    calls.orders,
    references.options,
    statements.preambles,
    statements.assignments,
    formulas.quantities,
    calls.angles,
    formulas.numbers,
    references.variables,
    references.omissions,
]


def edits_of(source: Source) -> list[Edit]:
    """Return the single edits, and those that mend one slip wherever it is made."""
    edits = [edit for editor in _EDITORS for edit in _made_by(editor, source)]
    families = defaultdict(list)
    for edit in (x for x in edits if x.family is not None):
        families[edit.idea.name, edit.idea.words, edit.family].append(edit)
    together = [_together(members) for members in families.values() if len(members) > 1]
    return sorted(edits + together, key=lambda edit: edit.idea.rarity)


def branches_of(source: Source) -> list[Edit]:
    """Return the edits that take the other value of an inverse function."""
    return list(_made_by(calls.other_branch, source))


def _made_by(editor: Editor, source: Source) -> Iterator[Edit]:
    for statement in source.tree.body:
        nodes = list(ast.walk(statement))
        # What the worksheet hands out is not the student's to get wrong.
        if not any(called(node) in ("given", "symbols", "Symbol") for node in nodes[:8]):
            for node in sorted(nodes, key=lambda node: getattr(node, "lineno", 0)):
                yield from editor(node, source)


def _together(members: list[Edit]) -> Edit:
    idea = min((edit.idea for edit in members), key=lambda idea: idea.rarity)
    if idea.name == ideas.FROM_ONE.name:  # one index may be any slip, but all of them are a habit
        idea = ideas.FROM_ONE
    patches = tuple(patch for edit in members for patch in edit.patches)
    return Edit(idea, members[0].node, patches, repeats=len(members) - 1)
