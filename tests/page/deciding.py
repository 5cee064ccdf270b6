"""Makes decisions as the page does, without a browser."""

from bbs_check.page.tasks import TASKS

FAULTY, OPEN = "received/faulty.xlsx", "received/incomplete.xlsx"


def decide(review, decision, file=OPEN, **form):
    return TASKS["decide"](review, {"decision": decision, "file": file} | {key: str(own) for key, own in form.items()})


def on_first_comment(review, decision, file=FAULTY, scope="all"):
    evidence = review.evidence(file)
    comment = next(own for own in evidence.comments if (own.status == "waived") == (decision == "withdraw"))
    check = evidence.records.iloc[comment.places[0]]
    return decide(
        review,
        decision,
        file,
        comment=comment.number,
        id=check["id"],
        scope=scope,
        reason="=Agreed",
        approver="Designer",
    )
