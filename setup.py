"""Compiles the library and bindings/python/native into one extension module.

pyproject.toml describes the rest of the Python package.
"""

import os
import re
import subprocess
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from glob import glob
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

# With these, the linker adds code that turns on flush-to-zero for the whole interpreter.
UNSAFE_FLAGS = {"-ffast-math", "-Ofast", "-funsafe-math-optimizations",
                "-fsingle-precision-constant"}


def ask_sources(question: str) -> list[str]:
    environment = {"CC": sysconfig.get_config_var("CC") or "cc", **os.environ}
    return subprocess.check_output(["sh", "bindings/common/sources.sh", question],
                                   env=environment, text=True).split()


def version() -> str:
    header = Path("include/topsweep/base.h").read_text(encoding="utf-8")
    return ".".join(re.findall(r"#define TSW_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)", header))


class ParallelBuild(build_ext):
    """Compiles on all cores, which setuptools does not do within one extension."""

    def build_extension(self, extension: Extension) -> None:
        for flag in UNSAFE_FLAGS.intersection(self.compiler.compiler_so + self.compiler.linker_so):
            raise CompileError(f"{flag} would make exact answers wrong; remove it")
        compile_files = self.compiler.compile

        def compile_each(sources: list[str], **how: object) -> list[str]:
            with ThreadPoolExecutor(int(os.environ.get("JOBS") or os.cpu_count() or 1)) as pool:
                return list(pool.map(lambda source: compile_files([source], **how)[0], sources))

        try:
            compile_files(["bindings/python/native/task.c"], output_dir=self.build_temp,
                          include_dirs=extension.include_dirs,
                          extra_postargs=extension.extra_compile_args)
        except CompileError as error:
            raise CompileError("topsweep needs a C compiler and the headers of GMP and MPFR "
                               f"(Debian: gcc libgmp-dev libmpfr-dev): {error}") from error
        self.compiler.compile = compile_each
        super().build_extension(extension)


# Python's own flags slow the library down, so they give way unless the user has chosen others.
tuning = [] if "CFLAGS" in os.environ else ["-O2", "-g0", "-fno-wrapv"]

setup(
    version=version(),
    cmdclass={"build_ext": ParallelBuild},
    ext_modules=[Extension(
        "topsweep._native",
        sources=ask_sources("files") + sorted(glob("bindings/python/native/*.c")),
        depends=sorted(header
                       for folder in ("include", "src", "common", "bindings/python/native")
                       for header in glob(f"{folder}/**/*.h", recursive=True)),
        include_dirs=["include", "src", "."],
        libraries=["mpfr", "gmp", "m"],
        extra_compile_args=tuning + ask_sources("flags"),
        # Its calls must reach its own copy of the library, even if a libtopsweep is loaded too.
        extra_link_args=["-pthread"] + ["-Wl,-Bsymbolic"] * (os.uname().sysname != "Darwin"),
    )],
)
