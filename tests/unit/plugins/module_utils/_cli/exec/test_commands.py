from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.command_errors import fault_in
from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.commands import Command, split_commands
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError


@pytest.mark.parametrize(
    ("text", "output", "ran"),
    [
        ("show x", "show x\n     ^\n% Invalid input detected at '^' marker.", False),
        ("show ip", "% Incomplete command.", False),
        ("show i", '% Ambiguous command:  "show i"', False),
        ("show run | include a", "% Authorization failed.", False),
        ("dir usb0:", "%Error opening usb0:/ (No such device)", False),
        ("ping nowhere", 'Translating "nowhere"\n% Unrecognized host or address, or protocol not running.', False),
        ("ping", "Protocol [ip]: ", False),
        ("copy a b", "Loading a !!!!%Error writing b (No space left)\n", False),
        (
            "copy a b",
            "%Warning: There is a file already existing with this name\nDo you want to over write? [confirm]",
            False,
        ),
        ("reload", "System configuration has been modified. Save? [yes/no]: ", False),
        ("copy scp: flash:", "Address or name of remote host []?", False),
        ("copy scp://a@h/f flash:", "Password: ", False),
        ("show run | redirect x:a", "one\ntwo\nthree\n%Error opening x:a", False),
        ("verify /md5 a b", "......Done!\n%Error verifying a\nComputed signature = c\nSubmitted signature = b", False),
        ("configure replace a force", "Rollback failed.", False),
        ("install add file a", "install_add: START\nFAILED: install_add exit(1)\nDone", False),
        ("install activate", "Press Quit(q) to exit, you may save configuration and re-enter. [y/n/q]", False),
        ("ping vrf blue", "Protocol [ip]: ", False),
        ("traceroute ip", "Target IP address: ", False),
        ("show install log", "one\nFAILED: install_add exit(1)\nthree", True),
        ("show ip route 10.0.0.0", "% Network not in table", True),
        ("show logging", "% Invalid input detected\nMar  7: %SYS-5-CONFIG_I: Configured", True),
        ("more flash:log", "a\nCommand authorization failed.\nProceed? [confirm]", True),
        ("traceroute 192.0.2.1", "  1 192.0.2.1 1 msec ?", True),
        ("clear ip ospf counters", "%OSPF-5-ADJCHG: Process 1 is up", True),
        ("crypto key generate rsa modulus 2048", "% The key modulus size is 2048 bits\n% Generating keys\n[OK]", True),
        ("copy a b", "1234 bytes copied in 0.1 secs (12340 bytes/sec)", True),
    ],
)
def test_the_verdict_on_an_output(text, output, ran):
    assert (fault_in(Command(text), output) == "") is ran


def test_which_commands_only_read():
    reads = ["sh ver", "PING vrf a 192.0.2.1", "trace 192.0.2.1", "dir", "more flash:a", "verify /md5 a", "wr t"]
    writes = ["write", "wr mem", "monitor capture a start", "dir | tee flash:a", "shutdown", "pingpong"]
    assert [text for text in reads + writes if Command(text).reads] == reads


@pytest.mark.parametrize(
    ("text", "count"), [("clear x", 1), ("sh a, ping b", 2), ("sh a | i b, c", 1), ("sh a | i b, 10.0.0.1", 1)]
)
def test_a_string_is_split_only_between_commands_that_read(text, count):
    assert len(split_commands(text)) == count


@pytest.mark.parametrize(
    "text", ["sh a, b", "clear a | b, c", "sh a | i b, rel", "sh a | i b, c, ping d", "sh a | i b, sh c | tee d:e"]
)
def test_a_comma_that_could_start_a_command_is_refused(text):
    with pytest.raises(RestError, match="Give a list"):
        split_commands(text)


@pytest.mark.parametrize("end", ["redirect flash:a", "tee flash:a", "append flash:a"])
def test_a_show_that_writes_a_file_after_any_of_its_pipes_is_no_read(end):
    assert Command("show run | include a | b").reads
    assert not any(Command(f"show run {filters}| {end}").reads for filters in ("", "| include a ", "| i a|b "))
