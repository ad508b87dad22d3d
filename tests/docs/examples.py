"""Runs the examples of Markdown pages: examples.py FOLDER PAGE...

A ```c block is a whole program. It is saved as example.c, and the next command of the page must
build and run it, so that its output is checked.
A ```console block holds "$ command" lines, each followed by just what it prints; a trailing
backslash continues a command, and "..." on a line of its own stands for any lines.
Each page starts in a fresh copy of the folder.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
UNMADE: set[str] = set()  # the outputs of commands that were left out


def pattern_of(expected: str) -> str:
    lines = expected.splitlines()
    return "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in lines)


def run(command: str, expected: str, folder: Path) -> Iterator[str]:
    """Yields what is wrong. A command may fail only where the page shows its message."""
    done = subprocess.run(["bash", "-c", command], cwd=folder, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                          errors="replace", timeout=600, check=False)
    if "this topsweep was built without" in done.stdout or any(name in command for name in UNMADE):
        print(f"left out, as it needs an optional library: {command}")
        UNMADE.update(re.findall(r"-o (\S+)", command))
    elif not re.fullmatch(pattern_of(expected), done.stdout):
        yield f"$ {command}\n--- the page says\n{expected}--- it printed\n{done.stdout[:3000]}"
    elif done.returncode != 0 and not re.search(r"^topsweep", expected, re.MULTILINE):
        yield f"$ {command}\nexited with {done.returncode}:\n{done.stdout[:3000]}"


def examples_of(page: Path, folder: Path) -> Iterator[tuple[int, str, str]]:
    """Yields the line of the block, a command and its output."""
    text = page.read_text(encoding="utf-8")
    unrun = 0  # the line of a program that no command has built yet
    for block in BLOCK.finditer(text):
        indent, language, body = block.groups()
        body = re.sub(f"(?m)^{indent}", "", body)
        line = text.count("\n", 0, block.start()) + 1
        if language == "c":
            if unrun:
                break
            (folder / "example.c").write_text(body, encoding="utf-8")
            (folder / "example.gcda").unlink(missing_ok=True)  # the last program's coverage
            unrun = line
        elif language == "console":
            before, *parts = COMMAND.split(body)
            if before or not parts:
                sys.exit(f"{page}:{line}: a console block must start with a command")
            for command, expected in zip(parts[::2], parts[1::2]):
                unrun = 0 if "example.c" in command else unrun
                yield line, command, expected
    if unrun:
        sys.exit(f"{page}:{unrun}: no command builds this program and shows its output")


def main() -> int:
    count = faults = 0
    for page in map(Path, sys.argv[2:]):
        UNMADE.clear()
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(shutil.copytree(sys.argv[1], Path(scratch) / "page", symlinks=True))
            for line, command, expected in examples_of(page, folder):
                if "topsweep-mpi" in command and not shutil.which("topsweep-mpi"):
                    print(f"{page}:{line}: left out, as it needs MPI")
                    continue
                count += 1
                for fault in run(command, expected, folder):
                    print(f"{page}:{line}: {fault}")
                    faults += 1
    print(f"{count} examples, {faults} wrong")
    return 0 if count > 0 and faults == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
