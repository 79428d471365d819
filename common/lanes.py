"""Sixteen float32 values as one numba value, so kernels vectorise by construction.

These are LLVM's portable vectors: it splits them to fit AVX-512, AVX2, SSE or NEON. Nothing here
checks bounds. numba's cache does not notice edits to this file: touch the files that import it.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any, Callable

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

LANES = 16

_INT = ir.IntType(32)
_FLOATS = ir.VectorType(ir.FloatType(), LANES)
_QUAD = ir.VectorType(ir.FloatType(), 4)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="elsd.float32x16")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _FLOATS)


_lanes = _LanesType()
_four = types.UniTuple(_lanes, 4)


def _define_operator(function: Callable[..., Any], instruction: str) -> None:
    @type_callable(function)
    def _(context: Any) -> Any:
        return lambda left, right: _lanes if left == right == _lanes else None

    @lower_builtin(function, _lanes, _lanes)
    def _(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, instruction)(*values)


_define_operator(operator.add, "fadd")
_define_operator(operator.sub, "fsub")
_define_operator(operator.mul, "fmul")
_define_operator(operator.truediv, "fdiv")


def _operation(result: Any) -> Callable[[Callable[..., Any]], Any]:
    """Makes `emit(builder, *values)` callable in kernels. Arrays arrive as data pointers."""

    def define(emit: Callable[..., Any]) -> Any:
        def generate(context: Any, builder: Any, signature: Any, packed: Any) -> Any:
            values = []
            for position, kind in enumerate(signature.args[0]):
                value = builder.extract_value(packed[0], position)
                if isinstance(kind, types.Array):
                    value = context.make_array(kind)(context, builder, value).data
                values.append(value)
            emitted = emit(builder, *values)
            if result == _four:
                return context.make_tuple(builder, result, emitted)
            return context.get_dummy_value() if result == types.void else emitted

        def typed(context: Any, *arguments: Any) -> Any:
            return result(types.StarArgTuple.from_types(arguments)), generate

        return intrinsic(typed)

    return define


def _pointer(builder: Any, data: Any, index: Any, kind: Any) -> Any:
    return builder.bitcast(builder.gep(data, [index]), kind.as_pointer())


def _shuffle(builder: Any, first: Any, second: Any, order: Iterable[int]) -> Any:
    picks = list(order)
    return builder.shuffle_vector(first, second, ir.VectorType(_INT, len(picks))(picks))


def _pick(builder: Any, comparison: str, first: Any, second: Any) -> Any:
    # Floats order as their bits do unless both are negative, and more units compare integers.
    bits = [builder.bitcast(each, ir.VectorType(_INT, LANES)) for each in (first, second)]
    return builder.bitcast(builder.select(builder.icmp_signed(comparison, *bits), *bits), _FLOATS)


def _transpose(builder: Any, vectors: list[Any]) -> list[Any]:
    """Transposes the 4×4 block that four vectors hold in each group of four lanes."""

    def mix(first: Any, second: Any, pattern: tuple[int, ...]) -> Any:
        order = (group + lane for group in range(0, LANES, 4) for lane in pattern)
        return _shuffle(builder, first, second, order)

    halves = [
        (mix(vectors[0], vectors[1], pattern), mix(vectors[2], vectors[3], pattern))
        for pattern in ((0, LANES, 1, LANES + 1), (2, LANES + 2, 3, LANES + 3))
    ]
    patterns = ((0, 1, LANES, LANES + 1), (2, 3, LANES + 2, LANES + 3))
    return [mix(*half, pattern) for half in halves for pattern in patterns]


def _quad_pointers(builder: Any, data: Any, offset: Any, starts: Any, first: Any) -> list[Any]:
    data, starts = builder.gep(data, [offset]), builder.gep(starts, [first])
    indices = (builder.load(builder.gep(starts, [_INT(lane)])) for lane in range(LANES))
    return [_pointer(builder, data, index, _QUAD) for index in indices]


@_operation(_lanes)
def load(builder: Any, array: Any, index: Any) -> Any:
    """array[index : index + 16]"""
    return builder.load(_pointer(builder, array, index, _FLOATS), align=4)


@_operation(types.void)
def store(builder: Any, array: Any, index: Any, value: Any) -> None:
    """array[index : index + 16] = value"""
    builder.store(value, _pointer(builder, array, index, _FLOATS), align=4)


@_operation(_four)
def load_quads(builder: Any, array: Any, offset: Any, starts: Any, first: Any) -> Any:
    """For k of 0 to 3, array[starts[first : first + 16] + offset + k]."""
    pointers = _quad_pointers(builder, array, offset, starts, first)
    quads = [builder.load(pointer, align=4) for pointer in pointers]
    pairs = [_shuffle(builder, quads[at], quads[at + 4], range(8)) for at in range(12)]
    return _transpose(
        builder, [_shuffle(builder, pairs[at], pairs[at + 8], range(LANES)) for at in range(4)]
    )


@_operation(types.void)
def store_quads(builder: Any, array: Any, offset: Any, starts: Any, first: Any, *four: Any) -> None:
    """The reverse of `load_quads`. Where quads overlap, the later lane wins."""
    vectors = _transpose(builder, list(four))
    for lane, pointer in enumerate(_quad_pointers(builder, array, offset, starts, first)):
        vector, group = vectors[lane % 4], lane - lane % 4
        builder.store(_shuffle(builder, vector, vector, range(group, group + 4)), pointer, align=4)


@_operation(_lanes)
def spread(builder: Any, number: Any) -> Any:
    """A float in every lane."""
    if number.type != ir.FloatType():
        number = builder.fptrunc(number, ir.FloatType())
    single = builder.insert_element(_FLOATS(None), number, _INT(0))
    return _shuffle(builder, single, single, [0] * LANES)


@_operation(_lanes)
def floor(builder: Any, value: Any) -> Any:
    """Each lane rounded down."""
    kind = ir.FunctionType(_FLOATS, [_FLOATS])
    return builder.call(
        builder.module.declare_intrinsic(f"llvm.floor.v{LANES}f32", (), kind), [value]
    )


@_operation(types.boolean)
def store_offsets(builder: Any, starts: Any, rows: Any, columns: Any, width: Any) -> Any:
    """starts[:16] = rows·width + columns, as int32. True if each is one more than the last."""
    kind = ir.VectorType(_INT, LANES)
    width = builder.insert_element(kind(None), builder.trunc(width, _INT), _INT(0))
    rows = builder.mul(builder.fptosi(rows, kind), _shuffle(builder, width, width, [0] * LANES))
    offsets = builder.add(rows, builder.fptosi(columns, kind))
    builder.store(offsets, builder.bitcast(starts, kind.as_pointer()), align=4)
    run = builder.add(_shuffle(builder, offsets, offsets, [0] * LANES), kind(list(range(LANES))))
    strays = builder.bitcast(builder.icmp_signed("!=", offsets, run), ir.IntType(LANES))
    return builder.icmp_unsigned("==", strays, strays.type(0))


@_operation(_lanes)
def larger(builder: Any, first: Any, second: Any) -> Any:
    """The maximum of each lane, of which at most one is negative."""
    return _pick(builder, ">", first, second)


@_operation(_lanes)
def smaller(builder: Any, first: Any, second: Any) -> Any:
    """The minimum of each lane, of which at most one is negative."""
    return _pick(builder, "<", first, second)


@_operation(_lanes)
def with_neighbours(builder: Any, before: Any, middle: Any, after: Any) -> Any:
    """Each lane of `middle` plus the two beside it, in a row of three vectors."""
    left = _shuffle(builder, before, middle, range(LANES - 1, 2 * LANES - 1))
    right = _shuffle(builder, middle, after, range(1, LANES + 1))
    return builder.fadd(builder.fadd(left, middle), right)


@_operation(types.int64)
def bits_where_less(builder: Any, first: Any, second: Any) -> Any:
    """An integer whose bit k says whether lane k of `first` is less than that of `second`."""
    less = builder.bitcast(builder.fcmp_ordered("<", first, second), ir.IntType(LANES))
    return builder.zext(less, ir.IntType(64))


@_operation(_lanes)
def keep_lanes(builder: Any, value: Any, bits: Any) -> Any:
    """`value` with zero in each lane whose bit is not set."""
    kept = builder.bitcast(
        builder.trunc(bits, ir.IntType(LANES)), ir.VectorType(ir.IntType(1), LANES)
    )
    return builder.select(kept, value, _FLOATS(None))


@_operation(types.float32)
def total(builder: Any, value: Any) -> Any:
    """The sum of the lanes."""
    for step in (8, 4, 2, 1):
        swapped = _shuffle(builder, value, value, (lane ^ step for lane in range(LANES)))
        value = builder.fadd(value, swapped)
    return builder.extract_element(value, _INT(0))


@_operation(types.int64)
def lowest_bit(builder: Any, bits: Any) -> Any:
    """The position of the lowest set bit."""
    return builder.cttz(bits, ir.IntType(1)(1))
