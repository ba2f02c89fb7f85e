"""The one family of errors that xlcalc raises."""

from xlcalc.text import Text


class XlcalcError(ValueError):
    """Something the user can mend. `text` holds the message in both languages, `names` the inputs at fault."""

    code = "#VALUE!"

    def __init__(self, text: Text | str, *names: str) -> None:
        self.text = text if isinstance(text, Text) else Text(text, text)
        self.names = names
        super().__init__(self.text.en)


class InputError(XlcalcError):
    """A value is blank, unreadable or unknown."""


class DomainError(XlcalcError):
    """A number lies outside the range in which the method has an answer."""

    code = "#NUM!"


class FileError(XlcalcError):
    """A file cannot be read or written."""
