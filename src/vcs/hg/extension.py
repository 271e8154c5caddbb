"""Answers all of a prompt's questions in one run of hg, which is kept from changing anything."""

import errno
import json
import os
import socket
import sys

from mercurial import commands, extensions, match, registrar, scmutil, util

cmdtable = {}
command = registrar.command(cmdtable)

TEMPORARY = os.path.join(os.path.dirname(os.fsencode(__file__)), b"")
WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC
# For each call that changes a file, which argument names it.
CHANGES = {
    "os.chmod": 0, "os.link": 1, "os.mkdir": 0, "os.remove": 0, "os.rename": 1,
    "os.rmdir": 0, "os.symlink": 1, "os.truncate": 0, "os.utime": 0,
}
may_connect = False
# Patterns of the files that need a filter from the config that was skipped.
filtered = []


def guard(event, args):
    # hg has no read-only switch, but on a read-only disk it goes without its locks and caches.
    if event in CHANGES or (event == "open" and args[2] & WRITING):
        path = args[CHANGES.get(event, 0)]
        if isinstance(path, int) or os.fsdecode(path) == os.devnull:
            return
        if not os.path.abspath(os.fsencode(path)).startswith(TEMPORARY):
            raise OSError(errno.EROFS, os.strerror(errno.EROFS), path)
    elif not may_connect and (
        event == "socket.getaddrinfo" or (event == "socket.connect" and args[0].family != socket.AF_UNIX)
    ):
        raise OSError(errno.ENETUNREACH, "the prompt does not use the network for this")


sys.addaudithook(guard)


def text(value):
    return value.decode("utf-8", "replace")


def find_extension(name):
    try:
        return extensions.find(name)
    except KeyError:
        return None


def status(repo):
    if not os.path.isdir(os.path.join(repo.path, b"wcache")):
        # hg learns whether the disk has modes and links by writing there, and takes a failure for a no.
        util.checkexec = util.checklink = lambda path: True
    found = repo.status(unknown=True)
    needs_filter = match.match(repo.root, b"", filtered) if filtered else lambda name: False
    unsure = sum(1 for name in found.modified if needs_filter(name))
    return {
        "conflicted": repo[None].mergestate().unresolvedcount(),
        "dirty": len(found.modified) - unsure + len(found.added) + len(found.removed),
        "missing": len(found.deleted),
        "untracked": len(found.unknown),
        "unknown": unsure,
    }


def changeset(found):
    return {"rev": found.rev(), "node": text(found.hex())}


def branch(repo):
    # Revsets, since the methods for a branch's heads come and go between releases.
    parent = repo[b"."]
    heads = list(repo.set(b"sort(head() and branch(.))"))
    tip = ([head for head in heads if not head.closesbranch()] or heads or [parent])[-1]
    return {
        "closed": parent.closesbranch() and parent in heads and parent.branch() == repo[None].branch(),
        "behindTip": parent.rev() >= 0 and tip != parent,
    }


def queue(repo):
    if not find_extension(b"mq"):
        return None
    mq = repo.mq
    folder = os.path.basename(mq.path)
    return {
        "folder": text(folder) if folder != b"patches" or os.path.isdir(mq.path) else "",
        "series": [text(name) for name in mq.series],
        "applied": [text(patch.name) for patch in mq.applied],
        "pushable": len(mq.unapplied(repo)),
    }


def task(repo):
    tasks = find_extension(b"tasks")
    return text((tasks and tasks.current(repo)) or b"")


def count_remote(repo, compare):
    global may_connect
    may_connect = True
    repo.ui.pushbuffer()
    try:
        compare(repo.ui, repo, template=b"changeset\n", bundle=b"", force=False)
    finally:
        output = repo.ui.popbuffer()
    return output.splitlines().count(b"changeset")


QUESTIONS = {
    "status": status,
    "parents": lambda repo: [changeset(parent) for parent in repo[None].parents()],
    "tip": lambda repo: changeset(repo[b"tip"]),
    "tags": lambda repo: [text(tag) for parent in repo[None].parents() for tag in parent.tags()],
    "branch": branch,
    "queue": queue,
    "task": task,
    "count": lambda repo, revset: len(scmutil.revrange(repo, [revset.encode()])),
    "incoming": lambda repo: count_remote(repo, commands.incoming),
    "outgoing": lambda repo: count_remote(repo, commands.outgoing),
}


def answer(repo, question):
    name, *operands = question.split(" ", 1)
    try:
        return {"value": QUESTIONS[name](repo, *operands)}
    except Exception as error:
        message = getattr(error, "message", None) or next(iter(error.args), None)
        return {"error": text(message) if isinstance(message, bytes) else str(error) or type(error).__name__}


@command(b"promptanswers", [])
def promptanswers(ui, repo):
    request = json.loads(ui.fin.read())
    # A revset may hold relative paths. Any earlier, an extension could have been found through one.
    os.chdir(repo.root)
    filtered.extend(pattern.encode() for pattern in request["filtered"])
    for key, value in request["settings"]:
        section, name = key.encode().split(b".", 1)
        repo.ui.setconfig(section, name, value.encode())
    answers = {question: answer(repo, question) for question in request["questions"]}
    ui.write(b"\n" + json.dumps(answers).encode() + b"\n")
