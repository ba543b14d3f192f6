"""The library, as nearlab.h and binding.h declare it. ctypes releases the GIL during each call."""
from __future__ import annotations

import ctypes
import re
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
library = ctypes.CDLL(str(FOLDER / "libbinding.so"))

_HEADERS = "".join((FOLDER / name).read_text("utf-8") for name in ("nearlab.h", "binding.h"))
_TEXT = re.sub(r"/\*.*?\*/", "", _HEADERS, flags=re.S)
_NUMBERS = {"UINT32_MAX": 2**32 - 1, "SIZE_MAX": ctypes.c_size_t(-1).value}
_CONSTANTS = {name: _NUMBERS.get(value) or int(value) for name, value in re.findall(
    r"\bNEARLAB_(\w+)(?: =)? (\d+|UINT32_MAX|SIZE_MAX)\b", _TEXT)}

_types: dict[str, Any] = {
    "void": None, "char": ctypes.c_char, "int": ctypes.c_int, "unsigned": ctypes.c_uint,
    "double": ctypes.c_double, "size_t": ctypes.c_size_t, "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64}
_signatures: dict[str, list[Any]] = {}  # of each type of function: its result, then its parameters


def _declared(text: str) -> list[tuple[str, Any]]:
    """The names and types in a text such as 'const double *a, b[4]'. Most pointers are void."""
    is_text = "const char" in text
    base, rest = re.split(r"\b", re.sub(r"\b(const|volatile)\b", "", text).strip(), maxsplit=2)[1:]
    found = []
    for stars, name, length in re.findall(r"([*( ]*)(\w+)(?:\[(\w+)\]|\)\s*\(.*\))?", rest, re.S):
        kind = (ctypes.c_char_p if is_text else ctypes.c_void_p) if "*" in stars else _types[base]
        count = length and _CONSTANTS.get(length.removeprefix("NEARLAB_"), length)
        found.append((name, kind * int(count) if length else kind))
    return found


def _signature(head: str, parameters: str) -> tuple[str, list[Any]]:
    declared = [_declared(text) for text in [head, *parameters.split(",")]]
    return declared[0][0][0], [kind for each in declared for _, kind in each]


def _read_declarations() -> None:
    code = re.sub(r'^(#.*|extern "C" \{|\}$)|^static inline (?s:.*?)^\}$', "", _TEXT, flags=re.M)
    for words, body, rest in re.findall(r"\s*([^;{]+)(?:\{([^}]*)\}\s*(\w*))?;", code):
        is_type, head, *parameters = words.startswith("typedef"), *re.split(r"[()]", words)
        head = head.removeprefix("typedef ")
        if body and head.startswith("struct"):
            fields = [field for text in body.split(";")[:-1] for field in _declared(text)]
            _types[rest] = type(rest, (ctypes.Structure,), {"_fields_": fields})
        elif body:
            _types[rest] = ctypes.c_int
        elif is_type and parameters:
            name, _signatures[name] = _signature(head, parameters[0])
        elif is_type and not head.startswith("struct"):
            _types.update(_declared(head))
        elif not is_type:
            functions = [_signature(head, parameters[0])] if parameters else [
                (name, _signatures[head.split()[0]]) for name in re.findall(r"\w+", head)[1:]]
            for name, (result, *arguments) in functions:
                getattr(library, name).restype = result
                getattr(library, name).argtypes = arguments


_read_declarations()

BAD_POINT, NO_MEMORY, INCONSISTENT, NONE, MAX_POINTS, ALL_TIES, BY_INDEX, SKIP_EQUAL = (
    _CONSTANTS[name] for name in
    "BAD_POINT NO_MEMORY INCONSISTENT NONE MAX_POINTS ALL_TIES BY_INDEX SKIP_EQUAL".split())
Box, Point, Cloud, Circle, Error, Options, Outline, Map, Detail, Crossings, Polygons = (
    _types["nearlab_" + name] for name in
    "box point cloud circle error options outline map detail crossings polygons".split())
Floor, ItemList = _types["nearlab_floor"], _types["binding_list"]
CountReceiver = ctypes.CFUNCTYPE(*_signatures["nearlab_count_receiver"])

version: str = library.binding_version().decode()
