---
release_summary: >-
  ``config`` skips a task only if that would change nothing, and hides secrets that 1.5.0 could print; if you used 1.5.0,
  read the security fixes. A token counts as ended only when the router refuses it. A token can be lent for a play, and
  all can be ended at once. The simulator and a test kit are installed with the collection. It is tested against that
  simulator, not on a router.
minor_changes:
  - An execution environment gets PySocks, which a jump host needs.
  - The manual's page on writing is now two, ``docs/objects.md`` and ``docs/lines.md``.
bugfixes:
  - The modules' documentation, and the message about a wrong connection, name ``iosxe.rest.network_cli`` among the connections that work.
