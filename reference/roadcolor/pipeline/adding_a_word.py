"""The fifth stage: a reset word if one is wanted, and a bound on the words of all colorings."""

from dataclasses import replace

from roadcolor.errors import UnreachableGoal
from roadcolor.pipeline.certifying import Certified, of_a_word
from roadcolor.pipeline.degrees import Evened
from roadcolor.pipeline.proposing import TOO_LONG
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.files import Document
from roadverify.solutions import Bound


def with_a_word(task: Task, evened: Evened, found: Certified) -> Certified:
    """The verifier looks for the word, unless the coloring was chosen for one."""
    if not task.settings.wants_a_word or found.is_a_refusal or found.why_no_word:
        return found
    if found.method == "directions" or (found.rank > 1 and task.goal is None):
        return found
    question = task.question
    own_word = question.word if found.method is None else None
    table = found.certificate["transitions"]
    automaton = Document(table, colored=True, vertices=question.vertices, word=own_word)
    asked = solutions.WordQuestion(automaton, task.budget, task.goal, original=task.original)
    word = solutions.find_word(asked)
    if word.verdict == "unreachable":
        raise UnreachableGoal(word.message, word.certificate)
    if found.rank > 1:
        message = f"At rank {found.rank}, no word leads to one vertex."
        raise UnreachableGoal(message, solutions.as_json_data(found.certificate))
    if word.word is None:
        return replace(found, why_no_word=TOO_LONG if word else word.evidence["limit"])
    return replace(found, certificate=of_a_word(task, table, word.word, _bound(task, evened)))


def _bound(task: Task, evened: Evened) -> Bound:
    from roadcolor.directions.question import Question
    from roadcolor.pipeline.bounds import plain_bound

    if evened.place:
        return evened.place.bound
    question = Question.of(task.edges, evened.rows, task.goal)
    assert question, "a word has led everybody to the goal"
    return plain_bound(evened.rows, question)
