---
security_fixes:
  - >-
    token - ``all`` could succeed and leave tokens alive, if the router listed them in pages or without their secrets,
    or if someone logged in meanwhile. It now lists again until no other token shows, and fails if one stays.
  - >-
    docs - the recipe for rotating a password sent an empty one, did not save, and could pass without a login with the new
    password. If you copied it, copy it again. A leaked token belongs in a file, since Ansible prints ``-e`` at ``-vvvv``.
minor_changes:
  - docs - the page on tokens has the steps to take after an intrusion.
bugfixes:
  - token - ``all`` spares the token in ``ansible_iosxe_token`` also on a router that shows no secrets.
  - token - ``all`` logs in again if its own token ends, and gives up at once if the router stops answering.
  - token - a token deletes itself where its secret is known, for routers on which no token may delete another.
  - token - if the call after an accepted DELETE gets no clear answer, the task is changed and warns, and does not fail.
  - token - ``token_id`` alone ends a token that the router shares with the connection's login.
  - token - a link that names one token is deleted even if its GET gets 403, or shows the token in another letter case.
  - token - a link that was read in check mode serves a later task that gives only ``token_id``.
  - token, token_info - in check mode, the null names of a token that was not made no longer fail the task.
  - token - a lent token that a later login is given to keep draws a warning, since it outlives the play.
