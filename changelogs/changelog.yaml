---
ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: The first release. It has a token connection for the REST API
        of Cisco IOS XE, five modules and two roles. It is tested against a simulator,
        not on a router.
    fragments:
      - first.yml
    modules:
      - description: Gather facts through the IOS XE REST API
        name: facts
        namespace: ''
      - description: Make any call to the IOS XE REST API
        name: request
        namespace: ''
      - description: Make one object of the IOS XE REST API match a configuration
        name: resource
        namespace: ''
      - description: Make or invalidate an IOS XE REST API token
        name: token
        namespace: ''
      - description: Read the details of IOS XE REST API tokens
        name: token_info
        namespace: ''
    objects:
      role:
        - description: Check a router's token service, and change none of its configuration
          name: auth_check
          namespace: null
        - description: Save each router's running configuration on the controller
          name: backup
          namespace: null
    plugins:
      connection:
        - description: Connect to the token\-authenticated REST API of Cisco IOS XE
          name: httpapi
          namespace: null
      httpapi:
        - description: Token authentication for the REST API of Cisco IOS XE
          name: iosxe
          namespace: null
    release_date: '2026-12-20'
