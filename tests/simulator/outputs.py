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
EXEC = {
    "dir": """Directory of bootflash:/

   11  drwx            16384   Mar 7 2017 09:00:00 +00:00  lost+found
   12  -rw-             4096   Mar 7 2017 09:01:00 +00:00  packages.conf

7835619328 bytes total (6612774912 bytes free)
""",
    "ping": "Type escape sequence to abort.\n!!!!!\nSuccess rate is 100 percent (5/5)\n",
}
