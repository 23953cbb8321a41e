---
security_fixes:
  - >-
    simulator - a rehearsal could configure real routers and still succeed. That happened if ``host_vars``, a play or
    ``-e`` gave a real address, or if a script or a command such as ``timeout`` hid an ``-i``. The ``backup`` role could
    also replace real backups, and simulated facts entered the fact cache. **If you rehearsed with 1.6.0, check your
    routers and your backups, and flush the cache.** A rehearsal now overrides the connection's variables, and this
    collection's connections refuse any router that is not simulated.
minor_changes:
  - simulator - ``--hosts PATTERN`` rehearses your own inventory, with its groups, variables and vaults.
  - simulator - ``--save-configs DIR`` writes each router's final configuration.
bugfixes:
  - simulator - a rehearsal in which no router was called fails.
  - simulator - a pin, a token, a proxy or ``ansible_httpapi_password`` in ``group_vars`` no longer fails a rehearsal.
  - simulator - the summary does not count ``dir``, ``ping`` and other commands that only read as writes.
  - simulator - ``--outputs`` no longer takes one name for a longer one, such as the VRF ``blue`` for ``bluebird``.
  - simulator - without ``cryptography``, the error says what to install.
