#!/usr/bin/env python3
"""Write capture.bin: a minute of Kestrel's telemetry, packed without the generated code."""

import binascii
import struct
from pathlib import Path

START = 1_480_000_000  # GPS seconds


def packet(apid: int, count: int, seconds: int, body: bytes) -> bytes:
    data = struct.pack(">I", START + seconds) + body
    whole = struct.pack(">HHH", 0x0800 | apid, 0xC000 | count, len(data) + 1) + data
    return whole + struct.pack(">H", binascii.crc_hqx(whole, 0xFFFF))


def housekeeping(mode: int, heater: bool, volts: float, amperes: float, battery: float, camera: float) -> bytes:
    temperatures = round((battery + 55) * 8) << 12 | round((camera + 55) * 8)
    state = mode << 13 | heater << 12 | round(volts * 256)
    return struct.pack(">Hh", state, round(amperes * 1024)) + temperatures.to_bytes(3, "big") + bytes([14, 0])


def event(severity: int, message: str) -> bytes:
    text = message.encode()
    return bytes([severity, len(text)]) + text


PACKETS = [
    packet(100, 412, 0, housekeeping(2, False, 7.875, 0.5, 21.5, 4.25)),
    packet(101, 96, 2, struct.pack(">4f3h", 0.5, 0.5, -0.5, 0.5, 1200, -850, 40)),
    packet(102, 7, 31, event(2, "Eclipse entry: battery at 3 °C, heater on")),
    packet(100, 413, 40, housekeeping(2, True, 6.875, -0.75, 3.0, -2.5)),
]

if __name__ == "__main__":
    Path(__file__).with_name("capture.bin").write_bytes(b"".join(PACKETS))
