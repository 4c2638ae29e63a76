"""The manual builds offline, and draws its phase portraits as it goes."""

from hashlib import sha256
from importlib import metadata
from pathlib import Path

from docutils import nodes
from pygments.lexer import DelegatingLexer, RegexLexer, bygroups
from pygments.lexers.python import PythonLexer
from pygments.token import Generic, Other
from sphinx.util.docutils import SphinxDirective

import sage_rfi

project = "sage_rfi"
release = metadata.version("sage-rfi")
html_title = f"sage_rfi {release}"
html_theme = "furo"
html_show_copyright = False
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False
mathjax3_config = {"tex": {"macros": {"QQ": r"\mathbb{Q}"}}}


class _Prompts(RegexLexer):
    tokens = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, Other)),
            (r".*\n", Generic.Output),
        ]
    }


class SageLexer(DelegatingLexer):
    """Python after a ``sage:`` prompt, and plain output elsewhere."""

    def __init__(self, **options):
        super().__init__(PythonLexer, _Prompts, **options)


class Portrait(SphinxDirective):
    """Show a doctested example, then the picture that its last line assigns to ``picture``."""

    has_content = True

    def run(self):
        example = "\n".join(self.content)
        names = dict(vars(sage_rfi))
        exec("\n".join(line.partition(": ")[2] for line in self.content), names)
        relative = f"_build/portraits/{sha256(example.encode()).hexdigest()[:12]}.png"
        path = Path(self.env.srcdir, relative)
        path.parent.mkdir(parents=True, exist_ok=True)
        names["picture"].save(str(path), dpi=150)
        image = nodes.image(uri=f"/{relative}", alt="A phase portrait", width="560px")
        return [nodes.literal_block(example, example), image]


def setup(app):
    app.add_lexer("sage", SageLexer)
    app.add_directive("portrait", Portrait)
