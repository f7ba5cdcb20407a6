"""`machine`, as a Raspberry Pi Pico has it."""

import _runtime
from _hardware import mask as _mask, notice as _notice

from .i2c import I2C, SoftI2C
from .pin import PWM, Pin, Signal
from .spi import SPI, SoftSPI
from .timers import RTC, Timer

PWRON_RESET, WDT_RESET = 1, 3
_hertz = 125_000_000


def freq(hertz=None):
    global _hertz
    if hertz is None:
        return _hertz
    _hertz = hertz


def unique_id():
    return b"hdlx2416"


def idle():
    _runtime.idle()


def lightsleep(time_ms=None):
    if time_ms is None:
        _runtime.idle(_runtime.SMALL_INT)
    else:
        _runtime.sleep(time_ms, 1_000_000)


def disable_irq():
    return _mask(True)


def enable_irq(state=False):
    _mask(bool(state))
    _runtime.step()


def reset_cause():
    return PWRON_RESET


def reset(*_):
    _notice("the script asked for a reset or deep sleep, which is not emulated: it stopped there")
    _mask(True)
    _runtime.halt()


soft_reset = deepsleep = reset


class ADC:
    CORE_TEMP = 4

    def __init__(self, *_, **__):
        _notice("machine.ADC is not emulated: it reads half of full scale")

    def read_u16(self):
        _runtime.step()
        return 0x8000


class WDT:
    def __init__(self, *_, **__):
        _notice("machine.WDT is not emulated: it never resets the board")

    def feed(self):
        _runtime.step()
