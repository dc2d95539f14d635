"""Handing files to a system that watches a folder: on this machine, by FTP or by SFTP."""

from collections.abc import Collection

from dissemination.channels.files.drop import Drop
from dissemination.channels.files.folder import FolderDrop
from dissemination.channels.files.ftp import FtpDrop
from dissemination.channels.urls import ChannelUrl

SCHEME_OPTIONS = {
    "file": ["timeout"],
    "ftp": ["timeout"],
    "ftp+tls": ["timeout", "ca"],
    "sftp": ["timeout", "known_hosts", "key"],
}


def parse_url(url: str, *, options: Collection[str]) -> ChannelUrl:
    """Read a channel's URL, which may have its scheme's options and the channel's own."""
    scheme = url.strip().partition(":")[0].lower()
    known = [*options, *SCHEME_OPTIONS.get(scheme, [])]
    return ChannelUrl.parse(url, schemes=SCHEME_OPTIONS, options=known)


def open_drop(url: ChannelUrl) -> Drop:
    if url.scheme == "file":
        return FolderDrop(url)
    if url.scheme == "sftp":
        from dissemination.channels.files.sftp import SftpDrop  # paramiko is slow to import.

        return SftpDrop(url)
    return FtpDrop(url)
