"""A case file, loaded once and run with any settings."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _core
from .errors import ConvergenceWarning, InputError
from .result import Result


def plain(value: object) -> object:
    """What JSON does not know: paths, other mappings, and numpy's numbers and arrays."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a case cannot hold a {type(value).__name__}")


def overrides(settings: Mapping[str, Any] | None) -> list[str]:
    """As `--set` takes them. A text is read as it would be in the case file, and JSON is YAML."""
    if not isinstance(settings, Mapping | None):
        raise InputError('set takes a dictionary, as in set={"mesh.refine": 2}')
    words = []
    for path, value in (settings or {}).items():
        try:
            text = value if isinstance(value, str) else json.dumps(value, default=plain, allow_nan=False,
                                                                   ensure_ascii=False)
        except (TypeError, ValueError) as fault:
            raise InputError(f'{path}: {fault}; give a finite number in SI units, or a text such as "15 %"') from None
        words.append(f"{path}={text}")
    return words


def show(text: str) -> None:
    print(text, end="", flush=True)


class Case:
    """A valid case. It has read its file, and those that it names, so later changes to them do not reach it."""

    def __init__(self, path: str | os.PathLike[str], set: Mapping[str, Any] | None = None) -> None:
        self.path = Path(path)
        self._loaded = _core.LoadedCase(os.fsencode(path), overrides(set))

    @property
    def resolved(self) -> str:
        """The case as a case file in SI units, with every default written out."""
        return self._loaded.resolved

    @property
    def warnings(self) -> list[str]:
        """What `kilnflow check` would warn of."""
        return self._loaded.warnings

    def run(self, set: Mapping[str, Any] | None = None, *, out: str | os.PathLike[str] | None = None,
            overwrite: bool = False, resume: bool = False, warm: bool = True, verbose: bool = False) -> Result:
        """Solves the case in this process, with its set-points or its course in time.

        set: keys by their paths, as for `--set`. They hold for this run alone. A number is in SI units.
        out: a folder for the files of `kilnflow run`. Without it nothing is written.
        overwrite, resume: as `--overwrite` and `--resume`, for that folder.
        warm: start from the last run of this object that converged, which is faster after a small change.
        verbose: print what `kilnflow run` prints.

        Raises InputError for bad input. A run that does not converge gives its result, and a ConvergenceWarning.
        """
        if out is None and (resume or overwrite):
            raise InputError("resume and overwrite are for a folder; give out too")
        folder = b"" if out is None else os.fsencode(Path(out))
        contents = self._loaded.run(overrides(set), folder, bool(overwrite), bool(resume), bool(warm),
                                    show if verbose else None)
        result = Result(contents, None if out is None else Path(out))
        if not result.converged:
            cause = result.summary.get("failure", "its figures are not final")
            warnings.warn(f"the run of {self.path} ended as {result.status}: {cause}", ConvergenceWarning, stacklevel=2)
        return result

    def __repr__(self) -> str:
        return f"<kilnflow.Case {str(self.path)!r}>"


def load(path: str | os.PathLike[str], set: Mapping[str, Any] | None = None) -> Case:
    """Reads and checks a case file. `set` changes keys for all of its runs. Raises InputError for bad input."""
    return Case(path, set)
