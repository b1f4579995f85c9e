"""A whole LaTeX document, for pdflatex and the packages of its smallest installation."""

import re
import unicodedata
import warnings
from collections.abc import Iterable

from ortools_lite.core.display import Displayable
from ortools_lite.core.errors import InputWarning
from ortools_lite.core.markup import latex_text, listing

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage{amsmath,amssymb,graphicx}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
\raggedright
\newenvironment{together}
  {\par\bigskip\begin{minipage}{\linewidth}\setlength{\parskip}{0.5em}\raggedright}
  {\end{minipage}\par}
% A table that is wider than the page is scaled down.
\newsavebox{\tablebox}
\AddToHook{env/tabular/before}{\begin{lrbox}{\tablebox}}
\AddToHook{env/tabular/after}{\end{lrbox}%
  \ifdim\wd\tablebox>\linewidth\resizebox{\linewidth}{!}{\usebox{\tablebox}}%
  \else\usebox{\tablebox}\fi}
"""
_SHORT = 32  # lines
_SIGNS = "ßæÆøØœŒłŁı–—‘’“”…¡¿€£§°"
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_LAST_ACCENTED = "\u017f"  # the end of the alphabets of Europe's Latin scripts


def document(title: str, subtitle: str, parts: Iterable[str]) -> bytes:
    """The titles are plain text, and the parts are LaTeX."""
    head = rf"{{\LARGE\bfseries {latex_text(' '.join(title.split()))}\par}}"
    body = "\n\n".join([head, rf"{{\large {latex_text(subtitle)}\par}}", *parts])
    text = f"{_PREAMBLE}\n\\begin{{document}}\n{_settable(body)}\n\\end{{document}}\n"
    return text.encode()


def section(heading: str, body: Displayable) -> str:
    """A short section stays on one page."""
    latex = f"\\subsection*{{{latex_text(heading)}}}\n{body.to_latex()}"
    if sum(1 + len(line) // 90 for line in body.to_text().splitlines()) > _SHORT:
        return latex
    return f"\\begin{{together}}\n{latex}\n\\end{{together}}"


def picture(file: str) -> str:
    size = r"width=\linewidth,height=75mm,keepaspectratio"
    return rf"\begin{{center}}\includegraphics[{size}]{{{file}}}\end{{center}}"


def _settable(text: str) -> str:
    """pdflatex stops at a sign that its fonts lack, so such a sign is set as its number."""
    text = unicodedata.normalize("NFC", text)
    lacking = sorted(sign for sign in set(re.findall(r"[^ -~\n]", text)) if not _is_known(sign))
    if lacking:
        warnings.warn(
            f"pdflatex has no glyph for {listing(map(repr, lacking))}. The LaTeX files give the "
            "Unicode number instead; the notebooks keep the sign.",
            InputWarning,
            stacklevel=2,
        )
    return text.translate({ord(sign): rf"\mbox{{(U+{ord(sign):04X})}}" for sign in lacking})


def _is_known(sign: str) -> bool:
    parts = unicodedata.normalize("NFD", sign)
    accented = len(parts) == 2 and parts[0].isascii() and parts[1] in _ACCENTS
    return sign in _SIGNS + "\t" or (accented and sign <= _LAST_ACCENTED)
