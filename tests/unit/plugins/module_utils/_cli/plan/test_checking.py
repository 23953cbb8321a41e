from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.checking import LONGEST_LINE, check
from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import Step
from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.unit.shorthand import index

RUNNING = index("interface GigabitEthernet1;interface GigabitEthernet7.5")


@pytest.mark.parametrize(
    ("step", "words"),
    [
        (Step(f"enable secret {HIDDEN}"), "stands for a secret"),
        (Step("menu M title ^C", typed="menu M title #a\nb#"), "several lines"),
        (Step("certificate ca 01"), "several lines"),
        (Step("mtu 9", ("a", "exit")), "exit or end for a parent"),
        (Step("h\0o\0"), "control character"),
        (Step("é" * (LONGEST_LINE // 2 + 1)), "longer than"),
        (Step("int gi 2"), "GigabitEthernet2 does not exist"),
        (Step("interface Gi2.10"), "GigabitEthernet2 does not exist"),
    ],
)
def test_a_line_that_cannot_be_sent_is_refused(step, words):
    with pytest.raises(RestError, match=words):
        check(step, RUNNING)


@pytest.mark.parametrize("name", ["Gi1", "Gi1.10", "Gi7.5", "Loopback9", "Serial0/0/0:1"])
def test_an_interface_that_exists_or_can_be_made_passes(name):
    assert check(Step(f"interface {name}"), RUNNING) is None
