"""Finds Ansible in the command that is rehearsed, and reads those of its options that bear on the inventory."""

from __future__ import annotations

import argparse
from dataclasses import dataclass
from pathlib import Path

# Ansible's short options, so that "-oi FILE" is seen to name an inventory and "-uadmin" is not.
_FLAGS = "bCDkKov"
_WITH_A_VALUE = "aBcflmMPtTu"
_PLAYBOOK_ENDINGS = (".yml", ".yaml", ".json")


@dataclass
class AnsibleCommand:
    """A command in three parts, as in: timeout 60 | ansible-playbook | -i hosts site.yml."""

    launcher: list[str]
    # One word, or "ansible playbook" after "python -m".
    program: list[str]
    arguments: list[str]

    def with_last(self, options: list[str]) -> list[str]:
        """The whole command, with these options after all of its own."""
        end = self.arguments.index("--") if "--" in self.arguments else len(self.arguments)
        return [*self.launcher, *self.program, *self.arguments[:end], *options, *self.arguments[end:]]

    def sibling(self, tool: str) -> list[str]:
        """The command that starts another of Ansible's tools in the same way, such as "inventory"."""
        if len(self.program) > 1:
            return [*self.launcher, "ansible", tool]
        folder, slash, _name = self.program[0].rpartition("/")
        return [*self.launcher, f"{folder}{slash}ansible-{tool}"]

    @property
    def inventories(self) -> list[str]:
        return list(_parsed(self.arguments)[0].inventory_file)

    @property
    def inventory_options(self) -> list[str]:
        """The options with which ansible-inventory sees the hosts and variables that this command sees."""
        options, others = _parsed(self.arguments)
        playbooks = [Path(word) for word in others if word.endswith(_PLAYBOOK_ENDINGS) and not word.startswith("-")]
        values = {
            "--inventory": options.inventory_file,
            "--extra-vars": options.extra_vars,
            "--vault-id": options.vault_id,
            "--vault-password-file": options.vault_password_file,
            "--playbook-dir": options.playbook_dir or [playbook.parent for playbook in playbooks[:1]],
        }
        asking = ["--ask-vault-password"] if options.ask_vault_password else []
        return [*(f"{name}={value}" for name, given in values.items() for value in given), *asking]


def find_ansible(command: list[str]) -> AnsibleCommand | None:
    """The command in its parts, if one of its words starts ansible-playbook or ansible."""
    for place, word in enumerate(command):
        launcher, name, rest = command[:place], Path(word).name, command[place + 1 :]
        if word == "ansible" and launcher[-1:] == ["-m"]:
            if rest[:1] in (["playbook"], ["adhoc"]):
                return AnsibleCommand(launcher, [word, rest[0]], rest[1:])
        elif name == "ansible-playbook" or (name == "ansible" and not (launcher and _is_an_argument(word, rest))):
            return AnsibleCommand(launcher, [word], rest)
    return None


def names_an_inventory(command: list[str]) -> bool:
    """Whether the command gives -i to any of Ansible's tools, such as ansible-navigator."""
    places = [place for place, word in enumerate(command) if Path(word).name.startswith("ansible")]
    return any(_parsed(command[place + 1 :])[0].inventory_file for place in places)


def _is_an_argument(word: str, rest: list[str]) -> bool:
    """Whether the word "ansible" is no program, as in "make ansible", "make -C ansible all" or "sudo -u ansible"."""
    return not rest or Path(word).is_dir() or any(Path(each).name == "ansible-playbook" for each in rest)


def _parsed(arguments: list[str]) -> tuple[argparse.Namespace, list[str]]:
    """The options that are known here, and the other words. As in Ansible, a long option may be shortened."""
    parser = argparse.ArgumentParser(prog="the command", usage=argparse.SUPPRESS, add_help=False)
    for names in (
        ("--inventory-file", "-i"),
        ("--extra-vars", "-e"),
        ("--vault-id",),
        ("--vault-password-file", "--vault-pass-file"),
        ("--playbook-dir",),
    ):
        parser.add_argument(*names, action="append", default=[])
    parser.add_argument("--ask-vault-password", "-J", action="store_true")
    parser.add_argument(*(f"-{letter}" for letter in _FLAGS), action="count")
    parser.add_argument(*(f"-{letter}" for letter in _WITH_A_VALUE), nargs="?")
    return parser.parse_known_args(arguments)
