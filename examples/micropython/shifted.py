"""Scrolls a text through a 74HC595 on SPI 0, at half brightness."""

import asyncio

from display import Display
from machine import PWM, SPI, Pin

TEXT = "    Hello, Pico    "

spi = SPI(0)
latch = Pin(17, Pin.OUT)
PWM(Pin(10), freq=10_000, duty_u16=32768)


def put_code(code):
    spi.write(bytes([code]))
    latch.on()
    latch.off()


async def scroll(display):
    while True:
        for start in range(len(TEXT) - 4):
            display.show(TEXT[start:])
            await asyncio.sleep_ms(200)


asyncio.run(scroll(Display(put_code, a0=7, a1=8, wr=9)))
