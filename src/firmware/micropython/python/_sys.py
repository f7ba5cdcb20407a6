"""`sys`, with a standard input that reads the serial port."""

import sys as _sys

from _hardware import take_typed, typed_count
from _runtime import idle

CR, LF = 13, 10


class _Bytes:
    def any(self):
        return typed_count()

    def take(self):
        while not typed_count():
            idle()
        return take_typed()

    def read(self, count=-1):
        data = bytearray()
        while len(data) != count:
            data.append(self.take())
        return bytes(data)

    def readinto(self, buffer):
        buffer[:] = self.read(len(buffer))
        return len(buffer)

    def readline(self):
        data = bytearray()
        while not data or data[-1] != LF:
            data.append(self.take())
        return bytes(data)


class _Text:
    buffer = _Bytes()
    _follows_cr = False

    def any(self):
        return typed_count()

    def _character(self):
        byte = self.buffer.take()
        if byte == LF and self._follows_cr:
            byte = self.buffer.take()
        self._follows_cr = byte == CR
        if byte < 0x80:
            return "\n" if byte == CR else chr(byte)
        rest = (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0)
        return (bytes([byte]) + self.buffer.read(rest)).decode()

    def read(self, count=-1):
        text = ""
        while len(text) != count:
            text += self._character()
        return text

    def readline(self):
        text = ""
        while not text.endswith("\n"):
            text += self._character()
        return text


stdin = _Text()
platform = "rp2"


def read_line(prompt=""):
    """`input`, which echoes what is typed."""
    print(prompt, end="")
    line = ""
    while (key := stdin.read(1)) != "\n":
        if key not in "\b\x7f":
            line += key
            print(key, end="")
        elif line:
            line = line[:-1]
            print("\b \b", end="")
    print()
    return line


def __getattr__(name):
    return getattr(_sys, name)
