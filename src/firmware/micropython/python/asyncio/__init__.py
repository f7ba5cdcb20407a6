"""`asyncio`, on the script's clock. The interpreter's own runs on JavaScript's timers."""

from .scheduler import CancelledError, Loop, Task, create_task, current_task, run, sleep, sleep_ms
from .waiting import Event, Lock, StreamReader, ThreadSafeFlag, TimeoutError
from .waiting import gather, wait_for, wait_for_ms


def get_event_loop():
    return Loop


new_event_loop = get_event_loop
