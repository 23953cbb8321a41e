from __future__ import annotations

import shutil
import signal
import tempfile
from pathlib import Path

import pytest
import trustme

from tests.simulator import inventory
from tests.simulator.certificates import modern
from tests.simulator.router import Router

from .support.proxy import Proxy
from .support.rehearsing import Simulator
from .support.runner import Runner

CONNECTIONS = {
    "own": inventory.OWN_CONNECTION,
    "netcommon": inventory.NETCOMMON_CONNECTION,
    "network_cli": inventory.CLI_CONNECTION,
}
ALSO_UNDER_NETWORK_CLI = ("test_promise_", "test_main_methods")
# These meet Ansible, cisco.ios, Python's TLS or requests. The others test what a module makes of a router's answers.
DEPEND_ON_THE_CORE = (
    *("test_main_", "test_promise_", "test_role_", "test_network_cli", "test_network_states", "test_single_user"),
    *("test_command", "test_config_input", "test_config_options", "test_facts", "test_resource_input"),
)
# Each core comes with another ansible.netcommon. These show that its connection still takes our methods and logs out.
UNDER_NETCOMMON_ON_EVERY_CORE = ("test_main_methods", "test_promise_1_")


def pytest_addoption(parser):
    parser.addoption("--core", default="2.19", help="the ansible-core under .build that runs the playbooks")


def pytest_configure():
    """A shell's background job ignores SIGINT, and so would each playbook of ansible-core 2.16 that it starts."""
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def core(request, tmp_path_factory):
    """By way of a link, since 2.16 cannot run modules with a Python that has a space in its path."""
    folder = inventory.ROOT / f".build/core-{request.config.getoption('core')}"
    assert (folder / "ready").exists(), f"Run: make {folder.relative_to(inventory.ROOT)}/ready"
    link = tmp_path_factory.mktemp("core") / folder.name
    link.symlink_to(folder)
    return link


@pytest.fixture(scope="session")
def ca():
    return trustme.CA()


@pytest.fixture
def folder():
    """Not tmp_path, which is too long to hold sockets."""
    path = Path(tempfile.mkdtemp())
    yield path
    shutil.rmtree(path)


def pytest_generate_tests(metafunc):
    """A test that runs a play runs under each connection, unless it is about what lies above or below them."""
    if "connection" in metafunc.fixturenames:
        test, names = metafunc.definition, ["own"]
        if test.get_closest_marker("every_connection") or not test.get_closest_marker("one_connection"):
            names += (
                ["netcommon", "network_cli"] if test.path.name.startswith(ALSO_UNDER_NETWORK_CLI) else ["netcommon"]
            )
        marks = {"own": (), "netcommon": pytest.mark.netcommon, "network_cli": pytest.mark.network_cli}
        metafunc.parametrize("connection", [pytest.param(CONNECTIONS[n], id=n, marks=marks[n]) for n in names])


def is_for_another_router(item):
    given = item.callspec.params if hasattr(item, "callspec") else {}
    return given.get("lenient") or given.get("dialect") == "guide"


def is_under_another_connection(item):
    return item.get_closest_marker("netcommon") or item.get_closest_marker("network_cli")


def runs_on_the_outer_cores(item):
    depends_on_the_core = item.path.name.startswith(DEPEND_ON_THE_CORE) and not item.get_closest_marker("any_core")
    return depends_on_the_core and not (is_for_another_router(item) or is_under_another_connection(item))


def runs_on_the_cores_between(item):
    if not item.get_closest_marker("quick") or is_for_another_router(item):
        return False
    if item.get_closest_marker("netcommon"):
        return item.path.name.startswith(UNDER_NETCOMMON_ON_EVERY_CORE)
    return not item.get_closest_marker("network_cli")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Drop a router's second reading and dialect under the other connections, and mark which cores run each case."""
    repeats = [item for item in items if is_for_another_router(item) and is_under_another_connection(item)]
    config.hook.pytest_deselected(items=repeats)
    items[:] = [item for item in items if item not in repeats]
    for item in items:
        if runs_on_the_outer_cores(item):
            item.add_marker(pytest.mark.outer_cores)
        if runs_on_the_cores_between(item):
            item.add_marker(pytest.mark.cores_between)


@pytest.fixture
def dialect():
    return "device"


@pytest.fixture
def lenient():
    return False


@pytest.fixture
def new_router(ca, dialect, lenient):
    started = []

    def start(identity=None, **options):
        options = {"dialect": dialect, "lenient": lenient, **options}
        started.append(Router(identity or modern(ca, "127.0.0.1", "localhost"), **options))
        return started[-1]

    yield start
    for each in started:
        each.stop()


@pytest.fixture
def router(new_router):
    return new_router()


@pytest.fixture
def new_proxy():
    started = []
    yield lambda *arguments, kind=Proxy: started.append(kind(*arguments)) or started[-1]
    for each in started:
        each.shutdown()
        each.server_close()


@pytest.fixture
def play(folder, core, ca, router, connection):
    runner = Runner(
        folder, core, {"r1": inventory.host_vars(router)}, {**connection, **inventory.group_vars(folder, ca)}
    )
    if connection is inventory.CLI_CONNECTION:
        runner.use_network_cli()
    yield runner
    runner.clean_up()


@pytest.fixture
def cli_play(play):
    """For a test that is marked one_connection, and is about cisco.ios."""
    play.use_network_cli()
    return play


@pytest.fixture
def simulator(folder, core):
    return Simulator(folder, core)
