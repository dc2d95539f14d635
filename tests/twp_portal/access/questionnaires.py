from evaluation.questionnaires.links import link_path
from tests.evaluation.questionnaires.scenes import ask, attach, fill, submit
from tests.twp_portal.access import ANYONE, OPERATOR, SECRETARIAT

READERS = OPERATOR | SECRETARIAT
CONCERNED = READERS | {"greek", "viewer"}

ADMITTED = {
    "GET questionnaires/{round}/": READERS,
    "GET questionnaires/{round}/answers.{ending}": READERS,
    "POST questionnaires/{round}/close/": READERS,
    "POST questionnaires/{round}/open/": READERS,
    "GET answers/{answer}/": CONCERNED,
    "POST answers/{answer}/": {"greek"},
    "GET answers/{answer}/answer.{ending}": CONCERNED,
    "GET answers/{answer}/files/{file}/": CONCERNED,
    "GET answer/{token}/": ANYONE,
    "POST answer/{token}/": ANYONE,
    "GET answer/{token}/answer.{ending}": ANYONE,
    "GET answer/{token}/files/{file}/": ANYONE,
}


def objects(registry):
    answer = ask(registry).answers.get(agency=registry.noa)
    fill(answer, warned="no")
    file = attach(answer)
    submit(answer)
    return {
        "round": answer.round_id,
        "answer": answer.pk,
        "ending": "xlsx",
        "file": file.pk,
        "token": link_path(answer).split("/")[-2],
    }
