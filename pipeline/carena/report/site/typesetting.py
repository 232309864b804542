"""The LaTeX that digitized tables are full of, as HTML. All other text stays text."""

import re
import unicodedata
from collections import deque
from contextlib import suppress

from markupsafe import Markup, escape

_MATHEMATICS = re.compile(r"\$([^$]+)\$|<(su[bp])>([^<>]*)</\2>")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_SIGNS = {
    **{"-": "−", "'": "′", r"\times": "×", r"\cdot": "·", r"\circ": "°", r"\pm": "±", r"\div": "÷"},
    **{r"\le": "≤", r"\ge": "≥", r"\approx": "≈", r"\infty": "∞", r"\partial": "∂", r"\%": "%"},
    **{r"\int": "∫", r"\sum": "∑", r"\nabla": "∇", r"\lambda": "λ", r"\Lambda": "Λ"},
    **dict.fromkeys((r"\,", r"\;", "\\ ", r"\quad", "~"), "\u2009"),
    **dict.fromkeys((r"\left", r"\right", r"\!", r"\scriptstyle", r"\scriptscriptstyle"), ""),
    **{rf"\{name}": f"{name}\u2009" for name in ("sin", "cos", "tan", "log", "ln")},
}
_FRACTION = '<span class="fraction"><span>{}</span><span>{}</span></span>'
_COMMANDS = {
    **{"^": "<sup>{}</sup>", "_": "<sub>{}</sub>", r"\dot": "{}\u0307", r"\bar": "{}\u0304"},
    **dict.fromkeys((r"\frac", r"\tfrac", r"\dfrac"), _FRACTION),
    **dict.fromkeys((r"\boldsymbol", r"\mathbf"), "<b>{}</b>"),
    **dict.fromkeys((r"\text", r"\mathrm", r"\mbox"), "{}"),
    r"\sqrt": '√<span class="radicand">{}</span>',
}


def typeset(text: str) -> Markup:
    r"""Mathematics that we cannot set is left as it was typed.

    >>> print(typeset(r"<b>$8,96 \times 10^{-2}$ or $\unheard{of}$"))
    &lt;b&gt;8,96 × 10<sup>−2</sup> or $\unheard{of}$
    """
    done, parts = 0, []
    for found in _MATHEMATICS.finditer(text):
        with suppress(KeyError, IndexError, RecursionError):
            formula = (
                _formula(found[1])
                if found[1]
                else Markup("<{0}>{1}</{0}>").format(found[2], found[3])
            )
            parts += [escape(text[done : found.start()]), formula]
            done = found.end()
    return Markup().join([*parts, text[done:]])


def _formula(latex: str) -> Markup:
    return _term(deque(["{", *_TOKEN.findall(latex.replace(r"^\circ", "°")), "}"]))


def _term(tokens: deque[str]) -> Markup:
    """Takes one sign, one group in braces, or one command with its arguments."""
    token = tokens.popleft()
    if token == "{":
        terms = []
        while tokens[0] != "}":
            terms.append(_term(tokens))
        tokens.popleft()
        return Markup().join(terms)
    if form := _COMMANDS.get(token):
        return Markup(form).format(*[_term(tokens) for _ in range(form.count("{}"))])
    if token in _SIGNS or len(token) == 1:
        return escape(_SIGNS.get(token, token))
    case = "CAPITAL" if token[1].isupper() else "SMALL"
    return escape(
        unicodedata.lookup(f"GREEK {case} LETTER {token[1:].removeprefix('var').upper()}")
    )
