"""Small synthetic logs, written as text so that each test shows its quirk."""

import struct

import numpy as np

from wellsat.petrolib.io.logs import read_logs

CURVES = ("DEPT.M", "GR.GAPI", "RHOB.G/C3", "RT.OHMM")
ROWS = "1000.0 50 2.30 10\n1000.5 60 2.40 20\n1001.0 70 2.50 30\n"
EXPECTED = {"md": [1000, 1000.5, 1001], "gr": [50, 60, 70], "rhob": [2.3, 2.4, 2.5], "rt": [10, 20, 30]}


def las(
    rows=ROWS, curves=CURVES, well="", version="VERS. 2.0 :\nWRAP. NO :", title="~A", name="WELL. A-1 : Well"
):
    definitions = "\n".join(curve if ":" in curve else f"{curve} :" for curve in curves)
    return (
        f"~Version\n{version}\n~Well\n{well}\nNULL. -999.25 :\n{name}\n~Curve\n{definitions}\n{title}\n{rows}"
    )


def one_curve(curve, values):
    return las("".join(f"{1000 + at / 2} {value}\n" for at, value in enumerate(values)), ("DEPT.M", curve))


def read_all(folder, content, name="log.las", **options):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_logs(path, **options)


def read(folder, content, name="log.las", **options):
    (log,) = read_all(folder, content, name, **options)
    return log


def assert_curves(log, **expected):
    for role, values in (expected or EXPECTED).items():
        np.testing.assert_allclose(log.curves[role], values, rtol=1e-6, err_msg=role)


def said(found, severity="warning"):
    """The findings of one severity, of a log or a list, as one text."""
    findings = getattr(found, "findings", found)
    return " ".join(f"{f.curve} {f.message} {f.action}" for f in findings if f.severity == severity)


def dlis(*logical_files):
    """An RP66 V1 file. Each logical file is (well, frames); a frame, (index type, {(name, unit): values})."""
    records = [record for well, frames in logical_files for record in _logical_file(well, frames)]
    label = b"   1V1.00RECORD 8192" + b"synthetic".ljust(60)
    return label + b"".join(struct.pack(">HBB", len(record) + 4, 0xFF, 1) + record for record in records)


def _logical_file(well, frames):
    yield _set(0, "FILE-HEADER", {"ID": _ASCII}, {_name("0"): [[_word("test")]]})
    yield _set(1, "ORIGIN", {"WELL-NAME": _ASCII}, {_name("O"): [[_word(well)]]})
    channels = {
        _name(name, copy): [[bytes([_DOUBLE])], [_word(unit)], [bytes([np.size(values[0])])]]
        for copy, (_, curves) in enumerate(frames)
        for (name, unit), values in curves.items()
    }
    yield _set(3, "CHANNEL", {"REPRESENTATION-CODE": _BYTE, "UNITS": _UNITS, "DIMENSION": _COUNT}, channels)
    described = {
        _name(f"F{copy}"): [[_name(name, copy) for name, _ in curves], [_word(index)]]
        for copy, (index, curves) in enumerate(frames)
    }
    yield _set(4, "FRAME", {"CHANNELS": _OBJECT, "INDEX-TYPE": _IDENT}, described)
    for copy, (_, curves) in enumerate(frames):
        for number, row in enumerate(zip(*curves.values(), strict=True), 1):
            yield _segment(0, 0, _name(f"F{copy}") + bytes([number]) + np.hstack(row).astype(">f8").tobytes())


_DOUBLE, _BYTE, _COUNT, _IDENT, _ASCII, _OBJECT, _UNITS = 7, 15, 18, 19, 20, 23, 27


def _word(text):
    return bytes([len(text)]) + text.encode()


def _name(text, copy=0):
    return bytes([1, copy]) + _word(text)


def _set(record_type, kind, template, objects):
    body = (
        b"\xf0"
        + _word(kind)
        + b"".join(b"\x34" + _word(label) + bytes([code]) for label, code in template.items())
    )
    for name, attributes in objects.items():
        body += (
            b"\x70"
            + name
            + b"".join(b"\x29" + bytes([len(values)]) + b"".join(values) for values in attributes)
        )
    return _segment(0x80, record_type, body)


def _segment(attributes, record_type, body):
    padding = 2 - len(body) % 2
    body += bytes([padding]) * padding
    return struct.pack(">HBB", len(body) + 4, attributes | 1, record_type) + body
