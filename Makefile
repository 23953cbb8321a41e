# Every target installs what it needs under .build, which git ignores.
PYTHON ?= python3
DEV := $(CURDIR)/.build/dev/bin
CPUS := $(shell getconf _NPROCESSORS_ONLN)
PYTEST := "$(DEV)/pytest" --dist worksteal
STAGED := PATH="$(DEV):$$PATH" "$(DEV)/python" tools/staged.py
STAGED_ON_A_CORE = PATH="$(CURDIR)/.build/core-$*/bin:$$PATH" .build/core-$*/bin/python tools/staged.py
OTHER_CORES := 2.16 2.22
CORES_BETWEEN := 2.17 2.18 2.20 2.21

# Long series of generated cases, whose rules do not depend on the core. They run once, in test-slow.
LONG_UNITS := $(addprefix tests/unit/plugins/module_utils/, \
	_auth/test_session_machine.py _engine/test_catalogue_properties.py _network/test_network_properties.py \
	_lines/test_access_lists.py _lines/test_against_a_terminal.py _lines/test_nothing_skipped.py)

# The playbook tests on 2.19, in two parts. Those marked outer_cores run on OTHER_CORES in its place, unless they are quick.
FASTER := (quick or not (slow or outer_cores)) and not (netcommon or network_cli)
SLOWER := not (outer_cores or ($(FASTER)))
# These meet requests, urllib3 and Python's TLS. 2.20 and 2.21 have the same libraries as 2.22.
OF_THE_LIBRARIES := test_promise_4 or test_promise_6 or test_promise_9
# Each other core's share of the playbook tests. tests/integration/conftest.py gives the marks.
share-2.16 share-2.22: SHARE = -m 'outer_cores or three_cores or (quick and not network_cli)'
share-2.17 share-2.18: SHARE = -m cores_between
share-2.20 share-2.21: SHARE = -m cores_between -k 'not ($(OF_THE_LIBRARIES))'

.PHONY: test test-slow lint sanity units publishing playbooks targets other-cores matrix demo simulator benchmark
.PHONY: short-units long-units
.PRECIOUS: .build/%/ready

test:
	$(MAKE) --jobs=2 .build/dev/ready .build/core-2.19/ready
	$(MAKE) --jobs=2 playbooks lint short-units TESTS="tests/integration -m '$(FASTER)'"

# Of sanity, only pylint: 2.22 cannot install that without GitHub. All else of it runs on OTHER_CORES.
test-slow: .build/dev/ready
	$(MAKE) --jobs=2 playbooks long-units sanity publishing ARGS="--test pylint" TESTS="tests/integration -m '$(SLOWER)'"

lint: .build/dev/ready
	"$(DEV)/ruff" check
	"$(DEV)/ruff" format --check
	"$(DEV)/mypy"
	"$(DEV)/check-jsonschema" --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(STAGED) lint

sanity units publishing: .build/dev/ready
	$(STAGED) $@ $(ARGS)

# Plain pytest takes half the time of ansible-test, which runs the same tests on OTHER_CORES.
short-units: .build/dev/ready
	"$(DEV)/pytest" tests/unit $(LONG_UNITS:%=--ignore %)

long-units: .build/dev/ready
	$(STAGED) units $(LONG_UNITS)

playbooks: playbooks-2.19

# On 2.19 the next three run in the environment dev.
sanity-%: .build/core-%/ready
	$(STAGED_ON_A_CORE) sanity $(ARGS)

units-%: .build/core-%/ready
	$(STAGED_ON_A_CORE) units $(ARGS)

short-units-%: .build/core-%/ready
	$(STAGED_ON_A_CORE) units $(LONG_UNITS:%=--exclude %)

share-%: .build/dev/ready .build/core-%/ready
	$(PYTEST) -n $(CPUS) --core $* tests/integration $(SHARE)

# One worker more than there are CPUs, since many tests wait.
playbooks-%: .build/dev/ready .build/core-%/ready
	$(PYTEST) -n $(shell expr $(CPUS) + 1) --core $* $(or $(TESTS),tests/integration)

targets: .build/dev/ready
	$(STAGED) targets "$(or $(INVENTORY),$(error Give the inventory: make targets INVENTORY=FILE))" $(ARGS)

# Two at a time, so that one's last tests leave no CPU idle. The longest start first.
other-cores:
	$(MAKE) --jobs=2 .build/dev/ready $(patsubst %,.build/core-%/ready,$(OTHER_CORES) $(CORES_BETWEEN))
	$(MAKE) --keep-going --jobs=2 --output-sync=target $(foreach job,share short-units sanity,$(OTHER_CORES:%=$(job)-%)) \
		$(CORES_BETWEEN:%=share-%)

matrix:
	$(MAKE) --keep-going playbooks $(OTHER_CORES:%=playbooks-%)

demo: .build/demo/ready
	@.build/demo/bin/python -m demo.run

simulator: .build/demo/ready
	@.build/demo/bin/python -m tests.simulator $(ARGS)

benchmark: .build/dev/ready .build/benchmark/ready .build/core-2.22/ready
	"$(DEV)/python" -W "ignore:DSA is deprecated" -m tests.benchmark $(ARGS)

.build/dev/ready $(OTHER_CORES:%=.build/core-%/ready): tests/unit/requirements.txt
.build/benchmark/ready: tools/requirements/core-2.19.txt

.build/%/ready: tools/requirements/%.txt tools/environment.py
	@$(PYTHON) tools/environment.py $*
