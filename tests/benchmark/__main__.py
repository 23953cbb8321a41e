"""Prints the figures of docs/performance.md."""

from __future__ import annotations

import argparse
import os
import tempfile
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from statistics import median

from tests.simulator.inventory import OWN_CONNECTION
from tests.simulator.router import Router

from .comparison import compare
from .contenders import (
    BESIDE_SSH,
    CONTENDERS,
    GET,
    NEXT_HOP,
    ON_A_SLOW_ROUTER,
    SAMPLING_GET,
    configured,
    configured_by_each,
    described,
    described_by_config,
    described_in_a_loop,
    ours,
    prefixes,
    routed,
    sections,
    uri,
)
from .measure import MB, NEWEST_CORE, Outcome, measure, versions
from .sources import new_vrfs


def in_turn(runs: int, jobs: Mapping[str, Callable[[], Outcome]]) -> dict[str, Outcome]:
    """Run the jobs in turn, ``runs`` times. Times and memory are medians; counts are the highest seen."""
    rounds = [{name: job() for name, job in jobs.items()} for _round in range(runs)]
    summary = {}
    for name in jobs:
        outcomes = [each[name] for each in rounds]
        summary[name] = Outcome(
            seconds=median(outcome.seconds for outcome in outcomes),
            calls=max(outcome.calls for outcome in outcomes),
            builds=max(outcome.builds for outcome in outcomes),
            logins=max(outcome.logins for outcome in outcomes),
            handshakes=max(outcome.handshakes for outcome in outcomes),
            tokens_left=max(outcome.tokens_left for outcome in outcomes),
            pss=[median(samples) for samples in zip(*(outcome.pss for outcome in outcomes), strict=True)],
            peak=median(outcome.peak for outcome in outcomes),
        )
    return summary


def table(title: str, outcomes: Mapping[str, Outcome], **columns: Callable[[Outcome], str]) -> None:
    names = ["Seconds", *(name.replace("_", " ") for name in columns), "Logins", "Handshakes", "Tokens left"]
    print(f"\n| {title} | {' | '.join(names)} |\n|{'---|' * (len(names) + 1)}")
    for name, each in outcomes.items():
        cells = [f"{each.seconds:.2f}", *(column(each) for column in columns.values())]
        print(f"| {name} | {' | '.join(cells)} | {each.logins} | {each.handshakes} | {each.tokens_left} |", flush=True)


def pss(outcome: Outcome) -> str:
    return ", ".join(f"{sample:.1f}" for sample in outcome.pss) or "-"


def calls_made(outcome: Outcome) -> str:
    return str(outcome.calls)


def times_faster(seconds: float, outcome: Outcome) -> str:
    return f"{seconds / outcome.seconds:.1f}"


def race(runs: int, routers: int, gets: int) -> None:
    outcomes = in_turn(runs, {name: partial(measure, play(gets), routers) for name, play in CONTENDERS.items()})
    with_uri, floor, own = (outcomes[name].seconds for name in ("uri", "debug (the floor)", "iosxe.rest.httpapi"))
    table(
        f"{routers} x {gets} GETs",
        outcomes,
        Times_faster_than_uri=partial(times_faster, with_uri),
        Times_ours=lambda each: f"{each.seconds / own:.2f}",
        Times_the_floor=lambda each: f"{each.seconds / floor:.2f}",
        PSS_MB_per_router=lambda each: f"{each.pss[0] / routers:.1f}" if each.pss else "-",
    )


def beside_ssh(runs: int, routers: int, pairs: int) -> None:
    outcomes = in_turn(runs, {name: partial(measure, play(pairs), routers) for name, play in BESIDE_SSH.items()})
    best = min(outcome.seconds for name, outcome in outcomes.items() if "SSH" in name)
    title = f"{routers} x {pairs} shows and {pairs} changes"
    table(title, outcomes, Times_faster_than_the_faster_SSH=partial(times_faster, best), Calls=calls_made)


def slow_builds(runs: int) -> None:
    def furnish(router: Router) -> None:
        router.device.cli.configure("\n".join(f"interface Loopback{number}\ndescription Old" for number in range(20)))
        router.device.build_seconds = 1

    jobs = {name: partial(measure, play, 1, furnish, NEWEST_CORE) for name, play in ON_A_SLOW_ROUTER.items()}
    outcomes = in_turn(runs, jobs)
    table(
        f"16 unchanged and 4 changed, 1 s a build, single user; {versions(NEWEST_CORE)}",
        outcomes,
        Times_faster_than_SSH=partial(times_faster, outcomes["cisco.ios over SSH"].seconds),
        Builds=lambda each: str(each.builds),
    )


def vrfs(runs: int) -> None:
    def furnish(router: Router) -> None:
        router.device.build_seconds = 1

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "src").write_text(new_vrfs(20), encoding="utf-8")
        plays = configured_by_each(Path(folder, "src"))
        outcomes = in_turn(runs, {name: partial(measure, play, 1, furnish) for name, play in plays.items()})
    table(
        "20 new VRFs, 1 s a build",
        outcomes,
        Times_faster_than_SSH=partial(times_faster, outcomes["ios_config over SSH"].seconds),
        Builds=lambda each: str(each.builds),
    )


def remembered(runs: int) -> None:
    def furnish(size: int, router: Router) -> None:
        router.device.extra_config = sections(size // 10)[:size].rpartition("\n")[0].encode() + b"\n"

    variables = {**OWN_CONNECTION, "ansible_network_single_user_mode": True}
    play = {"vars": variables, "tasks": [{"iosxe.rest.config": {"lines": "hostname r1"}}, SAMPLING_GET]}
    jobs = {f"{size // 1000} kB each": partial(measure, play, 200, partial(furnish, size)) for size in (1000, 100_000)}
    table("200 routers, each configuration remembered", in_turn(runs, jobs), PSS_MB=pss)


def slow_down(router: Router) -> None:
    router.latency = 0.2


def slow_race(runs: int) -> None:
    plays = {"iosxe.rest.httpapi": ours(50, OWN_CONNECTION), "uri": uri(50)}
    outcomes = in_turn(runs, {name: partial(measure, play, 1, slow_down) for name, play in plays.items()})
    base = outcomes["uri"].seconds
    table("50 GETs, 200 ms a call", outcomes, Times_faster_than_uri=partial(times_faster, base))


def descriptions(runs: int) -> None:
    def furnish(router: Router) -> None:
        slow_down(router)
        for number in range(100):
            router.device.ports.add_port(f"GigabitEthernet{number + 1}", f"10.0.{number}.1")
            router.device.interfaces[f"GigabitEthernet{number + 1}"]["description"] = "Old"

    for title, text in (("none changed", "Old"), ("all changed", "New")):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "src").write_text(described_by_config(text, 100), encoding="utf-8")
            plays = {"config": configured(Path(folder, "src")), "interfaces": described(text, 100)}
            plays["resource in a loop"] = described_in_a_loop(text, 100)
            outcomes = in_turn(runs, {name: partial(measure, play, 1, furnish) for name, play in plays.items()})
        table(
            f"100 descriptions, {title}, 200 ms a call",
            outcomes,
            Times_faster_than_the_loop=partial(times_faster, outcomes["resource in a loop"].seconds),
            Times_faster_than_interfaces=partial(times_faster, outcomes["interfaces"].seconds),
            Calls=calls_made,
        )


def long_sources(runs: int) -> None:
    def furnish(text: str, router: Router) -> None:
        slow_down(router)
        router.device.extra_config = text.encode()

    with tempfile.TemporaryDirectory() as folder:
        jobs = {}
        for count in (5_000, 50_000):
            source = Path(folder, str(count))
            source.write_text(sections(count), encoding="utf-8")
            jobs[f"{count} lines"] = partial(measure, configured(source), 1, partial(furnish, sections(count)))
        outcomes = in_turn(runs, jobs)
    base = outcomes["5000 lines"].seconds
    title = "A src, none changed, 200 ms a call"
    table(title, outcomes, Times_that_of_5000=lambda each: f"{each.seconds / base:.1f}", Calls=calls_made)


def comparisons(runs: int) -> None:
    names = {"iosxe.rest": False, "NetworkConfig": True}
    outcomes = in_turn(runs, {name: partial(compare, sections(5_000), theirs) for name, theirs in names.items()})
    speed = partial(times_faster, outcomes["NetworkConfig"].seconds)
    table("Comparing 5000 lines", outcomes, Milliseconds=lambda each: f"{each.seconds * 1000:.0f}", Times_faster=speed)


def routes(runs: int) -> None:
    def furnish(count: int, router: Router) -> None:
        for prefix in prefixes(count):
            route = {"destination-network": prefix, "next-hop-router": NEXT_HOP}
            router.device.tables["routing-svc/static-routes"].store(route)

    outcomes = in_turn(runs, {f"{n} routes": partial(measure, routed(n), 1, partial(furnish, n)) for n in (100, 1000)})
    base = outcomes["100 routes"].seconds
    table("None changed", outcomes, Times_that_of_100=lambda each: f"{each.seconds / base:.1f}", Calls=calls_made)


def fleet(runs: int) -> None:
    play = {**ours(5, OWN_CONNECTION), "serial": 50}
    outcomes = in_turn(runs, {f"{count} routers": partial(measure, play, count) for count in (20, 200)})
    base = outcomes["20 routers"].seconds
    table("5 GETs, serial 50", outcomes, Times_that_of_20=lambda each: f"{each.seconds / base:.1f}", PSS_MB=pss)


def endurance(runs: int) -> None:
    def calls(count: int) -> dict[str, object]:
        return {**GET, "loop": list(range(count))}

    pause = {"ansible.builtin.wait_for": {"timeout": 60}}
    long_play = {"vars": OWN_CONNECTION, "tasks": [calls(99), SAMPLING_GET, *[calls(499), SAMPLING_GET] * 2]}
    outcomes = in_turn(runs, {"1,100 GETs; PSS after 100, 600, 1,100": partial(measure, long_play)})
    outcomes["GET, 60 s pause, GET (one run)"] = measure({"vars": OWN_CONNECTION, "tasks": [GET, pause, SAMPLING_GET]})
    table("1 router", outcomes, PSS_MB=pss)


def sizes(runs: int) -> None:
    def grow(megabytes: int, router: Router) -> None:
        line = b"access-list 101 permit ip host 192.0.2.1 any\n"
        router.device.extra_config = line * (megabytes * MB // len(line))

    read = {"iosxe.rest.request": {"path": "global/running-config"}, "register": "config"}
    play = {"vars": OWN_CONNECTION, "tasks": [read, SAMPLING_GET]}
    outcomes = in_turn(runs, {f"{size} MB": partial(measure, play, 1, partial(grow, size)) for size in (0, 1, 10, 60)})
    table("Running configuration", outcomes, Peak_RSS_MB=lambda each: f"{each.peak:.0f}")


PARTS: dict[str, Callable[[int], None]] = {
    "one": partial(race, routers=1, gets=50),
    "twenty": partial(race, routers=20, gets=5),
    "ssh": partial(beside_ssh, routers=1, pairs=10),
    "ssh-twenty": partial(beside_ssh, routers=20, pairs=2),
    "builds": slow_builds,
    "vrfs": vrfs,
    "remembered": remembered,
    "slow": slow_race,
    "descriptions": descriptions,
    "sources": long_sources,
    "comparison": comparisons,
    "routes": routes,
    "fleet": fleet,
    "endurance": endurance,
    "sizes": sizes,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmark", description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", choices=PARTS, action="append")
    arguments = parser.parse_args()
    print(f"{versions()}, {os.cpu_count()} cores, medians of {arguments.runs} runs")
    print("Memory is the keeper's; uri and debug keep no process. The routers are simulated.")
    for name in arguments.only or PARTS:
        PARTS[name](arguments.runs)


if __name__ == "__main__":
    main()
