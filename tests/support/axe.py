"""Check part of a page for accessibility with axe-core."""

from importlib.resources import files

RUN = """async (selector) => {
    const { violations } = await axe.run(selector, { resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)}\\n${failureSummary}`));
}"""


def serious_problems(page, selector):
    """List what axe-core rates serious or critical in the elements that `selector` matches.

    It is an error if nothing matches. The contrast of text is judged only where it is rendered.
    """
    if not page.evaluate("'axe' in window"):
        source = (files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8")
        page.evaluate(f"() => {{ {source}\n}}")
    return page.evaluate(RUN, selector)
