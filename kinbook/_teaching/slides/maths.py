"""TeX to SVG, by MathJax in an embedded JavaScript engine.

Typesetting at export finds bad TeX at once, and the deck carries drawings, not a renderer.
"""

import html
import json
import re
from dataclasses import dataclass
from typing import Any, Self

from kinbook._teaching.slides.extras import shipped
from kinbook.errors import KinbookError

_COMPONENTS = ["core", "adaptors/liteDOM", "input/tex-full", "output/svg", "output/svg/fonts/tex"]

# Left out: the packages that hide errors, and those that load things or write HTML.
_CONFIGURE = """
var global = globalThis;
var MathJax = {
  startup: { typeset: false },
  svg: { fontCache: "local" },
  tex: {
    packages: { "[-]": ["noerrors", "noundefined", "require", "html", "action", "bussproofs"] },
    formatError: (jax, error) => { throw error; },
  },
};
function typeset(tex, display) {
  try {
    MathJax.texReset();
    return { svg: MathJax.startup.adaptor.innerHTML(MathJax.tex2svg(tex, { display })) };
  } catch (error) {
    return { error: error.message };
  }
}
"""


@dataclass(frozen=True)
class Formula:
    tex: str
    display: bool
    svg: str

    @property
    def size(self) -> tuple[float, float]:
        """Its width and height, in ems."""
        found = re.search(r'width(?:="|: )([\d.]+)ex.*?height="([\d.]+)ex', self.svg)
        return (0.442 * float(found[1]), 0.442 * float(found[2])) if found else (1.0, 1.0)


class Typesetter:
    """Use in a `with` block, one to a deck: macros defined in one formula hold in later ones."""

    def __enter__(self) -> Self:
        from py_mini_racer import MiniRacer

        self._engine: Any = MiniRacer()
        self._engine.eval(_CONFIGURE)
        self._load("startup")
        self._engine.eval(f"MathJax.loader.preLoad(...{json.dumps(_COMPONENTS)})")
        for component in _COMPONENTS:
            self._load(component)
        self._engine.eval("MathJax.config.startup.ready()")
        return self

    def __exit__(self, *_: object) -> None:
        self._engine.close()

    def _load(self, component: str) -> None:
        path = f"mathjax/static/mathjax/es5/{component}.js"
        self._engine.eval(shipped("django-static-mathjax", path) + "\n;0")

    def __call__(self, tex: str, display: bool) -> Formula:
        # MathJax 3 would set \operatorname{atan2} as "atan 2".
        mended = re.sub(r"\\operatorname(\{[a-zA-Z]+\d\})", r"\\mathord{\\mathrm\1}", tex)
        result = self._engine.call("typeset", mended, display)
        if "error" in result:
            raise KinbookError(f"bad TeX in ${' '.join(tex.split()):.70}$: {result['error']}.")
        named = f'role="img" aria-label="{html.escape(" ".join(tex.split()))}"'
        return Formula(tex, display, result["svg"].replace('role="img"', named, 1))
