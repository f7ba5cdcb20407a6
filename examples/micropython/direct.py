"""Counts seconds on a display that is wired straight to a Pico."""

import time

from display import Display
from machine import Pin

data = [Pin(number, Pin.OUT) for number in range(7)]


def put_code(code):
    for bit, pin in enumerate(data):
        pin(code >> bit & 1)


display = Display(put_code, a0=7, a1=8, wr=9)
for count in range(1000):
    display.show("%3ds" % count)
    time.sleep(1)
