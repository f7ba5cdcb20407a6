"""The ways for a task to wait for others, or for input."""

from .scheduler import CancelledError, Task, as_task, sleep_ms, wake


class TimeoutError(Exception):
    pass


class Event:
    def __init__(self):
        self._is_set = False
        self._waiters = []

    def is_set(self):
        return self._is_set

    def set(self):
        self._is_set = True
        wake(self._waiters)

    def clear(self):
        self._is_set = False

    def wait(self):
        if not self._is_set:
            yield self._waiters
        return True


class ThreadSafeFlag(Event):
    def wait(self):
        yield from Event.wait(self)
        self.clear()


class Lock:
    def __init__(self):
        self._is_locked = self._was_contended = False
        self._waiters = []

    def locked(self):
        return self._is_locked

    def acquire(self):
        if self._was_contended and not self._is_locked:
            # Those who were waiting at the release go first.
            yield 0
        while self._is_locked:
            yield self._waiters
        self._is_locked = True
        return True

    def release(self):
        if not self._is_locked:
            raise RuntimeError("Lock not acquired")
        self._is_locked, self._was_contended = False, bool(self._waiters)
        wake(self._waiters)

    async def __aenter__(self):
        return await self.acquire()

    async def __aexit__(self, *_):
        self.release()


async def wait_for_ms(awaitable, timeout):
    task = as_task(awaitable)
    if timeout is None:
        return await task

    async def expire():
        await sleep_ms(timeout)
        task.cancel()

    timer = Task(expire())
    try:
        return await task
    except CancelledError:
        if timer.done():
            raise TimeoutError
        raise
    finally:
        timer.cancel()


def wait_for(awaitable, timeout):
    return wait_for_ms(awaitable, timeout and timeout * 1000)


async def gather(*awaitables, return_exceptions=False):
    tasks = [as_task(awaitable) for awaitable in awaitables]
    results = [None] * len(tasks)
    errors = []
    remaining = len(tasks)
    finished = Event()

    async def collect(index):
        nonlocal remaining
        try:
            results[index] = await tasks[index]
        except (CancelledError, Exception) as error:
            results[index] = error
            if not return_exceptions:
                errors.append(error)
        remaining -= 1
        if errors or not remaining:
            finished.set()

    for index in range(len(tasks)):
        Task(collect(index))
    try:
        if tasks:
            await finished.wait()
    except CancelledError:
        for task in tasks:
            task.cancel()
        raise
    if errors:
        raise errors[0]
    return results


class StreamReader:
    """For sys.stdin."""

    def __init__(self, stream):
        self._stream = stream

    async def read(self, count=-1):
        while not self._stream.any():
            await sleep_ms(1)
        data = self._stream.read(1)
        while len(data) != count and self._stream.any():
            data += self._stream.read(1)
        return data

    async def readline(self):
        line = b""
        while not line.endswith(b"\n"):
            line += await self.read(1)
        return line
