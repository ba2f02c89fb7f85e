"""Runs the .xlam's wrappers in pyopenvba's interpreter, with XLPy leading into xlwings' real COM server.

Prints, as JSON, what each formula of the standard input gives. In a process of its own: see windows_xlwings.
"""

import json
import sys

from pyopenvba import ExcelFile
from pyopenvba.interpreter import EMPTY, NOTHING, Interpreter, VBAArray, VBAErrorValue, VBAObject, member, method
from pyopenvba.interpreter._runtime import HostBridge

from xlcalc.cells.grid import ERRORS

COM_ERROR = -2146828288


def to_com(value):
    if isinstance(value, VBAArray):
        if len(value.bounds) == 1:
            return tuple(map(to_com, value.items))
        rows = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(tuple(map(to_com, value.items[row::rows])) for row in range(rows))
    if isinstance(value, VBAErrorValue):
        return COM_ERROR + value.number
    if value is EMPTY:
        return None
    return value if isinstance(value, str | bool) else float(value)


def to_vba(value, base=0):
    if not isinstance(value, list | tuple):
        return EMPTY if value is None else VBAErrorValue(value["error"]) if isinstance(value, dict) else value
    if not isinstance(value[0], list | tuple):
        return VBAArray([(base, base + len(value) - 1)], items=[to_vba(each) for each in value])
    bounds = [(base, base + len(value) - 1), (base, base + len(value[0]) - 1)]
    return VBAArray(bounds, items=[to_vba(each) for column in zip(*value, strict=True) for each in column])


def shown(value):
    if isinstance(value, tuple):
        return [shown(each) for each in value]
    return {"error": value - COM_ERROR} if type(value) is int and value - COM_ERROR in ERRORS.values() else value


class Areas(VBAObject):
    @member
    def Count(self):
        return 1


class Range(VBAObject):
    def __init__(self, values):
        self.values = values

    @member
    def Areas(self):
        return Areas()

    @member
    def Value2(self):
        return to_vba(self.values, 1)


class Server(VBAObject):
    calls = 0

    @method
    def CallUDF(self, module, name, args, workbook, caller):
        assert (module, workbook, caller) == ("xlcalc.udfs", NOTHING, NOTHING)
        Server.calls += 1
        return to_vba(call_udf(name, *to_com(args)))


class Host(HostBridge):
    def global_object(self, name):
        return Server() if name.lower() == "xlpy" else super().global_object(name)


if __name__ == "__main__":
    from windows_xlwings import call_udf

    with ExcelFile(sys.argv[1]) as book:
        vba = Interpreter(host=Host())
        vba.add_module(book.get_module("XlcalcFunctions"), name="XlcalcFunctions")
    answers = []
    for name, *args in json.load(sys.stdin):
        given = [Range(arg["range"]) if isinstance(arg, dict) and "range" in arg else to_vba(arg, 1) for arg in args]
        answers.append(shown(to_com(vba.run(name, given))))
    assert Server.calls == len(answers)
    print(json.dumps(answers))
