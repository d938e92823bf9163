"""Writes the binary logs beside this file with NumPy, SciPy and openpyxl, so that our readers meet their writers."""

import datetime
from pathlib import Path

import numpy as np
import openpyxl
import scipy.io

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
