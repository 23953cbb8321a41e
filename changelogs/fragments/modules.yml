---
security_fixes:
  - >-
    client - an error could show a ``no_log`` value that was escaped in a path, had a line break or two spaces, or stood
    where a long complaint was cut.
minor_changes:
  - test kit - ``Router(collections=...)`` creates, lists and removes the members of a collection.
  - test kit - ``answer`` takes ``headers``, and one that is never used draws a warning.
  - test kit - the result of a module with a bug has its ``exception``.
  - simulator - ``--objects FILE`` serves the kit's objects and collections in a rehearsal.
  - run_module, ModuleAction - a module that writes in check mode draws a warning, unless its ``SPEC`` has ``supports_check_mode``.
bugfixes:
  - >-
    ModuleAction, test kit - arguments and results pass through JSON, as for a module without an action. So a module gets
    plain types, and fails if it returns what JSON lacks, or an ``rc`` other than 0.
  - >-
    ModuleAction, test kit - an option beside its alias, a deprecated option and an unknown key in ``SPEC`` draw a notice.
    That includes ``aggregate`` beside ``users`` in the module ``user``.
  - run_module, ModuleAction - a bug is placed at the author's last line, and not within a library.
  - test kit - ``expire_tokens()`` works before the first ``run``.
