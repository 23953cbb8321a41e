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
  1.1.0:
    changes:
      bugfixes:
        - backup role - a new ``ntp clock-period`` is no change, and ``backup_dir``
          may look like a number.
        - httpapi - a 401 that a new login does not cure fails only that call, and
          not the rest of the play.
        - httpapi - a logout is retried on Python 3.12, and one that gets 403 or 404
          no longer counts as done.
        - httpapi - a relative ``SSL_CERT_FILE`` starts at the folder in which Ansible
          runs.
        - httpapi - an ``https://`` proxy works with a pin or without certificate
          checks, and stays verified itself.
        - httpapi - before ansible-core 2.19, take vaulted arguments, ``omit`` in
          a variable, and a templated session key.
        - httpapi - work on ansible-core 2.16.0 to 2.16.5, and when Ansible runs in
          a child process of a job queue.
        - request, resource - read JSON that was encoded twice.
        - resource - fail, and not just warn, if the router does not show a change
          to a field that the module knows.
        - resource - refuse a collection, a malformed id, a misspelt field, a missing
          port and a port on DHCP before any write, in check mode too.
        - resource - send no read-only field or needless empty value, and each value
          in the router's type. Take short interface names, and compare ACL rules
          whole.
        - token, token_info - never act on another token than the one meant. A null
          ``link`` is refused, a link that could mean several tokens needs ``token_id``,
          and the link in a result always works.
      minor_changes:
        - add ``run_module``, ``ModuleAction`` and ``Client.warn`` for modules in
          other collections.
        - auth_check playbook - skip hosts whose ``ansible_network_os`` is another
          platform, and turn ``ansible_become`` off.
        - httpapi - ``login()`` and ``logout()`` work from action plugins and over
          the socket, which also answers ``get_option``.
        - httpapi - add ``ansible_iosxe_proxy``, and SOCKS5 there and in ``all_proxy``.
          SOCKS needs PySocks.
        - httpapi - show one line for each exchange at ``-vvvv`` and in the log.
        - httpapi - take ``ansible_ssh_password``, and count an empty variable as
          not set.
        - httpapi - tasks are about twice as fast under ``ansible.netcommon.httpapi``.
        - httpapi - warn before the playbook exits if a token may still be alive.
        - httpapi - warn when ``gather_facts`` would give a router the controller's
          facts.
        - resource - add ``update_write_only``. Without it, a password that was given
          and not sent causes a warning.
      release_summary: Five network modules that take the data of cisco.ios, a public
        base for other people's modules, jump hosts and a trace. It is tested against
        a simulator, not on a router.
      security_fixes:
        - httpapi - a password in a request's path is hidden in error messages.
        - httpapi - a reply that is compressed twice is held to the size limit with
          every urllib3.
        - httpapi - on ansible-core 2.22, the password and a supplied token are masked
          in all output.
        - httpapi - under ``ansible.netcommon.httpapi``, an action plugin's ``send()``
          sent the password without TLS or past the pin. It is refused.
        - httpapi - with requests 2.32.1, the CA and the pin had no effect, and behind
          a proxy a wrong pin was accepted.
    fragments:
      - 1.1.0.yml
    modules:
      - description: Run show and exec commands
        name: command
        namespace: ''
      - description: Manage the descriptions and states of interfaces
        name: interfaces
        namespace: ''
      - description: Manage the IPv4 addresses of interfaces
        name: l3_interfaces
        namespace: ''
      - description: Manage IPv4 static routes
        name: static_routes
        namespace: ''
      - description: Manage local users
        name: user
        namespace: ''
    release_date: '2026-12-20'
