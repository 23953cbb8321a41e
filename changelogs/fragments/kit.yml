---
minor_changes:
  - >-
    The simulator is installed with the collection. With a command after ``--``, it rehearses that on ``--routers N`` or on
    a folder of backups, and fails if a token is left alive. It prints a line for each router.
  - The test kit ``tests.kit`` runs a module of one's own against the simulator, under pytest or ``ansible-test units``.
  - The simulator has vty lines from the start, and knows more hardening lines and the headers of the usual sections.
bugfixes:
  - The simulator's DHCP lease no longer overlaps the addresses of the manual's examples.
  - Started from a backup, the simulator shows the users as that has them, so the drift recipe reports no drift.
