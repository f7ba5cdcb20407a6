"""Spends the script's time, and runs its handlers when they are due."""

import io
import sys

import _script

# Each look-up in a JavaScript module takes memory, so the calls are imported by name.
from _hardware import begin_sleep, go_on_sleeping, mask, pin_count, take_due
from _hardware import idle as _idle, step as _step

SMALL_INT = 1 << 29

# A function and its argument, by the number that the hardware knows them by.
handlers = {}
_last_number = pin_count


def new_handler_number():
    global _last_number
    _last_number += 1
    return _last_number


def traceback_of(error):
    text = io.StringIO()
    sys.print_exception(error, text)
    return text.getvalue()


def guard(function, argument):
    try:
        function(argument)
    except SystemExit:
        pass
    except BaseException as error:
        _script.fail(traceback_of(error))


def run_handlers():
    mask(True)
    while (number := take_due()) >= 0:
        if number in handlers:
            function, argument = handlers[number]
            guard(function, argument)
    mask(False)


def step():
    if _step():
        run_handlers()
    return True


def sleep(count, unit_ns):
    begin_sleep(count if -SMALL_INT < count < SMALL_INT else float(count), unit_ns)
    while go_on_sleeping():
        run_handlers()


def idle(most_us=1000):
    """Sleeps, but only until a handler has run."""
    if _idle(most_us):
        run_handlers()


def halt():
    """Leaves the pins, PWM and timers running."""
    while True:
        idle(SMALL_INT)
