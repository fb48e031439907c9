"""Compile every module that has a .pxd beside it.

FARKAS_BUILD picks the kind of build: `fast` (the default), `checked` (every index is checked), or `none`
(nothing is compiled, and the same files run as plain Python).
"""

import os
from pathlib import Path

from setuptools import Extension, find_packages, setup

BUILD = os.environ.get("FARKAS_BUILD", "fast")
SHARED_MODULE = "farkas._shared"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": BUILD == "checked",
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "cpow": True,
    "auto_pickle": False,
    "binding": False,
    "emit_code_comments": False,
}
# Contraction into fused multiply-adds is off, so that every processor takes the same pivots.
FLAGS = ["-O3", "-g0", "-fno-wrapv", "-fno-math-errno", "-ffp-contract=off"]


def remove_stale_modules() -> None:
    """One that was built in place, and has since lost its .pxd, would be imported instead of its source."""
    for built in Path("solver/farkas").rglob("*.so"):
        name = built.name.partition(".")[0]
        if name != "_shared" and not built.with_name(f"{name}.pxd").exists():
            built.unlink()


def compiled_modules() -> list[Extension]:
    from Cython.Build import cythonize

    headers = sorted(Path("solver/farkas").rglob("*.pxd"))
    sources = [header.with_suffix(".py") for header in headers]
    modules = [
        Extension(".".join(source.with_suffix("").parts[1:]), [str(source)], extra_compile_args=FLAGS)
        for source in [*sources, Path("solver/farkas/_shared.c")]
    ]
    return cythonize(
        modules,
        build_dir=f"build/{BUILD}",
        include_path=["solver"],
        shared_utility_qualified_name=SHARED_MODULE,
        compiler_directives=DIRECTIVES,
        nthreads=os.cpu_count(),
    )


def packages() -> list[str]:
    own = [package for root in ("solver", "worker", "service") for package in find_packages(root)]
    return own + [name.replace("farkas_client", "farkas_service._client") for name in find_packages("clients/python")]


if __name__ == "__main__":
    remove_stale_modules()
    setup(
        packages=packages(),
        ext_modules=[] if BUILD == "none" else compiled_modules(),
        options={"build_ext": {"parallel": os.cpu_count()}},
    )
