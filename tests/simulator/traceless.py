"""What the simulated router keeps outside its running configuration: RSA keys and SNMPv3 users."""

from __future__ import annotations

from itertools import pairwise

from . import outputs
from .reading import Objection, Question


class Traceless:
    def __init__(self) -> None:
        # The modulus of each key pair, by its name.
        self.keys: dict[str, str] = {}
        self.snmp_users: set[str] = set()

    def take(self, words: list[str], host: str, domain: str) -> str | None:
        """What the router prints. None for a line that leaves a trace."""
        if words[:2] == ["snmp-server", "user"] and "v3" in words:
            self.snmp_users.add(words[2])
            return ""
        if words[:3] != ["crypto", "key", "generate"]:
            return None
        given = dict(pairwise(words))
        if not (domain or "label" in given):
            raise Objection("% Please define a domain-name first.")
        if "modulus" not in given:
            raise Question("How many bits in the modulus [512]: ", str)
        name = given.get("label", f"{host}.{domain}")
        start = outputs.KEYS_REPLACED if name in self.keys else outputs.KEYS_NAMED
        self.keys[name] = given["modulus"]
        return start.format(name) + outputs.KEYS_MADE.format(given["modulus"])
