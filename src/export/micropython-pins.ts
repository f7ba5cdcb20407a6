// The MicroPython driver's pin layer, which is the same for every part.

/** `sleep_us` counts ticks of a running clock, so the first may be all but over. */
export function microseconds(ns: number): number {
  return ns > 0 ? Math.ceil(ns / 1000) + 1 : 0;
}

/** Longer than any setup time, pulse or delay of a 74HC595, even at 2 V. */
const SHIFT_US = microseconds(1000);

export const PIN_SECTION = `def _output(pin, level):
    """Makes a pin an output, which starts at this level."""
    if isinstance(pin, (int, str)):
        return Pin(pin, Pin.OUT, value=level)
    if isinstance(pin, Pin):
        pin.init(Pin.OUT, value=level)
    elif hasattr(pin, "value"):
        pin.value(level)
    else:
        raise TypeError("%r is not a pin. Give a number, a name or a Pin" % (pin,))
    return pin


def _listed(pins):
    if pins is None:
        return []
    is_several = isinstance(pins, (list, tuple, range)) or hasattr(pins, "__next__")
    return list(pins) if is_several else [pins]


class _ShiftedPin:
    def __init__(self, register, index):
        self.register = register
        self._index = index

    def value(self, level):
        self.register.stage(self._index, level)


class ShiftRegister:
    """A 74HC595, or a chain of them. register[0] is QA of the first, and register[8] of the next.

    register = ShiftRegister(data=19, clock=18, latch=17)  # SER, SRCLK and RCLK.
    display = Display(data=register[0:7], address=(7, 8), wr=9)

    An SPI bus, in mode 0 with the high bit first, may stand for data and clock. If oe is given,
    it keeps the outputs off until they hold known levels.
    """

    def __init__(self, *, latch, data=None, clock=None, spi=None, chips=1, oe=None):
        if (data is None, clock is None) != (spi is not None,) * 2:
            raise ValueError("give both data and clock, or else spi")
        self._oe = None if oe is None else _output(oe, 1)
        self._latch = _output(latch, 0)
        self._spi = spi
        if spi is None:
            self._clock = _output(clock, 0)
            self._data = _output(data, 0)
        # The far chip comes first. Outputs start high, where WR and CLR are at rest.
        self._levels = bytearray(b"\\xff" * chips)
        self._is_stale = True
        self._pins = [_ShiftedPin(self, index) for index in range(8 * chips)]

    def __getitem__(self, index):
        return self._pins[index]

    def stage(self, index, level):
        """Sets an output's level for the next send()."""
        chip, mask = len(self._levels) - 1 - index // 8, 1 << index % 8
        if bool(self._levels[chip] & mask) != bool(level):
            self._levels[chip] ^= mask
            self._is_stale = True

    def send(self):
        """Moves all the staged outputs at once."""
        if not self._is_stale:
            return
        if self._spi is None:
            for byte in self._levels:
                for bit in range(7, -1, -1):
                    self._data.value(byte >> bit & 1)
                    self._pulse(self._clock)
        else:
            self._spi.write(self._levels)
        self._pulse(self._latch)
        if self._oe is not None:
            self._oe.value(0)
        self._is_stale = False

    def _pulse(self, pin):
        sleep_us(${SHIFT_US})
        pin.value(1)
        sleep_us(${SHIFT_US})
        pin.value(0)`;
