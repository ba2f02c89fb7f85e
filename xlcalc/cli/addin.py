"""xlcalc install, uninstall and doctor."""

from argparse import Namespace

from xlcalc.addin import installation
from xlcalc.addin.doctor import examine
from xlcalc.addin.host import Host

_PROVE = "To prove it, open workbooks/self-test.en.xlsx: it should say PASS."


def install(args: Namespace) -> int:
    for path in installation.export(args.to, Host()) if args.to else installation.install(Host(), args.profile):
        print(f"Wrote {path}")
    if not args.to:
        print(f"Restart the spreadsheet program and type =KA_COULOMB(30,20,0,0). {_PROVE}")
    return 0


def uninstall(args: Namespace) -> int:
    removed = installation.uninstall(Host(), args.profile)
    print("\n".join(f"Removed {path}" for path in removed) or "The add-in is not installed.")
    return 0


def doctor(args: Namespace) -> int:
    checks = examine(Host(), args.profile)
    for check in checks:
        print(f"ok     {check.subject}" if check.passed else f"FAULT  {check.subject}: no.\n       {check.remedy}")
    if all(check.passed for check in checks):
        print(f"No fault found. An antivirus program can still block Python unseen. {_PROVE}")
        return 0
    return 1
