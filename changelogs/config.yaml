---
title: iosxe.rest
changes_file: changelog.yaml
changes_format: combined
changelog_nice_yaml: true
keep_fragments: false
notesdir: fragments
ignore_other_fragment_extensions: true
output:
  - file: CHANGELOG.rst
    format: rst
use_fqcn: true
