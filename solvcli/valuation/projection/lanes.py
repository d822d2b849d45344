"""Sixteen stresses as one number.

`Lanes` is a Numba type that holds a vector of doubles in registers, with the arithmetic of a float. The step is
therefore written once, as if for one stress, and compiled both for a float and for sixteen stresses side by side. Each
lane gets exactly the IEEE arithmetic that it would get alone.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

WIDTH = 16
_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


LANES = Lanes()
register_model(Lanes)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _as_vector(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == LANES:
        return value
    number = context.cast(builder, value, kind, types.float64)
    first = builder.insert_element(_VECTOR(ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))


def _define(emit: Callable[[Any, Any, Any], Any], *functions: Callable[..., Any]) -> None:
    @intrinsic
    def operation(typing: Any, left: Any, right: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            pairs = zip(values, signature.args, strict=True)
            return emit(builder, *(_as_vector(context, builder, value, kind) for value, kind in pairs))

        return LANES(left, right), generate

    for function in functions:
        overload(function)(
            lambda left, right: (lambda left, right: operation(left, right)) if LANES in (left, right) else None
        )


def higher(left: Any, right: Any) -> Any:
    return max(left, right)


def lower(left: Any, right: Any) -> Any:
    return min(left, right)


_define(lambda builder, a, b: builder.fadd(a, b), operator.add, operator.iadd)
_define(lambda builder, a, b: builder.fsub(a, b), operator.sub, operator.isub)
_define(lambda builder, a, b: builder.fmul(a, b), operator.mul, operator.imul)
_define(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b), higher)
_define(lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b), lower)
overload(higher)(lambda left, right: None if LANES in (left, right) else lambda left, right: max(left, right))
overload(lower)(lambda left, right: None if LANES in (left, right) else lambda left, right: min(left, right))


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """Where a row starts, in a contiguous table of one float or of WIDTH floats a row."""
    table = signature.args[0]
    data = context.make_array(table)(context, builder, values[0]).data
    row = context.cast(builder, values[1], signature.args[1], types.intp)
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()) if table.ndim == 2 else data, [row])


@intrinsic
def at(typing: Any, table: Any, row: Any) -> Any:
    """`table[row]`: a float from a table of one dimension, and Lanes from one of two."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=8)

    return ((LANES if table.ndim == 2 else types.float64)(table, row), generate) if table.layout == "C" else None


@intrinsic
def put(typing: Any, table: Any, row: Any, value: Any) -> Any:
    """`table[row] = value`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values), align=8)
        return context.get_dummy_value()

    return (types.none(table, row, value), generate) if table.layout == "C" else None


@intrinsic
def base_of(typing: Any, lanes: Any) -> Any:
    """The first lane, which is always the unstressed one."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.extract_element(values[0], cgutils.int32_t(0))

    return types.float64(lanes), generate


@intrinsic
def where_positive(typing: Any, test: Any, lanes: Any) -> Any:
    """The lanes in which `test` is above nil, and nil in the others."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(builder.fcmp_unordered(">", values[0], _VECTOR(None)), values[1], _VECTOR(None))

    return LANES(test, lanes), generate
