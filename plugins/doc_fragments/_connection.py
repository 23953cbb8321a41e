# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations


class ModuleDocFragment:
    # Flags and numbers are "raw" so that the collection checks them: Ansible reads a mistyped flag as false.
    # The port's option is not named "port", which Ansible would fill from the keyword for SSH's port.
    DOCUMENTATION = r"""
requirements:
  - requests 2.27 or later, with urllib3 1.26 or later, for the Python that runs Ansible
  - PySocks, for a SOCKS proxy
notes:
  - This is the API of the C(csr_mgmt) container, under C(/api/v1). It is not RESTCONF.
  - Tested against a simulator built from Cisco's guide and public captures, not on a router.
  - Nothing is sent without TLS, whatever C(ansible_httpapi_use_ssl) says.
  - A variable that is empty counts as not set, in the environment too.
options:
  host:
    description: The router's name or address. A URL such as V(https://r1:55443/) works too.
    type: str
    vars:
      - name: inventory_hostname
      - name: ansible_ssh_host
      - name: ansible_host
  api_port:
    description:
      - The API's port. By default the port in O(host), or else 55443.
      - C(ansible_port) is the SSH port and is not used.
    type: raw
    vars:
      - name: ansible_httpapi_port
  remote_user:
    description: A user with privilege 15. Also C(-u).
    type: str
    ini:
      - section: defaults
        key: remote_user
    env:
      - name: ANSIBLE_REMOTE_USER
    vars:
      - name: ansible_ssh_user
      - name: ansible_user
  password:
    description: The user's password, which only a login carries. Also C(-k).
    type: str
    vars:
      - name: ansible_ssh_pass
      - name: ansible_ssh_password
      - name: ansible_password
      - name: ansible_httpapi_pass
      - name: ansible_httpapi_password
  token:
    description:
      - Use this token in place of a login. It is never invalidated at the end of the play.
      - If the router refuses it, the task fails; the password is not tried.
    type: str
    vars:
      - name: ansible_iosxe_token
  session_key:
    description: Another way to give O(token), as a dictionary with the one key C(X-auth-token).
    type: dict
    vars:
      - name: ansible_httpapi_session_key
  logout:
    description: V(false) leaves the connection's token to expire.
    type: raw
    default: true
    vars:
      - name: ansible_iosxe_logout
  validate_certs:
    description: Whether the certificate must be for O(host) and from a trusted CA. A pin applies either way.
    type: raw
    default: true
    vars:
      - name: ansible_httpapi_validate_certs
  ca_path:
    description: The CAs to trust in place of the system's, as a PEM or DER file or a folder in OpenSSL's layout.
    type: str
    vars:
      - name: ansible_httpapi_ca_path
  cert_fingerprint:
    description:
      - Trust exactly the certificate with this SHA-256, in place of a CA and a name.
      - Give it as OpenSSL, a browser or this plugin's error prints it.
    type: str
    vars:
      - name: ansible_iosxe_cert_fingerprint
  legacy_tls:
    description: V(true) allows TLS 1.0, with the ciphers and key sizes of its time.
    type: raw
    default: false
    vars:
      - name: ansible_iosxe_legacy_tls
  ciphers:
    description:
      - The ciphers to offer for TLS 1.2 and earlier, in OpenSSL's notation.
      - Those without authentication or encryption are always left out.
    type: list
    elements: str
    vars:
      - name: ansible_httpapi_ciphers
  client_cert:
    description: A PEM file with the client's certificate chain, and perhaps its key.
    type: str
    vars:
      - name: ansible_httpapi_client_cert
  client_key:
    description: A PEM file with the client's key, without a passphrase.
    type: str
    vars:
      - name: ansible_httpapi_client_key
  proxy:
    description:
      - This host's proxy, as an V(http://), V(https://), V(socks5://) or V(socks5h://) URL, with a user and a password
        if it needs them. With V(socks5h://), the proxy resolves the router's name.
      - It wins over the environment's variables, C(no_proxy) included, and applies whatever O(use_proxy) says.
    type: str
    version_added: 1.1.0
    vars:
      - name: ansible_iosxe_proxy
  use_proxy:
    description:
      - Whether to follow C(https_proxy), C(all_proxy) and C(no_proxy).
      - They are read from the task's C(environment) and then from the controller's.
    type: raw
    default: true
    vars:
      - name: ansible_httpapi_use_proxy
  http_agent:
    description: The C(User-Agent) header.
    type: str
    default: iosxe.rest
    vars:
      - name: ansible_httpapi_http_agent
  single_user_mode:
    description:
      - V(true) promises that nobody else changes the router during the play. What was read of the running configuration
        is then used again, which spares the router the seconds that it takes to build it.
      - It is read anew after a write, an exec command that does not only read, M(ansible.builtin.wait_for_connection)
        or a new login. A change by any other way, such as SSH or M(ansible.builtin.uri), is not seen until then.
    type: raw
    default: false
    version_added: 1.4.0
    env:
      - name: ANSIBLE_NETWORK_SINGLE_USER_MODE
    vars:
      - name: ansible_network_single_user_mode
  persistent_command_timeout:
    description: The seconds that one whole call may take, with its login, retries and resend.
    type: raw
    default: 30
    ini:
      - section: persistent_connection
        key: command_timeout
    env:
      - name: ANSIBLE_PERSISTENT_COMMAND_TIMEOUT
    vars:
      - name: ansible_command_timeout
"""
