"""Rewrite LaTeX in plain notation. Groups stay in braces, which never apply a function."""

import re

from .limits import check_depth
from .names import FUNCTION, GREEK, SIMPLE_NAME

_LAYOUT = re.compile(
    r"\\begin ?\{(?:array|alignat\*?|alignedat)\} ?\{[^{}]*\}"
    r"|\\(?:begin|end|label|tag\*?|hspace) ?\{[^{}]*\}|\\(?:left|right) ?\.|[$&~]"
)
_TOKEN = re.compile(r"\\\\(?:\[[0-9.]+[a-z]{2}\])?|\\[A-Za-z]+|\\.|[A-Za-z]+[0-9]*|.")
_WORD = re.compile(rf"(?:{GREEK}|{FUNCTION}|sqrt|cbrt|pi|diff|and)[0-9]*").fullmatch
_REPLACEMENTS = {
    **dict.fromkeys(["left", "right", "!", "displaystyle", "textstyle", "nonumber", "notag"], ""),
    **dict.fromkeys(
        [f"{b}{s}" for b in ("big", "Big", "bigg", "Bigg") for s in ("", "l", "r")], ""
    ),
    **dict.fromkeys([*",;: ()[]", "rm"], " "),
    **dict.fromkeys(["quad", "qquad", "cr"], "\n"),
    **dict.fromkeys(["cdot", "times", "ast"], "*"),
    **dict.fromkeys(["le", "leq", "ge", "geq", "ne", "neq", "lt", "gt"], "<"),
    **{
        "partial": " d ",
        "div": "/",
        "prime": "'",
        "{": "(",
        "}": ")",
        "lbrace": "(",
        "rbrace": ")",
        "max": "max",
    },
}
_FONTS = {"mathrm", "text", "textrm", "mathit", "operatorname"}
_UPRIGHT_CONSTANTS = {"i": "I", "e": "exp(1)"}
_DOTS = {"dot": "'", "ddot": "''", "dddot": "'''"}
_DIFFERENTIAL = re.compile(rf"d(?:\^\{{?[0-9]\}}?)?(?:{SIMPLE_NAME}(?:\({SIMPLE_NAME}\))?)?")
_STEP = re.compile(rf"d{SIMPLE_NAME}(?:\^\{{?[0-9]\}}?)?")


def single_spaced(text: str) -> str:
    return re.sub(r"\s+", lambda gap: "\n" if "\n" in gap[0] else " ", text).strip()


def from_latex(text: str) -> str:
    text = text.replace("\n", " ")
    if not re.search(r"\\right ?\\(?:\}|rbrace)", text):  # the lone brace before a system
        text = re.sub(r"\\left ?\\(?:\{|lbrace)", " ", text)
    plain = single_spaced(_Reader(_LAYOUT.sub(" ", text)).group(0))
    plain = re.sub(r" ?\^ ?(?:\{ ?('+) ?\}|('+))", r"\1\2", plain)
    plain = re.sub(r" (?=['_])", "", plain).replace("{}", "")
    plain = re.sub(r"(?<=[\w'}]) ?\{(\([^(){}]*\))\}", r"\1", plain)  # SymPy's y{(x)}
    plain = re.sub(rf"(?<=[\w']) (?=\( ?{SIMPLE_NAME} ?\))", "", plain)
    return re.sub(r"('+)(_[A-Za-z0-9]+)", r"\2\1", plain).strip()


def _letters(run: str) -> str:
    """Letters side by side are a product, unless they spell a word."""
    letters = re.findall("[A-Za-z][0-9]*", run)
    is_long = len(letters) > 3 and sum(c not in "xyuv" for c in letters) > 2
    is_word = _WORD(run) or (is_long and re.fullmatch("[A-Za-z][^A-Z]*[aeiou][^A-Z]*", run))
    return run if is_word else " ".join(letters)


class _Reader:
    def __init__(self, text: str) -> None:
        self.pending = _TOKEN.findall(text)[::-1]

    def group(self, depth: int) -> str:
        """Read up to the brace that closes this group, or to the end."""
        parts: list[str] = []
        top = None
        while self.pending and self.pending[-1] != "}":
            if (token := self.pending.pop()) == r"\over":
                if top is not None or not depth:
                    raise ValueError(r"\over is ambiguous here: put braces around its fraction")
                top, parts = "".join(parts), []
                continue
            part = self.item(token, depth)
            if re.fullmatch(r"\{\{[0-9]+\}/\{[0-9]+\}\}", part) and re.search(
                r"(?<![\w^.])[0-9]+ ?$", "".join(parts[-8:])
            ):
                raise ValueError(r"a number before \frac is ambiguous: write + or \cdot between")
            parts.append(part)
        if bool(self.pending) != bool(depth):
            raise ValueError("cannot read the LaTeX: its braces do not match")
        del self.pending[-1:]
        return "".join(parts) if top is None else _fraction(top, "".join(parts))

    def argument(self, depth: int) -> str:
        """Read a group, a command or one character."""
        check_depth(depth)
        while self.pending[-1:] == [" "]:
            self.pending.pop()
        if not self.pending:
            raise ValueError("cannot read the LaTeX: it ends too early")
        if (token := self.pending.pop()) == "{":
            return self.group(depth + 1).strip()
        if token[0].isalpha() and token[1:]:
            self.pending += _TOKEN.findall(token[1:])[::-1]
            return token[0]
        return self.item(token, depth + 1).strip()

    def item(self, token: str, depth: int) -> str:
        check_depth(depth)
        if token == "{":
            inside = self.group(depth + 1)
            is_operator = re.fullmatch(r"d(?:(?:\^[0-9])?/d\w+(?:\^[0-9])?)?", inside.strip())
            return f" {inside} " if is_operator else f"{{{inside}}}"
        if token == "_":
            return self.index(depth)
        if token.startswith("\\\\"):
            return "\n"
        if token[0] == "\\":
            return self.command(token[1:], depth)
        return _letters(token) if token.isascii() and token[0].isalpha() else token

    def index(self, depth: int) -> str:
        is_bare = self.pending[-1:] != ["{"]
        index = re.sub("[ {}]", "", self.argument(depth))
        following = self.pending[-1][0] if self.pending else ""
        if is_bare and (index + following).isdigit() and following:
            raise ValueError(f"the index _{index}{following} is ambiguous: put it in braces")
        if not (index.isascii() and index.isalnum()):
            raise ValueError(f"cannot read the index {index}: use letters and digits")
        return f"_{index} "

    def command(self, name: str, depth: int) -> str:
        if name in _REPLACEMENTS:
            return _REPLACEMENTS[name]
        if name != "sqrt" and _WORD(name):
            return f" {name} "
        if name in _FONTS:
            word = self.argument(depth).replace(" ", "")
            return f" {_UPRIGHT_CONSTANTS.get(word, word)} "
        if name in _DOTS:
            if not re.fullmatch(SIMPLE_NAME, function := self.argument(depth).replace(" _", "_")):
                raise ValueError(f"a dot must stand on one unknown function, not on {function}")
            return f" {function}{_DOTS[name]}"
        if name in ("frac", "dfrac", "tfrac", "cfrac"):
            return _fraction(self.argument(depth), self.argument(depth))
        if name == "sqrt":
            index = "2"
            if self.pending[-1:] == ["["] and self.pending[-3:-2] == ["]"]:
                index = self.pending[-2]
                del self.pending[-3:]
            elif self.pending[-1:] == ["["]:
                raise ValueError("the index of a root must be one digit; write a power instead")
            return f"{{√#{index}{{{self.argument(depth)}}}}}"
        raise ValueError(f"cannot read the LaTeX command \\{name}")


def _fraction(top: str, bottom: str) -> str:
    differential, step = top.replace(" ", ""), bottom.replace(" ", "")
    if _DIFFERENTIAL.fullmatch(differential) and _STEP.fullmatch(step):
        return " " + re.sub(r"\{([0-9])\}", r"\1", f"{differential}/{step}") + " "
    return f"{{{{{top}}}/{{{bottom}}}}}"
