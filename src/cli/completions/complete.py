def _prompt_add_completer():
    from xonsh.built_ins import XSH
    from xonsh.completers.completer import add_one_completer

    offers = OFFERS

    def complete(prefix, line, begin, end, context):
        """Completes prompt's commands and flags."""
        # Xonsh may have put the words of our alias in the place of its name.
        typed = line[:end].replace(" ".join(XSH.aliases.get("prompt") or ["prompt"]), "prompt", 1)
        name, *words = typed.lstrip().split(" ")
        if name != "prompt" or not words:
            return None
        current = words.pop()
        key = words[0] if words else ""
        if words and f"{key} {words[-1]}" in offers:
            key = f"{key} {words[-1]}"
        elif words and current.startswith("-"):
            key = f"{key} -"
        found = {word for word in offers.get(key, ()) if word.startswith(current)}
        return (found, len(current)) if found else None

    add_one_completer("prompt", complete, "start")


_prompt_add_completer()
