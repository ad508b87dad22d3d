"""Compiles the library and bindings/python/native into one extension module.

pyproject.toml describes the rest of the Python package.
"""

import os
import platform
import re
import shlex
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

# With these, the linker adds code that turns on flush-to-zero for the whole interpreter.
UNSAFE_FLAGS = {"-ffast-math", "-Ofast", "-funsafe-math-optimizations",
                "-fsingle-precision-constant"}


def files(*patterns: str) -> list[str]:
    return sorted(path.as_posix() for pattern in patterns for path in Path().glob(pattern))


def exact_flags() -> list[str]:
    """The error bounds assume that each operation on doubles is rounded once, as written."""
    on_x87 = sys.maxsize < 2**32 and re.search("86|amd64", platform.machine().lower())
    return (Path("bindings/common/flags.txt").read_text(encoding="ascii").split()
            + ["-msse2", "-mfpmath=sse"] * bool(on_x87)
            + ["-Wa,-muse-unaligned-vector-move"] * ("GCC" in sys.version and os.name == "nt"))


def ask_pkg_config(question: str) -> list[str]:
    """Where GMP and MPFR lie, as Homebrew and conda need. Nothing if pkg-config cannot tell."""
    try:
        return shlex.split(subprocess.check_output(
            [os.environ.get("PKG_CONFIG", "pkg-config"), question, "mpfr", "gmp"], text=True,
            stderr=subprocess.DEVNULL))
    except (OSError, subprocess.CalledProcessError):
        return []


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

library_folders = [flag[2:] for flag in ask_pkg_config("--libs-only-L")]
on_elf = sys.platform not in ("darwin", "win32", "cygwin")

# One wheel serves Python 3.11 and later. The limited interface has no buffers before that, and
# free-threaded Python does not offer it.
abi3 = sys.version_info >= (3, 11) and not sysconfig.get_config_var("Py_GIL_DISABLED")

setup(
    version=version(),
    options={"bdist_wheel": {"py_limited_api": "cp311"}} if abi3 else {},
    cmdclass={"build_ext": ParallelBuild},
    ext_modules=[Extension(
        "topsweep._native",
        sources=files("src/**/*.c", "common/*.c", "bindings/python/native/*.c"),
        depends=files("include/**/*.h", "src/**/*.h", "common/*.h", "bindings/python/native/*.h"),
        include_dirs=["include", "src", "."],
        define_macros=[("Py_LIMITED_API", "0x030B0000")] * abi3,
        py_limited_api=abi3,
        libraries=["mpfr", "gmp", "m"],
        library_dirs=library_folders,
        runtime_library_dirs=library_folders if on_elf else [],
        extra_compile_args=tuning + ask_pkg_config("--cflags") + exact_flags(),
        # Its calls must reach its own copy of the library, even if a libtopsweep is loaded too.
        extra_link_args=["-pthread"] + ["-Wl,-Bsymbolic"] * on_elf,
    )],
)
