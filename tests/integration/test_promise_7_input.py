"""Input as people type and save it gives the clean input's result."""

from __future__ import annotations

import ssl

import pytest
import trustme

from tests.simulator.router import USER

from .support.tasks import HOST_NAME, get, task

# This logic is the keeper's alone, so few cases need each connection.
pytestmark = [pytest.mark.slow, pytest.mark.one_connection]


def test_a_token_may_have_quotes_or_a_line_end(router, play):
    (made,) = play(task("token"))
    (secret,) = router.live_tokens
    spellings = [f'"{secret}"', f"'{secret}'\r\n", f"{secret}\n", f"\ufeff {secret}"]
    supplied = [get(vars={"ansible_iosxe_token": spelling}) for spelling in spellings]
    link = f'"{made["token"]["link"]}"\n'
    play(*supplied, *(task("token_info", {"link": link, "token_id": spelling}) for spelling in spellings))
    assert [(seen.token, seen.status) for seen in router.seen("GET")] == [(secret, 200)] * 8


def test_a_fingerprint_may_be_copied_from_openssl_or_a_browser(router, play):
    del play.variables["ansible_httpapi_ca_path"]
    pin = router.identity.fingerprint.upper()
    spellings = [
        f"sha256 Fingerprint={pin}\n",
        f"SHA256 Fingerprint={pin}",
        pin.replace(":", " "),
        pin.replace(":", ""),
    ]
    spellings.append(f"\u200e{pin[:47]}\n{pin[48:]}".lower())
    play(*(get(vars={"ansible_iosxe_cert_fingerprint": spelling}) for spelling in spellings))
    assert (router.logins, len(router.seen("GET"))) == (1, 5)


def test_the_host_may_be_a_url_and_the_method_in_lower_case(router, play):
    play.hosts = {"r1": {}}
    address = f"localhost:{router.port}"
    put = {"method": "put", "path": HOST_NAME, "body": {"host-name": "r2"}}
    hosts = [f"https://{address}/", f"HTTPS://{address.upper()}/api/v1", f" {address}\n"]
    play(*(task("request", put, vars={"ansible_host": host}) for host in hosts))
    assert (router.logins, len(router.applied)) == (1, 3)


def test_a_json_body_may_be_saved_on_windows(router, play):
    text = '{\r\n  "motd": "Gr\u00fc\u00dfe"\r\n}\r\n'
    encodings = ["utf-8", "utf-8-sig"]
    for encoding in encodings:
        (play.folder / encoding).write_bytes(text.encode(encoding))
    body = "{{ lookup('ansible.builtin.file', item) }}"
    put = task("request", {"method": "PUT", "path": "global/banner", "body": body}, loop=encodings)
    play(put)
    assert [seen.json for seen in router.seen("PUT")] == [{"motd": "Gr\u00fc\u00dfe"}] * 2


def test_a_ca_file_may_be_saved_on_windows_or_as_der(router, play, ca):
    pem = ca.cert_pem.bytes().decode()
    windows = "# Zertifikat f\u00fcr Router\r\n" + pem.replace("\n", "\r\n")
    files = {
        "bom": pem.encode("utf-8-sig"),
        "unicode": windows.encode("utf-16"),
        "ansi": windows.encode("cp1252"),
        "joined": trustme.CA().cert_pem.bytes().strip() + pem.encode("utf-8-sig"),
        "der": ssl.PEM_cert_to_DER_cert(pem),
    }
    for name, content in files.items():
        (play.folder / name).write_bytes(content)
    play(*(get(vars={"ansible_httpapi_ca_path": name}) for name in files))
    assert [seen.status for seen in router.seen("GET")] == [200] * len(files)


def test_any_password_that_a_router_accepts_works(router, play):
    passwords = [
        "a:b:c",
        " spaces at both ends ",
        '"quoted"',
        "p\u00e4ssw\u00f6rd\u20ac",
        "\\%41$#&<>'",
        123456,
        "null",
    ]
    for number, password in enumerate(passwords):
        router.device.users[f"u{number}"] = {"password": str(password)}
    play(*(get(vars={"ansible_user": f"u{n}", "ansible_password": password}) for n, password in enumerate(passwords)))
    assert [seen.status for seen in router.seen("POST")] == [200] * len(passwords)


@pytest.mark.parametrize("variable", ["ansible_password", "ansible_httpapi_password", "ansible_httpapi_pass"])
@pytest.mark.every_connection
def test_a_vaulted_password_may_look_like_a_template_and_end_in_a_line_break(router, play, variable):
    router.device.users[USER]["password"] = "{{ 7 * 7 }} {#"
    del play.variables["ansible_password"]
    (play.folder / "unsafe.yml").write_text(f"{variable}: !unsafe '{{{{ 7 * 7 }}}} {{#'\n")
    play(get(), args=["-e", "@unsafe.yml"])
    router.device.users[USER]["password"] = "Vaulted-Pa55"
    (play.folder / "vault.yml").write_text(play.vaulted(variable, "Vaulted-Pa55\n"))
    play(get(), args=["-e", "@vault.yml", "--vault-password-file", "key"])
    assert [seen.status for seen in router.seen("POST")] == [200, 200]
