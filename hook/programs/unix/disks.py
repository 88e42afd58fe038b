"""Disks, partitions, volumes and backups, where one command can erase everything."""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.table import SHOWS, Group, Row, only_asks_for_help, tag_if, take_options
from .system import changes_machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_CHANGES = changes_machine("changes disks or volumes")
_RESTIC_OPTIONS = "r|repo= p|password-file=list password-command=shell o|option=unrecognised json"
_LOSES_VOLUME = Row(does=(fx.DESTROY, "deletes a volume, snapshot or backup with its data"))


def _erase(command: Command, words: list[str], detail: str) -> None:
    """Erasing a device is a catastrophe; erasing an image file is not."""
    devices = [word for word in words if command.path(word).startswith("/dev/") or word.startswith("disk")]
    target = (devices or words or [command.name])[-1]
    command.does(fx.DESTROY, target, detail, *tag_if(devices, fx.CATASTROPHE))


def _erases(detail: str, syntax: str = "") -> Program:
    """An option named `look` makes it only show."""

    def describe(command: Command) -> None:
        arguments = take_options(command, syntax)
        only_looks = arguments.has("look") and not arguments.unknown and not arguments.uncertain
        if command.args and not only_looks and not only_asks_for_help(command):
            _erase(command, arguments.operands, detail)

    return describe


def _wipefs(command: Command) -> None:
    arguments = take_options(command, "a|all o|offset= n|no-act t|types= O|output=")
    if (arguments.has("all", "offset") or arguments.uncertain) and not arguments.has("no-act"):
        _erase(command, arguments.operands, "erases file system signatures")


def _parted(command: Command) -> None:
    words = take_options(command, "a|align=").operands
    looks = ("print", "p", "free", "all", "unit", "s", "B", "MB", "GB", "MiB", "GiB")
    if words and not (words[1:] and all(word in looks for word in words[1:])):
        _erase(command, words, "changes a partition table")


def _diskutil(command: Command) -> None:
    words = [word.lower() for word in command.args if word != "quiet"]
    verb = "".join(words[1:2] if words[:1] in (["apfs"], ["ap"], ["cs"], ["corestorage"]) else words[:1])
    if "erase" in verb or verb.startswith(("zero", "random", "partition", "reformat", "delete")):
        command.does(fx.DESTROY, command.args[-1], "erases a disk or volume", fx.CATASTROPHE)
    elif verb and not verb.startswith(("list", "info", "verify", "activity")):
        _CHANGES(command)


def _mount(command: Command) -> None:
    arguments = take_options(command, "t|types= l|show-labels v|verbose h|help V|version")
    if arguments.operands or arguments.unknown:
        command.does(fx.SYSTEM, " ".join(arguments.operands[-1:]) or "file systems", "mounts a file system")


def _volumes(shows: str, loses: str) -> Group:
    return Group({shows: SHOWS, loses: _LOSES_VOLUME}, otherwise=_CHANGES)


PROGRAMS: dict[str, Program] = {
    "mkfs mkfs.ext2 mkfs.ext3 mkfs.ext4 mkfs.xfs mkfs.btrfs mkfs.vfat mkfs.fat mkfs.exfat mkfs.ntfs "
    "mkfs.bcachefs mkfs.hfsplus mkfs.reiserfs mkfs.jfs mkfs.minix mkfs.udf mkfs.nilfs2 mkexfatfs newfs_exfat "
    "mkfs.f2fs mkfs.msdos mke2fs mkdosfs mkntfs mkswap newfs newfs_apfs newfs_hfs newfs_msdos": _erases(
        "formats a disk"
    ),
    "fdisk sfdisk cfdisk gdisk sgdisk": _erases(
        "changes a partition table", "l|list|p|print|dump|look u|units=?"
    ),
    "blkdiscard nwipe sg_format sg_sanitize": _erases("erases a disk"),
    "wipefs": _wipefs,
    "parted": _parted,
    "diskutil": _diskutil,
    "mount": _mount,
    "umount swapoff fsck e2fsck xfs_repair resize2fs tune2fs hdparm badblocks mknod partprobe growpart "
    "lvcreate lvextend lvchange vgcreate vgextend vgchange pvcreate asr": _CHANGES,
    "swapon": changes_machine("changes swap space", "s|summary|show", unless="show"),
    "losetup": changes_machine("changes loop devices", "a|all|l|list", unless="list"),
    "mdadm": changes_machine("changes a disk array", "D|detail|E|examine|Q|query", unless="query"),
    "smartctl": Row("a|all x|xall i|info H|health A|attributes scan l|log= d|device=", closed=True),
    "lvs vgs pvs lvdisplay vgdisplay pvdisplay lvscan vgscan pvscan dumpe2fs": SHOWS,
    "lvremove vgremove pvremove lvreduce lvresize vgreduce": _LOSES_VOLUME,
    "lvm": _volumes("lvs vgs pvs version", "lvremove vgremove pvremove lvreduce"),
    "zfs": _volumes("list get diff holds version", "destroy rollback"),
    "zpool": _volumes("list status get iostat history version", "destroy labelclear create"),
    "btrfs": Group(
        {
            "subvolume sub": _volumes("list show get-default", "delete del"),
            "filesystem fi": Group({"show df du usage": SHOWS}, otherwise=_CHANGES),
        },
        otherwise=_CHANGES,
    ),
    "cryptsetup": _volumes("status isLuks luksUUID", "luksFormat erase luksErase luksKillSlot luksRemoveKey"),
    "dmsetup": _volumes("ls info status", "remove remove_all wipe_table"),
    "nvme": _volumes("list smart-log id-ctrl id-ns", "format sanitize delete-ns"),
    "hdiutil": Group({"info imageinfo verify": SHOWS}, otherwise=_CHANGES),
    "tmutil": _volumes(
        "status listbackups latestbackup listlocalsnapshots destinationinfo isexcluded",
        "delete deletelocalsnapshots thinlocalsnapshots",
    ),
    "restic": Group(
        {
            "snapshots ls stats check find version": Row(_RESTIC_OPTIONS),
            "forget prune rewrite": _LOSES_VOLUME,
            "key": Group({"list": Row(_RESTIC_OPTIONS), "remove passwd": _LOSES_VOLUME}),
        },
        _RESTIC_OPTIONS,
    ),
    "borg": Group(
        {"list info": Row("rsh=opaque"), "delete prune compact recreate": _LOSES_VOLUME}, "r|repo= rsh=opaque"
    ),
    "timeshift": changes_machine("makes, restores or deletes snapshots of the system", "list", unless="list"),
    "ddrescue": Row("", "read write*"),
    "debugfs flashrom gpt mtd nandwrite": _CHANGES,
}
