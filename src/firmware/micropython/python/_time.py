"""`time`, on the script's clock."""

from _hardware import nanoseconds as _nanoseconds, seconds as _seconds, ticks as _ticks
from _runtime import sleep as _sleep, step as _step

# By now `import time` would give this module.
from _start import plain_import as _plain_import

_calendar = _plain_import("utime")
_TICKS_MASK = 0x3FFFFFFF
_TICKS_HALF = 0x20000000

mktime = _calendar.mktime
# The date at power-on. A Pico's clock starts here, and machine.RTC moves it.
_start_s = mktime((2021, 1, 1, 0, 0, 0, 0, 0))


def _set(seconds):
    global _start_s
    _start_s = seconds - _seconds()


def sleep(seconds):
    _sleep(seconds, 1_000_000_000)


def sleep_ms(count):
    _sleep(count, 1_000_000)


def sleep_us(count):
    _sleep(count, 1000)


def ticks_ms():
    _step()
    return _ticks(1_000_000)


def ticks_us():
    _step()
    return _ticks(1000)


ticks_cpu = ticks_us


def ticks_add(ticks, delta):
    return (ticks + delta) & _TICKS_MASK


def ticks_diff(end, start):
    difference = (end - start) & _TICKS_MASK
    return difference if difference < _TICKS_HALF else difference - _TICKS_MASK - 1


def time():
    _step()
    return _start_s + _seconds()


def time_ns():
    return time() * 1_000_000_000 + _nanoseconds()


def localtime(seconds=None):
    return _calendar.gmtime(time() if seconds is None else int(seconds))[:8]


gmtime = localtime
