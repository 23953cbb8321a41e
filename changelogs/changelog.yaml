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
  1.2.0:
    changes:
      bugfixes:
        - command - ``ping``, ``traceroute``, ``dir``, ``more`` and the like are not
          changed, and run in check mode.
        - command - a comma in a filter no longer starts an exec command. A string
          whose commas are ambiguous is refused; give a list.
        - command - fail on a refusal anywhere in an exec command's output, and on
          a prompt at its end. What a show command displays is only text.
        - facts - an error text or a cut-off reply is no longer returned as ``ansible_net_config``.
        - httpapi - an empty environment variable counts as not set; ``async`` tasks
          and facts do not run under ``become``; ``ansible.builtin.setup`` gets the
          warning about the controller's facts.
        - httpapi - retry after a hang-up during the TLS handshake.
        - httpapi - send a proxy's password as the bytes that it encodes, and judge
          an ``https://`` proxy's certificate alike on every Python.
        - httpapi - skip interim replies such as 102, and take a reply with cut-off
          headers, two lengths or a negative chunk size for an error.
        - interfaces - spare a port on DHCP that the task does not name, and do not
          fail.
        - l3_interfaces - ``deleted`` with an address removes only that address, and
          with an empty ``ipv4`` none.
        - l3_interfaces - order the writes so that subnets do not overlap, and refuse
          a circle of moves before any write.
        - static_routes, l3_interfaces, resource - refuse a null in place of a list
          where it would remove more. Leave the key out to mean everything.
        - the network modules and resource - fail or warn where the running configuration
          shows more than the API, such as a tunnel or a secondary address. This may
          cost one more read.
      minor_changes:
        - add ``RestError.may_have_been_applied`` for modules in other collections.
        - facts - add ``model``, ``serialnum``, ``image``, ``system``, ``iostype``,
          ``filesystems`` and ``filesystems_info``, and take ``version`` from ``show
          version`` where the API lacks it.
        - httpapi - HTTP goes through ``requests``.
        - httpapi - a run that uses no action of this collection still logs out, but
          no longer warns of a token that may be alive.
        - httpapi - say which line squid needs when it refuses the API's port.
        - interfaces, l3_interfaces, static_routes, user, command - accept an option
          of cisco.ios that asks for nothing, such as ``mtu`` set to null.
        - l3_interfaces - accept ``dhcp.enable`` for a port that uses DHCP.
      release_summary: The module ``config``, with which most cisco.ios plays can
        move, and many fixes to what a task removes. It is tested against a simulator,
        not on a router.
      security_fixes:
        - httpapi - a CA that the CA file marks as rejected was trusted.
        - httpapi - a delegated task whose address or credentials were made from ``inventory_hostname``
          went to the router that delegates. It now fails before any call.
        - httpapi - after a 502, a 504 or a drop, one call sends at most four logins,
          and a warning says that tokens may be alive.
        - httpapi - with some ``ansible_httpapi_ciphers``, the password was sent to
          a server that had no certificate.
        - user - a name alone no longer creates a user without a password.
        - user, resource - text in the form of one of IOS's hashes is refused, and
          no longer becomes the password.
    fragments:
      - 1.2.0.yml
    modules:
      - description: Send lines of configuration
        name: config
        namespace: ''
    release_date: '2026-12-21'
  1.3.0:
    changes:
      bugfixes:
        - config - a certificate is no difference between the running and the startup
          configuration.
        - config - a line that the task's own write removes, as ``vrf forwarding``
          does an address, is sent again; so is one that a ``no`` in ``before`` removes.
        - config - a notice of the router is a warning, and no failure. A prompt,
          or a refusal without a percent sign, fails the task, and its reason can
          be read.
        - config - a task that changed nothing, such as a repeated ``no shutdown``,
          is not changed and does not save.
        - config - confirm a removed key, ``default``, a numbered rule, a global line
          under a parent, and a user's merged lines.
        - config - each line arrives in the mode that it would have at a terminal.
          A line could land in another section, or be applied to the whole router.
        - config - refuse a text of several lines whatever its delimiter, and say
          so if the module is reached without its action.
        - config - take only the configuration from a terminal's log, and refuse a
          log with none or several.
        - httpapi - a 204 or 304 that declares chunks no longer waits for the time-out,
          and a chunk without its closing CRLF is an error, not a cut-off text.
        - httpapi - with ``ansible_network_os`` set to ``cisco.ios.ios``, the warning
          about the default facts names both cures.
        - on ansible-core before 2.19, an ``omit`` in a list is left out, and not
          sent as its placeholder.
      minor_changes:
        - command, facts, request - warn where the login's password was hidden in
          a router's text, which is then no backup.
        - config - a diff holds only the lines that differ, with their parents.
        - config - a string with line breaks is taken as its lines.
        - config - warn that ``diff_against`` compares nothing without diff mode.
        - the simulator takes ``--running-config`` and ``--accept-unknown``, has more
          ``show`` commands and filters, and refuses an exec command that it does
          not know.
      release_summary: The connection ``network_cli`` runs cisco.ios plays unchanged,
        and ``config`` puts each line where a terminal would. It is tested against
        a simulator, not on a router.
      security_fixes:
        - config - a warning or an error about a template could quote the whole of
          ``src``, even under ``no_log``.
        - config - hide the keys of OSPFv3 and NHRP for IPv6, RMON's communities,
          passwords in EEM's environment and of mail servers, a SIM's PIN, Kerberos
          keys, and the passphrase of a key's import or export.
        - httpapi - a play whose calls all came from loops or ``gather_facts`` now
          logs out at its own end. In a container, its token could stay alive.
    fragments:
      - 1.3.0.yml
    plugins:
      connection:
        - description: Run the modules of cisco.ios over the token\-authenticated
            REST API of Cisco IOS XE
          name: network_cli
          namespace: null
    release_date: '2026-12-21'
  1.4.0:
    changes:
      bugfixes:
        - command, network_cli - fail on ``verify`` with a wrong sum, and on a ``configure
          replace`` whose rollback is aborted. They were green.
        - command, network_cli - refuse ``configure terminal revert timer`` before
          any write. The lines after it were sent as exec commands.
        - config - take a terminal's log in which the configuration was shown by ``do
          show running-config``.
        - config, network_cli - a channel such as ``Serial0/1/0.1/1/1/1:0`` is not
          refused as a missing port.
        - config, network_cli - a line that IOS respells or hides as a default is
          confirmed, and so is a ``do`` command. They drew a warning, or failed the
          task. A default that was in force already is no change.
        - config, network_cli - a removal that the router refused in silence is unconfirmed,
          even if it spells the line otherwise.
        - config, network_cli - fail before the lines of a VRF's address family that
          the router refuses. They landed in the global table.
        - config, network_cli - repeat the other banners when one is set, since a
          router may reset them.
        - config, network_cli - send ``ntp clock-period`` if the task gives it as
          a line. It was dropped.
        - config, network_cli - send only the task's lines and their parents. A backup
          with one line edited could send others, a list that the task had removed
          came back, and ``ios_user`` sent each key twice.
        - network_cli - a ``do`` command runs at its place, and its output is returned.
          A save was moved to the end.
        - network_cli - a command such as ``ping`` after the last ``exit`` is not
          sent as configuration.
        - network_cli - after ``wait_for_connection``, facts are read anew. They had
          the version from before a reload.
        - network_cli - an item of a loop that has timed out starts no write.
        - network_cli - another line with a percent sign, as from ``reload cancel``,
          is a warning and no failure.
        - network_cli - fail if the output matches the task's ``prompt``. The answer
          was dropped in a green task.
        - network_cli - judge an output by cisco.ios's error patterns, or by ``ansible_terminal_stderr_re``,
          which was ignored. ``show route-map`` of a missing map now fails, and ``ios_snmp_server``
          works on a router without SNMP.
      minor_changes:
        - config, network_cli - four or more new interfaces in a row are made in one
          call, and get their lines in the next.
        - httpapi, network_cli - ``ansible_network_single_user_mode`` lets tasks reuse
          what was read of the running configuration.
        - httpapi, network_cli - each ``wait_for_connection`` allows one more try
          of a password that the router has accepted in this run.
        - network_cli - a change by a resource module of cisco.ios takes one read
          of the running configuration fewer.
        - the private modules of the two roles are now ``role_auth_check`` and ``role_backup``.
          The old names still work.
        - the simulator takes ``--outputs``, keeps a backup's order, and prints a
          command that runs cisco.ios's plays too.
      release_summary: The router gets only a task's lines, a command under ``network_cli``
        ends as it does over SSH, and a single user mode spares the router. It is
        tested against a simulator, not on a router.
      security_fixes:
        - config - hide a password or a key in a URL's query.
    fragments:
      - 1.4.0.yml
    release_date: '2026-12-24'
  1.5.0:
    changes:
      bugfixes:
        - In single user mode, a reply that is empty or no configuration is not given
          again, so ``until`` can outlast it.
        - No read of the running configuration, and nothing else that was noted of
          a router, is reused after 60 seconds. In single user mode, a task could
          be ``ok`` although a reload had lost its line.
        - auth_check - with ``ansible_iosxe_logout=false``, a token that logins share
          is left alive.
        - command, network_cli - an output with a line that starts with ``FAILED:``,
          a question that ends in ``[y/n/q]``, and a ``ping`` or ``traceroute`` that
          asks for its address fail the task.
        - config - ``no banner login`` followed by the same banner no longer deletes
          it, and one that follows a banner does.
        - config - a line that a section refuses is no longer confirmed by the same
          line at the top level.
        - config - after ``no 10`` in an access list, a rule that the task gives again
          comes back at its place.
        - config - the limit of 1,000,000 lines also holds for text whose lines end
          in CR alone.
        - config - with ``match`` set to ``strict`` or ``exact``, a line at another
          place is unconfirmed, and with ``exact`` so is a line too many. Before,
          a new rule could land below ``deny ip any any`` in a quiet task.
        - config, network_cli - ``crypto key generate rsa`` no longer fails on the
          router's usual remarks, and neither it nor an SNMPv3 user draws a warning.
        - config, network_cli - ``flow monitor`` in a policy's class lands in that
          class.
        - config, network_cli - a line that IOS shows as several no longer confirms
          another line that is like it.
        - config, network_cli - a list without indentation that enters a nested section
          and then removes it is confirmed, and no repair puts back what the task
          has removed.
        - config, network_cli - a removal that a later line undoes is unconfirmed
          if an old line is left, and is no longer unconfirmed merely because it was
          typed shorter.
        - config, network_cli - a silent refusal of ``no ip http server``, and of
          the other usual ``no`` lines that IOS shows, is unconfirmed.
        - config, network_cli - entries of an access, prefix, AS-path or community
          list, and classes of a policy, that show in another order than they were
          sent are unconfirmed.
        - config, network_cli - no interface is made ahead of another kind of line,
          so ``interface BVI1`` follows ``bridge irb``.
        - httpapi, network_cli - ``has_option``, ``set_option``, ``get_options`` and
          ``get_option_and_origin`` work as on any connection.
        - network_cli - a ``prompt`` such as ``[confirm]`` no longer fails a command
          that asked nothing.
        - resource - a question mark in an id no longer starts a query. Before, ``acl/WEB?2``
          acted on the list ``WEB``.
        - token - a 404 no longer makes a token count as gone while the router still
          accepts it.
        - token - a ``token_id`` that the router refuses no longer leads to another
          token of the same user being invalidated.
        - token, token_info - a link that names a user fails and asks for ``token_id``
          once the run has shown several tokens at it. Before, ``token`` could invalidate
          the connection's own token in place of the one that was meant.
        - token, token_info - a null ``token_id`` without ``link`` is refused, and
          no longer means the connection's own token.
        - wait_for_connection allows one more try of a rejected password when it succeeds,
          and not one at each poll.
      minor_changes:
        - The manual has recipes that report drift, undo a failed change, enable SSH
          and invalidate a leaked token.
        - The simulator takes an ordinary baseline, numbers the rules of access lists,
          and keeps files for ``configure replace``.
        - Warnings about a router start with its name in the inventory.
        - '``requirements.txt`` names urllib3, which was needed before too. ansible-core
          2.20 and 2.21 are tested.'
        - auth_check - where something was not tried, the report says why in ``not_tried``.
        - config - a long access list that IOS respells takes time in proportion to
          its length, and no read between its calls.
        - config - a task with ``before`` or ``after`` sends nothing if the router
          has all that it asks for and only spells it otherwise, so an access list
          is not built anew on every run.
        - config - check mode is not changed by a line that the router shows in a
          known spelling, nor by ``no shutdown`` on a port that is up. A password
          that only gets a new type 7 salt is no change.
        - config - where a secret is one word, as an SNMP community is, the rest of
          its line is shown. A key's number is not hidden.
        - config, network_cli - a run of new sections is made a level at a time, so
          100 new VRFs take 6 builds of the running configuration and not 202. A task
          that fails can leave such sections empty.
        - config, network_cli - the usual spellings of a baseline are confirmed on
          every run. Among them are ``line vty 0 15``, ``interface range``, ``line
          console 0``, ``ip domain-name``, merged name servers and numbered access
          lists.
        - token, token_info - ``token_id`` alone names a token, so that one which
          has leaked can be invalidated without its link.
        - user, resource - a password for a user who has a ``secret`` draws a warning,
          since the hash may become a password that can be read. The recipe that rotates
          a password keeps the secret.
      release_summary: A token is never ended in place of another, and a leaked one
        can be ended without its link. ``config`` judges order, surplus lines and
        sections, knows a baseline's spellings, and makes many sections with few reads.
        It is tested against a simulator, not on a router.
    fragments:
      - lines.yml
      - release.yml
      - sparing.yml
      - tokens.yml
    release_date: '2026-12-24'
  1.6.0:
    changes:
      bugfixes:
        - A logout that is answered with a web page, as by a proxy, is tried again
          and warned of.
        - Started from a backup, the simulator shows the users as that has them, so
          the drift recipe reports no drift.
        - The modules' documentation, and the message about a wrong connection, name
          ``iosxe.rest.network_cli`` among the connections that work.
        - The rollback recipe keeps its checkpoint if the rollback fails.
        - The simulator's DHCP lease no longer overlaps the addresses of the manual's
          examples.
        - command, config, network_cli - a web page with status 200, as from a proxy,
          fails a command, a line and a save.
        - command, network_cli - an error that ends in the words of its show command
          is no longer taken for that command's echo, and fails the task.
        - config - a class without lines keeps its place in a new policy map.
        - config - a real run is ``ok`` if the configuration reads as before and every
          line is confirmed, as with ``no ntp server`` for a server that is gone.
          A line that leaves no trace is still a change.
        - config - many removals from one list, and many lines after a range, take
          time in proportion to their number.
        - config - no warning is left by a numbered access list after a ``!``, by
          a global line in ``after``, or by a header that the router takes only in
          its turn.
        - config, network_cli - ``network`` and a neighbour's policy are confirmed
          where BGP has moved them into ``address-family ipv4``.
        - config, network_cli - a silent refusal is caught for a ``no`` that names
          some options of a line, for one that names another section, and for ``no
          network`` under ``router bgp``.
        - config, network_cli - after a failure, a ``no`` that removed nothing is
          not listed among the lines that now show.
        - config, network_cli - an encoded secret confirms only its own line, so a
          password or key that the router refuses in silence is unconfirmed.
        - token - a failure says that asking has started the token's idle period again.
        - token - where a link names a user, nothing is ended if it shows another
          token than ``token_id``, or if the router would list several tokens there
          and ``token_id`` is not given.
        - token, auth_check - a user whose name is a number is no longer taken for
          the link of one token.
        - token, token_info - where a link names a user, a ``token_id`` that the router
          refuses counts as gone, with a warning. Before, a token that the run had
          made for that user was taken in its place.
      minor_changes:
        - An execution environment gets PySocks, which a jump host needs.
        - The manual has a page on tokens. The variable ``auth_check_outcome`` of
          the role ``auth_check`` is documented.
        - The manual's page on writing is now two, ``docs/objects.md`` and ``docs/lines.md``.
        - The simulator has vty lines from the start, and knows more hardening lines
          and the headers of the usual sections.
        - The simulator is installed with the collection. With a command after ``--``,
          it rehearses that on ``--routers N`` or on a folder of backups, and fails
          if a token is left alive. It prints a line for each router.
        - The test kit ``tests.kit`` runs a module of one's own against the simulator,
          under pytest or ``ansible-test units``.
        - token - ``all=true`` with ``state=absent`` ends every token that the router
          lists, but the connection's.
        - token - with ``keep=false``, a token ends with the connection's own, also
          after a failure or Ctrl-C.
        - token, token_info - ``token_id`` alone also finds a token of the connection's
          user on a router whose links name users and that lists nothing.
      release_summary: '``config`` skips a task only if that would change nothing,
        and hides secrets that 1.5.0 could print; if you used 1.5.0, read the security
        fixes. A token counts as ended only when the router refuses it. A token can
        be lent for a play, and all can be ended at once. The simulator and a test
        kit are installed with the collection. It is tested against that simulator,
        not on a router.'
      security_fixes:
        - config - 1.5.0 reported ``ok`` and sent nothing for some tasks with ``before``
          or ``after`` that would have changed the router. Examples are a user who
          was to lose privilege 15, reordered rules, name servers or boot images,
          ``default interface``, and a ``no`` in ``after``. If you ran such tasks
          with 1.5.0, run them again. A task is now skipped only if it gives back
          all that its ``before`` removes, whole and in order.
        - config - check mode in 1.5.0 took a name or a key such as ``Cisco007`` for
          ``Cisco7``, and reported no change.
        - config, network_cli - 1.5.0 could print a secret of a malformed line, or
          of two lines that a template or YAML had joined, in results, diffs and messages.
          That concerns what followed an SNMP community or host, an ISAKMP key or
          an NTP key number. Search the logs of your runs with 1.5.0, and change any
          secret that you find.
        - 'token - ``state: absent`` could be green while the token lived. It now
          makes one call with the token after the DELETE, and fails unless the router
          refuses that. It also fails if the link of a token that still works answers
          404.'
        - token - if the token in ``token_id`` is not the one at ``link``, and so
          stays alive, a warning says so.
    fragments:
      - kit.yml
      - lines.yml
      - release.yml
      - tokens.yml
    release_date: '2026-12-25'
  1.7.0:
    changes:
      bugfixes:
        - ModuleAction, test kit - an option beside its alias, a deprecated option
          and an unknown key in ``SPEC`` draw a notice. That includes ``aggregate``
          beside ``users`` in the module ``user``.
        - ModuleAction, test kit - arguments and results pass through JSON, as for
          a module without an action. So a module gets plain types, and fails if it
          returns what JSON lacks, or an ``rc`` other than 0.
        - config - ``server`` is no longer taken to be short for ``server-private``.
        - config - a line for one BGP address family is no longer confirmed by the
          same line in ``ipv4``.
        - config - a rebuild that changes nothing is skipped also if it has an address
          family, or an ``ip sla`` of one line.
        - config - a refused line for a VRF's BGP neighbour or name server is no longer
          confirmed by one outside the VRF.
        - config - a short interface name is understood wherever the router shows
          the full one.
        - config - a task that disturbed the router and left the same configuration
          was ``ok``, and ran no handler. It is now ``changed``. **With 1.6.0, these
          tasks took a port or a session down on every run although they were ok:**
          those with ``shutdown`` and then ``no shutdown``, and those with ``default
          interface`` or a ``no`` line, in ``before`` or among the lines, that sent
          the removed lines again. One line with a short name such as ``Lo0`` was
          enough for that.
        - config - no false warning for ``snmp-server host A trap ...``, or for a
          ``crypto isakmp key 0`` with a default mask.
        - run_module, ModuleAction - a bug is placed at the author's last line, and
          not within a library.
        - simulator - ``--outputs`` no longer takes one name for a longer one, such
          as the VRF ``blue`` for ``bluebird``.
        - simulator - a pin, a token, a proxy or ``ansible_httpapi_password`` in ``group_vars``
          no longer fails a rehearsal.
        - simulator - a rehearsal in which no router was called fails.
        - simulator - the summary does not count ``dir``, ``ping`` and other commands
          that only read as writes.
        - simulator - without ``cryptography``, the error says what to install.
        - test kit - ``expire_tokens()`` works before the first ``run``.
        - token - ``all`` logs in again if its own token ends, and gives up at once
          if the router stops answering.
        - token - ``all`` spares the token in ``ansible_iosxe_token`` also on a router
          that shows no secrets.
        - token - ``token_id`` alone ends a token that the router shares with the
          connection's login.
        - token - a lent token that a later login is given to keep draws a warning,
          since it outlives the play.
        - token - a link that names one token is deleted even if its GET gets 403,
          or shows the token in another letter case.
        - token - a link that was read in check mode serves a later task that gives
          only ``token_id``.
        - token - a token deletes itself where its secret is known, for routers on
          which no token may delete another.
        - token - if the call after an accepted DELETE gets no clear answer, the task
          is changed and warns, and does not fail.
        - token, token_info - in check mode, the null names of a token that was not
          made no longer fail the task.
      minor_changes:
        - docs - the page on tokens has the steps to take after an intrusion.
        - run_module, ModuleAction - a module that writes in check mode draws a warning,
          unless its ``SPEC`` has ``supports_check_mode``.
        - simulator - ``--hosts PATTERN`` rehearses your own inventory, with its groups,
          variables and vaults.
        - simulator - ``--objects FILE`` serves the kit's objects and collections
          in a rehearsal.
        - simulator - ``--save-configs DIR`` writes each router's final configuration.
        - test kit - ``Router(collections=...)`` creates, lists and removes the members
          of a collection.
        - test kit - ``answer`` takes ``headers``, and one that is never used draws
          a warning.
        - test kit - the result of a module with a bug has its ``exception``.
      release_summary: A rehearsal runs your own repository and no longer reaches
        real routers; if you rehearsed with 1.6.0, read the security fixes. ``config``
        reports a task that bounces a port or a session as changed. ``token`` with
        ``all`` goes on until no other token is listed. A module behaves alike with
        an action, without one and in the test kit. It is tested against a simulator,
        not on a router.
      security_fixes:
        - client - an error could show a ``no_log`` value that was escaped in a path,
          had a line break or two spaces, or stood where a long complaint was cut.
        - config - the router's echo of a malformed line could show a secret of one
          character.
        - docs - the recipe for rotating a password sent an empty one, did not save,
          and could pass without a login with the new password. If you copied it,
          copy it again. A leaked token belongs in a file, since Ansible prints ``-e``
          at ``-vvvv``.
        - simulator - a rehearsal could configure real routers and still succeed.
          That happened if ``host_vars``, a play or ``-e`` gave a real address, or
          if a script or a command such as ``timeout`` hid an ``-i``. The ``backup``
          role could also replace real backups, and simulated facts entered the fact
          cache. **If you rehearsed with 1.6.0, check your routers and your backups,
          and flush the cache.** A rehearsal now overrides the connection's variables,
          and this collection's connections refuse any router that is not simulated.
        - token - ``all`` could succeed and leave tokens alive, if the router listed
          them in pages or without their secrets, or if someone logged in meanwhile.
          It now lists again until no other token shows, and fails if one stays.
    fragments:
      - config.yml
      - modules.yml
      - rehearsal.yml
      - release.yml
      - tokens.yml
    release_date: '2026-12-30'
