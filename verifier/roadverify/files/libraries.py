"""The automata of automata-lib and AALpy, as dicts from state to letter to target."""

from collections.abc import Mapping
from typing import Any

from roadverify.errors import InputError


def automaton_of(value: Any) -> dict[Any, dict[Any, Any]] | None:
    """None if the value is no such automaton. A letter without a transition leads to no state."""
    if hasattr(value, "input_symbols") and isinstance(getattr(value, "transitions", None), Mapping):
        if hasattr(value, "stack_symbols") or hasattr(value, "tape_symbols"):
            raise InputError(f"a {type(value).__name__} is not a finite automaton")
        return _from_automata_lib(value)
    states = getattr(value, "states", None)
    if isinstance(states, list) and states and all(hasattr(state, "state_id") for state in states):
        return _from_aalpy(states)
    return None


def _from_automata_lib(automaton: Any) -> dict[Any, dict[Any, Any]]:
    """Its states and letters are sets, so they are put in an order that does not vary."""
    given = automaton.transitions
    states = [*given, *sorted(set(automaton.states).difference(given), key=str)]
    letters = sorted(automaton.input_symbols, key=str)
    if any("" in row for row in given.values()):
        raise InputError("the automaton has empty moves, which have no color")
    rows = {}
    for state in states:
        row = given.get(state, {})
        rows[state] = {letter: row.get(letter, []) for letter in letters} | dict(row)
    return rows


def _from_aalpy(states: list[Any]) -> dict[Any, dict[Any, Any]]:
    if len({state.state_id for state in states}) < len(states):
        raise InputError("two states of the automaton have the same state_id")
    targets = [target for state in states for target in state.transitions.values()]
    if not all(hasattr(target, "state_id") for target in targets):
        raise InputError("of AALpy's automata, only the deterministic ones can be read")
    return {
        state.state_id: {letter: target.state_id for letter, target in state.transitions.items()}
        for state in states
    }
