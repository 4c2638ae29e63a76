import sage_rfi  # noqa: F401 (it starts Sage before any test imports a part of it)
