import _time
from _hardware import start_timer, stop_timer
from _runtime import handlers, new_handler_number, step


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id=-1, **options):
        self._handler = new_handler_number()
        if options:
            self.init(**options)

    def init(self, *, mode=PERIODIC, freq=None, period=1000, tick_hz=1000, callback=None, hard=False):
        self.deinit()
        if callback:
            handlers[self._handler] = (callback, self)
            period_s = period / tick_hz if freq is None else 1 / freq
            start_timer(self._handler, period_s, mode == Timer.PERIODIC)

    def deinit(self):
        stop_timer(self._handler)
        handlers.pop(self._handler, None)
        step()


class RTC:
    def __init__(self, id=0):
        pass

    def datetime(self, value=None):
        if value is None:
            year, month, day, hour, minute, second, weekday, _ = _time.localtime()
            return year, month, day, weekday, hour, minute, second, 0
        year, month, day, _, hour, minute, second, _ = value
        _time._set(_time.mktime((year, month, day, hour, minute, second, 0, 0)))
