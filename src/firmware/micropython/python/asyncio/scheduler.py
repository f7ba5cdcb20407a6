"""A coroutine yields the milliseconds to sleep for, or a list in which to wait until it is woken."""

import _script
from _runtime import idle, step, traceback_of
from _time import ticks_add, ticks_diff, ticks_ms

LONGEST_IDLE_MS = 1000

# The tasks that have a time to run at, the soonest first.
_queue = []
_current = None


class CancelledError(BaseException):
    pass


def _enqueue(task, delay_ms=0):
    task._due = ticks_add(ticks_ms(), delay_ms)
    index = len(_queue)
    while index and ticks_diff(_queue[index - 1]._due, task._due) > 0:
        index -= 1
    _queue.insert(index, task)
    task._place = _queue


def wake(waiters):
    while waiters:
        _enqueue(waiters.pop(0))


class Task:
    def __init__(self, coroutine):
        if not hasattr(coroutine, "send"):
            raise TypeError("coroutine expected")
        self.coro = coroutine
        self._waiters = []
        self._is_done = self._is_awaited = self._is_cancelled = False
        self._result = self._error = self._awaited = None
        _enqueue(self)

    def done(self):
        return self._is_done

    def cancel(self):
        if self._is_done:
            return False
        if self is _current:
            raise RuntimeError("can't cancel self")
        if self._awaited and self._awaited.cancel():
            return True
        self._is_cancelled = True
        self._place.remove(self)
        _enqueue(self)
        return True

    def __iter__(self):
        self._is_awaited = True
        if not self._is_done:
            waiter = _current
            waiter._awaited = self
            yield self._waiters
            waiter._awaited = None
        if self._error:
            raise self._error
        return self._result

    __await__ = __iter__

    def _resume(self):
        if self._is_done:
            return self._report()
        is_cancelled, self._is_cancelled = self._is_cancelled, False
        try:
            wish = self.coro.throw(CancelledError()) if is_cancelled else self.coro.send(None)
        except StopIteration as stop:
            self._finish(stop.value, None)
        except (CancelledError, Exception) as error:
            self._finish(None, error)
        else:
            if isinstance(wish, list):
                wish.append(self)
                self._place = wish
            else:
                _enqueue(self, wish or 0)

    def _finish(self, result, error):
        self._is_done, self._result, self._error = True, result, error
        wake(self._waiters)
        if isinstance(error, Exception):
            # The other tasks get a turn in which to ask for the error.
            _enqueue(self)

    def _report(self):
        if self._is_awaited:
            return
        if Loop._on_exception:
            message = "Task exception wasn't retrieved"
            Loop._on_exception(Loop, {"message": message, "exception": self._error, "future": self})
        else:
            _script.warn(traceback_of(self._error))


def create_task(coroutine):
    return Task(coroutine)


def as_task(awaitable):
    task = awaitable if isinstance(awaitable, Task) else Task(awaitable)
    task._is_awaited = True
    return task


def current_task():
    return _current


def sleep_ms(count):
    yield max(0, int(count))


def sleep(seconds):
    return sleep_ms(seconds * 1000)


def _run_next():
    global _current
    wait_ms = ticks_diff(_queue[0]._due, ticks_ms()) if _queue else LONGEST_IDLE_MS
    if wait_ms > 0:
        # The present millisecond is partly gone, so the last one is waited for in small steps.
        return idle((min(wait_ms, LONGEST_IDLE_MS) - 1) * 1000 or 100)
    _current = _queue.pop(0)
    _current._resume()
    _current = None
    step()


def run(awaitable):
    task = as_task(awaitable)
    Loop._is_stopped = False
    while not task._is_done and not Loop._is_stopped:
        _run_next()
    if task._error:
        raise task._error
    return task._result


def _forever():
    yield []


class Loop:
    _on_exception = None
    _is_stopped = False

    create_task = staticmethod(create_task)
    run_until_complete = staticmethod(run)

    @staticmethod
    def run_forever():
        run(_forever())

    @staticmethod
    def stop():
        Loop._is_stopped = True

    close = stop

    @staticmethod
    def set_exception_handler(handler):
        Loop._on_exception = handler
