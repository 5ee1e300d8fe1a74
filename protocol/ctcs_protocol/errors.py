"""Errors whose type says whose fault it is. Only a device's can become a `fail`."""


class UserError(Exception):
    """Bad input or usage. The message names the file, the place and the cause."""


class BenchError(Exception):
    """The bench, a link or the harness broke. Never the device's fault."""


class DeviceError(Exception):
    """The device was seen to do something other than what a check expects."""


class Inconclusive(Exception):
    """The scenario's starting state was not reached, or the bench was too late to judge."""
