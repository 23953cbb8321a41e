---
security_fixes:
  - >-
    token - ``state: absent`` could be green while the token lived. It now makes one call with the token after the
    DELETE, and fails unless the router refuses that. It also fails if the link of a token that still works answers 404.
  - token - if the token in ``token_id`` is not the one at ``link``, and so stays alive, a warning says so.
minor_changes:
  - token - with ``keep=false``, a token ends with the connection's own, also after a failure or Ctrl-C.
  - token - ``all=true`` with ``state=absent`` ends every token that the router lists, but the connection's.
  - >-
    token, token_info - ``token_id`` alone also finds a token of the connection's user on a router whose links name users
    and that lists nothing.
  - The manual has a page on tokens. The variable ``auth_check_outcome`` of the role ``auth_check`` is documented.
bugfixes:
  - >-
    token - where a link names a user, nothing is ended if it shows another token than ``token_id``, or if the router
    would list several tokens there and ``token_id`` is not given.
  - >-
    token, token_info - where a link names a user, a ``token_id`` that the router refuses counts as gone, with a warning.
    Before, a token that the run had made for that user was taken in its place.
  - token, auth_check - a user whose name is a number is no longer taken for the link of one token.
  - token - a failure says that asking has started the token's idle period again.
  - A logout that is answered with a web page, as by a proxy, is tried again and warned of.
