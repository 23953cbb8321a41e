"""The configurations that the authors of cisco.ios captured from devices, read from its installed examples."""

from __future__ import annotations

import re
import textwrap

# A comment of a module's examples in which a prompt shows the running configuration, up to the comment's end.
_CAPTURE = re.compile(r"(?m)^# *\S+# ?sh\w* +run.*\n(?:# *\n)*((?:# +\S.*\n)+)")
_NO_CONFIGURATION = re.compile(r"Building configuration|Current configuration|end$|\S+#")


def captures_in(core):
    """Each different one, with the name of its module. Only a module with the state parsed can read one."""
    found = []
    for file in sorted((core / "cisco/ansible_collections/cisco/ios/plugins/modules").glob("ios_*.py")):
        source = file.read_text()
        for comment in _CAPTURE.findall(source) if re.search(r"(?m)^ +- parsed$", source) else ():
            rows = textwrap.dedent(re.sub("(?m)^#", "", comment)).splitlines()
            if text := "".join(f"{row.rstrip()}\n" for row in rows if not _NO_CONFIGURATION.match(row)):
                found.append((file.stem, text))
    return list(dict.fromkeys(found))
