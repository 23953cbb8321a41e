"""Configurations that the benchmark and the tests send."""

from __future__ import annotations

_VRF = """\
vrf definition v{0}
 rd 65000:{0}
 address-family ipv4
  route-target import 65000:{0}
 exit-address-family
"""
_UNDER_BGP = """\
 address-family ipv4 vrf v{0}
  redistribute connected
 exit-address-family
"""


def new_vrfs(count: int) -> str:
    """Each has an address family, and another under BGP."""
    numbers = range(1, count + 1)
    return "".join([*map(_VRF.format, numbers), "router bgp 65000\n", *map(_UNDER_BGP.format, numbers)])
