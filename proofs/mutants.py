"""Unsound changes of the code, each with the assertion or the test that must catch it.

They are made one at a time in a copy of the source, which is compiled as a verify build.
"""

import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Check suites, each with the files that it needs besides tests/support and tests/oracle.
SUITES = {
    "stats/methods": "tests/stats/oracle.c $(wildcard tests/stats/compare*.c)",
    "space/arrangements": "tests/space/brute.c tests/space/elimination.c",
    "classics/brute": "$(wildcard tests/classics/check_*.c)",
    "shapes/chains": "",
    "subdivision/locate": "",
}
MAKEFILE = """
CFLAGS = -std=c11 -O0 -pthread -ffp-contract=off -MMD
CPPFLAGS = -D_DEFAULT_SOURCE -DTSI_VERIFY -I. -Iinclude -Isrc
LDLIBS = -pthread $(shell pkg-config --libs check mpfr gmp) -lm
support = $(filter-out %/known.c %/faults.c,$(wildcard tests/support/*.c tests/oracle/*.c))
all.a: $(patsubst %.c,%.o,$(support) $(shell find src -name '*.c'))
\trm -f $@ && ar crsT $@ $^
-include $(shell find . -name '*.d')
"""


@dataclass(frozen=True)
class Mutant:
    """`old` becomes `new` in a file. `test` is "SUITE CASE", or None for a static assertion."""

    path: str
    old: str
    new: str
    test: str | None


LMS = "stats/methods clusters_within_clusters"
LEVELS = "stats/methods every_h_and_depth"
TURNS = "space/arrangements skipped_turns_change_no_depth"
CHAINS = "shapes/chains the_search_agrees_with_the_sweep"
LOCATE = "subdivision/locate each_point_of_a_lattice_is_in_its_square"
MUTANTS = [
    # The two faults of release 1.1.0.
    Mutant("src/predicates/filters/heights.h", "lower.low) / least_w", "lower.low) / most_w", LMS),
    Mutant("src/predicates/forms/line_buffer.c", "bits > TSI_FLUSH_BITS", "bits > 400",
           "space/arrangements every_scale"),
    # The searches of the statistics.
    Mutant("src/stats/band.c", "slab.to).x.high", "slab.to).x.low", LMS),
    Mutant("src/stats/band.c", "own[i].high < heights.low", "own[i].low < heights.low", LEVELS),
    Mutant("src/stats/band.c", "own[i].low > heights.high", "own[i].high > heights.high", LEVELS),
    Mutant("src/stats/band.h", "cursor->top->end <= last", "cursor->top->end < last", LEVELS),
    Mutant("src/stats/regression/lms_search.c", "length.low <= ceiling", "length.high <= ceiling",
           LMS),
    Mutant("src/stats/regression/lms_sweep.c", "length.low > best->close_ceiling",
           "length.high > best->close_ceiling", LMS),
    Mutant("src/stats/regions/level_search.c", "levels.high < box.low", "levels.low < box.high",
           LEVELS),
    # Depth in space, the smallest triangle and the guided sweep.
    Mutant("src/space/side_bounds.c", "count_sides(bounds, groups, step) < enough",
           "count_sides(bounds, groups, step) + 1 < enough", TURNS),
    Mutant("src/space/side_bounds.c", "> least ? bounds->enough[group] : least",
           "> least ? least : least", TURNS),
    Mutant("src/classics/triangle.c", "below->must_search = true", "(void)below",
           "classics/brute triangles_among_many"),
    Mutant("src/sweep/guided.c", "exact_keys ? 0 : TSI_KEY_MARGIN", "exact_keys ? 0 : 0", LMS),
    # Monotone chains, stray coordinates, and the grid of the locator.
    Mutant("src/segments/subchains.h", "(a->monotone & b->monotone) != 0",
           "(a->monotone | b->monotone) != 0", CHAINS),
    Mutant("src/segments/filter/rounded.c", "notes->clamped = true;", "notes->clamped = true; "
           "value = copysign(TSI_CLAMPED / 2, value); return value;", CHAINS),
    Mutant("src/subdivision/grid.c", "column <= right", "column < right", LOCATE),
    Mutant("src/subdivision/locate.c", "tsw_dcel_holes(dcel, face) +", "0 +", LOCATE),
    # Widths.
    Mutant("src/predicates/stages/triple512.c", "product->bits = a->bits + b->bits",
           "product->bits = a->bits + b->bits - 2", LMS),
    Mutant("src/number/scaled.c", "FIVE_EXPONENT_BITS = 20", "FIVE_EXPONENT_BITS = 17", None),
    Mutant("src/number/scaled.c", "KEY_EXPONENT_BITS = 21", "KEY_EXPONENT_BITS = 18", None),
    Mutant("src/predicates/signs/vector.c", "SUM_BITS = 4", "SUM_BITS = 3", None),
]


def make(tree: Path, *targets: str) -> str:
    """Empty if all is built, and otherwise the compiler's complaint."""
    run = subprocess.run(["make", "-s", "-j" + os.environ.get("JOBS", "2"), *targets], cwd=tree,
                         capture_output=True, text=True, check=False)
    return run.stderr or "make failed" if run.returncode != 0 else ""


def passes(tree: Path, test: str) -> bool:
    suite, case = test.split()
    complaint = make(tree, f"tests/{suite}")
    if complaint:
        raise OSError(f"cannot build tests/{suite}: {complaint}")
    environment = os.environ | {"CK_RUN_CASE": case, "TOPSWEEP_TEST_MULTIPLIER": "0.2"}
    return subprocess.run(tree / "tests" / suite, env=environment, cwd=tree, capture_output=True,
                          check=False).returncode == 0


def survives(tree: Path, mutant: Mutant) -> str:
    """Empty if the change is caught, as it should be."""
    file = tree / mutant.path
    source = file.read_text(encoding="utf-8")
    if source.count(mutant.old) != 1:
        return "the source does not have that text exactly once"
    file.write_text(source.replace(mutant.old, mutant.new), encoding="utf-8")
    try:
        if mutant.test is None:
            complaint = make(tree, mutant.path.removesuffix(".c") + ".o")
            return "" if "static" in complaint.lower() else "no static assertion fails"
        return f"{mutant.test} still passes" if passes(tree, mutant.test) else ""
    finally:
        file.write_text(source, encoding="utf-8")


def run_all() -> list[tuple[str, str]]:
    """A title for each check, and its problem, if any. The unchanged source must pass each test."""
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder)
        for part in ("include", "src", "tests"):
            shutil.copytree(ROOT / part, tree / part, ignore=shutil.ignore_patterns("*.o"))
        rules = [f"tests/{suite}: tests/{suite}.o $(patsubst %.c,%.o,{files}) all.a"
                 for suite, files in SUITES.items()]
        (tree / "Makefile").write_text(MAKEFILE + "\n".join(rules), encoding="utf-8")
        results = [(f"unchanged: {test}", "" if passes(tree, test) else "fails")
                   for test in sorted({m.test for m in MUTANTS if m.test})]
        return results + [(f"{m.path}: {m.old} as {m.new}", survives(tree, m)) for m in MUTANTS]
