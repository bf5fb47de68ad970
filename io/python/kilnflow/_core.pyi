from collections.abc import Callable
from typing import TypeAlias, TypedDict

import numpy
from numpy.typing import NDArray

Array: TypeAlias = NDArray[numpy.float64]
Tables: TypeAlias = dict[str, dict[str, Array]]  # by file and by column

version: str


class Buffer:
    ...


class Contents(TypedDict):
    summary: str
    case: str
    tables: Tables
    faces: dict[str, Array]
    fields: dict[str, tuple[str, Array]]  # the unit, and the values shaped (z, theta, r)


class LoadedCase:
    def __init__(self, path: bytes, overrides: list[str], /) -> None: ...
    @property
    def resolved(self) -> str: ...
    @property
    def warnings(self) -> list[str]: ...

    def run(self, overrides: list[str], folder: bytes, overwrite: bool, resume: bool, warm: bool,
            write: Callable[[str], object] | None, /) -> Contents: ...


def read_contents(folder: bytes, /) -> Contents: ...
def find_result(summary: str, tables: Tables, name: str, /) -> tuple[float, str]: ...
