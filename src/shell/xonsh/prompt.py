# The prompt for Xonsh. It is plain Python, which loads faster than Xonsh's own language, in a namespace of its own.
import os
import re
import subprocess

from xonsh.built_ins import XSH

env = XSH.env
events = XSH.builtins.events


class Prompt:
    def __init__(self, wrapper):
        self.wrapper = wrapper
        # As after `clear`, the first prompt has no blank line above it.
        self.line = "clear"
        self.outcome = ""
        self.state = ""
        self.reported = ""
        self.sides = None

    def note_command(self, cmd, rtn, ts, **_):
        # Xonsh gives a signal as a negative number, and nothing after Ctrl-C.
        status = 130 if rtn is None else 128 - rtn if rtn < 0 else int(rtn)
        self.line = cmd[:1000].replace("\0", "")
        self.outcome = f"--status={status} --cmd-duration={max(0, round((ts[1] - ts[0]) * 1000))}"

    def forget_sides(self):
        self.sides = None

    def define_command(self):
        drawn_by = env.get("PROMPT")
        if callable(drawn_by):
            drawn_by = getattr(drawn_by, "__name__", "")
        XSH.aliases["prompt"] = [*self.wrapper, "run", self.state, str(drawn_by)]

    def ask(self):
        jobs = sum(1 for job in list(XSH.all_jobs.values()) if job.get("obj") and job["obj"].poll() is None)
        self.state = f"--shell=xonsh --shell-pid={os.getpid()} --jobs={jobs} {self.outcome}"
        folder = str(env.get("PWD", "/"))
        command = [*self.wrapper, "draw", self.state, folder, self.reported]
        variables = {**env.detype(), "_PROMPT_LINE": self.line}
        self.line = self.outcome = ""
        try:
            answer = subprocess.run(command, cwd="/", env=variables, stdin=subprocess.DEVNULL, capture_output=True)
            text = answer.stdout.decode(errors="replace")
            _, env["PROMPT_TOGGLED"], self.reported, right, left = f"\n{text[:-1]}".split("\n=", 4)
        except (OSError, ValueError):
            return re.sub(r"[^\w /.,+@-]", "?", folder) + " > ", ""
        # The prompt is laid out without the last column.
        return left, right and f"{right} "

    def side(self, index):
        # Xonsh can be set to ask for the prompt again at every key.
        self.sides = self.sides or self.ask()
        editor = getattr(getattr(XSH.shell, "shell", None), "prompter", None)
        if editor is None:
            return self.sides[index]
        # Some versions of prompt_toolkit would draw the right prompt beside the first line.
        for container in editor.layout.walk():
            for floating in getattr(container, "floats", ()):
                if type(floating.content).__name__ == "_RPrompt":
                    floating.top, floating.bottom = self.sides[0].count("\n"), None
        # Readline wants colours marked as taking no room. prompt_toolkit must see them, to draw a part again.
        return re.sub(r"\x01((?:\x1b\[[\d;]*m)+)\x02", r"\1", self.sides[index])

    def _prompt_left(self):
        return self.side(0)

    def _prompt_right(self):
        return self.side(1)


# `wrapper` is the command line of wrapper.bash. Safe to run twice.
def setup(*wrapper):
    prompt = getattr(XSH, "_prompt", None)
    if prompt is None:
        prompt = XSH._prompt = Prompt(wrapper)
        # Xonsh sets an attribute on each handler, which a method cannot take.
        events.on_postcommand(lambda **details: prompt.note_command(**details))
        events.on_pre_prompt_format(lambda **_: prompt.forget_sides())
        events.on_pre_prompt(lambda **_: prompt.define_command())
    prompt.wrapper = wrapper
    if str(env.get("PROMPT_SESSION")) != str(os.getpid()):
        env.pop("PROMPT_TOGGLED", None)
    env.update(
        PROMPT_SHELL="xonsh",
        PROMPT_SESSION=str(os.getpid()),
        VIRTUAL_ENV_DISABLE_PROMPT="1",
        STARSHIP_SHELL="xonsh",
        STARSHIP_SESSION_KEY=os.urandom(8).hex(),
        PROMPT=prompt._prompt_left,
        RIGHT_PROMPT=prompt._prompt_right,
    )
    prompt.define_command()
