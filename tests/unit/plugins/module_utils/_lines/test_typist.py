from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, error, html_page, json_answer

ONE, TWO = "interface Loopback1", "interface Loopback2"
ACL = "ip access-list extended L"
ROUTE = "ip route 0.0.0.0 0.0.0.0 192.0.2.1"
BGP, FAMILY = "router bgp 1", "address-family ipv4"
SLA, ECHO = "ip sla 1", "icmp-echo 192.0.2.1"
FOUR = ";".join(f"interface Loopback{number}; mtu 9" for number in range(4))


@pytest.fixture
def bench(plain_bench):
    return plain_bench


def send(bench, task, had="", **options):
    bench.router.device.cli.configure(had.replace(";", "\n"))
    return bench.run(config, {"content": task.replace(";", "\n"), "match": "none", **options})


def calls_on_one_row(bench):
    """The calls that carried lines, with a "|" between two."""
    return "|".join(map(";".join, bench.calls))


@pytest.mark.parametrize(
    ("had", "task", "calls", "reads_between"),
    [
        ("", "ip cef;exit;cdp run", "ip cef;cdp run", 0),
        ("", f"ip cef;{ONE}; mtu 9", f"ip cef;{ONE};mtu 9", 0),
        ("", f"{ONE}; mtu 9;{TWO}", f"{ONE};mtu 9|{TWO}", 0),
        (TWO, f"{ONE}; mtu 9;{TWO}", f"{ONE};mtu 9;{TWO}", 0),
        ("key chain K", f"{ONE}; mtu 9;key chain K", f"{ONE};mtu 9|key chain K", 0),
        ("", f"{ONE}; mtu 9;cdp run", f"{ONE};mtu 9|cdp run", 0),
        (BGP, f"{BGP}; bgp router-id 192.0.2.1;cdp run", f"{BGP};bgp router-id 192.0.2.1|cdp run", 0),
        ("", f"{ONE};shutdown;exit;cdp run", f"{ONE};shutdown|cdp run", 0),
        ("", f"{ONE};mtu 9;exit;cdp run", f"{ONE};mtu 9|{ONE};mtu 9;exit;cdp run", 1),
        ("", f"{ONE};mtu 9;exit;{ROUTE}", f"{ONE};mtu 9|{ROUTE}", 0),
        ("", f"{ONE};mtu 9;{ROUTE}", f"{ONE};mtu 9;{ROUTE}", 0),
        ("", f"{ACL};permit ip any any;exit;cdp run", f"{ACL};permit ip any any|cdp run", 0),
        ("", f"{BGP}; {FAMILY};  redistribute static", f"{BGP};{FAMILY}|{BGP};{FAMILY};redistribute static", 1),
        (f"{BGP};{FAMILY}", f"{BGP}; {FAMILY};  redistribute static", f"{BGP};{FAMILY};redistribute static", 0),
        (
            f"{BGP};{FAMILY}",
            f"{BGP}; {FAMILY};  redistribute static; exit-address-family; bgp router-id 192.0.2.1",
            f"{BGP};{FAMILY};redistribute static;exit-address-family;{BGP};bgp router-id 192.0.2.1",
            0,
        ),
        (f"{SLA};{ECHO}", f"{SLA}; {ECHO};  frequency 9", f"{SLA};frequency 9", 0),
        (f"{SLA};{ECHO}", f"no {SLA};{SLA}; {ECHO};  frequency 9", f"no {SLA}|{SLA};{ECHO}|{SLA};frequency 9", 2),
    ],
)
def test_where_a_call_ends_and_when_that_takes_a_read(bench, had, task, calls, reads_between):
    result = send(bench, task, had)
    assert (calls_on_one_row(bench), bench.router.device.builds - 2, result["unconfirmed"]) == (
        calls,
        reads_between,
        [],
    )


@pytest.mark.parametrize(
    ("answer", "fails"),
    [
        (error(400, "failed", "% Invalid input"), False),
        (json_answer({"results": "% Invalid input detected"}), False),
        (error(403, "failed", "no"), True),
    ],
)
def test_headers_that_are_refused_ahead_are_typed_again_and_any_other_failure_ends_the_task(bench, answer, fails):
    bench.router.inject("PUT", answer=answer)
    result = send(bench, FOUR)
    in_turn = "|" + FOUR.replace("; ", ";").replace(";int", "|int")
    assert (calls_on_one_row(bench), "failed" in result) == (FOUR.replace("; mtu 9", "") + in_turn * (not fails), fails)
    assert bench.warnings == []


@pytest.mark.parametrize(
    ("words", "is_applied", "is_passed_on"), [("% Odd", True, True), ("% Odd", False, False), ("% Note", False, True)]
)
def test_words_to_a_header_that_went_ahead_are_passed_on_unless_they_were_its_refusal(
    bench, words, is_applied, is_passed_on
):
    bench.router.inject("PUT", answer=json_answer({"results": words}), applied=is_applied)
    assert (send(bench, FOUR)["unconfirmed"], bench.warnings) == ([], [f"The router said: {words}."] * is_passed_on)


@pytest.mark.parametrize(
    ("line", "body", "said"),
    [
        ("ip cef", {"results": "ip cef"}, ""),
        ("ip cef", {"kind": "object#cli"}, ""),
        ("ip cef", {"detail": "Odd"}, "warning"),
        ("ip cef", "Odd", "warning"),
        ("ip cef", {"results": "% Generating"}, "warning"),
        ("config-register 0x2102", {"results": "% Generating"}, ""),
        ("config-register 0x2102", {"results": "Odd"}, "warning"),
        ("config-register 0x2102", {"results": "% Odd"}, "failure"),
    ],
)
def test_what_counts_as_the_routers_words(bench, line, body, said):
    bench.router.inject("PUT", answer=json_answer(body), applied=True)
    result = send(bench, line)
    assert ("failed" in result, len(bench.warnings)) == (said == "failure", said == "warning")


@pytest.mark.parametrize(
    "page", [html_page(200), Answer(200, b"\n<!DOCTYPE html><html><body>Please log in</body></html>")]
)
@pytest.mark.parametrize(
    "task",
    [
        {"lines": "ip cef"},
        {"lines": "no ntp server 192.0.2.1"},
        {"lines": "do clear arp-cache"},
        {"content": "banner motd #a#"},
        {"save_when": "always"},
    ],
)
def test_a_web_page_is_no_answer_to_a_write(bench, task, page):
    bench.router.inject("PUT", answer=page)
    result = bench.run(config, task)
    assert (result["failed"], "was a web page" in result["msg"]) == (True, True)


def test_a_long_task_is_cut_into_calls_by_its_size_too(bench):
    assert send(bench, ";".join(f"alias exec a{n} {'x' * 4000}" for n in range(20)))["unconfirmed"] == []
    assert [len(call) < 64 * 1024 for call in calls_on_one_row(bench).split("|")] == [True, True]
