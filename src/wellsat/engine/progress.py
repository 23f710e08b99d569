"""What a run tells whoever is watching. This one tells nobody; the command line and the flow extend it."""


class Progress:
    def start(self, stage: str, total: int) -> None:
        """A stage begins, with this many jobs."""

    def advance(self, count: int) -> None:
        """This many more of the stage's jobs have ended."""

    def note(self, message: str) -> None:
        """Something that the user should know now, in plain text."""
