---
galaxy_info:
  author: iosxe.rest contributors
  description: Save each router's running configuration on the controller
  license: GPL-3.0-or-later
  min_ansible_version: "2.16"
  standalone: false
dependencies: []
