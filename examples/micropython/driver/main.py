"""Two modules behind a 74HC595. First: hdlx export micropython -o hdlx.py"""

import asyncio

from hdlx import Display, ShiftRegister

register = ShiftRegister(data=19, clock=18, latch=17)
display = Display(data=register[0:7], address=(7, 8), wr=(9, 10), cu=register[7])


async def main():
    display.brightness(60)
    display.print("In: 21°C")
    await asyncio.sleep(1)
    display.scroll("Grüße vom Pico", step_ms=200)
    while display.update():
        await asyncio.sleep_ms(10)


asyncio.run(main())
