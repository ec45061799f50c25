"""Where the page's requests arrive. Each is whole, so a fresh worker can answer it."""

import json
from base64 import b64decode

import blossomproof as bp
from blossomproof.pictures.frames import Data, Film
from blossomproof.wording import counted, printable, readable

from .advice import advice
from .challenges import CHALLENGES, Challenge
from .game import Game, Refused, farthest, preview, stage, trees
from .moves import Move
from .question import FILE, Entry, text_of
from .watching import Report, Run


class Desk:
    """It remembers the work on the last table."""

    def __init__(self, report: Report = lambda *done: None) -> None:
        self.report = report
        self._asked: tuple[str, str] | None = None

    def answer(self, request: str) -> str:
        """JSON in and out. Bad input is answered with `error`."""
        try:
            return json.dumps(self._answer(json.loads(request)))
        except bp.InputError as error:
            message = printable(str(error).removeprefix(f"{FILE}: "))
            return json.dumps({"error": message})
        except Refused as refusal:
            return json.dumps({"refused": refusal.failures, "why": str(refusal)})

    def _answer(self, request: Data) -> Data:
        if request["op"] == "decode":
            return text_of(b64decode(request["bytes"]))
        self._take(request["table"], request.get("flags", ""))
        challenge = CHALLENGES.get(request.get("challenge", ""))
        moves = request.get("moves", [])
        match request["op"]:
            case "watch":
                won = _won(challenge, self.run.film)
                return self.question.reading() | self.run.data() | won
            case "pairs":
                return self.run.pairs(request["size"])
            case "judge":
                self.game.after(moves)
                return {"isLegal": True}
            case "play":
                return self.question.reading() | self._position(moves, challenge)
            case "preview":
                return preview(self.game.after(moves), request["amounts"])
            case "farthest":
                film = self.game.after(moves)
                return {"amount": farthest(film, request["amounts"], request["tree"])}
            case "hint":
                return dict(advice(self.game, moves, challenge))
        raise ValueError(f"there is no request {request['op']!r}")

    def _take(self, table: str, flags: str) -> None:
        if self._asked != (table, flags):
            self._asked = None
            self.question = Entry.of(table, flags)
            self.run, self.game = Run(self.question, self.report), Game(self.question)
            self._asked = table, flags

    def _position(self, moves: list[Move], challenge: Challenge | None) -> Data:
        film = self.game.after(moves)
        s = stage(film)
        k, own, best = len(s.M), film.weights[len(s.M)], self.run.curve.weights
        score = f"You have {counted(k, 'pair')}, of total weight {readable(own)}"
        if own == best[k]:
            score += ", the best of that size."
        else:
            score += f", but the best of that size has {readable(best[k])}."
        position = {"film": film.data(), "trees": trees(s), "score": score * bool(k)}
        if challenge and s.kind == "stop" and not challenge.goal(film):
            position["miss"] = challenge.miss
        return position | _won(challenge, film)


def _won(challenge: Challenge | None, film: Film) -> Data:
    return {"isWon": bool(challenge and challenge.goal(film))}
