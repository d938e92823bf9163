"""Writes the binary logs beside this file with NumPy, SciPy, h5py and openpyxl, so that readers meet writers."""

import datetime
import io
import struct
from pathlib import Path

import h5py
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse

HERE = Path(__file__).parent
x = np.array([[1.5, 10], [2.5, 20], [3.5, 30], [4.5, 40]])
u = np.array([7, 8, 9], dtype=np.int16)
table = np.column_stack([x, [7, 8, 9, 0]])

np.save(HERE / "rows.npy", table)
np.save(HERE / "columns.npy", np.asfortranarray(table.T).astype(">f4"))
np.save(HERE / "records.npy", np.array(
    [(a, "ok", b, c) for a, b, c in table], dtype=[("p", "f8"), ("note", "U2"), ("v", "u1"), ("u", "i8")]))
np.savez_compressed(
    HERE / "arrays.npz", x=x, u=u, dt=0.1, cube=np.zeros((2, 2, 2)), objects=np.array([{}, {}]))
scipy.io.savemat(HERE / "arrays.mat", {
    "log": {"x": x.T, "u": u}, "X_0T": x[:-1].T, "U_full": u, "X_1T": x[1:].T, "note": "ok",
    "cells": np.array([[1], [2, 3]], dtype=object)})
scipy.io.savemat(HERE / "compressed.mat", {"x": x, "u": u.reshape(3, 1)}, do_compression=True)

book = openpyxl.Workbook()
book.active.append(["Read me first"])
for title, factor in (("Run 1", 1), ("Run 2", 2)):
    sheet = book.create_sheet(title)
    sheet.append([None, "Bench test"])
    sheet.append([None, "t", "P (m)", "V" if factor == 1 else "W", "u"])
    for k, (p, v, command) in enumerate(table * factor):
        sheet.append([None, datetime.datetime(2026, 1, 1, 12, 0, k), p, str(v), command if k < 3 else None])
book.save(HERE / "book.xlsx")

np.save(HERE / "vector-field.npy", np.array(
    [("ok", row[:2], (row[2], 0)) for row in table],
    dtype=np.dtype([("it's", "S3"), ("x", "f8", (2,)), ("drive", [("u", ">i4"), ("on", "?")])], align=True)))


def cells(*items):
    array = np.empty((1, len(items)), dtype=object)
    for i, item in enumerate(items):
        array[0, i] = item
    return array


def structs(*elements):
    array = np.empty((1, len(elements)), dtype=[(name, "O") for name in elements[0]])
    for i, element in enumerate(elements):
        array[0, i] = tuple(element.values())
    return array


def element(kind, content):
    return struct.pack("<II", kind, len(content)) + content + bytes(-len(content) % 8)


def saved(value, name="a"):
    """The element that SciPy writes for a value, without the file's header."""
    file = io.BytesIO()
    scipy.io.savemat(file, {name: value})
    return file.getvalue()[128:]


def opaque(name, kind, content):
    return element(14, element(6, struct.pack("<II", 17, 0)) + element(1, name) + element(1, b"MCOS")
                   + element(1, kind) + content)


def reference(name, kind):
    return opaque(name, kind, saved(np.array([[0xDD000000, 2, 1, 1, 1, 1]], dtype=np.uint32).T))


column = u.reshape(3, 1).astype(float)
padded = table[:, 2:]
experiments = {"OutputData": cells(x, x[:2]), "OutputName": cells("level", ""),
               "InputData": cells(padded, padded[:2]), "InputName": cells("valve")}
scipy.io.savemat(HERE / "iddata.mat", {"z": scipy.io.matlab.MatlabObject(
    structs({**experiments, "Utility": {"Created": np.arange(6.0)}}), "iddata")})
scipy.io.savemat(HERE / "structures.mat", {
    "scope": {"time": np.arange(4.0).reshape(4, 1), "signals": structs(
        {"values": x.T.reshape(2, 1, 4), "label": "<x>"}, {"values": padded, "label": ""})},
    "runs": structs({"x": x, "u": column}, {"x": x[:3], "u": column[:2]}),
    "samples": structs(*({"x": row[:2], "u": row[2]} for row in table)),
    "xs": cells(x.T, x[:3].T), "us": cells(u, u[:2]), "mixed": cells(x, column, "ok"),
    "channels": structs(*({"Name": name, "Data": table[:, i]} for i, name in enumerate("pvw")))})
scipy.io.savemat(HERE / "version-4.mat", {"x": x, "u": u, "note": "ok", "z": x * 1j}, format="4")


def codes(*lines):
    return np.array([list(line.encode().ljust(12, b"\0")) for line in lines], dtype=np.uint8)


scipy.io.savemat(HERE / "modelica.mat", {
    "Aclass": codes("Atrajectory", "1.1", "", "binTrans"),
    "name": codes("Time", "gain", "out", "m.p", "m.der(p)", "m.v", "der(m.v)", "u").T,
    "dataInfo": np.array([[0, 1], [1, 2], [2, 2], [2, 2], [2, 3], [2, -4], [2, 3], [2, 5]], dtype=np.int32).T,
    "data_1": np.ones((2, 2)),
    "data_2": np.array([range(4), x[:, 0], [1, 3, 2, 4], -x[:, 1], table[:, 2]], dtype=np.float32)}, format="4")

# MATLAB states that the values of a sparse logical are doubles, but writes a byte for each.
file = io.BytesIO()
scipy.io.savemat(file, {"mask": scipy.sparse.eye(5, dtype=bool, format="csc"), "x": x,
                        "s": {"mask": scipy.sparse.eye(5, dtype=bool, format="csc"), "u": u}})
ones = bytes([1] * 5)
header = file.getvalue()[:128]
(HERE / "unreadable.mat").write_bytes(file.getvalue().replace(element(2, ones), element(9, ones))
                                      + reference(b"results", b"table"))

# An iddata object as newer releases save it: its properties lie in a subsystem at the end of the file.
words = b"".join(word.encode() + b"\0" for word in [*experiments, "iddata"])
words += bytes(-len(words) % 8)
segments = [struct.pack("<8I", 0, 0, 0, 0, 0, 5, 0, 0), b"", struct.pack("<12I", *[0] * 6, 1, 0, 0, 0, 1, 1),
            struct.pack("<16I", 0, 0, 4, *(n for i in range(4) for n in (i + 1, 1, i)), 0), b""]
ends = np.cumsum([40 + len(words), *map(len, segments)])
index = struct.pack("<10I", 2, 5, *ends, 0, 0) + words + b"".join(segments)
wrapper = opaque(b"", b"FileWrapper__", saved(cells(
    np.frombuffer(index, np.uint8).reshape(-1, 1), np.zeros((0, 0)), *experiments.values(),
    cells({"none": 0}, {"Domain": "Time"}).T).T))
subsystem = b"\0\1IM\0\0\0\0" + element(14, b"".join([
    element(6, struct.pack("<II", 2, 0)), element(5, struct.pack("<II", 1, 1)), element(1, b""),
    element(5, struct.pack("<I", 5)), element(1, b"MCOS\0"), wrapper]))
variable = reference(b"z", b"iddata")
(HERE / "iddata-classdef.mat").write_bytes(
    header[:116] + struct.pack("<Q", 128 + len(variable)) + header[124:] + variable
    + saved(np.frombuffer(subsystem, np.uint8)))


def put(group, name, value, kind, **options):
    node = group.create_dataset(name, data=np.asarray(value).T, **options)
    if kind:
        node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


with h5py.File(HERE / "version-7.3.mat", "w", userblock_size=512) as hdf:
    hidden = hdf.create_group("#refs#")

    def references(group, name, kind, *values):
        nodes = [put(hidden, str(len(hidden)), [[*map(ord, v)]], "char", dtype="u2") if isinstance(v, str)
                 else put(hidden, str(len(hidden)), v, "double") for v in values]
        put(group, name, [[node.ref for node in nodes]], kind, dtype=h5py.ref_dtype)

    put(hdf, "x", x, "double", compression="gzip")
    put(hdf.create_group("log"), "u", column, "double")
    references(hdf, "xs", "cell", x, x[:3])
    signals = hdf.create_group("signals")
    references(signals, "values", "", x, padded)
    references(signals, "label", "", "state", "valve")
    put(hdf, "results", [[0xDD000000, 2, 1, 1, 1, 1]], "timetable").attrs["MATLAB_object_decode"] = 3
with open(HERE / "version-7.3.mat", "r+b") as block:
    block.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

with h5py.File(HERE / "plain.h5", "w") as hdf:
    hdf["run/x"] = x
    hdf["run/u"] = u
    hdf["elsewhere"] = h5py.ExternalLink("plain.h5", "/run/x")
