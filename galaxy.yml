---
namespace: iosxe
name: rest
version: 1.7.0
readme: README.md
authors:
  - iosxe.rest contributors
description: A token connection and modules for the REST API of Cisco IOS XE (CSR1000V, ASR1000; not RESTCONF)
license:
  - GPL-3.0-or-later
tags: [networking, cisco, iosxe, rest, httpapi]
dependencies: {}
repository: https://example.com/iosxe.rest
issues: https://example.com/iosxe.rest/issues
build_ignore:
  - ".*"
  - "*.tar.gz"
  - Makefile
  - pyproject.toml
  - tests/benchmark
  - tests/config.yml
  - tests/integration
  - tests/unit
  - tools
  - demo
  - backups
  - changelogs/.plugin-cache.yaml
