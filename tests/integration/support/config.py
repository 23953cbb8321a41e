"""Short ways to use the module config, and to see what it did."""

from __future__ import annotations

from .tasks import task

HIDDEN = "VALUE_HIDDEN_BY_IOSXE_REST"
OSPF = "router ospf 1"
SECTIONS = f"""
vrf definition blue
 rd 65000:1
{OSPF}
 router-id 192.0.2.1
router bgp 65000
 address-family ipv4
ip access-list extended WEB
 deny ip any any
end"""


def config(lines=None, parents=None, **options):
    given = {"lines": lines, "parents": parents}
    return task("config", {**{name: value for name, value in given.items() if value}, **options})


def with_sections(router):
    router.device.cli.configure(SECTIONS)
    return router


def sent(router):
    """The lines of each call, whether or not the router took them."""
    return [seen.json["config"].split("\n") for seen in router.seen("PUT", "global/cli") if "config" in seen.json]


def text_of(router):
    return router.device.running_config().decode()
