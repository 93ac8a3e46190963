"""Gases and units, set with their subscripts and superscripts."""

import re
import unicodedata

from markupsafe import Markup, escape

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_NOTATION = re.compile(
    r"<(?P<raw>style|title)\b.*?</(?P=raw)>|<[^>]*>|https?://[!-;=?-~]+"
    r"|(?P<gas>(?<![A-Z])(?:CO2|CH4|N2O|SF6|NF3)(?![0-9]))"
    r"|(?P<metre>(?<![A-Za-z])[Nck]?m[23](?![0-9A-Za-z]))"
    r"|(?P<sub>[₀-₉₊₋]+)|(?P<sup>[⁰¹²³⁴-⁹⁺⁻]+)",
    re.DOTALL,
)


def chem(text: object) -> Markup:
    """Escape `text`, and set the digits of gases and units as subscripts and superscripts."""
    return Markup(_NOTATION.sub(_notation, _CONTROL.sub("", escape(text))))


def _notation(match: re.Match[str]) -> str:
    kind, text = match.lastgroup, match[0]
    if kind in ("gas", "metre"):
        return re.sub(r"\d", r"<sub>\g<0></sub>" if kind == "gas" else r"<sup>\g<0></sup>", text)
    if kind in ("sub", "sup"):
        return f"<{kind}>{unicodedata.normalize('NFKC', text)}</{kind}>"
    return text
