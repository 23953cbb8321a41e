"""What the simulated router prints for show and exec commands. Shapes as seen over SSH; made-up values."""

from __future__ import annotations

VERSION = "16.6.1"
CSR1000V = f"""Cisco IOS XE Software, Version {VERSION}
Cisco IOS-XE software, Copyright (c) 2005-2017 by cisco Systems, Inc.

ROM: IOS-XE ROMMON

r1 uptime is 1 day, 2 hours, 3 minutes
System image file is "bootflash:packages.conf"

cisco CSR1000V (VXE) processor (revision VXE) with 2190795K/3075K bytes of memory.
Processor board ID 9SIMULATED1
"""
ASR1001 = """Cisco IOS XE Software, Version 03.13.04.S - Extended Support Release
Cisco IOS Software, ASR1000 Software (X86_64_LINUX_IOSD-UNIVERSALK9-M), Version 15.4(3)S4, RELEASE SOFTWARE (fc3)

ROM: IOS-XE ROMMON

System image file is "bootflash:/asr1001-universalk9.03.13.04.S.154-3.S4-ext.bin"

cisco ASR1001 (1RU) processor (revision 1RU) with 1140357K/6147K bytes of memory.
Processor board ID SIM0000002A
"""
DIR = "Directory of bootflash:/{name}\n\n{rows}\n7835619328 bytes total (6612774912 bytes free)\n"
DIR_ROW = "{number:5}  -rw- {size:16}   Mar 7 2017 09:02:00 +00:00  {name}\n"
DIR_ROWS = """\
   11  drwx            16384   Mar 7 2017 09:00:00 +00:00  lost+found
   12  -rw-             4096   Mar 7 2017 09:01:00 +00:00  packages.conf
"""
PING = """Type escape sequence to abort.
Sending {count}, 100-byte ICMP Echos to {address}, timeout is 2 seconds:
{marks}
Success rate is 100 percent ({count}/{count}), round-trip min/avg/max = 1/1/2 ms
"""
TRACEROUTE = "Type escape sequence to abort.\nTracing the route to {address}\n  1 {address} 1 msec 1 msec 1 msec\n"
# What does not depend on the configuration, by the words after "show".
SHOWS = {
    "inventory": 'NAME: "Chassis", DESCR: "Cisco CSR1000V Chassis"\nPID: CSR1000V , VID: V00 , SN: 9SIMULATED1\n',
    "privilege": "Current privilege level is 15\n",
    "memory statistics": (
        "                Head    Total(b)     Used(b)     Free(b)   Lowest(b)  Largest(b)\n"
        "Processor  7F0000000010   2147483648   314572800   1832910848   1832910848   1048576\n"
    ),
    "processes cpu": "CPU utilization for five seconds: 1%/0%; one minute: 1%; five minutes: 1%\n",
    "lldp": "% LLDP is not enabled\n",
    "lldp interface": "% LLDP is not enabled\n",
    "lacp sys-id": "32768, 0000.5e00.5300\n",
    "cdp": "% CDP is not enabled\n",
    "ipv6 interface": "",
    "running-config ?": "  all        Configuration with defaults\n  interface  Show interface configuration\n  <cr>\n",
}
# Drawn by a line that was applied, which starts so.
NOTICES = {
    "router-id ": '% OSPF: Reload or use "clear ip ospf process" command, for this to take effect',
    "auto-cost ": "% OSPF: Reference bandwidth is changed.\n        Please ensure it is consistent across all routers.",
    r"ip route 0.0.0.0 0.0.0.0 [A-Z]\S+$": (
        "%Default route without gateway, if not a point-to-point interface, may impact performance"
    ),
    "login$": "% Login disabled on line 2, until 'password' is set",
    "license boot ": "% use 'write' command to make license boot config take effect on next boot",
}
ADDRESSES_REMOVED = "% Interface {} IPv4 disabled and address(es) removed due to enabling VRF {}"
REMOVE_USER = "This operation will remove all username related configurations with same name. Continue? [confirm]"
KEYS_NAMED = "The name for the keys will be: {}\n"
KEYS_REPLACED = "% You already have RSA keys defined named {}.\n% They will be replaced.\n"
KEYS_MADE = """
% The key modulus size is {0} bits
% Generating {0} bit RSA keys, keys will be non-exportable...
[OK] (elapsed time was 1 seconds)
"""
SAVED = "Building configuration...\n[OK]\n"
EMPTY_MD5 = "d41d8cd98f00b204e9800998ecf8427e"
WRONG_SUM = """.......Done!
%Error verifying {name}
Computed signature  = {computed}
Submitted signature = {submitted}
"""
