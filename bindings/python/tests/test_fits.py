"""The robust lines against SciPy, and many series against single fits."""

import base64
import pickle
import warnings
from fractions import Fraction

import numpy as np
import pytest

import topsweep

ESTIMATORS = ("theil-sen", "repeated-median", "passing-bablok", "lms")


@pytest.mark.parametrize("rows", [7, 30, 200, 701])
@pytest.mark.parametrize("places", [0, 1, 15])
def test_against_scipy(rows: int, places: int) -> None:
    stats = pytest.importorskip("scipy.stats")
    random = np.random.default_rng(rows + places)
    x = (5 * random.normal(size=rows)).round(places)
    y = (x / 4 + 3 * random.standard_t(2, rows)).round(places)
    line = topsweep.fit("theil-sen", x, y, confidence=0.9).floats
    assert [line.slope, line.intercept, *line.slope_interval] == \
        pytest.approx(list(stats.theilslopes(y, x, 0.9, method="joint")), abs=1e-12)
    tau, p = stats.kendalltau(x, y, method="asymptotic")
    assert line.tau == pytest.approx(tau)
    # SciPy makes no correction for continuity, which takes 1 from S.
    assert stats.norm.isf(line.p / 2) * line.s == \
        pytest.approx(np.sign(tau) * stats.norm.isf(p / 2) * (abs(line.s) - 1))
    line = topsweep.fit("repeated-median", x, y).floats
    assert [line.slope, line.intercept] == pytest.approx(list(stats.siegelslopes(y, x)), abs=1e-12)


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_many_series(estimator: str) -> None:
    random = np.random.default_rng(1)
    x = np.arange(2001, 2021)
    y = (x + random.normal(size=(2, 3, 20))).round(2)
    y[0, 1, 4:9] = y[1, 2, 1:] = np.nan
    with pytest.raises(topsweep.RowError, match="y: row 1, column 4: .*skip_missing"):
        topsweep.fit(estimator, x, y)
    many = topsweep.fit(estimator, x, y, skip_missing=True, threads=2)
    assert many.slope.shape == (2, 3) and many.predict([1, 2]).shape == (2, 3, 2)
    assert np.isnan(many.slope[1, 2])
    for at in [(0, 0), (0, 1), (1, 1)]:
        one = topsweep.fit(estimator, x, y[at], skip_missing=True).floats
        for name, value in vars(one).items():
            if name == "reweighted" and value is not None:
                assert many.reweighted.slope_error[at] == value.slope_error
            elif value is None:
                assert getattr(many, name) is None
            else:
                assert np.array_equal(getattr(many, name)[at], value)
    masked = np.ma.masked_invalid(y[0] * 100 // 1)
    whole = np.ma.masked_array(masked.filled(0).astype(int), masked.mask)
    assert np.array_equal(topsweep.fit(estimator, None, whole, skip_missing=True).slope,
                          topsweep.fit(estimator, None, masked, skip_missing=True).slope)


def test_a_long_matrix_reports_progress() -> None:
    slopes = np.arange(70000)
    reports: list[float] = []
    found = topsweep.fit("repeated-median", None, np.outer(slopes, range(4)),
                         progress=reports.append)
    assert np.array_equal(found.slope, slopes) and reports[-1] == 1 and min(reports) < 0.5


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_all_have_the_same_attributes(estimator: str) -> None:
    x = np.arange(12.0)
    line = pickle.loads(pickle.dumps(topsweep.fit(estimator, x, x / 3 + x % 3 / 10)))
    assert isinstance(line.slope, Fraction) and (line.floats.slope * x).dtype == np.float64
    assert line.n == 12 and line.estimator == estimator and line.residuals.shape == (12,)
    assert (line.slope_interval is None) == (estimator in ("repeated-median", "lms"))
    assert (line.intercept_interval is None) == (estimator != "passing-bablok")
    assert (line.reweighted is None) == (line.outliers is None) == (estimator != "lms")
    pytest.importorskip("matplotlib").use("Agg")
    assert len(line.plot().collections) == (estimator != "repeated-median")


def test_notes_and_errors() -> None:
    with pytest.warns(topsweep.InputWarning, match="too few rows"):
        assert topsweep.fit("theil-sen", [1, 3, 2]).slope_interval is None
    with pytest.warns(topsweep.InputWarning, match="the scale is 0"):
        line = topsweep.fit("lms", [None, 1, 2, 3, 4.01, 9], skip_missing=True)
    assert line.outliers.tolist() == [4, 5] and line.reweighted.n == 3
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert topsweep.lms([1, 2, 3, 4], [1, 2, 3, 9]).note.startswith("the scale is 0")
    for message, arguments, keywords in [
            ("all x are equal", ("theil-sen", [1, 1], [1, 2]), {}),
            ("two rows", ("theil-sen", []), {}),
            ("rise with x", ("passing-bablok", [9, 6, 3, 0]), {}),
            ("must be one of", ("huber", [1, 2]), {}),
            ("between 0 and 1, not 95", ("theil-sen", [1, 2]), {"confidence": 95}),
            ("h is for", ("theil-sen", [1, 2]), {"h": 2}),
            ("series of y have 2", ("theil-sen", [1, 2, 3], [[1, 2], [3, 4], [5, 6]]), {})]:
        with pytest.raises(ValueError, match=message):
            topsweep.fit(*arguments, **keywords)


def test_a_pickle_of_release_1_1() -> None:
    """Of lms([1, 2, 3, 4], [2, 4, 6, 1], h=3)."""
    line = pickle.loads(base64.b64decode(
        "gASVmwEAAAAAAACMFHRvcHN3ZWVwLl9zdGF0aXN0aWNzlIwDRml0lJOUKYGUfZQojAVzbG9wZZSMCWZyYWN0aW9u"
        "c5SMCEZyYWN0aW9ulJOUSwJLAYaUUpSMCWludGVyY2VwdJRoCEsASwGGlFKUjAFolEsDjAhyZXNpZHVhbJRoCEsA"
        "SwGGlFKUjAdfc291cmNllIwPdG9wc3dlZXAuX2lucHV0lIwFSW5wdXSUk5QojBVudW1weS5jb3JlLm11bHRpYXJy"
        "YXmUjAxfcmVjb25zdHJ1Y3SUk5SMBW51bXB5lIwHbmRhcnJheZSTlEsAhZRDAWKUh5RSlChLAUsESwKGlGgZjAVk"
        "dHlwZZSTlIwCTziUiYiHlFKUKEsDjAF8lE5OTkr/////Sv////9LP3SUYoldlChoCEsBSwGGlFKUaAhLAksBhpRS"
        "lGgISwJLAYaUUpRoCEsESwGGlFKUaAhLA0sBhpRSlGgISwZLAYaUUpRoCEsESwGGlFKUaAhLAUsBhpRSlGV0lGKM"
        "BnBvaW50c5SMBmJpbmFyeZRoOnSUUpR1Yi4="))
    assert repr(line) == "Fit(slope=2, intercept=0, h=3, residual=0)"
    assert line.residuals.tolist() == [0, 0, 0, -7] and line.floats.slope == 2 and line.n == 4
