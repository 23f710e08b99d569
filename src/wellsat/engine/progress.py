"""What a run tells whoever is watching. This one tells nobody; the command line and the flow extend it."""


class Progress:
    def start(self, step: str, total: int) -> None:
        """Part of a step begins, with this many files or wells."""

    def advance(self, count: int) -> None:
        """This many more of them are done."""

    def note(self, message: str) -> None:
        """Something that the user should know now, in plain text."""
