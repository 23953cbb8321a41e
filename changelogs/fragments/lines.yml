---
security_fixes:
  - >-
    config - 1.5.0 reported ``ok`` and sent nothing for some tasks with ``before`` or ``after`` that would have changed
    the router. Examples are a user who was to lose privilege 15, reordered rules, name servers or boot images,
    ``default interface``, and a ``no`` in ``after``. If you ran such tasks with 1.5.0, run them again. A task is now
    skipped only if it gives back all that its ``before`` removes, whole and in order.
  - >-
    config - check mode in 1.5.0 took a name or a key such as ``Cisco007`` for ``Cisco7``, and reported no change.
  - >-
    config, network_cli - 1.5.0 could print a secret of a malformed line, or of two lines that a template or YAML had
    joined, in results, diffs and messages. That concerns what followed an SNMP community or host, an ISAKMP key or an
    NTP key number. Search the logs of your runs with 1.5.0, and change any secret that you find.
bugfixes:
  - >-
    config, network_cli - an encoded secret confirms only its own line, so a password or key that the router refuses in
    silence is unconfirmed.
  - >-
    config, network_cli - a silent refusal is caught for a ``no`` that names some options of a line, for one that names
    another section, and for ``no network`` under ``router bgp``.
  - >-
    config, network_cli - ``network`` and a neighbour's policy are confirmed where BGP has moved them into
    ``address-family ipv4``.
  - >-
    config - no warning is left by a numbered access list after a ``!``, by a global line in ``after``, or by a header
    that the router takes only in its turn.
  - config - a class without lines keeps its place in a new policy map.
  - >-
    config - a real run is ``ok`` if the configuration reads as before and every line is confirmed, as with
    ``no ntp server`` for a server that is gone. A line that leaves no trace is still a change.
  - config, network_cli - after a failure, a ``no`` that removed nothing is not listed among the lines that now show.
  - command, config, network_cli - a web page with status 200, as from a proxy, fails a command, a line and a save.
  - config - many removals from one list, and many lines after a range, take time in proportion to their number.
  - The rollback recipe keeps its checkpoint if the rollback fails.
