from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.command_errors import fault_in
from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.commands import Command

INVALID = "% Invalid input detected"


@pytest.mark.parametrize(
    ("text", "output", "fault"),
    [
        ("clear x", "", ""),
        ("clear x", "% Odd", "said"),
        ("clear x", "%SYS-5-X: a %Error b", ""),
        ("clear x", "Sure? [no]", "asked"),
        ("show x", f"r1#sh\n^\n{INVALID}\na\nb", "said"),
        ("show x", "a\n%Error b\nc", ""),
        ("show x", f"r1#show x\n{INVALID}", "said"),
        ("show x", f"Time source is NTP\n{INVALID}", "said"),
        ("show x", "% Bad y", "said"),
        ("show vrf RED", "% Invalid vrf RED", "said"),
        ("show vrf RED", "r1#show vrf RED\n% Invalid vrf RED", "said"),
        ("show vrf RED", "r1#show vrf RED", ""),
        ("show vrf RED", "A log\nof more\nlines\n% Invalid vrf RED", ""),
        ("dir a", "%Error opening dir a", "said"),
        ("dir a", "% Unrecognized dir a", "said"),
        ("show x | include Bad", "% Bad y", ""),
        ("show x", "", ""),
        ("show", "Sure? [no]", ""),
        ("dir", "Sure? [no]", ""),
        ("more", "Source filename []?", "asked"),
        ("more a", "Password:", ""),
        ("ping a", "", ""),
    ],
)
def test_an_output_counts_against_a_command_only_where_it_cannot_be_its_text(text, output, fault):
    assert "".join(fault_in(Command(text), output).split()[2:3]).rstrip(":") == fault


@pytest.mark.parametrize(
    ("text", "facts"),
    [
        ("conf t", "configures only_exec"),
        ("conf t revert timer 5", "configures only_exec rollback"),
        ("conf t lock", "configures only_exec"),
        ("show rev", "only_exec"),
        ("sh", ""),
        ("mtu 9", ""),
    ],
)
def test_what_a_command_does_to_the_mode(text, facts):
    command = Command(text)
    found = {
        "configures": command.configures,
        "only_exec": command.is_only_in_exec_mode,
        "rollback": command.wants_a_rollback,
    }
    assert [name for name, holds in found.items() if holds] == facts.split()


def test_only_a_show_command_is_named_with_its_arguments():
    texts = ["show clock", "ping a", "copy ftp://a:b@c d", "show run | redirect ftp://a:b@c"]
    assert [str(Command(text)) for text in texts] == ["show clock", "ping", "copy", "show"]
