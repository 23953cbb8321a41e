---
security_fixes:
  - config - the router's echo of a malformed line could show a secret of one character.
bugfixes:
  - >-
    config - a task that disturbed the router and left the same configuration was ``ok``, and ran no handler. It is now
    ``changed``. **With 1.6.0, these tasks took a port or a session down on every run although they were ok:** those with
    ``shutdown`` and then ``no shutdown``, and those with ``default interface`` or a ``no`` line, in ``before`` or among
    the lines, that sent the removed lines again. One line with a short name such as ``Lo0`` was enough for that.
  - config - a rebuild that changes nothing is skipped also if it has an address family, or an ``ip sla`` of one line.
  - config - a short interface name is understood wherever the router shows the full one.
  - config - a line for one BGP address family is no longer confirmed by the same line in ``ipv4``.
  - config - a refused line for a VRF's BGP neighbour or name server is no longer confirmed by one outside the VRF.
  - config - ``server`` is no longer taken to be short for ``server-private``.
  - config - no false warning for ``snmp-server host A trap ...``, or for a ``crypto isakmp key 0`` with a default mask.
