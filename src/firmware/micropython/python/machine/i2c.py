from errno import EIO, ENODEV

from _hardware import i2c_read, i2c_start, i2c_stop, i2c_use, i2c_write, set_mode
from _runtime import step
from _script import note_refusal

from .pin import Pin, number_of

# SCL and SDA, by the bus's id.
DEFAULT_PINS = {0: (5, 4), 1: (7, 6)}


class SoftI2C:
    _NO_ANSWER = ENODEV

    def __init__(self, scl, sda, *, freq=400_000, timeout=None):
        self.init(scl, sda, freq=freq)

    def init(self, scl, sda, *, freq=400_000, timeout=None):
        if freq < 1:
            raise ValueError("freq must be above 0")
        self._scl, self._sda, self._hertz = number_of(scl), number_of(sda), min(freq, 1_000_000)
        set_mode(self._scl, Pin.OPEN_DRAIN, 1)
        set_mode(self._sda, Pin.OPEN_DRAIN, 1)
        step()

    def _use(self):
        i2c_use(self._scl, self._sda, self._hertz)

    def start(self):
        step()
        self._use()
        i2c_start()

    def stop(self):
        self._use()
        i2c_stop()

    def write(self, data):
        self._use()
        count = 0
        for byte in bytes(memoryview(data)):
            if not i2c_write(byte):
                break
            count += 1
        return count

    def readinto(self, buffer, nack=True):
        self._use()
        for index in range(len(buffer)):
            buffer[index] = i2c_read(nack and index == len(buffer) - 1)

    def _answers(self, address, is_read):
        self.start()
        return i2c_write((address & 0x7F) << 1 | is_read)

    def _call(self, address, is_read):
        if not self._answers(address, is_read):
            self.stop()
            note_refusal(address, self._scl, self._sda)
            raise OSError(self._NO_ANSWER)

    def scan(self):
        found = []
        for address in range(0x08, 0x78):
            if self._answers(address, 0):
                found.append(address)
            self.stop()
        return found

    def writeto(self, address, data, stop=True):
        self._call(address, 0)
        count = self.write(data)
        if stop:
            self.stop()
        return count

    def writevto(self, address, vector, stop=True):
        return self.writeto(address, b"".join(bytes(memoryview(data)) for data in vector), stop)

    def readfrom_into(self, address, buffer, stop=True):
        self._call(address, 1)
        self.readinto(buffer)
        if stop:
            self.stop()

    def readfrom(self, address, count, stop=True):
        buffer = bytearray(count)
        self.readfrom_into(address, buffer, stop)
        return bytes(buffer)

    def writeto_mem(self, address, register, data, *, addrsize=8):
        self.writeto(address, register.to_bytes(addrsize // 8, "big"), False)
        self.write(data)
        self.stop()

    def readfrom_mem_into(self, address, register, buffer, *, addrsize=8):
        self.writeto(address, register.to_bytes(addrsize // 8, "big"), False)
        self.readfrom_into(address, buffer)

    def readfrom_mem(self, address, register, count, *, addrsize=8):
        buffer = bytearray(count)
        self.readfrom_mem_into(address, register, buffer, addrsize=addrsize)
        return bytes(buffer)


class I2C(SoftI2C):
    _NO_ANSWER = EIO

    def __init__(self, id=0, scl=None, sda=None, *, freq=400_000, timeout=None):
        if id not in DEFAULT_PINS and (scl is None or sda is None):
            raise ValueError("I2C(%r) doesn't exist" % id)
        scl = DEFAULT_PINS[id][0] if scl is None else scl
        sda = DEFAULT_PINS[id][1] if sda is None else sda
        self.init(scl, sda, freq=freq)
