---
galaxy_info:
  author: iosxe.rest contributors
  description: Check a router's token service
  license: GPL-3.0-or-later
  min_ansible_version: "2.16"
  standalone: false
dependencies: []
