"""Runs as root in the virtual machine: uses the packages as a user would, and reads the pins.

Each step builds on those before, so the first failure ends the run. The machine boots twice.
"""

import pathlib
import re
import socket
import subprocess
import time
import traceback

from vchip import VirtualChip

BUS = pathlib.Path("/run/virtual-usb")
PATIENCE_S = 60
HIGH_SPEED = 3
REBOOTED = pathlib.Path("/root/rebooted")
steps = []


def sh(command, user="root", succeeds=True, show=True):
    done = subprocess.run(["runuser", "-u", user, "--", "sh", "-c", command], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, cwd="/")
    if show or (done.returncode == 0) != succeeds:
        print(f"{user}$ {command}\n{done.stdout}", end="")
    assert (done.returncode == 0) == succeeds, f"exit status {done.returncode}"
    return done.stdout.strip()


def until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)


def unit(name, of="slcdcd"):
    return sh(f"systemctl show --value -p {name} {of}", show=False)


class Board:
    """A virtual chip on a port of the kernel's USB/IP host controller."""

    def __init__(self, port, serial):
        self.port = port
        self.chip = VirtualChip("/mnt/virtual-ft232h", BUS, plugged=False, port=f"1-{port + 1}",
                                serial=serial)

    def plug(self):
        with socket.socket(socket.AF_UNIX) as link:
            link.connect(str(BUS / self.chip.plug()["socket"]))
            attach = pathlib.Path("/sys/devices/platform/vhci_hcd.0/attach")
            attach.write_text(f"{self.port} {link.fileno()} 1 {HIGH_SPEED}")

    def unplug(self):
        self.chip.unplug()
        until(lambda: not self.driver())

    def driver(self):
        link = pathlib.Path(f"/sys/bus/usb/devices/1-{self.port + 1}:1.0/driver")
        return link.resolve().name if link.exists() else None

    def top_row(self):
        return bytes(self.chip.look()["codes"][0]).decode("latin-1").rstrip()

    def shows(self, text):
        until(lambda: self.top_row() == text)
        faults = self.chip.look()["fault_messages"]
        print(f'the pins decode to "{self.top_row()}"; timing faults: {len(faults)}')
        assert not faults, faults


board, second_board = Board(0, "FIRST"), Board(1, "SECOND")


@steps.append
def the_kernel_has_the_device_first():
    sh("modprobe vhci-hcd && uname -r")
    board.plug()
    until(lambda: board.driver() == "ftdi_sio")
    print("driver:", board.driver())


@steps.append
def installing_starts_nothing():
    sh("dpkg -i /mnt/*.deb", show=False)
    sh("useradd -G slcdc member && useradd outsider")
    assert "FIRST" in sh("slcdcd --list-devices")
    sh("slcdcd --check-config")
    assert "systemctl start slcdcd" in sh("slcdc-client write Score", "member", succeeds=False)
    for name in ("slcdcd.service", "slcdcd.socket",
                 "slcdc-lcdproc.service", "slcdc-lcdproc.socket", "slcdc-launcher.service"):
        assert (unit("ActiveState", name), unit("UnitFileState", name)) == ("inactive", "disabled")
    assert board.driver() == "ftdi_sio" and board.chip.look()["samples"] == 0


@steps.append
def a_member_of_the_group_writes():
    sh("systemctl start slcdcd")
    board.shows("slcdcd is ready")
    sh('slcdc-client write "Score"', "member")
    board.shows("Score")
    until(lambda: "ready: FT232H" in unit("StatusText"))
    print(f"driver: {board.driver()}; status: {unit('StatusText')}")
    assert board.driver() == "usbfs"


@steps.append
def an_outsider_is_told_the_cure():
    assert "usermod -aG slcdc" in sh("slcdc-client write Mine", "outsider", succeeds=False)
    assert board.top_row() == "Score"


@steps.append
def a_replug_restores_the_text():
    board.unplug()
    until(lambda: "no FT232H" in unit("StatusText"))
    print("unplugged; status:", unit("StatusText"))
    board.plug()
    board.shows("Score")


@steps.append
def a_restart_restores_the_text_from_a_private_file():
    board.unplug()
    sh("systemctl restart slcdcd")
    board.plug()
    board.shows("Score")
    assert sh("stat -c '%U %a' /var/lib/slcdcd /var/lib/slcdcd/*") == "slcdcd 700\nslcdcd 600"


@steps.append
def a_full_or_read_only_disk_shows_in_the_status():
    for spoil, error in (("! cat /dev/zero >/var/lib/slcdcd@disk/filler", "No space left"),
                         ("mount -o remount,ro /var/lib/slcdcd@disk", "Read-only file system")):
        client = "slcdc-client --socket /run/slcdcd/disk.sock"
        sh("mkdir -p /etc/slcdcd /var/lib/slcdcd@disk && "
           "printf '[device]\\nsimulate = yes\\n' >/etc/slcdcd/disk.conf && "
           "mount -t tmpfs -o size=64k none /var/lib/slcdcd@disk && systemctl start slcdcd@disk")
        sh(f"{client} write Good && systemctl restart slcdcd@disk && {spoil} && {client} write Bad")
        until(lambda: error in sh(f"{client} status", show=False))
        assert "Good" in sh(f"systemctl restart slcdcd@disk && {client} show")
        sh("systemctl stop slcdcd@disk.service slcdcd@disk.socket && umount /var/lib/slcdcd@disk")


@steps.append
def the_sandbox_is_tight_and_lets_hotplug_events_in():
    rating = sh("systemd-analyze security slcdcd | tail -n 1")
    assert float(re.search(r"(\d+\.\d)", rating)[1]) <= 2.0
    process = pathlib.Path("/proc", unit("MainPID"))
    assert re.search(r"CapEff:\s+0+\n", (process / "status").read_text())
    assert process.owner() == "slcdcd"
    # The slow retry would hide deafness, so look for the listener in udev's own namespace.
    sockets = {str(fd.readlink()) for fd in (process / "fd").iterdir()}
    rows = [line.split() for line in open("/proc/net/netlink")]
    assert any(row[1] == "15" and int(row[3], 16) == 2 and f"socket:[{row[-1]}]" in sockets
               for row in rows)


@steps.append
def a_reload_keeps_the_text_and_refuses_a_bad_file():
    pid = unit("MainPID")
    sh("cp /etc/slcdcd.conf /root && echo 'sise = 3' >>/etc/slcdcd.conf")
    sh("systemctl reload slcdcd", succeeds=False)
    sh("cp /root/slcdcd.conf /etc && systemctl reload slcdcd")
    until(lambda: "reloaded" in sh("journalctl -u slcdcd", show=False))
    assert unit("MainPID") == pid
    board.shows("Score")


@steps.append
def the_service_is_back_after_a_kill_and_after_a_hang():
    for signal, text in ("9", "Back"), ("STOP", "Awake"):
        pid = unit("MainPID")
        sh(f"kill -{signal} {pid}")
        until(lambda: unit("MainPID") not in (pid, "0") and unit("ActiveState") == "active")
        sh(f"slcdc-client write {text}", "member")
        board.shows(text)
    sh("journalctl -o cat -u slcdcd | grep 'Watchdog timeout'")


@steps.append
def a_template_serves_a_second_display():
    second_board.plug()
    until(second_board.driver)
    sh("printf '[device]\\nserial = SECOND\\n' >/etc/slcdcd/two.conf")
    sh("systemctl start slcdcd@two")
    sh("slcdc-client --socket /run/slcdcd/two.sock write Second", "member")
    second_board.shows("Second")
    sh("systemctl stop slcdcd@two")
    second_board.unplug()
    board.shows("Awake")


@steps.append
def a_client_starts_the_service_only_through_a_started_socket():
    sh("systemctl stop slcdcd")
    sh("slcdc-client write Stopped", "member", succeeds=False)
    sh("systemctl start slcdcd.socket")
    assert unit("ActiveState") == "inactive"
    sh("slcdc-client --timeout 60s write Early", "member")
    board.shows("Early")


@steps.append
def the_bridge_serves_an_lcdproc_client_across_a_restart():
    sh("slcdc-client close", "member")
    sh("systemctl start slcdc-lcdproc")
    with socket.create_connection(("127.0.0.1", 13666)) as client:
        client.sendall(b"hello\nscreen_add s\nscreen_set s -heartbeat off\n"
                       b"widget_add s w string\nwidget_set s w 1 1 Bridged\n")
        board.shows("Bridged")
        sh("systemctl stop slcdcd")
        board.unplug()
        board.plug()
        assert unit("ActiveState") == "inactive" and board.top_row() != "Bridged"
        sh("systemctl start slcdcd")
        board.shows("Bridged")


@steps.append
def an_lcdproc_client_starts_the_bridge_through_its_socket():
    sh("systemctl stop slcdc-lcdproc")
    sh("systemctl start slcdc-lcdproc.socket")
    assert unit("ActiveState", "slcdc-lcdproc") == "inactive"
    with socket.create_connection(("127.0.0.1", 13666)) as client:
        client.sendall(b"hello\nscreen_add s\nwidget_add s w string\nwidget_set s w 1 1 Woken\n")
        board.shows("Woken")
    until(lambda: unit("ActiveState", "slcdc-lcdproc") == "active")


@steps.append
def the_launcher_runs_a_game_and_saves_its_score():
    sh("echo 'Space = slcdc-invaders --seed 7' >/etc/slcdc-games")
    sh("echo OPTIONS=/etc/slcdc-games >/etc/default/slcdc-launcher")
    sh("systemctl start slcdc-launcher")
    board.shows(">Space")
    sh("slcdc-client key enter")
    until(lambda: "INVADERS" in board.top_row())
    sh("slcdc-client key enter 8 enter home")
    board.shows(">Resume")
    sh("systemctl stop slcdc-launcher")
    assert unit("Result", "slcdc-launcher") == "success"
    assert "9 AAA" in sh("cat /var/lib/slcdc-launcher/slcdc/invaders.scores")


@steps.append
def the_service_can_be_tried_without_a_board():
    board.unplug()
    sh("sed -i 's/^;simulate = no/simulate = yes/' /etc/slcdcd.conf && systemctl restart slcdcd")
    assert "Trial" in sh("slcdc-client write Trial && slcdc-client show", "member")


@steps.append
def an_upgrade_restarts_running_instances_only():
    sh("printf '[device]\\nsimulate = yes\\n' >/etc/slcdcd/three.conf")
    sh("systemctl start slcdcd@three && systemctl enable slcdcd@two")
    pid = unit("MainPID", "slcdcd@three")
    sh("dpkg -i /mnt/slcdcd_*.deb", show=False)
    assert unit("MainPID", "slcdcd@three") not in (pid, "0")
    sh("slcdc-client --socket /run/slcdcd/three.sock write Upgraded", "member")
    assert unit("ActiveState", "slcdcd@two") == "inactive"


@steps.append
def an_upgrade_restarts_it_and_removal_stops_it():
    pid = unit("MainPID")
    sh("dpkg -i /mnt/slcdcd_*.deb", show=False)
    assert unit("MainPID") not in (pid, "0")
    sh("dpkg --purge slcdcd", show=False)
    assert unit("ActiveState") == unit("ActiveState", "slcdc-lcdproc") == "inactive"
    assert unit("ActiveState", "slcdc-lcdproc.socket") == "inactive"
    assert unit("ActiveState", "slcdcd@three") == "inactive"
    assert not pathlib.Path("/run/slcdcd/slcdcd.sock").exists()
    assert not list(pathlib.Path("/var/lib").glob("slcdcd*"))


@steps.append
def an_upgrade_from_the_first_release_keeps_the_text():
    sh("dpkg -i /mnt/released/*.deb && systemctl enable --now slcdcd", show=False)
    sh("slcdc-client write --screen 'my ci' Older && slcdc-client score --screen 'my ci' 42",
       "member")
    assert "slcdcd 0.1.0" in sh("slcdc-client status")
    sh("dpkg -i /mnt/*.deb")
    assert "saved in" in sh("slcdc-client status")
    assert re.search(r"member +yes +my ci", sh("slcdc-client screens"))
    assert "42]" in sh("slcdc-client show")
    board.plug()
    board.shows("Older")
    sh("slcdc-client write --screen 'my ci' Rebooted", "member")


def a_reboot_keeps_the_text():
    sh("modprobe vhci-hcd")
    board.plug()
    board.shows("Rebooted")


def main():
    earlier = len(steps) if REBOOTED.exists() else 0
    for passed, step in enumerate([a_reboot_keeps_the_text] if earlier else steps, earlier):
        print("--", step.__name__.replace("_", " "))
        try:
            step()
        except Exception:
            traceback.print_exc()
            sh("journalctl -n 40 --no-pager")
            return print(f"{passed} passed, 1 failed")
    REBOOTED.touch()
    print(f"{len(steps) + 1} passed, 0 failed" if earlier else "rebooting")


main()
