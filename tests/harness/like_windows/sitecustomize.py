"""On PYTHONPATH, this takes from every Python process what Windows lacks. It imitates Windows; it is not Windows."""

import fcntl
import importlib
import os
import select
import signal
import subprocess
import sys
import types
from multiprocessing import popen_fork, resource_tracker

# The standard library starts and ends processes the POSIX way here, so those parts of it keep the real modules.
for module in (subprocess, popen_fork, resource_tracker):
    module.signal = types.SimpleNamespace(**vars(signal))

WINDOWS_SIGNALS = ("SIGABRT", "SIGFPE", "SIGILL", "SIGINT", "SIGSEGV", "SIGTERM", "SIG_DFL", "SIG_IGN")
LACKING = {
    os: "fork forkpty openpty mkfifo killpg setsid getpgid getuid geteuid getgid uname fchmod fchown lockf wait4 nice "
    "register_at_fork sched_getaffinity getloadavg fdatasync pread pwrite O_NOFOLLOW O_NONBLOCK O_DIRECTORY",
    select: "poll epoll",
    signal: "alarm pause setitimer pthread_kill pthread_sigmask siginterrupt "
    + " ".join(name for name in vars(signal) if name.startswith("SIG") and name not in WINDOWS_SIGNALS),
}
for module, names in LACKING.items():
    for name in names.split():
        vars(module).pop(name, None)
sys.modules.update(dict.fromkeys(("fcntl", "pty", "tty", "termios", "resource", "pwd", "grp")))


def locking(descriptor, mode, size):
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise PermissionError(13, "Permission denied") from None


sys.modules["msvcrt"] = types.SimpleNamespace(locking=locking, LK_NBLCK=2)
for name in ("ctcs_reports.locking", "ctcs_harness.lab.locks"):
    importlib.import_module(name).sys = types.SimpleNamespace(platform="win32")
