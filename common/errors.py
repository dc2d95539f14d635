"""The two ways in which the portal says no. Each message is written for the user to read."""


class InputError(ValueError):
    """A value or file cannot be understood. The message names the cause."""


class RuleError(Exception):
    """The request is understood but not possible now. The message says what to do next."""
