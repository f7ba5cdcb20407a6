from _hardware import pin_count, read, set_mode, set_pull, set_pwm, set_triggers, toggle, write
from _runtime import handlers, run_handlers, step

UNSET = object()
NONE = -1
FULL_DUTY = 65535
LED = 25

_pins = {}


def number_of(pin):
    if isinstance(pin, Pin):
        return pin._number
    if pin == "LED":
        return LED
    if isinstance(pin, str) and pin.startswith("GP") and pin.lstrip("GPIO").isdigit():
        pin = int(pin.lstrip("GPIO"))
    if not isinstance(pin, int) or not 0 <= pin < pin_count:
        raise ValueError("invalid pin %r. Give a number from 0 to %d" % (pin, pin_count - 1))
    return int(pin)


class Pin:
    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8

    def __new__(cls, *args, **options):
        if cls is not Pin:
            return object.__new__(cls)
        # Handlers tell pins apart by comparing them, so each has one object.
        number = number_of(args[0] if args else options.get("id"))
        if number not in _pins:
            _pins[number] = object.__new__(cls)
        return _pins[number]

    def __init__(self, id, *args, **options):
        self._number = number_of(id)
        if args or options:
            Pin.init(self, *args, **options)

    def init(self, mode=None, pull=None, *, value=None, drive=None):
        level = NONE if value is None else 1 if value else 0
        if mode in (Pin.IN, Pin.OUT, Pin.OPEN_DRAIN):
            set_mode(self._number, mode, 1 if level == NONE and mode == Pin.OPEN_DRAIN else level)
        elif mode not in (None, NONE):
            raise ValueError("invalid pin mode")
        elif level != NONE:
            write(self._number, level)
        set_pull(self._number, pull or 0)
        step()

    def value(self, level=UNSET):
        if level is UNSET:
            step()
            return read(self._number)
        if write(self._number, 1 if level else 0):
            run_handlers()

    __call__ = value

    def on(self):
        if write(self._number, 1):
            run_handlers()

    def off(self):
        if write(self._number, 0):
            run_handlers()

    high, low = on, off

    def toggle(self):
        if toggle(self._number):
            run_handlers()

    def irq(self, handler=None, trigger=IRQ_FALLING | IRQ_RISING, hard=False):
        handlers[self._number] = (handler or id, self)
        set_triggers(self._number, trigger if handler else 0)

    def __repr__(self):
        return "Pin(GPIO%d)" % self._number


class Signal:
    def __init__(self, pin, *args, invert=False, **options):
        self._pin = pin if isinstance(pin, Pin) else Pin(pin, *args, **options)
        self._invert = 1 if invert else 0

    def value(self, level=UNSET):
        if level is UNSET:
            return self._pin.value() ^ self._invert
        self._pin.value((1 if level else 0) ^ self._invert)

    __call__ = value

    def on(self):
        self.value(1)

    def off(self):
        self.value(0)


class PWM:
    def __init__(self, pin, freq=None, **options):
        self._number = number_of(pin)
        # A Pico's counter wraps at this rate until it is set.
        self._hertz = 125_000_000 // 65536
        self._duty = 0
        self._invert = False
        self.init(freq=freq, **options)

    def init(self, *, freq=None, duty_u16=None, duty_ns=None, duty=None, invert=None):
        if freq is not None:
            if not 1 <= freq <= 62_500_000:
                raise ValueError("freq too small" if freq < 1 else "freq too large")
            self._hertz = int(freq)
        if duty_ns is not None:
            duty_u16 = duty_ns * self._hertz * FULL_DUTY // 1_000_000_000
        if duty is not None:
            duty_u16 = duty * FULL_DUTY // 1023
        if duty_u16 is not None:
            self._duty = min(max(int(duty_u16), 0), FULL_DUTY)
        if invert is not None:
            self._invert = invert
        set_pwm(self._number, self._hertz, FULL_DUTY - self._duty if self._invert else self._duty)
        step()

    def freq(self, value=None):
        return self._hertz if value is None else self.init(freq=value)

    def duty_u16(self, value=None):
        return self._duty if value is None else self.init(duty_u16=value)

    def duty_ns(self, value=None):
        if value is None:
            return self._duty * 1_000_000_000 // (self._hertz * FULL_DUTY)
        self.init(duty_ns=value)

    def duty(self, value=None):
        """The ESP boards' duty, from 0 to 1023."""
        return round(self._duty * 1023 / FULL_DUTY) if value is None else self.init(duty=value)

    def deinit(self):
        set_mode(self._number, Pin.OUT, 0)
        step()
