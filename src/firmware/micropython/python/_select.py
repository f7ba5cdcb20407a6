"""`select`, for the serial port."""

from _runtime import idle, step
from _time import ticks_diff, ticks_ms

POLLIN, POLLOUT, POLLERR, POLLHUP = 1, 4, 8, 16


def _wait(find_ready, source, timeout_ms):
    step()
    start = ticks_ms()
    while not (ready := find_ready(source)):
        if timeout_ms is not None and 0 <= timeout_ms <= ticks_diff(ticks_ms(), start):
            break
        idle()
    return ready


def _has_input(stream):
    return hasattr(stream, "any") and stream.any()


def _events(masks):
    ready = ()
    for stream in masks:
        possible = (POLLIN if _has_input(stream) else 0) | (POLLOUT if hasattr(stream, "write") else 0)
        if events := masks[stream] & possible:
            ready += ((stream, events),)
    return ready


class poll:
    def __init__(self):
        self._masks = {}

    def register(self, stream, eventmask=POLLIN | POLLOUT):
        self._masks[stream] = eventmask

    modify = register

    def unregister(self, stream):
        self._masks.pop(stream, None)

    def poll(self, timeout=-1, flags=0):
        return list(_wait(_events, self._masks, timeout))

    ipoll = poll


def select(readers, writers, _, timeout=None):
    timeout_ms = 0 if writers else timeout and timeout * 1000
    ready = _wait(lambda streams: list(filter(_has_input, streams)), readers, timeout_ms)
    return ready, list(writers), []
