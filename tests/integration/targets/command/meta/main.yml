---
dependencies:
  - setup_routers
