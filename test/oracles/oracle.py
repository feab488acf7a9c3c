"""Answers one request a line with Python's struct, codecs and decimal. Bytes are hex after an x."""

import codecs
import decimal
import struct
import sys


def unhex(text):
    return bytes.fromhex(text[1:])


def pack(layout, *values):
    return "x" + struct.pack(f"{layout[0]}{len(values)}{layout[1]}", *map(int, values)).hex()


def unpack(layout, data):
    return ",".join(str(value) for (value,) in struct.iter_unpack(layout, unhex(data)))


def convert(source, target, data):
    """Floats travel as their bytes, so that no decimal form comes between."""
    (value,) = struct.unpack(source, unhex(data))
    return "nan" if value != value else "x" + struct.pack(target, value).hex()


def encode(encoding, *codes):
    return "x" + codecs.encode("".join(chr(int(code)) for code in codes), encoding).hex()


def decode(encoding, errors, data):
    try:
        return ",".join(str(ord(character)) for character in codecs.decode(unhex(data), encoding, errors))
    except UnicodeDecodeError as error:
        return f"error at {error.start}"


def dec64(text):
    """decimal does the rounding; this only finds the first exponent at which the coefficient fits."""
    context = decimal.Context(prec=500, rounding=decimal.ROUND_HALF_UP)
    value = decimal.Decimal(text)
    written = value.as_tuple().exponent
    for exponent in range(max(-127, min(written, 127)), 128):
        rounded = context.quantize(value, decimal.Decimal((0, (1,), exponent)))
        coefficient = int(context.scaleb(rounded, -exponent))
        if -(2**55) <= coefficient < 2**55:
            exponent = 0 if coefficient == 0 and written < -127 else exponent
            return f"{coefficient} {exponent} x{struct.pack('>d', float(rounded) + 0.0).hex()}"
    return "error"


OPERATIONS = {operation.__name__: operation for operation in (pack, unpack, convert, encode, decode, dec64)}

for line in sys.stdin:
    name, *args = line.strip()[1:-1].split()
    try:
        print(OPERATIONS[name](*args))
    except (struct.error, OverflowError, UnicodeError):
        print("error")
