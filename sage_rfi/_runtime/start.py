"""Start Sage. Its modules can only be imported once one of its ``all`` modules has been."""

from importlib import import_module

_ADVICE = (
    "sage_rfi needs SageMath. If you have Sage, install this package into it with "
    "`sage -pip install .`; if not, `pip install '.[passagemath]'` brings one. "
    "Run either in a clone of the package."
)


def _start() -> None:
    try:
        import_module("sage.all")
    except ModuleNotFoundError as missing:
        if missing.name not in ("sage", "sage.all"):
            raise
        try:
            for part in ("singular", "linbox", "symbolics"):
                import_module(f"sage.all__sagemath_{part}")
        except ModuleNotFoundError as cause:
            raise ImportError(_ADVICE) from cause


_start()
