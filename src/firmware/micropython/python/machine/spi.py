from _hardware import set_mode, spi_transfer
from _runtime import step

from .pin import NONE, UNSET, Pin, number_of

# SCK, MOSI and MISO, by the bus's id.
DEFAULT_PINS = {0: (18, 19, 16), 1: (10, 11, 8)}


class SoftSPI:
    LSB, MSB = 0, 1
    _MOST_HERTZ = 2_000_000

    def __init__(self, baudrate=500_000, *, polarity=0, phase=0, firstbit=MSB, sck=None, **options):
        if sck is None:
            raise ValueError("must specify all of sck/mosi/miso")
        self._mosi = self._miso = NONE
        self.init(baudrate, polarity=polarity, phase=phase, firstbit=firstbit, sck=sck, **options)

    def init(
        self, baudrate=None, *, polarity=None, phase=None, bits=8, firstbit=None, sck=None, mosi=None, miso=None
    ):
        if bits != 8:
            raise ValueError("only 8 bits are emulated")
        if baudrate is not None:
            self._hertz = min(max(baudrate, 1), self._MOST_HERTZ)
        if polarity is not None:
            self._polarity = polarity & 1
        if phase is not None:
            self._phase = phase & 1
        if firstbit is not None:
            self._firstbit = firstbit & 1
        if sck is not None:
            self._sck = number_of(sck)
        if mosi is not None:
            self._mosi = number_of(mosi)
            set_mode(self._mosi, Pin.OUT, 0)
        if miso is not None:
            self._miso = number_of(miso)
            set_mode(self._miso, Pin.IN, NONE)
        set_mode(self._sck, Pin.OUT, self._polarity)
        step()

    def deinit(self):
        step()

    def _transfer(self, byte, miso):
        format = self._firstbit << 2 | self._polarity << 1 | self._phase
        return spi_transfer(self._sck, self._mosi, miso, self._hertz, format, byte)

    def write(self, data):
        for byte in bytes(memoryview(data)):
            self._transfer(byte, NONE)
        step()

    def write_readinto(self, data, buffer):
        if len(data) != len(buffer):
            raise ValueError("buffers must be the same length")
        for index in range(len(data)):
            buffer[index] = self._transfer(data[index], self._miso)
        step()

    def readinto(self, buffer, write=0):
        self.write_readinto(bytes([write]) * len(buffer), buffer)

    def read(self, count, write=0):
        buffer = bytearray(count)
        self.readinto(buffer, write)
        return bytes(buffer)


class SPI(SoftSPI):
    _MOST_HERTZ = 62_500_000

    def __init__(self, id=0, baudrate=1_000_000, *, sck=UNSET, mosi=UNSET, miso=UNSET, **options):
        if id not in DEFAULT_PINS and sck is UNSET:
            raise ValueError("SPI(%r) doesn't exist" % id)
        defaults = DEFAULT_PINS.get(id, (None, None, None))
        sck, mosi, miso = (
            default if pin is UNSET else pin for pin, default in zip((sck, mosi, miso), defaults)
        )
        super().__init__(baudrate, sck=sck, mosi=mosi, miso=miso, **options)
