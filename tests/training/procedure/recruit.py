"""A recruit who knows only the coach's words, the ringed control and the panel's readings."""

import re

from trainer.scenario.controls.commands import Command


def obeyed(told, engine, now):
    """What the recruit does in the next half second: a command, or nothing."""
    step, control = told.step, told.control
    verb = step.split()[0]
    figure = re.search(r"([\d,]+) (psi|rpm)", step)
    amount = figure and float(figure[1].replace(",", ""))
    if told.call:  # the button under the coach's words
        return told.call.command
    if control == "idle":
        return Command("target", "idle")
    if not control or verb in ("Keep", "Let", "Wait"):
        return None
    if control in ("brake", "chocks"):
        return Command(control, "off" if verb == "Lift" else "on")
    if control == "gear":
        return Command(control, re.search("hift to (neutral|drive)", step)[1])
    if control in ("pump", "primer"):
        return Command(control, "off" if re.search("Release|disengage|to road", step) else "on")
    if control == "foam":
        return Command(control, "off" if "foam off" in step else re.search(r"[\d.]+%", step)[0])
    if control == "transfer":
        return Command(control, re.search("valve to (volume|pressure)", step)[1])
    if control == "mode":
        return Command(control, re.search(r"to (\w+) mode", step)[1].lower())
    if control == "target" and figure[2] == "psi" and now.mode == "rpm":
        turn = min(max(4 * (amount - now.discharge), -100), 100)
        return Command(control, f"{now.rpm + turn:.0f} rpm")
    if control in ("target", "relief", "intake-relief"):
        return Command(control, f"{amount} {figure[2]}")
    if control not in engine.outlets:
        shut = "Shut" in step
        return Command(control, "shut" if shut else "30%" if "part way" in step else "open")
    stroke = -15 if verb in ("Shut", "Gate") else 15
    if figure:  # gently, as the needle nears its mark
        stroke *= min(1, max(0.05, abs(now.outlets[control].pressure - amount) / (amount or 100)))
    return Command(control, f"{min(max(100 * now.valves[control].handle + stroke, 0), 100):.1f}%")
