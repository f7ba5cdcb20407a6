"""`micropython`."""

from _hardware import make_due as _make_due
import _runtime

_queue = []
_HANDLER = _runtime.new_handler_number()


def _run_queue(_):
    while _queue:
        function, argument = _queue.pop(0)
        function(argument)


_runtime.handlers[_HANDLER] = (_run_queue, None)


def schedule(function, argument):
    _queue.append((function, argument))
    _make_due(_HANDLER)


def const(value):
    return value


native = viper = const


def _no_effect(*_):
    return 0


alloc_emergency_exception_buf = heap_lock = heap_unlock = kbd_intr = _no_effect
mem_info = opt_level = qstr_info = stack_use = _no_effect
