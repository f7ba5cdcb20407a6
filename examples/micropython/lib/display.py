"""One HDLx-2416. `put_code` is a function that sets its data lines."""

from machine import Pin


class Display:
    def __init__(self, put_code, a0, a1, wr):
        self.put_code = put_code
        self.wr = Pin(wr, Pin.OUT, value=1)
        self.address = [Pin(a0, Pin.OUT), Pin(a1, Pin.OUT)]

    def show(self, text):
        for place, character in enumerate(text[:4]):
            digit = 3 - place
            self.address[0](digit & 1)
            self.address[1](digit & 2)
            self.put_code(ord(character))
            self.wr.off()
            self.wr.on()
