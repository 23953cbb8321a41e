# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The router's configurations, as one task of the module config sees them."""

from __future__ import annotations

from functools import cached_property

from .._calls.keeper_calls import KeeperCalls
from .._cli.text.configuration import Configuration, names_certificate_files, with_bare_certificates
from .._task.arguments import Params
from ..errors import RestError
from .reading import read_running, read_startup
from .wanted import read_configuration, read_ignored, text_of


class Configurations:
    """The configurations that a task compares. Each is read only if it is needed, and again only after a write.

    Creating this object checks the options that it uses.
    """

    def __init__(self, calls: KeeperCalls, params: Params) -> None:
        self._calls = calls
        self._params = params
        self.ignored = read_ignored(params)
        self.supplied, self.intended = (
            read_configuration(text, names[0], self.ignored) if (text := text_of(params, *names)) else None
            for names in (("running_config", "config"), ("intended_config",))
        )
        if params["diff_against"] == "intended" and not (self.intended and self.intended.lines):
            raise RestError("intended_config is null or empty.")
        # The running configuration as it was read back, once the task has written.
        self.read_back: Configuration | None = None

    @cached_property
    def at_start(self) -> tuple[Configuration, bytes]:
        return read_running(self._calls, self._params["defaults"], self._params)

    def read_again(self) -> Configuration:
        return read_running(self._calls, self._params["defaults"], shown_with=[])[0]

    @cached_property
    def base(self) -> Configuration:
        """What the task's lines are compared with."""
        return self.supplied or self.comparable(self.at_start[0])

    @cached_property
    def at_end(self) -> Configuration:
        """The running configuration after the task, without the defaults, which no saved configuration has either."""
        if self._params["defaults"]:
            return self.comparable(read_running(self._calls, shown_with=[])[0])
        return self.comparable(self.read_back or self.at_start[0])

    @cached_property
    def startup(self) -> Configuration:
        """The startup configuration. It is read once, so ask for it before a save."""
        return self.comparable(read_startup(self._calls))

    def alike(self, first: Configuration, second: Configuration) -> tuple[Configuration, Configuration]:
        """The two configurations, made fit to compare where one only names the certificates that the other holds."""
        if not (names_certificate_files(first.text) or names_certificate_files(second.text)):
            return first, second
        first, second = (
            read_configuration(with_bare_certificates(each.text), "The configuration", self.ignored)
            for each in (first, second)
        )
        return first, second

    def comparable(self, configuration: Configuration) -> Configuration:
        """The configuration without the lines that diff_ignore_lines names."""
        return Configuration(configuration.text, self.ignored) if self.ignored else configuration
