"""A stand-in for the person at the terminal."""


class ScriptedConsole:
    """`reply` takes the prompt and gives the line to type. While it gives None, it is asked again at each poll."""

    def __init__(self, reply):
        self.reply = reply
        self.shown = []
        self._unanswered = False

    def show(self, text):
        self.shown.append(text)
        self._unanswered = True

    def read(self, wait_s):
        line = self.reply(self.shown[-1]) if self._unanswered else None
        self._unanswered &= line is None
        return line
