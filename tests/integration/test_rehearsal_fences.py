"""A rehearsal never reaches production, for which a second simulated router stands, with HTTPS and SSH."""

from __future__ import annotations

import json
import re
import stat

import pytest

from tests.simulator.certificates import modern
from tests.simulator.inventory import CLI_CONNECTION, NETCOMMON_CONNECTION, OWN_CONNECTION, SSH_CONNECTION
from tests.simulator.router import PASSWORD, USER
from tests.simulator.ssh import SshFront

from .support.config import config
from .support.rehearsing import BACKUP
from .support.tasks import RESET, cli, get, rename, shell, task

pytestmark = pytest.mark.slow
CONNECTIONS = {"own": OWN_CONNECTION, "netcommon": NETCOMMON_CONNECTION, "cli": CLI_CONNECTION, "ssh": SSH_CONNECTION}
# One read. On SSH it is a task that would use SSH.
CALL = [get(when="not on_ssh"), cli("cli_command", {"command": "show clock"}, when="on_ssh")]


class Production:
    def __init__(self, router):
        self.router, self.ssh = router, SshFront(router)
        self.variables = {
            **dict.fromkeys(("ansible_host", "ansible_ssh_host"), router.host),
            **dict.fromkeys(("ansible_port", "ansible_ssh_port"), self.ssh.port),
            "ansible_httpapi_port": router.port,
            "ansible_user": USER,
            "ansible_password": PASSWORD,
            "ansible_iosxe_cert_fingerprint": router.identity.fingerprint,
        }

    @property
    def connections(self):
        return self.router.connections, self.ssh.connections


@pytest.fixture
def production(new_router, ca):
    made = Production(new_router(modern(ca, "127.0.0.2"), host="127.0.0.2"))
    yield made
    made.ssh.stop()


def counts(output):
    """Each router's logins and writes."""
    return {name: (int(a), int(b)) for name, a, b in re.findall(r"(?m)^(\S+): logins: (\d+), writes: (\d+),", output)}


def play(hosts, *tasks, **keywords):
    return {"hosts": hosts, "gather_facts": False, "tasks": list(tasks), **keywords}


def at_each_level(real):
    """A repository in which a group for each level of precedence gets ``real`` there, and the groups' names.

    Each group has a host under each connection. ``real`` may differ by the connection.
    """
    inventory = {
        kind: {"vars": {**variables, "on_ssh": kind == "ssh"}, "hosts": {}} for kind, variables in CONNECTIONS.items()
    }
    files, plays = {"roles/plain/tasks/main.yml": CALL, "calls.yml": CALL, "real.yml": real}, []

    def level(name, *tasks, **keywords):
        inventory[name] = {"hosts": {f"{name}_{kind}": {} for kind in CONNECTIONS}}
        for kind in CONNECTIONS:
            inventory[kind]["hosts"][f"{name}_{kind}"] = {}
        plays.append(play(name, *tasks, **keywords))
        return inventory[name]

    for part in ("defaults", "vars"):
        files.update({f"roles/{part}/{part}/main.yml": real, f"roles/{part}/tasks/main.yml": CALL})
        level(f"role_{part}", roles=[part])
    level("inventory_group", *CALL)["vars"] = real
    for variables in level("inventory_host", *CALL)["hosts"].values():
        variables.update(real)
    for name, home in (("inventory", "inventory/"), ("playbook", "")):
        level(f"{name}_group_vars", *CALL)
        files[f"{home}group_vars/{name}_group_vars.yml"] = real
        files.update({f"{home}host_vars/{host}.yml": real for host in level(f"{name}_host_vars", *CALL)["hosts"]})
    level("play_vars", *CALL, vars=real)
    level("vars_files", *CALL, vars_files=["real.yml"])
    level("block_vars", {"block": CALL, "vars": real})
    level("task_vars", *({**each, "vars": real} for each in CALL))
    level("include_vars", task("ansible.builtin.include_vars", {"file": "real.yml"}), *CALL)
    level("set_fact", task("ansible.builtin.set_fact", real), *CALL)
    added = task("ansible.builtin.add_host", {"name": "{{ item }}", **real}, loop="{{ ansible_play_hosts }}")
    level("add_host", added, *CALL)
    level("role_parameters", roles=[{"role": "plain", **real}])
    level("include_parameters", task("ansible.builtin.include_tasks", {"file": "calls.yml"}, vars=real))
    hosts = [host for kind in CONNECTIONS for host in inventory[kind]["hosts"]]
    return {**files, "inventory/hosts.yml": inventory, "site.yml": plays}, hosts


@pytest.mark.three_cores
def test_production_sees_no_connection_at_whatever_level_its_address_is_given(simulator, production):
    files, hosts = at_each_level(production.variables)
    simulator.add_cisco_ios()
    simulator.write(files)
    output = simulator("--hosts", "all", "--", "ansible-playbook", "-i", "inventory/hosts.yml", "site.yml")
    assert (production.connections, counts(output)) == ((0, 0), dict.fromkeys(hosts, (1, 0)))


@pytest.mark.three_cores
def test_extra_variables_delegates_and_other_hosts_stay_within_the_rehearsal(simulator, production, new_proxy, folder):
    proxy = new_proxy(production.router)
    unusable = {
        "ansible_httpapi_password": "real",
        "ansible_iosxe_token": "real",
        "ansible_httpapi_session_key": {"X-auth-token": "real"},
        "ansible_iosxe_proxy": proxy.url,
        "ansible_httpapi_client_cert": "missing.pem",
        "ansible_httpapi_ciphers": ["unknown"],
    }
    wan = {kind: {**variables, "on_ssh": kind == "ssh"} for kind, variables in CONNECTIONS.items()}
    wan["own"] = {**wan["own"], "ansible_connection": "{{ usual }}", "usual": "iosxe.rest.httpapi"}
    others = {"web": {}, "real_router": OWN_CONNECTION, "here": {"ansible_connection": "local"}}
    places = ["localhost", "here", "web", "real_router", "127.0.0.2"]
    touch = shell("touch ran-{{ item }}", delegate_to="{{ item }}", loop=places, run_once=True, ignore_errors=True)
    told = task("ansible.builtin.debug", {"msg": "{{ inventory_hostname }} uses {{ ansible_connection }}"})
    delegated = rename(delegate_to="cli", when="inventory_hostname == 'own'")
    on_ssh = {**CALL[1], "vars": SSH_CONNECTION, "connection": "ansible.netcommon.network_cli"}
    simulator.add_cisco_ios()
    simulator.environment.update(https_proxy=proxy.url, ANSIBLE_INVENTORY="hosts.yml")
    simulator.write(
        {
            "hosts.yml": {"wan": {"hosts": {**wan, "spared": OWN_CONNECTION}}, "others": {"hosts": others}},
            "group_vars/all.yml": {**unusable, "ansible_python_interpreter": "{{ ansible_playbook_python }}"},
            "site.yml": [
                play("wan", told, delegated, RESET, CALL[0], on_ssh, touch),
                play("web:real_router", shell("touch ran-own-task", ignore_errors=True), get(ignore_errors=True)),
            ],
        }
    )
    command = ("timeout", "200", "ansible-playbook", "site.yml", "-l", "!spared")
    output = simulator("--hosts", "wan", "--", *command, "-e", json.dumps(production.variables))
    assert (production.connections, proxy.connects) == ((0, 0), [])
    assert counts(output) == {"own": (1, 0), "netcommon": (1, 0), "cli": (2, 1), "ssh": (1, 0), "spared": (0, 0)}
    assert sorted(each.name for each in folder.glob("ran-*")) == ["ran-here", "ran-localhost"]
    assert "this_host_is_not_simulated_in_the_rehearsal" in output
    used = {kind: CONNECTIONS["cli" if kind == "ssh" else kind]["ansible_connection"] for kind in CONNECTIONS}
    assert dict(re.findall(r'"(\w+) uses ([\w.]+)"', output)) == used


@pytest.mark.three_cores
def test_a_dynamic_inventory_and_a_vault_serve_an_ad_hoc_command(simulator, production, folder):
    listing = {"wan": {"hosts": ["edge"]}, "_meta": {"hostvars": {"edge": {**OWN_CONNECTION, **production.variables}}}}
    secrets = {"number": 12345, "site": "edge"}
    simulator.write({"find": f"#!/bin/sh\necho '{json.dumps(listing)}'", "key": "a key", "group_vars/wan.yml": secrets})
    (folder / "find").chmod(0o700)
    simulator("encrypt", "--vault-password-file", "key", "group_vars/wan.yml", program=["ansible-vault"])
    command = ("--hosts", "wan", "--", "ansible", "wan", "-i", "find", "-m", "iosxe.rest.token_info")
    assert counts(simulator(*command, "--vault-password-file", "key")) == {"edge": (1, 0)}
    assert production.connections == (0, 0)


def test_without_a_rehearsal_those_tasks_do_reach_production(simulator, production):
    hosts = {kind: {**CONNECTIONS[kind], **production.variables, "on_ssh": kind == "ssh"} for kind in ("own", "ssh")}
    simulator.add_cisco_ios()
    simulator.environment["ANSIBLE_COLLECTIONS_PATH"] += f":{simulator.folder / 'installed'}"
    simulator.write({"hosts.yml": {"all": {"hosts": hosts}}, "site.yml": [play("all", *CALL)]})
    simulator("-i", "hosts.yml", "site.yml", program=["ansible-playbook"])
    assert all(production.connections)


def test_a_folder_of_backups_is_rehearsed_and_neither_it_nor_the_fact_cache_is_changed(simulator, production, folder):
    backup = {"ansible.builtin.include_role": {"name": "iosxe.rest.backup"}, "vars": {"backup_dir": "configs"}}
    own_backup = config(backup=True, backup_options={"dir_path": "configs", "filename": "c1.cfg"})
    simulator.write(
        {
            "ansible.cfg": "[defaults]\nfact_caching = jsonfile\nfact_caching_connection = cache\n",
            "configs/c1.cfg": BACKUP.format("c1", "!"),
            "host_vars/c1.yml": {**production.variables, **SSH_CONNECTION},
            "play.yml": [play("routers", task("facts"), config("ip cef"), backup, own_backup)],
        }
    )
    simulator.add_cisco_ios()
    output = simulator("--running-config", "configs", "--save-configs", "after", "--", "ansible-playbook", "play.yml")
    assert (production.connections, counts(output)) == ((0, 0), {"c1": (1, 1)})
    assert ((folder / "configs/c1.cfg").read_text(), list(folder.glob("cache/*"))) == (BACKUP.format("c1", "!"), [])
    assert "c1.cfg was left as it is" in " ".join(output.split())
    assert "\nip cef\n" in (folder / "after/c1.cfg").read_text()
    modes = {each.name: stat.S_IMODE(each.stat().st_mode) for each in (folder / "after", *folder.glob("after/*"))}
    assert modes == {"after": 0o700, "c1.cfg": 0o600}


@pytest.mark.parametrize("command", ["sh deploy.sh", "ansible-runner run . -p site.yml"])
def test_within_a_script_our_connections_refuse_production(simulator, production, command):
    hosts = {kind: {**CONNECTIONS[kind], **production.variables} for kind in ("own", "netcommon", "cli")}
    simulator.add_cisco_ios()
    simulator.write(
        {
            "deploy.sh": "ansible-playbook -i inventory project/site.yml",
            "inventory/hosts.yml": {"all": {"hosts": hosts}},
            "project/site.yml": [play("all", rename())],
        }
    )
    output = simulator("--", *command.split(), status=2)
    assert production.connections == (0, 0)
    assert len(re.findall(r"fatal: .*This is a rehearsal", output)) == len(hosts)
    assert output.splitlines()[0].endswith("SSH, other modules and containers are not stopped.")


def test_a_script_without_an_inventory_is_rehearsed(simulator):
    simulator.play(rename())
    assert counts(simulator("--routers", "2", "--", "sh", "-c", "ansible-playbook play.yml")) == {
        "r1": (1, 1),
        "r2": (1, 1),
    }


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--hosts typo", "--hosts typo matches no host of the inventory"),
        ("--hosts wan --running-config configs", "it has no file for c2"),
    ],
)
def test_nothing_starts_without_a_router_and_its_backup(simulator, folder, words, cause):
    simulator.write({"hosts": "[wan]\nc1\nc2\n", "configs/c1.cfg": BACKUP.format("c1", "!")})
    simulator.play(shell("touch ran"), hosts="localhost")
    (line,) = simulator(*words.split(), "--", "ansible-playbook", "-i", "hosts", "play.yml", status=1).splitlines()
    assert (cause in line, (folder / "ran").exists()) == (True, False)
